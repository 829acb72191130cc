//! The automaton as tables for masks, which cut 64 bytes at a time into *pieces*.
//!
//! A byte *joins* the one before it, or else starts a piece. A quote joins all up to the next one like
//! it. A *space* is in no piece. Where a byte is *hard*, the masks cannot tell how the piece before
//! it ends, and the state functions scan that. For every other piece, the tables give a *verdict*.

#![allow(dead_code, unused_imports, reason = "not every build scans by blocks")]

pub(crate) use super::format::{DIGIT, ESCAPE, KEEPS_LAST, MOVES, SPACE};
use super::{Outcome, u16_at};

/// What a piece is: an outcome, if it is below [`Blocks::outcomes`]. That number itself says that the
/// state functions must check the piece, and those after it are the rows of [`Blocks::by_last`].
pub(crate) type Verdict = u16;

/// The tables of a lexer. Lists of `u16` are little-endian byte strings, since those compile fastest.
pub struct Blocks {
    /// By mode; `None` where masks would tell too little.
    pub modes: &'static [Option<&'static Masks>],
    /// How many outcomes there are.
    pub outcomes: u16,
    /// By outcome: the last token that it is expected to leave, with `KEEPS_LAST` and `MOVES`.
    pub effects: &'static [u8],
    /// Rows that have a verdict for each last token.
    pub by_last: &'static [u8],
}

impl Blocks {
    /// The greatest verdict, in a lexer with so many kinds of last token.
    #[inline(always)]
    pub(crate) fn most_verdict(&self, lasts: u16) -> usize {
        usize::from(self.outcomes) + self.by_last.len() / 2 / usize::from(lasts)
    }

    #[inline(always)]
    pub(crate) fn effect(&self, outcome: Outcome) -> u16 {
        u16_at(self.effects, outcome.0 as usize) as u16
    }
}

/// The tables of one mode. A byte above ASCII has the classes 0, and is hard outside quotes.
pub struct Masks {
    /// By byte: its class as the first of a pair in the low four bits, and as the second in the high.
    pub classes: &'static [u8; 128],
    /// By each class of a pair. The second byte joins if the two entries have a bit in common.
    pub joins: [&'static [u8; 16]; 2],
    /// The same for a second byte that is hard.
    pub hard: [&'static [u8; 16]; 2],
    /// By the class as a second byte.
    pub flags: &'static [u8; 16],
    /// Whether any byte is a digit.
    pub has_digits: bool,
    /// At most two. The first is hard between a pair of the second.
    pub quotes: &'static [u8],
    /// About how many cycles are saved on a token that the state functions need not scan.
    pub saving: u8,
    /// By the first byte of a piece, the low byte of its verdict and the high one.
    pub verdicts: [&'static [u8; 128]; 2],
    /// By first byte, the lengths at which a piece is looked up instead: bit 0 for 1, to bit 7 for 8 or more.
    pub looked_up: &'static [u8; 128],
    /// By first byte, the verdict of a piece that is looked up and not found.
    pub otherwise: &'static [u8; 256],
    /// By byte, 1 if the last token can matter to a match that starts with it.
    pub needs_last: &'static [u8; 128],
    /// Pairs of first bytes to which it cannot matter all the same.
    pub despite_last: &'static [u8],
    /// Where pieces are looked up.
    pub dictionary: Dictionary,
}

/// Pieces by perfect hash. A key is the first 15 bytes, padded with zeros, then the length up to 16.
pub struct Dictionary {
    /// What each half of a key is multiplied by.
    pub multipliers: [u64; 2],
    /// The logarithm of the number of slots.
    pub bits: u32,
    /// By the top `bits - 1` of the hash, what to XOR the next `bits` with.
    pub displacements: &'static [u8],
    /// By slot, 16 bytes of its key, with 0x20 set where case is ignored.
    pub keys: &'static [u8],
    /// By slot, 16 bytes with that bit alone. It is empty if no key has one.
    pub folds: &'static [u8],
    /// By slot, its verdict.
    pub verdicts: &'static [u8],
}
