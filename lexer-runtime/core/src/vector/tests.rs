//! Every back end runs the same tests.

use super::*;
use std::vec;

macro_rules! byte_set {
    ($name:ident, $negated:literal, $(($first:literal, $last:literal, $fold:literal)),*) => {
        struct $name;

        impl ByteSet for $name {
            const RANGES: &[ByteRange] = &[$(ByteRange { first: $first, last: $last, fold: $fold }),*];
            const NEGATED: bool = $negated;
            const PROBE: bool = $negated;
            const MEMBERS: &[u8; 256] = &{
                let (mut members, mut byte) = ([0; 256], 0);
                while byte < 256 {
                    let found = $(matches!(byte as u8 | $fold, $first..=$last))||*;
                    members[byte] = (found != $negated) as u8;
                    byte += 1;
                }
                members
            };
        }
    };
}

byte_set!(
    Word,
    false,
    (b'a', b'z', 0x20),
    (b'0', b'9', 0),
    (b'_', b'_', 0)
);
byte_set!(
    Quoted,
    true,
    (0, 0x1F, 0),
    (b'"', b'"', 0),
    (b'\\', b'\\', 0)
);
byte_set!(High, false, (0x70, 0x90, 0), (0xFF, 0xFF, 0));

fn comparisons_are_exact<V: Vector>() {
    let edges = [0, 1, 0x2F, 0x7E, 0x7F, 0x80, 0x81, 0xC3, 0xFE, 0xFF];
    for byte in 0..=u8::MAX {
        let lane = usize::from(byte) % LANES;
        for (first, last) in edges
            .iter()
            .flat_map(|&a| edges.map(|b| (a, b)))
            .filter(|(a, b)| a <= b)
        {
            let mut bytes = [first; LANES];
            bytes[lane] = byte;
            let vector = V::load(&bytes);
            let outside = !(first..=last).contains(&byte);
            assert_eq!(
                vector.within(first, last).bits(),
                !(u16::from(outside) << lane)
            );
            assert_eq!(
                vector.within(first, last).first(false),
                outside.then_some(lane)
            );
            assert_eq!(
                vector.equals(last).first(true),
                bytes.iter().position(|&b| b == last)
            );
        }
    }
}

fn runs_end_at_every_offset<V: Vector, Set: ByteSet>() {
    let (inside, outside): (vec::Vec<u8>, vec::Vec<u8>) =
        (0..=u8::MAX).partition(|&byte| Set::MEMBERS[usize::from(byte)] != 0);
    for len in 0..=13 * LANES {
        for end in 0..=len {
            // An allocation of the exact length, so that valgrind sees any read past it.
            let mut input: std::boxed::Box<[u8]> = (0..len)
                .map(|at| inside[(at * 7 + end) % inside.len()])
                .collect();
            if let Some(stop) = input.get_mut(end) {
                *stop = outside[(len + end) % outside.len()];
            }
            for start in [0, end / 2, end] {
                assert_eq!(
                    run_with::<V, Set>(&input, start),
                    end,
                    "{input:?} from {start}"
                );
            }
        }
        assert_eq!(
            run_with::<V, Set>(&vec![inside[0]; len], usize::MAX),
            usize::MAX
        );
    }
}

fn ends_are_found_as_by_bytes<V: Vector>() {
    let text = |first, last, distance, fold| Ends {
        first,
        last,
        distance,
        fold,
    };
    for len in 0..=5 * LANES {
        for step in 1..40 {
            let input: std::boxed::Box<[u8]> = (0..len)
                .map(|at| b"x.*/A*b/"[(at * at / step + at / 7) % 8])
                .collect();
            let texts = [
                text(b'*', b'/', step % 20, 0),
                text(b'a', b'b', step % 3, 0x20),
            ];
            for range in [0..len, len / 3..len, 0..len / 2] {
                assert_eq!(
                    ends::find_with::<V, 2>(&input, range.clone(), texts),
                    ends::find_bytewise(&input, range, texts),
                    "{input:?}, {step}"
                );
            }
        }
    }
}

macro_rules! back_end {
    ($name:ident, $vector:ty) => {
        #[test]
        fn $name() {
            comparisons_are_exact::<$vector>();
            ends_are_found_as_by_bytes::<$vector>();
            runs_end_at_every_offset::<$vector, Word>();
            runs_end_at_every_offset::<$vector, Quoted>();
            runs_end_at_every_offset::<$vector, High>();
        }
    };
}

back_end!(native_vectors, native::Bytes);
back_end!(portable_vectors, portable::Bytes);
