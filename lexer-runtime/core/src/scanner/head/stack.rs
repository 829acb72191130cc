//! The mode stack.

use crate::ErrorKind;
use crate::machine::{ModeId, Words};
use core::borrow::Borrow;

/// How many modes can be pushed. One more `push` is an error of kind [`ErrorKind::ModeOverflow`].
pub const MAX_MODE_DEPTH: usize = 1024;

/// What a rule does to the mode.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Saves the current mode, and enters this one.
    Push(ModeId),
    /// Returns to the last saved mode.
    Pop,
    /// The same, or nothing if none is saved.
    PopIfAny,
    /// Enters this mode.
    Switch(ModeId),
    /// Saves the first mode in place of the current one, and enters the second.
    SwitchAndPush(ModeId, ModeId),
}

/// The current mode and the saved ones, packed so that a scanner stays cheap to clone: two modes
/// take 128 bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ModeStack<W> {
    current: ModeId,
    depth: u16,
    /// The depth at which a mode stands in for another during a rescan, and that other. It is kept
    /// here, since only a change itself can tell a switch to the stand-in from no switch.
    loan: (u16, ModeId),
    /// Zero past `depth`, so that equal stacks have equal bits.
    saved: W,
}

const NO_LOAN: (u16, ModeId) = (u16::MAX, ModeId(0));

impl<W: Words> ModeStack<W> {
    pub(crate) const EMPTY: Self = Self {
        current: ModeId(0),
        depth: 0,
        loan: NO_LOAN,
        saved: W::ZERO,
    };

    /// The bits of one saved mode: a power of two, so that none straddles two words.
    const BITS: usize = W::LEN * 64 / MAX_MODE_DEPTH;

    #[inline(always)]
    pub(crate) fn current(&self) -> ModeId {
        if W::LEN == 0 { ModeId(0) } else { self.current }
    }

    pub(crate) fn depth(&self) -> usize {
        self.depth.into()
    }

    /// Makes `mode` stand in for the current one.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) fn lend(&mut self, mode: ModeId) {
        self.loan = (self.depth, core::mem::replace(&mut self.current, mode));
    }

    /// Puts the original back, unless its stand-in was switched or popped.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) fn end_loan(&mut self) {
        let (depth, original) = core::mem::replace(&mut self.loan, NO_LOAN);
        if depth == self.depth {
            self.current = original;
        } else if depth < self.depth {
            let (bit, mask) = (usize::from(depth) * Self::BITS, (1 << Self::BITS) - 1);
            let word = &mut self.saved.as_mut()[bit / 64];
            *word = *word & !(mask << (bit % 64)) | u64::from(original.0) << (bit % 64);
        }
    }

    #[inline]
    fn save(&mut self, mode: ModeId) -> Result<(), ErrorKind> {
        if self.depth() == MAX_MODE_DEPTH {
            return Err(ErrorKind::ModeOverflow);
        }
        let bit = self.depth() * Self::BITS;
        self.saved.as_mut()[bit / 64] |= u64::from(mode.0) << (bit % 64);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn change(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        let mask = (1 << Self::BITS) - 1;
        let depth = self.depth;
        self.current = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Push(mode) => return self.save(self.current).map(|()| self.current = mode),
            ModeChange::SwitchAndPush(saved, mode) => self.save(saved).map(|()| mode)?,
            ModeChange::PopIfAny if self.depth == 0 => return Ok(()),
            ModeChange::Pop | ModeChange::PopIfAny => {
                self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::ModeUnderflow)?;
                let bit = usize::from(self.depth) * Self::BITS;
                let word = &mut self.saved.as_mut()[bit / 64];
                let mode = *word >> (bit % 64) & mask;
                *word ^= mode << (bit % 64);
                ModeId(mode as u16)
            }
        };
        if self.loan.0 == depth {
            self.loan = NO_LOAN;
        }
        Ok(())
    }
}

#[cfg(feature = "alloc")]
type Deep<W> = alloc::boxed::Box<W>;
#[cfg(not(feature = "alloc"))]
type Deep<W> = W;

/// A mode stack to keep. With `alloc`, only a deep one takes the room of the deepest.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct StoredStack<W> {
    pub(super) current: ModeId,
    pub(super) depth: u16,
    /// The first word of the saved modes.
    pub(super) first: u64,
    /// All of them, if they take more than that.
    all: Option<Deep<W>>,
}

impl<W: Words> ModeStack<W> {
    #[inline]
    pub(super) fn store(&self) -> StoredStack<W> {
        StoredStack {
            current: self.current,
            depth: self.depth,
            first: self.saved.as_ref().first().copied().unwrap_or(0),
            all: (self.depth() * Self::BITS > 64).then(|| Deep::<W>::from(self.saved)),
        }
    }
}

impl<W: Words> StoredStack<W> {
    #[inline]
    pub(super) fn load(&self) -> ModeStack<W> {
        let mut saved = self
            .all
            .as_ref()
            .map_or(W::ZERO, |all| *Borrow::<W>::borrow(all));
        if let Some(word) = saved.as_mut().first_mut() {
            *word = self.first;
        }
        ModeStack {
            current: self.current,
            depth: self.depth,
            loan: NO_LOAN,
            saved,
        }
    }
}
