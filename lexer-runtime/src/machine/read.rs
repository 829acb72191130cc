//! How state functions read their input.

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

/// The end of the run of multi-byte characters from `at` whose classes are marked in `members`.
#[inline(never)]
pub fn run_wide(classes: &CharMap, members: &[u8], input: &[u8], mut at: usize) -> usize {
    while at < input.len() && input[at] >= 0x80 {
        let (class, next) = classes.decode_inline(input, at);
        if members[class] == 0 {
            break;
        }
        at = next;
    }
    at
}
