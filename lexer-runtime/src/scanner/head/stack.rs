//! The mode stack.

use crate::ErrorKind;
use crate::machine::{ModeId, Words};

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
    /// Zero past `depth`, so that equal stacks have equal bits.
    saved: W,
}

impl<W: Words> ModeStack<W> {
    pub(crate) const EMPTY: Self = Self {
        current: ModeId(0),
        depth: 0,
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

    /// Replaces the mode that is `depth` deep, if it is `old`.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) fn replace(&mut self, depth: usize, old: ModeId, new: ModeId) {
        if depth == self.depth() && self.current == old {
            self.current = new;
        } else if depth < self.depth() {
            let (bit, mask) = (depth * Self::BITS, (1 << Self::BITS) - 1);
            let word = &mut self.saved.as_mut()[bit / 64];
            if *word >> (bit % 64) & mask == u64::from(old.0) {
                *word ^= u64::from(old.0 ^ new.0) << (bit % 64);
            }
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
        self.current = match change {
            ModeChange::Switch(mode) => mode,
            ModeChange::Push(mode) => self.save(self.current).map(|()| mode)?,
            ModeChange::SwitchAndPush(saved, mode) => self.save(saved).map(|()| mode)?,
            ModeChange::PopIfAny if self.depth == 0 => self.current,
            ModeChange::Pop | ModeChange::PopIfAny => {
                self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::ModeUnderflow)?;
                let bit = usize::from(self.depth) * Self::BITS;
                let word = &mut self.saved.as_mut()[bit / 64];
                let mode = *word >> (bit % 64) & mask;
                *word ^= mode << (bit % 64);
                ModeId(mode as u16)
            }
        };
        Ok(())
    }
}
