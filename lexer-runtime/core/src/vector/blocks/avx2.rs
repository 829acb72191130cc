//! A block as two AVX2 vectors.

#![allow(unsafe_code)]

use super::{BLOCK, Lists, SET_BITS, Task, Width};
use core::arch::x86_64::*;
use core::mem::transmute;

/// Whether the processor has all these features. With no `std`, only the compiler's flags can tell.
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}
#[cfg(has_avx512)]
pub(super) use has_features;

/// Only [`detect`](Self::detect) makes one.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        has_features!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq").then_some(Self(()))
    }

    #[inline(always)]
    fn row(self, entries: &[u8]) -> __m256i {
        // SAFETY: see the type; it reads the slice's 16 bytes.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(entries[..16].as_ptr().cast())) }
    }

    #[inline(always)]
    fn top_bits(self, low: __m256i, high: __m256i) -> u64 {
        // SAFETY: see the type.
        let (low, high) = unsafe { (_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}

impl Width for Avx2 {
    type Block = [__m256i; 2];
    /// Each row of 16, XORed with the row before.
    type Table = [__m256i; 8];
    const NAME: &str = "AVX2";
    const BLOCK_COST: usize = 90;

    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[inline(never)]
        unsafe fn enabled<T: Task>(width: Avx2, task: T) -> T::Output {
            task.run(width)
        }
        // SAFETY: see the type.
        unsafe { enabled(self, task) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn store(self, block: Self::Block) -> [u8; BLOCK] {
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(block) }
    }

    #[inline(always)]
    fn table(self, entries: &[u8; 128]) -> Self::Table {
        let mut table = [self.row(entries); 8];
        for row in 1..8 {
            let [before, own] = [
                self.row(&entries[16 * row - 16..]),
                self.row(&entries[16 * row..]),
            ];
            // SAFETY: see the type.
            table[row] = unsafe { _mm256_xor_si256(before, own) };
        }
        table
    }

    // A negative index gives 0, so a byte takes the rows up to its own, and all but that cancel.
    #[inline(always)]
    fn look_up(self, table: &Self::Table, mut bytes: Self::Block) -> Self::Block {
        // SAFETY: see the type.
        unsafe {
            let mut found = [_mm256_setzero_si256(); 2];
            for &row in table {
                for half in 0..2 {
                    found[half] =
                        _mm256_xor_si256(found[half], _mm256_shuffle_epi8(row, bytes[half]));
                    bytes[half] = _mm256_subs_epi8(bytes[half], _mm256_set1_epi8(16));
                }
            }
            found
        }
    }

    #[inline(always)]
    fn look_up_nibble(self, entries: &[u8; 16], [low, high]: Self::Block) -> Self::Block {
        let row = self.row(entries);
        // SAFETY: see the type.
        unsafe {
            [
                _mm256_shuffle_epi8(row, low),
                _mm256_shuffle_epi8(row, high),
            ]
        }
    }

    #[inline(always)]
    fn nibbles(self, [low, high]: Self::Block) -> [Self::Block; 2] {
        // SAFETY: see the type.
        unsafe {
            let nibble = _mm256_set1_epi8(15);
            let shifted = [_mm256_srli_epi16(low, 4), _mm256_srli_epi16(high, 4)];
            [
                [
                    _mm256_and_si256(low, nibble),
                    _mm256_and_si256(high, nibble),
                ],
                [
                    _mm256_and_si256(shifted[0], nibble),
                    _mm256_and_si256(shifted[1], nibble),
                ],
            ]
        }
    }

    #[inline(always)]
    fn previous(self, [_, earlier]: Self::Block, [low, high]: Self::Block) -> Self::Block {
        // SAFETY: see the type.
        unsafe {
            [
                _mm256_alignr_epi8(low, _mm256_permute2x128_si256(earlier, low, 0x21), 15),
                _mm256_alignr_epi8(high, _mm256_permute2x128_si256(low, high, 0x21), 15),
            ]
        }
    }

    #[inline(always)]
    fn overlap(self, one: Self::Block, other: Self::Block) -> u64 {
        // SAFETY: see the type.
        let common = unsafe {
            [
                _mm256_and_si256(one[0], other[0]),
                _mm256_and_si256(one[1], other[1]),
            ]
        };
        !self.equal(common, 0)
    }

    #[inline(always)]
    fn equal(self, [low, high]: Self::Block, byte: u8) -> u64 {
        // SAFETY: see the type.
        unsafe {
            let byte = _mm256_set1_epi8(byte as i8);
            self.top_bits(_mm256_cmpeq_epi8(low, byte), _mm256_cmpeq_epi8(high, byte))
        }
    }

    #[inline(always)]
    fn bit(self, [low, high]: Self::Block, bit: u8) -> u64 {
        // SAFETY: see the type.
        unsafe {
            let shift = _mm_cvtsi32_si128(7 - i32::from(bit));
            self.top_bits(_mm256_sll_epi16(low, shift), _mm256_sll_epi16(high, shift))
        }
    }

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        // SAFETY: see the type.
        unsafe {
            let product =
                _mm_clmulepi64_si128(_mm_cvtsi64_si128(mask as i64), _mm_set1_epi8(-1), 0);
            _mm_cvtsi128_si64(product) as u64
        }
    }

    #[inline(always)]
    fn list(self, mask: u64, base: u16, list: &mut [u16; BLOCK]) {
        self.spread(mask, base, list, None);
    }

    #[inline(always)]
    fn list_and_pick(self, mask: u64, base: u16, bytes: &[u8; BLOCK], (list, picked): Lists<'_>) {
        self.spread(mask, base, list, Some((bytes, picked)));
    }
}

impl Avx2 {
    /// Eight bits at a time, by table.
    #[inline(always)]
    fn spread(
        self,
        mask: u64,
        base: u16,
        list: &mut [u16; BLOCK],
        mut picking: Option<(&[u8; BLOCK], &mut [u8; BLOCK])>,
    ) {
        // SAFETY: see the type. Each access is of 8 items, and before the last `count` is at most 56.
        unsafe {
            // A load may have to wait for the addresses of the stores before it, so all loads go first.
            let mut sets = [_mm_setzero_si128(); 8];
            for (set, bits) in sets.iter_mut().zip(mask.to_le_bytes()) {
                *set = _mm_loadl_epi64(SET_BITS[usize::from(bits)].as_ptr().cast());
            }
            let (mut count, mut base) = (0, _mm_set1_epi16(base as i16));
            for (eighth, (set, bits)) in sets.into_iter().zip(mask.to_le_bytes()).enumerate() {
                let positions = _mm_add_epi16(base, _mm_cvtepu8_epi16(set));
                _mm_storeu_si128(list.as_mut_ptr().add(count).cast(), positions);
                if let Some((bytes, picked)) = &mut picking {
                    let bytes = _mm_loadl_epi64(bytes.as_ptr().add(8 * eighth).cast());
                    _mm_storel_epi64(
                        picked.as_mut_ptr().add(count).cast(),
                        _mm_shuffle_epi8(bytes, set),
                    );
                }
                count += u64::from(bits).count_ones() as usize;
                base = _mm_add_epi16(base, _mm_set1_epi16(8));
            }
        }
    }
}
