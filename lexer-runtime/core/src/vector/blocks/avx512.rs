//! A block as one AVX-512 vector, with the byte permutes and compression of VBMI and VBMI2.

#![allow(unsafe_code)]
#![allow(
    clippy::incompatible_msrv,
    reason = "the build script leaves this out before Rust 1.89"
)]

use super::avx2::{Avx2, has_features};
use super::{BLOCK, Lists, Task, Width};
use core::arch::x86_64::*;
use core::mem::transmute;

/// `first`, and the numbers after it.
const fn counting(first: u8) -> [u8; BLOCK] {
    let (mut numbers, mut at) = ([0; BLOCK], 0);
    while at < BLOCK {
        numbers[at] = first + at as u8;
        at += 1;
    }
    numbers
}

/// Only [`detect`](Self::detect) makes one.
#[derive(Clone, Copy)]
pub(super) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let has = has_features!(
            "avx512f",
            "avx512bw",
            "avx512vl",
            "avx512vbmi",
            "avx512vbmi2"
        );
        Avx2::detect().filter(|_| has).map(Self)
    }

    /// The `bytes` that `mask` has, and then copies of the last of all. So that one need not be
    /// asked for, and no mask is full, which Bochs 2.7 gets wrong when it runs the tests.
    #[inline(always)]
    fn compress(self, mask: u64, bytes: &[u8; BLOCK]) -> __m512i {
        let last = self.load(&[bytes[BLOCK - 1]; BLOCK]);
        // SAFETY: see the type.
        unsafe { _mm512_mask_compress_epi8(last, mask & u64::MAX >> 1, self.load(bytes)) }
    }
}

impl Width for Avx512 {
    type Block = __m512i;
    type Table = [__m512i; 2];
    const NAME: &str = "AVX-512";
    const BLOCK_COST: usize = 45;

    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[inline(never)]
        unsafe fn enabled<T: Task>(width: Avx512, task: T) -> T::Output {
            task.run(width)
        }
        // SAFETY: see the type.
        unsafe { enabled(self, task) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> __m512i {
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn store(self, block: __m512i) -> [u8; BLOCK] {
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(block) }
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 128]) -> Self::Table {
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(*entries) }
    }

    #[inline(always)]
    fn look_up(self, table: &Self::Table, bytes: __m512i) -> __m512i {
        // SAFETY: see the type.
        unsafe {
            _mm512_maskz_permutex2var_epi8(!_mm512_movepi8_mask(bytes), table[0], bytes, table[1])
        }
    }

    #[inline(always)]
    fn look_up_nibble(self, entries: &[u8; 16], indices: __m512i) -> __m512i {
        // SAFETY: see the type; it reads the array's bytes.
        unsafe {
            let row = _mm512_broadcast_i32x4(_mm_loadu_si128(entries.as_ptr().cast()));
            _mm512_shuffle_epi8(row, indices)
        }
    }

    #[inline(always)]
    fn nibbles(self, block: __m512i) -> [__m512i; 2] {
        // SAFETY: see the type.
        unsafe {
            let (nibble, shifted) = (_mm512_set1_epi8(15), _mm512_srli_epi16(block, 4));
            [
                _mm512_and_si512(block, nibble),
                _mm512_and_si512(shifted, nibble),
            ]
        }
    }

    #[inline(always)]
    fn previous(self, earlier: __m512i, block: __m512i) -> __m512i {
        // SAFETY: see the type.
        unsafe { _mm512_permutex2var_epi8(earlier, self.load(&const { counting(63) }), block) }
    }

    #[inline(always)]
    fn overlap(self, one: __m512i, other: __m512i) -> u64 {
        // SAFETY: see the type.
        unsafe { _mm512_test_epi8_mask(one, other) }
    }

    #[inline(always)]
    fn equal(self, block: __m512i, byte: u8) -> u64 {
        // SAFETY: see the type.
        unsafe { _mm512_cmpeq_epi8_mask(block, _mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    fn bit(self, block: __m512i, bit: u8) -> u64 {
        self.overlap(block, self.load(&[1 << bit; BLOCK]))
    }

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        self.0.prefix_xor(mask)
    }

    #[inline(always)]
    fn list(self, mask: u64, base: u16, list: &mut [u16; BLOCK]) {
        // SAFETY: see the type; each store is to one half of the array.
        unsafe {
            let set = self.compress(mask, &const { counting(0) });
            let (base, list) = (_mm512_set1_epi16(base as i16), list.as_mut_ptr());
            let low = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(set));
            _mm512_storeu_si512(list.cast(), _mm512_add_epi16(base, low));
            if mask.count_ones() > 32 {
                let high = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(set, 1));
                _mm512_storeu_si512(list.add(32).cast(), _mm512_add_epi16(base, high));
            }
        }
    }

    #[inline(always)]
    fn list_and_pick(self, mask: u64, base: u16, bytes: &[u8; BLOCK], (list, picked): Lists<'_>) {
        self.list(mask, base, list);
        *picked = self.store(self.compress(mask, bytes));
    }
}
