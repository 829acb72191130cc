//! What keeps rules that take no text from holding the scanner in one place.
//!
//! At one place, each such rule is taken once, and again only when the mode stack is shallower than
//! it has yet been there. The stack cannot get shallower for ever, so the scanner must move on.

use crate::machine::Blank;

/// The rules that have taken no text at one place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Idle {
    /// The place, in the whole input.
    offset: usize,
    /// The least depth of the mode stack there.
    depth: usize,
    /// A bit for each of `Machine::EMPTY`.
    taken: u64,
}

impl Idle {
    /// The rules that may not take the empty text at `offset`.
    pub(super) fn barred(&self, offset: usize, depth: usize) -> u64 {
        if offset == self.offset && depth >= self.depth {
            self.taken
        } else {
            0
        }
    }

    pub(super) fn take(&mut self, offset: usize, depth: usize, rule: u64) {
        match self.barred(offset, depth) {
            0 => (self.offset, self.depth, self.taken) = (offset, depth, rule),
            _ => self.taken |= rule,
        }
    }

    /// The same with its place counted from `position`, or blank if that place has been passed.
    pub(super) fn relative_to(self, position: usize) -> Self {
        let offset = self.offset.wrapping_sub(position);
        if self.taken == 0 || (offset as isize) < 0 {
            return Self::BLANK;
        }
        Self { offset, ..self }
    }

    /// Undoes [`relative_to`](Self::relative_to).
    pub(super) fn placed_at(self, position: usize) -> Self {
        let offset = self.offset.wrapping_add(position);
        Self { offset, ..self }
    }

    /// Undoes [`take`](Self::take).
    pub(super) fn give_back(&mut self, rule: u64) {
        self.taken &= !rule;
    }
}

impl Blank for Idle {
    const BLANK: Self = Self {
        offset: 0,
        depth: 0,
        taken: 0,
    };
}
