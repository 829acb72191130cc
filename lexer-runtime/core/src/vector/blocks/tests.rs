//! Each instruction set that the processor has, against plain loops.

#![cfg(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_endian = "little")
))]

#[path = "fence.rs"]
mod fence;

use super::*;
use core::array::from_fn;
use std::vec::Vec;

struct Operations;

fn mask(holds: impl Fn(usize) -> bool) -> u64 {
    (0..BLOCK).fold(0, |mask, at| mask | u64::from(holds(at)) << at)
}

impl Task for Operations {
    type Output = ();

    #[inline(always)]
    fn run<W: Width>(self, width: W) {
        let mut seed = 1_u64;
        let mut random = || {
            seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            seed ^ seed >> 32
        };
        for round in 0..200 {
            let (one, other): ([u8; BLOCK], [u8; BLOCK]) =
                (from_fn(|_| random() as u8), from_fn(|_| random() as u8));
            let (table, row): ([u8; 128], [u8; 16]) =
                (from_fn(|_| random() as u8), from_fn(|_| random() as u8));
            let (a, b, bit) = (width.load(&one), width.load(&other), round as u8 % 8);
            let found = width.store(width.look_up(&width.table(&table), a));
            assert_eq!(
                found,
                one.map(|byte| *table.get(usize::from(byte)).unwrap_or(&0))
            );
            for (nibbles, shift) in width.nibbles(a).into_iter().zip([0, 4]) {
                let found = width.store(width.look_up_nibble(&row, nibbles));
                assert_eq!(found, one.map(|byte| row[usize::from(byte >> shift & 15)]));
            }
            assert_eq!(
                width.store(width.previous(b, a))[..],
                [&other[63..], &one[..63]].concat()
            );
            assert_eq!(width.overlap(a, b), mask(|at| one[at] & other[at] != 0));
            assert_eq!(
                width.equal(a, one[round % BLOCK]),
                mask(|at| one[at] == one[round % BLOCK])
            );
            assert_eq!(width.bit(a, bit), mask(|at| one[at] >> bit & 1 != 0));

            let bits = [
                0,
                u64::MAX,
                random(),
                random() & random(),
                random() | random(),
            ][round % 5];
            assert_eq!(
                width.prefix_xor(bits),
                mask(|at| (bits << (63 - at)).count_ones() % 2 == 1)
            );
            check_lists(width, bits, &one);
        }
    }
}

/// The input and both lists end where memory does.
fn check_lists<W: Width>(width: W, bits: u64, bytes: &[u8; BLOCK]) {
    let set: Vec<_> = (0..BLOCK).filter(|at| bits >> at & 1 != 0).collect();
    fence::fenced(bytes, |text| {
        fence::fenced(&[0; 2 * BLOCK], |list| {
            fence::fenced(&[0; BLOCK], |picked| {
                #[allow(unsafe_code)]
                // SAFETY: any bits are valid in both types.
                let list = unsafe { list.align_to_mut::<u16>() }
                    .1
                    .first_chunk_mut()
                    .unwrap();
                let (text, picked) = (
                    text.first_chunk().unwrap(),
                    picked.first_chunk_mut().unwrap(),
                );
                width.list_and_pick(bits, 1_000, text, (list, picked));
                assert!(
                    set.iter()
                        .enumerate()
                        .all(|(n, &at)| (list[n], picked[n]) == (1_000 + at as u16, bytes[at]))
                );
                width.list(bits, 7, list);
                assert!(
                    set.iter()
                        .enumerate()
                        .all(|(n, &at)| list[n] == 7 + at as u16)
                );
            })
        })
    });
}

#[test]
fn operations_equal_plain_loops() {
    fn check<W: Width>(width: Option<W>) {
        width.inspect(|width| width.run(Operations));
        std::println!(
            "{}: {}",
            W::NAME,
            if width.is_some() {
                "checked"
            } else {
                "not on this processor"
            }
        );
    }
    #[cfg(target_arch = "x86_64")]
    check(avx2::Avx2::detect());
    #[cfg(all(target_arch = "x86_64", has_avx512))]
    check(avx512::Avx512::detect());
    #[cfg(target_arch = "aarch64")]
    check(Some(neon::Neon));
}
