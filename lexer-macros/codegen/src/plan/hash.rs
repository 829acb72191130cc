//! Finds a perfect hash for the runtime's `Keywords`, by hash and displace.

use crate::format::CASE_BITS;
use lexer_automata::base::ordered::sort_by_key;
use lexer_automata::base::vectors::CollectVec;

const ATTEMPTS_PER_SIZE: usize = 40;
const SIZES: u32 = 4;

/// Up to 16 bytes, as the runtime loads them.
pub(crate) type Key = [u64; 2];

pub(crate) fn key(bytes: &[u8]) -> Key {
    let padded = bytes
        .iter()
        .rfold(0, |word, &byte| word << 8 | u128::from(byte));
    [padded as u64, (padded >> 64) as u64]
}

/// What is hashed of `key`. Two keywords that agree in it cannot share a table.
pub(crate) fn folded(key: Key, folds: bool) -> Key {
    key.map(|word| if folds { word | CASE_BITS } else { word })
}

pub(crate) struct PerfectHash {
    pub(crate) multipliers: [u64; 2],
    pub(crate) bucket_bits: u32,
    pub(crate) slot_bits: u32,
    pub(crate) displacements: Vec<u16>,
    /// For each slot, the position of its key.
    pub(crate) slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// A hash of folded, distinct `keys`; `two_words` if any has more than 8 bytes.
    pub(crate) fn find(keys: &[Key], two_words: bool) -> Option<Self> {
        let least = (keys.len() + keys.len() / 8)
            .next_power_of_two()
            .ilog2()
            .max(2);
        // A fixed sequence, so that every build gives the same code.
        let mut seed = 0x2545_F491_4F6C_DD1D_u64;
        let mut random = || {
            seed ^= seed << 13;
            seed ^= seed >> 7;
            seed ^= seed << 17;
            seed | 1
        };
        let sizes = (least..least + SIZES).filter(|&bits| bits <= u16::BITS);
        let mut attempts = sizes.flat_map(|bits| [bits; ATTEMPTS_PER_SIZE]);
        attempts.find_map(|bits| {
            Self::attempt(keys, [random(), if two_words { random() } else { 0 }], bits)
        })
    }

    fn attempt(keys: &[Key], multipliers: [u64; 2], slot_bits: u32) -> Option<Self> {
        let (bucket_bits, size) = (slot_bits - 1, 1 << slot_bits);
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for (position, key) in keys.iter().enumerate() {
            let hash = key[0].wrapping_mul(multipliers[0]) ^ key[1].wrapping_mul(multipliers[1]);
            let home = (hash >> (64 - bucket_bits - slot_bits)) as usize % size;
            let bucket: &mut Vec<(usize, usize)> =
                &mut buckets[(hash >> (64 - bucket_bits)) as usize];
            if bucket.iter().any(|&(other, _)| other == home) {
                return None;
            }
            bucket.push((home, position));
        }
        let mut fullest_first = buckets.iter().enumerate().collect_vec();
        sort_by_key(&mut fullest_first, |(_, bucket)| keys.len() - bucket.len());
        let (mut displacements, mut slots) = (vec![0; buckets.len()], vec![None; size]);
        for (number, bucket) in fullest_first {
            let fits = |shift: &usize| bucket.iter().all(|(home, _)| slots[home ^ shift].is_none());
            let displacement = (0..size).find(fits)?;
            displacements[number] = displacement as u16;
            for &(home, position) in bucket {
                slots[home ^ displacement] = Some(position);
            }
        }
        Some(Self {
            multipliers,
            bucket_bits,
            slot_bits,
            displacements,
            slots,
        })
    }
}
