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
        let (code, len) = match input[at..] {
            [lead @ ..0xE0, last, ..] => (joined(u32::from(lead & 0x1F), last), 2),
            [lead @ ..0xF0, middle, last, ..] => {
                (joined(joined(u32::from(lead & 0x0F), middle), last), 3)
            }
            [lead, second, third, last, ..] => (
                joined(joined(joined(u32::from(lead & 0x07), second), third), last),
                4,
            ),
            _ => unreachable!("a `str` has whole characters"),
        };
        (self.get(code), at + len)
    }
}

/// The bits of a code point so far, and then those of a continuation byte.
#[inline(always)]
fn joined(code: u32, byte: u8) -> u32 {
    code << 6 | (byte & 0x3F) as u32
}
