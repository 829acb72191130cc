//! How state functions read their input.

use super::Match;
use super::charmap::CharMap;
use super::steps::count_steps;
use crate::vector::{self, ByteSet};

/// The byte at `at`, unless the input ends there.
#[inline(always)]
pub fn byte(input: &[u8], at: usize) -> Option<u8> {
    count_steps(1);
    // Not `get`, which is two calls when unoptimised.
    if at < input.len() {
        Some(input[at])
    } else {
        None
    }
}

/// The end of the multi-byte character that starts at `at` with `lead`.
#[inline(always)]
pub fn char_end(at: usize, lead: u8) -> usize {
    at + 2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The end of the run of bytes in `Set` that starts at `at`.
#[inline(always)]
pub fn run<Set: ByteSet>(input: &[u8], at: usize) -> usize {
    // Unoptimised, each vector operation is a call, and the plain loop is several times faster.
    #[cfg(debug_assertions)]
    let end = vector::run_bytewise(Set::MEMBERS, input, at);
    #[cfg(not(debug_assertions))]
    let end = vector::run::<Set>(input, at);
    count_steps(end - at);
    end
}

/// Whether there is a byte at `at`, and it is marked in `members`.
#[inline(always)]
pub fn is_one_of(members: &[u8; 256], input: &[u8], at: usize) -> bool {
    count_steps(1);
    at < input.len() && members[input[at] as usize] != 0
}

/// Whether `byte` is `first + n` for a bit `n` of `bits`. The greatest such is `last`.
#[inline(always)]
pub fn is_near(byte: u8, first: u8, last: u8, bits: u64) -> bool {
    let offset = (byte as u32).wrapping_sub(first as u32);
    offset <= (last - first) as u32 && bits >> offset & 1 != 0
}

/// The bytes that are plain tokens by themselves, unless the next byte continues them.
pub struct OneByteTokens {
    /// By byte, its outcome.
    pub outcomes: &'static [u8; 256],
    /// By byte, its bit in `blocked`.
    pub bits: &'static [u8; 256],
    /// By next byte, the bits of the bytes that are no such token before it. If it is empty, those
    /// of bit 0 always are, and no others.
    pub blocked: &'static [u32],
}

impl OneByteTokens {
    /// Whether `byte`, which ends at `end`, is such a token.
    #[inline(always)]
    pub fn has(&self, byte: u8, input: &[u8], end: usize) -> bool {
        if self.blocked.is_empty() {
            return self.bits[byte as usize] == 0;
        }
        count_steps(1);
        end < input.len()
            && self.blocked[input[end] as usize] >> (self.bits[byte as usize] & 31) & 1 == 0
    }

    /// The match of `byte`.
    #[inline(always)]
    pub fn token(&self, byte: u8, end: usize) -> Match {
        Match::new(self.outcomes[byte as usize] as u32, end)
    }
}

/// The multi-byte characters that a self-loop takes.
pub struct MultibyteSet {
    /// A bit for each code point below U+10000; those past its end are not members.
    pub basic: &'static [u8],
    /// For the other code points, 1 or 0 by class.
    pub by_class: &'static [u8],
    /// Their classes.
    pub classes: &'static CharMap,
}

impl MultibyteSet {
    /// The end of the run of members that starts at `at`.
    #[inline(never)]
    pub fn run(&self, input: &[u8], at: usize) -> usize {
        let Some(mut rest) = input.get(at..) else {
            return at;
        };
        loop {
            let (code, after) = match *rest {
                [lead @ 0x80..0xE0, last, ref after @ ..] => {
                    ((lead as usize & 0x1F) << 6 | last as usize & 0x3F, after)
                }
                [lead @ 0xE0..0xF0, middle, last, ref after @ ..] => (
                    (lead as usize & 0x0F) << 12
                        | (middle as usize & 0x3F) << 6
                        | last as usize & 0x3F,
                    after,
                ),
                [0xF0..=0xFF, _, _, _, ref after @ ..]
                    if self.by_class[self.classes.decode(rest, 0).0] != 0 =>
                {
                    rest = after;
                    continue;
                }
                _ => break,
            };
            count_steps(1);
            if code / 8 >= self.basic.len() || self.basic[code / 8] >> (code % 8) & 1 == 0 {
                break;
            }
            rest = after;
        }
        input.len() - rest.len()
    }
}
