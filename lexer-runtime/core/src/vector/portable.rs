//! Vectors on any target, a word at a time. A comparison sets the top bit of each lane.

use super::{LANES, Lanes, Vector};

const TOP_BITS: u128 = u128::from_le_bytes([0x80; LANES]);

#[derive(Clone, Copy)]
pub(super) struct Bytes(u128);

impl Lanes for Bytes {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; LANES])
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(at_least(0, self.0 ^ Self::splat(byte).0))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Self(at_least(self.0, Self::splat(first).0) & at_least(Self::splat(last).0, self.0))
    }
}

impl Vector for Bytes {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        Self(u128::from_le_bytes(*bytes))
    }

    #[inline(always)]
    fn first(self, wanted: bool) -> Option<usize> {
        let mask = TOP_BITS & if wanted { self.0 } else { !self.0 };
        (mask != 0).then(|| mask.trailing_zeros() as usize / 8)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // The product moves the top bit of byte `n` to bit `56 + n`.
        let gather = |word: u64| (word.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8;
        let tops = self.0 & TOP_BITS;
        u16::from_le_bytes([gather(tops as u64), gather((tops >> 64) as u64)])
    }
}

/// `a >= b` in each lane. The low seven bits are compared with the top bit set, so that no borrow
/// leaves a lane; they decide where the top bits are equal.
#[inline(always)]
fn at_least(a: u128, b: u128) -> u128 {
    let low = (a | TOP_BITS) - (b & !TOP_BITS);
    a & !b | !(a ^ b) & low
}
