//! Vectors on 64-bit ARM, by NEON.

#![allow(unsafe_code)]

use super::{LANES, Lanes, Vector};
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(super) struct Bytes(uint8x16_t);

impl Lanes for Bytes {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let (first, width) = (Self::splat(first), Self::splat(last.wrapping_sub(first)));
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, first.0), width.0) })
    }
}

impl Vector for Bytes {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: the target has NEON, and this reads the array's 16 bytes at any alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        // NEON has no move-mask; a narrowing shift leaves four bits of each lane.
        // SAFETY: the target has NEON.
        let mask = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                self.0,
            ))))
        };
        let mask = if wanted { mask } else { !mask };
        (mask != 0).then(|| mask.trailing_zeros() as usize / 4)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        let weights = Self::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: the target has NEON.
        u16::from_le_bytes(unsafe {
            let weighted = vandq_u8(self.0, weights.0);
            [
                vaddv_u8(vget_low_u8(weighted)),
                vaddv_u8(vget_high_u8(weighted)),
            ]
        })
    }
}
