//! Vectors on x86, by SSE2.

#![allow(unsafe_code)]

use super::{LANES, Lanes, Vector};
#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(super) struct Bytes(__m128i);

impl Lanes for Bytes {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe {
            let offset = _mm_sub_epi8(self.0, Self::splat(first).0);
            _mm_cmpeq_epi8(
                _mm_min_epu8(offset, Self::splat(last.wrapping_sub(first)).0),
                offset,
            )
        })
    }
}

impl Vector for Bytes {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: the target has SSE2, and this reads the array's 16 bytes at any alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        let mask = u32::from(self.bits());
        let mask = if wanted { mask } else { mask ^ 0xFFFF };
        (mask != 0).then(|| mask.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u16 }
    }
}
