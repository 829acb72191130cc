//! Keywords by perfect hash.
//!
//! A keyword is scanned by its host, the looping rule that also matches it. The lexeme's first 16
//! bytes then hash to the one entry that it could be, and the choice takes no branch.

use super::Outcome;
pub(crate) use super::format::CASE_BITS;
use super::format::HASHED_BYTES;

/// A keyword of at most 16 bytes.
#[derive(Clone, Copy)]
pub struct Keyword {
    /// Its bytes in little-endian words, lower case where case is ignored, padded with zeros.
    pub text: [u64; 2],
    /// 0x20 in each byte where case is ignored.
    pub fold: [u64; 2],
    /// Its length.
    pub len: u32,
    /// The host's outcome, and its own. The compiler turns a choice between two values into a
    /// branch, but not an index.
    pub outcomes: [u16; 2],
}

impl Keyword {
    /// An entry that no lexeme equals.
    pub const fn none(host: u16) -> Self {
        Self {
            text: [0; 2],
            fold: [0; 2],
            len: 0,
            outcomes: [host; 2],
        }
    }
}

/// A keyword too long to hash.
pub struct LongKeyword {
    /// Its bytes, lower case where case is ignored.
    pub text: &'static [u8],
    /// 0x20 for each byte where case is ignored, and 0 for the others.
    pub fold: &'static [u8],
    /// Its outcome.
    pub outcome: u32,
}

/// The keywords of one host, by hash and displace.
pub struct Keywords {
    /// What each word of the lexeme is multiplied by. The second is 0 if no entry passes 8 bytes.
    pub multipliers: [u64; 2],
    /// Whether the host has an action of its own, so that a branch must follow anyway.
    pub branches: bool,
    /// Whether any entry ignores case.
    pub folds: bool,
    /// By the top `bucket_bits` of the hash, what to XOR the next `slot_bits` with.
    pub displacements: &'static [u16],
    /// The logarithm of the length of `displacements`; at least 1.
    pub bucket_bits: u32,
    /// The entries.
    pub slots: &'static [Keyword],
    /// The logarithm of the length of `slots`.
    pub slot_bits: u32,
    /// The others, shortest first.
    pub long: &'static [LongKeyword],
}

/// For each length, the bits of that many bytes.
pub(crate) static MASKS: [[u64; 2]; HASHED_BYTES + 1] = {
    let mut masks = [[u64::MAX; 2]; HASHED_BYTES + 1];
    let mut len = 0;
    while len < HASHED_BYTES {
        let mask = (1_u128 << (8 * len)) - 1;
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl Keywords {
    /// The outcome of the keyword `input[from..end]`, or `host` if it is none.
    #[inline(always)]
    pub fn find(&self, host: Outcome, input: &[u8], from: usize, end: usize) -> Outcome {
        let len = end.wrapping_sub(from);
        if let [_, ..] = self.long {
            if len > HASHED_BYTES {
                return find_long(self.long, host, &input[from..end]);
            }
        }
        let bytes = load(input, from);
        let mask = MASKS[if len < HASHED_BYTES {
            len
        } else {
            HASHED_BYTES
        }];
        let low = bytes as u64 & mask[0];
        let high = if self.multipliers[1] == 0 {
            0
        } else {
            (bytes >> 64) as u64 & mask[1]
        };

        let case = if self.folds { CASE_BITS } else { 0 };
        let hash = (low | case).wrapping_mul(self.multipliers[0])
            ^ (high | case).wrapping_mul(self.multipliers[1]);
        let displacement = self.displacements[(hash >> (64 - self.bucket_bits)) as usize];
        let slot =
            (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize ^ displacement as usize;
        let entry = &self.slots[slot & (self.slots.len() - 1)];

        let fold = if self.folds { entry.fold } else { [0; 2] };
        let mut difference = (low | fold[0]) ^ entry.text[0] | len as u64 ^ entry.len as u64;
        if self.multipliers[1] != 0 {
            difference |= (high | fold[1]) ^ entry.text[1];
        }
        if self.branches {
            return if difference == 0 {
                Outcome(entry.outcomes[1] as u32)
            } else {
                host
            };
        }
        Outcome(entry.outcomes[(difference == 0) as usize] as u32)
    }
}

/// The 16 bytes from `from`, with zeros past the input's end.
#[inline(always)]
fn load(input: &[u8], from: usize) -> u128 {
    match crate::vector::chunk_at(input, from) {
        Some(bytes) => u128::from_le_bytes(*bytes),
        None => load_near_end(input, from),
    }
}

#[cold]
fn load_near_end(input: &[u8], from: usize) -> u128 {
    match input.last_chunk::<HASHED_BYTES>() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (from + HASHED_BYTES - input.len())),
        None => input[from..]
            .iter()
            .rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    }
}

#[cold]
fn find_long(keywords: &[LongKeyword], host: Outcome, lexeme: &[u8]) -> Outcome {
    let first = keywords.partition_point(|keyword| keyword.text.len() < lexeme.len());
    let mut candidates = keywords[first..]
        .iter()
        .take_while(|keyword| keyword.text.len() == lexeme.len());
    let spelt = |keyword: &&LongKeyword| {
        lexeme
            .iter()
            .zip(keyword.fold)
            .map(|(byte, fold)| byte | fold)
            .eq(keyword.text.iter().copied())
    };
    candidates
        .find(spelt)
        .map_or(host, |keyword| Outcome(keyword.outcome))
}
