//! How far a callback looked, and what it changed.
//!
//! Each callback starts a blank record, which is added to that of the callback around it, if any,
//! when it returns. Where the compiler can see that a callback records nothing, all of this is free.

use core::sync::atomic::{AtomicU8, Ordering};

/// A fact about a callback.
#[derive(Clone, Copy)]
pub(super) enum Fact {
    /// It is running.
    Running = 1,
    /// It read all that follows its match.
    ReadRest = 2,
    /// It read all that went before.
    ReadStart = 4,
    /// It read as much as has come, and knows that more may follow.
    ReadBuffer = 8,
    /// It cloned the scanner.
    Cloned = 16,
    /// It changed the modes.
    ChangedModes = 32,
    /// It said that it can run again.
    CanRerun = 64,
    /// A callback inside it was dropped, and cannot run again.
    Stuck = 128,
}

/// The facts that hold of a callback if they hold of one inside it.
const INHERITED: u8 = !(Fact::Running as u8 | Fact::CanRerun as u8);

/// Positions count from the start of the source at hand.
pub(super) struct Record {
    /// The first position that it went back to.
    pub(super) from: isize,
    /// The end of what it took, or asked for.
    pub(super) to: usize,
    /// It is atomic because `remainder` takes `&self`, and a `Cell` would keep scanners from being
    /// `Sync`.
    facts: AtomicU8,
}

/// The record of the callback around the running one, or of the scanner's caller.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    from: isize,
    to: usize,
    facts: u8,
}

impl Outer {
    /// What the scanner's caller does is of no account.
    const CALLER: Self = Self {
        from: 0,
        to: 0,
        facts: 0,
    };

    #[inline(always)]
    pub(super) fn is_callback(self) -> bool {
        self.facts & Fact::Running as u8 != 0
    }
}

impl Record {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            from: isize::MAX,
            to: 0,
            facts: AtomicU8::new(0),
        }
    }

    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        Self {
            facts: AtomicU8::new(self.facts.load(Ordering::Relaxed)),
            ..*self
        }
    }

    #[inline(always)]
    pub(super) fn note(&self, fact: Fact) {
        let facts = self.facts.load(Ordering::Relaxed);
        self.facts.store(facts | fact as u8, Ordering::Relaxed);
    }

    #[inline(always)]
    pub(super) fn has(&self, fact: Fact) -> bool {
        self.facts.load(Ordering::Relaxed) & fact as u8 != 0
    }

    #[inline(always)]
    pub(super) fn look_back(&mut self, from: isize) {
        self.from = if from < self.from { from } else { self.from };
    }

    #[inline(always)]
    pub(super) fn look_ahead(&mut self, to: usize) {
        self.to = if to > self.to { to } else { self.to };
    }

    /// Whether the callback changed nothing, and asked for nothing outside `0..len`.
    #[inline(always)]
    pub(super) fn is_within(&mut self, len: usize) -> bool {
        let facts = *self.facts.get_mut() & INHERITED & !(Fact::ReadBuffer as u8);
        facts == 0 && self.from >= 0 && self.to <= len
    }

    /// Starts the record of a callback.
    #[inline(always)]
    pub(super) fn open(&mut self) -> Outer {
        let is_nested = *self.facts.get_mut() & Fact::Running as u8 != 0;
        let outer = if is_nested {
            self.set_aside()
        } else {
            Outer::CALLER
        };
        (self.from, self.to, *self.facts.get_mut()) = (isize::MAX, 0, Fact::Running as u8);
        outer
    }

    // Inlined, these loads would be made for every callback, and wait for the last one's stores.
    #[cold]
    #[inline(never)]
    fn set_aside(&mut self) -> Outer {
        let (from, to, facts) = (self.from, self.to, *self.facts.get_mut());
        Outer { from, to, facts }
    }

    /// Ends it, and goes on with the one that [`open`](Self::open) set aside.
    #[inline(always)]
    pub(super) fn close(&mut self, outer: Outer) {
        match outer.is_callback() {
            true => self.add_to(outer.from, outer.to, outer.facts),
            false => *self.facts.get_mut() = 0,
        }
    }

    #[cold]
    #[inline(never)]
    fn add_to(&mut self, from: isize, to: usize, facts: u8) {
        self.look_back(from);
        self.look_ahead(to);
        *self.facts.get_mut() = facts | *self.facts.get_mut() & INHERITED;
    }
}

/// How a clone tells the callback that made it of looking for text that is gone. The two share no
/// memory, and a scanner does not allocate, so the word goes by way of the thread.
pub(super) mod stray {
    #[cfg(feature = "std")]
    std::thread_local!(static STRAYED: core::cell::Cell<bool> = const { core::cell::Cell::new(false) });

    /// Sets the flag, and gives its old value.
    #[cfg(feature = "std")]
    pub(crate) fn replace(strayed: bool) -> bool {
        STRAYED.replace(strayed)
    }

    /// Sets the flag, and gives its old value. Without `std`, all threads share it.
    #[cfg(not(feature = "std"))]
    pub(crate) fn replace(strayed: bool) -> bool {
        use super::{AtomicU8, Ordering};
        static STRAYED: AtomicU8 = AtomicU8::new(0);
        let old = STRAYED.load(Ordering::Relaxed);
        STRAYED.store(strayed.into(), Ordering::Relaxed);
        old != 0
    }
}
