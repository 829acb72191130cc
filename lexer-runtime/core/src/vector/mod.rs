//! Finds the end of a run of bytes, 16 at a time. This module and those in it have the crate's only `unsafe`.
//!
//! The algorithm is written once, over [`Vector`]; each architecture supplies the operations.

// Unoptimised builds scan a byte at a time.
#![cfg_attr(debug_assertions, allow(dead_code))]

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[path = "neon.rs"]
mod native;
#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
#[path = "sse2.rs"]
mod native;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(
        any(target_arch = "x86", target_arch = "x86_64"),
        target_feature = "sse2"
    ),
)))]
use portable as native;
#[cfg(all(target_arch = "x86_64", feature = "std"))]
mod avx2;
#[cfg(feature = "alloc")]
pub(crate) mod blocks;
mod ends;
#[allow(dead_code, reason = "it is tested on every target, and used on some")]
mod portable;
#[cfg(test)]
mod tests;

pub(crate) use ends::{Ends, find_ends};

/// The bytes in a vector.
pub(crate) const LANES: usize = 16;

/// How far a run must go past its first vector before wider ones are tried.
#[cfg(all(target_arch = "x86_64", feature = "std"))]
const LONG_RUN: usize = 6 * LANES;

/// The bytes that a self-loop takes.
pub trait ByteSet {
    /// Ranges whose union is the set or, if `NEGATED`, its complement. With none, the set is too
    /// irregular for vectors.
    const RANGES: &'static [ByteRange];
    /// See `RANGES`.
    const NEGATED: bool;
    /// Whether runs are usually empty, so that testing one byte first pays.
    const PROBE: bool;
    /// 1 for each member, and 0 for the other bytes.
    const MEMBERS: &'static [u8; 256];
}

/// The bytes `b` for which `b | fold` is in `first..=last`.
#[derive(Clone, Copy)]
pub struct ByteRange {
    /// The least byte.
    pub first: u8,
    /// The greatest byte.
    pub last: u8,
    /// 0x20, to take both cases of a range of letters in one test, or 0.
    pub fold: u8,
}

/// Bytes side by side. A comparison gives a value that is good only for `or` and the searches.
pub(crate) trait Lanes: Copy {
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    fn within(self, first: u8, last: u8) -> Self;
}

/// Sixteen bytes, on any processor of the target.
pub(crate) trait Vector: Lanes {
    fn load(bytes: &[u8; LANES]) -> Self;
    /// The first lane whose comparison came out as `wanted`.
    fn first(self, wanted: bool) -> Option<usize>;
    /// A bit for each lane whose comparison held.
    fn bits(self) -> u16;
}

/// The `LANES` bytes from `at`, if there are so many.
#[inline(always)]
pub(crate) fn chunk_at(input: &[u8], at: usize) -> Option<&[u8; LANES]> {
    if at <= input.len() {
        input.split_at(at).1.first_chunk()
    } else {
        None
    }
}

/// A bit for each of `bytes` that is an LF, a CR or above ASCII.
#[inline(always)]
pub(crate) fn line_ends_and_wide(bytes: &[u8; 4 * LANES]) -> u64 {
    let mut bits = 0;
    for at in [0, LANES, 2 * LANES, 3 * LANES] {
        if let Some(chunk) = chunk_at(bytes, at).map(native::Bytes::load) {
            let found = chunk
                .equals(b'\n')
                .or(chunk.equals(b'\r'))
                .or(chunk.within(0x80, 0xFF));
            bits |= u64::from(found.bits()) << at;
        }
    }
    bits
}

/// Whether `range` of `text` has an LF or a CR. Most are short, and take no branch on their length.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn has_line_end(text: &[u8], range: crate::Span) -> bool {
    let len = range.end.wrapping_sub(range.start);
    if let Some(chunk) = chunk_at(text, range.start).filter(|_| !cfg!(debug_assertions)) {
        let chunk = native::Bytes::load(chunk);
        let found = u32::from(chunk.equals(b'\n').or(chunk.equals(b'\r')).bits());
        // With none, this is past every length that the chunk decides.
        let first = (found | 1 << LANES).trailing_zeros() as usize;
        if first.min(len) < LANES {
            return first < len;
        }
    }
    text.get(range)
        .is_some_and(|gap| gap.iter().any(|byte| matches!(byte, b'\n' | b'\r')))
}

/// The end of the run of bytes in `Set` that starts at `at`.
#[inline(always)]
pub(crate) fn run<Set: ByteSet>(input: &[u8], at: usize) -> usize {
    run_with::<native::Bytes, Set>(input, at)
}

/// Most runs end within one vector, so only that much is inlined.
#[inline(always)]
fn run_with<V: Vector, Set: ByteSet>(input: &[u8], mut at: usize) -> usize {
    if Set::RANGES.is_empty() {
        return run_bytewise(Set::MEMBERS, input, at);
    }
    if let Some(chunk) = chunk_at(input, at) {
        if Set::PROBE && Set::MEMBERS[chunk[0] as usize] == 0 {
            return at;
        }
        if let Some(lane) = first_outside::<V, Set>(chunk) {
            return at + lane;
        }
        at += LANES;
    }
    run_on::<V, Set>(input, at)
}

#[inline(never)]
fn run_on<V: Vector, Set: ByteSet>(input: &[u8], at: usize) -> usize {
    let Some(mut rest) = input.get(at..) else {
        return at;
    };
    while let Some((chunk, after)) = rest.split_first_chunk() {
        if let Some(lane) = first_outside::<V, Set>(chunk) {
            return input.len() - rest.len() + lane;
        }
        rest = after;
        // Text up to a delimiter is what runs long, and then the detection is soon repaid.
        #[cfg(all(target_arch = "x86_64", feature = "std"))]
        if Set::NEGATED && input.len() - rest.len() == at + LONG_RUN {
            rest = avx2::skip_members::<Set>(rest);
        }
    }
    run_bytewise(Set::MEMBERS, input, input.len() - rest.len())
}

#[inline(always)]
fn first_outside<V: Vector, Set: ByteSet>(chunk: &[u8; LANES]) -> Option<usize> {
    in_ranges(V::load(chunk), Set::RANGES).first(Set::NEGATED)
}

#[inline(always)]
fn in_ranges<V: Lanes>(bytes: V, ranges: &[ByteRange]) -> V {
    let mut found = V::splat(0);
    for &ByteRange { first, last, fold } in ranges {
        let bytes = bytes.or(V::splat(fold));
        found = found.or(if first == last {
            bytes.equals(first)
        } else {
            bytes.within(first, last)
        });
    }
    found
}

#[inline(always)]
pub(crate) fn run_bytewise(members: &[u8; 256], input: &[u8], mut at: usize) -> usize {
    while at < input.len() && members[input[at] as usize] != 0 {
        at += 1;
    }
    at
}
