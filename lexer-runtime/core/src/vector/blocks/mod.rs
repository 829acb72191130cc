//! Operations on 64 bytes at once, for each instruction set that has enough of them.

// Only an optimised build for one of two targets scans by blocks.
#![cfg_attr(
    any(
        debug_assertions,
        not(any(target_arch = "x86_64", target_arch = "aarch64"))
    ),
    allow(dead_code)
)]

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    any(test, not(debug_assertions))
))]
mod avx2;
#[cfg(all(
    has_avx512,
    target_arch = "x86_64",
    target_feature = "sse2",
    any(test, not(debug_assertions))
))]
mod avx512;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    any(test, not(debug_assertions))
))]
mod neon;
#[cfg(test)]
mod tests;

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The bytes in a block.
pub(crate) const BLOCK: usize = 64;

/// Whether this build can scan by blocks. Unoptimised, each operation would be a call.
pub(crate) const HAS_BLOCKS: bool = cfg!(all(
    not(debug_assertions),
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
    )
));

pub(crate) type Lists<'a> = (&'a mut [u16; BLOCK], &'a mut [u8; BLOCK]);

/// An instruction set. A value exists only where the processor has it.
///
/// In a mask, bit `n` is about byte `n` of a block.
pub(crate) trait Width: Copy {
    /// 64 bytes.
    type Block: Copy;
    /// 128 bytes, arranged for [`look_up`](Self::look_up).
    type Table;
    const NAME: &str;
    /// About how many cycles it takes to cut a block into tokens.
    const BLOCK_COST: usize;

    /// Runs `task` in a function of its own, which is compiled for this instruction set.
    fn run<T: Task>(self, task: T) -> T::Output;

    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block;
    fn store(self, block: Self::Block) -> [u8; BLOCK];
    fn table(self, entries: &[u8; 128]) -> Self::Table;
    /// The entry of each byte, or 0 for one above ASCII.
    fn look_up(self, table: &Self::Table, bytes: Self::Block) -> Self::Block;
    /// The entry of each index, which must be below 16.
    fn look_up_nibble(self, entries: &[u8; 16], indices: Self::Block) -> Self::Block;
    /// The low and the high four bits of each byte.
    fn nibbles(self, block: Self::Block) -> [Self::Block; 2];
    /// The last byte of `earlier`, then all but the last of `block`.
    fn previous(self, earlier: Self::Block, block: Self::Block) -> Self::Block;
    /// The bytes that have a bit in common with their fellows.
    fn overlap(self, one: Self::Block, other: Self::Block) -> u64;
    fn equal(self, block: Self::Block, byte: u8) -> u64;
    /// The bytes that have this bit, counted from the lowest.
    fn bit(self, block: Self::Block, bit: u8) -> u64;
    /// Each bit, XORed with all below it.
    fn prefix_xor(self, mask: u64) -> u64;
    /// Starts `list` with `base + n` for each bit `n` of `mask`. What follows is arbitrary.
    fn list(self, mask: u64, base: u16, list: &mut [u16; BLOCK]);
    /// The same for the first list. The second starts with the `bytes` that `mask` has.
    fn list_and_pick(self, mask: u64, base: u16, bytes: &[u8; BLOCK], lists: Lists<'_>);
}

/// Work that is written once for every [`Width`].
pub(crate) trait Task {
    type Output;

    /// It must be `#[inline(always)]`, as must all that it calls with `width`, and none of that may
    /// be a closure: only then is it compiled for the instruction set.
    fn run<W: Width>(self, width: W) -> Self::Output;
}

/// The widest instruction set that may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Widest {
    /// Only the state functions.
    None,
    /// AVX2 or NEON.
    Narrow,
    /// AVX-512, where there is that.
    Any,
}

static WIDEST: AtomicU8 = AtomicU8::new(Widest::Any as u8);

/// Limits the whole process, for tests and benchmarks.
pub fn limit_width(widest: Widest) {
    WIDEST.store(widest as u8, Relaxed);
}

/// The instruction set that is used for blocks, if one is.
pub fn width_in_use() -> Option<&'static str> {
    struct Name;
    impl Task for Name {
        type Output = &'static str;

        fn run<W: Width>(self, _: W) -> Self::Output {
            W::NAME
        }
    }
    run_widest(Name)
}

/// Runs `task` with the widest instruction set that the processor has, if there is one.
#[inline(always)]
#[allow(unused_variables, reason = "some builds have none")]
pub(crate) fn run_widest<T: Task>(task: T) -> Option<T::Output> {
    let widest = WIDEST.load(Relaxed);
    #[cfg(all(
        has_avx512,
        target_arch = "x86_64",
        target_feature = "sse2",
        not(debug_assertions)
    ))]
    if let Some(width) = avx512::Avx512::detect().filter(|_| widest >= Widest::Any as u8) {
        return Some(width.run(task));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(debug_assertions)))]
    if let Some(width) = avx2::Avx2::detect().filter(|_| widest >= Widest::Narrow as u8) {
        return Some(width.run(task));
    }
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(debug_assertions)
    ))]
    if widest >= Widest::Narrow as u8 {
        return Some(neon::Neon.run(task));
    }
    None
}

/// For each 8 bits, the positions of those that are set.
#[cfg(any(test, not(debug_assertions)))]
#[allow(dead_code, reason = "some targets have no blocks")]
static SET_BITS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut left, mut found) = (bits as u8, 0);
        while left != 0 {
            table[bits][found] = left.trailing_zeros() as u8;
            (left, found) = (left & (left - 1), found + 1);
        }
        bits += 1;
    }
    table
};
