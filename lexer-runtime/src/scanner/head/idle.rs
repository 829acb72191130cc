//! What keeps rules that take no text from holding the scanner in one place.
//!
//! At one place, each such rule is taken once, and again only when the mode stack is shallower than
//! it has yet been there. The stack cannot get shallower for ever, so the scanner must move on.

/// The rules that have taken no text at one place.
#[derive(Clone, Copy)]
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

    /// Undoes [`take`](Self::take).
    pub(super) fn give_back(&mut self, rule: u64) {
        self.taken &= !rule;
    }
}

impl crate::machine::Blank for Idle {
    const BLANK: Self = Self {
        offset: 0,
        depth: 0,
        taken: 0,
    };
}
