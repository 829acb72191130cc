//! The class of a character above ASCII.

use super::format::{LEAF_BITS, MIDDLE_BITS};
use super::steps::count_steps;
use super::u16_at;

const IN_LEAF: usize = (1 << LEAF_BITS) - 1;
const IN_MIDDLE: usize = (1 << MIDDLE_BITS) - 1;

/// A map from code points to `u16`, as a trie of three levels whose equal blocks are shared.
pub struct CharMap {
    /// For each 1,024 code points, a block of `middle`.
    pub top: &'static [u8],
    /// Blocks of 64 entries: for each 16 code points, a block of `leaves`.
    pub middle: &'static [u8],
    /// Blocks of 16 values.
    pub leaves: &'static [u8],
    /// The value of every code point past `top`.
    pub rest: u16,
}

impl CharMap {
    #[inline(always)]
    pub(crate) fn get(&self, code: u32) -> usize {
        // A code point may not fit in a `usize`, but each of its three parts does.
        let (high, low) = ((code >> MIDDLE_BITS) as usize, code as usize & IN_MIDDLE);
        if high >= self.top.len() / 2 {
            return self.rest as usize;
        }
        let middle = u16_at(self.top, high);
        let leaf = u16_at(
            self.middle,
            middle << (MIDDLE_BITS - LEAF_BITS) | low >> LEAF_BITS,
        );
        u16_at(self.leaves, leaf << LEAF_BITS | low & IN_LEAF)
    }

    /// The value and the end of the multi-byte character at `at`.
    #[inline(never)]
    pub fn decode(&self, input: &[u8], at: usize) -> (usize, usize) {
        count_steps(1);
        let (lead, second) = (input[at] as u32, input[at + 1] as u32 & 0x3F);
        if lead < 0xE0 {
            return (self.get((lead & 0x1F) << 6 | second), at + 2);
        }
        let low = second << 6 | input[at + 2] as u32 & 0x3F;
        if lead < 0xF0 {
            return (self.get((lead & 0x0F) << 12 | low), at + 3);
        }
        (
            self.get((lead & 0x07) << 18 | low << 6 | input[at + 3] as u32 & 0x3F),
            at + 4,
        )
    }
}
