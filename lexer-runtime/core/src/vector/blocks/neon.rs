//! A block as four NEON vectors.

#![allow(unsafe_code)]

use super::{BLOCK, Lists, SET_BITS, Task, Width};
use core::arch::aarch64::*;
use core::mem::transmute;

/// This module is compiled only for targets that have NEON.
#[derive(Clone, Copy)]
pub(super) struct Neon;

impl Neon {
    /// The mask of bytes that are each all ones or all zeros.
    #[inline(always)]
    fn mask(self, block: [uint8x16_t; 4]) -> u64 {
        // SAFETY: see the type.
        unsafe {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let [a, b, c, d] = block.map(|part| vandq_u8(part, weights));
            let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0)
        }
    }
}

impl Width for Neon {
    type Block = [uint8x16_t; 4];
    type Table = [uint8x16x4_t; 2];
    const NAME: &str = "NEON";
    /// It has about as many instructions as AVX2.
    const BLOCK_COST: usize = 90;

    #[inline(never)]
    fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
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
        // SAFETY: any bits are valid in both types.
        unsafe { transmute(*entries) }
    }

    #[inline(always)]
    fn look_up(self, table: &Self::Table, bytes: Self::Block) -> Self::Block {
        // SAFETY: see the type.
        bytes.map(|part| unsafe {
            vqtbx4q_u8(
                vqtbl4q_u8(table[0], part),
                table[1],
                vsubq_u8(part, vdupq_n_u8(64)),
            )
        })
    }

    #[inline(always)]
    fn look_up_nibble(self, entries: &[u8; 16], indices: Self::Block) -> Self::Block {
        // SAFETY: see the type; it reads the array's bytes.
        indices.map(|part| unsafe { vqtbl1q_u8(vld1q_u8(entries.as_ptr()), part) })
    }

    #[inline(always)]
    fn nibbles(self, block: Self::Block) -> [Self::Block; 2] {
        // SAFETY: see the type.
        unsafe {
            let low = block.map(|part| vandq_u8(part, vdupq_n_u8(15)));
            [low, block.map(|part| vshrq_n_u8(part, 4))]
        }
    }

    #[inline(always)]
    fn previous(self, [.., earlier]: Self::Block, [a, b, c, d]: Self::Block) -> Self::Block {
        // SAFETY: see the type.
        [(earlier, a), (a, b), (b, c), (c, d)]
            .map(|(before, own)| unsafe { vextq_u8(before, own, 15) })
    }

    #[inline(always)]
    fn overlap(self, one: Self::Block, other: Self::Block) -> u64 {
        // SAFETY: see the type.
        self.mask([0, 1, 2, 3].map(|part| unsafe { vtstq_u8(one[part], other[part]) }))
    }

    #[inline(always)]
    fn equal(self, block: Self::Block, byte: u8) -> u64 {
        // SAFETY: see the type.
        self.mask(block.map(|part| unsafe { vceqq_u8(part, vdupq_n_u8(byte)) }))
    }

    #[inline(always)]
    fn bit(self, block: Self::Block, bit: u8) -> u64 {
        self.overlap(block, self.load(&[1 << bit; BLOCK]))
    }

    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        (0..6).fold(mask, |mask, step| mask ^ mask << (1 << step))
    }

    #[inline(always)]
    fn list(self, mask: u64, base: u16, list: &mut [u16; BLOCK]) {
        let mut count = 0;
        for (bits, offset) in mask.to_le_bytes().into_iter().zip((0..).step_by(8)) {
            // SAFETY: see the type. Each access is of 8 items, and `count` is at most 56.
            unsafe {
                let set = vld1_u8(SET_BITS[usize::from(bits)].as_ptr());
                let positions = vaddw_u8(vdupq_n_u16(base.wrapping_add(offset)), set);
                vst1q_u16(list.as_mut_ptr().add(count), positions);
            }
            count += bits.count_ones() as usize;
        }
    }

    #[inline(always)]
    fn list_and_pick(self, mask: u64, base: u16, bytes: &[u8; BLOCK], (list, picked): Lists<'_>) {
        self.list(mask, base, list);
        let mut count = 0;
        for (bits, bytes) in mask.to_le_bytes().into_iter().zip(bytes.chunks_exact(8)) {
            // SAFETY: see the type. Each access is of 8 bytes, and `count` is at most 56.
            unsafe {
                let set = vld1_u8(SET_BITS[usize::from(bits)].as_ptr());
                vst1_u8(
                    picked.as_mut_ptr().add(count),
                    vtbl1_u8(vld1_u8(bytes.as_ptr()), set),
                );
            }
            count += bits.count_ones() as usize;
        }
    }
}
