//! Long runs on x86-64, 32 bytes at a time, where the processor turns out to have AVX2.

#![allow(unsafe_code)]

use super::{ByteSet, Lanes, in_ranges};
use core::arch::x86_64::*;

const WIDTH: usize = 32;

/// A value exists only inside [`skip_members_by_avx2`], and so only where there is AVX2.
#[derive(Clone, Copy)]
struct Bytes(__m256i);

impl Lanes for Bytes {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: see the type.
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: see the type.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: see the type.
        Self(unsafe { _mm256_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let (first, width) = (Self::splat(first), Self::splat(last.wrapping_sub(first)));
        // SAFETY: see the type.
        Self(unsafe {
            let offset = _mm256_sub_epi8(self.0, first.0);
            _mm256_cmpeq_epi8(_mm256_min_epu8(offset, width.0), offset)
        })
    }
}

/// `bytes` without as many leading members of `Set` as whole vectors can find; with no AVX2, none.
#[inline]
pub(super) fn skip_members<Set: ByteSet>(bytes: &[u8]) -> &[u8] {
    if !std::arch::is_x86_feature_detected!("avx2") {
        return bytes;
    }
    // SAFETY: the processor has AVX2.
    unsafe { skip_members_by_avx2::<Set>(bytes) }
}

/// # Safety
///
/// The processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe fn skip_members_by_avx2<Set: ByteSet>(mut bytes: &[u8]) -> &[u8] {
    while let Some((chunk, after)) = bytes.split_first_chunk::<WIDTH>() {
        // SAFETY: the caller vouches for AVX2, and this reads the array's bytes at any alignment.
        let found = unsafe {
            let vector = Bytes(_mm256_loadu_si256(chunk.as_ptr().cast()));
            _mm256_movemask_epi8(in_ranges(vector, Set::RANGES).0) as u32
        };
        let outside = if Set::NEGATED { found } else { !found };
        if outside != 0 {
            return &bytes[outside.trailing_zeros() as usize..];
        }
        bytes = after;
    }
    bytes
}
