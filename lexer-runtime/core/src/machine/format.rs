//! The numbers by which the derive writes a lexer's data, and this crate reads it.
//!
//! `lexer-codegen` cannot depend on this crate, so its own `format` has them again, and a test that
//! compares the two.

use super::Last;
use super::blocks::Verdict;

/// The `u16`s of one state in `Table::states`.
pub const STATE_FIELDS: usize = 5;
/// The field that says which kind of state it is. One that is neither final nor a test reads.
pub const FIELD_KIND: usize = 0;
/// The field of its outcome plus one, or 0 for none; or in a test, of its guard.
pub const FIELD_VALUE: usize = 1;
/// The field of its row in `Table::rows`.
pub const FIELD_ROW: usize = 2;
/// The first of two fields, low half first, with the index of its first exception.
pub const FIELD_EXCEPTIONS: usize = 3;
/// The kind of a state with no edges.
pub const KIND_FINAL: usize = 1;
/// The kind of a test.
pub const KIND_TEST: usize = 2;

/// A leaf of a `CharMap` covers this many bits of a code point.
pub const LEAF_BITS: u32 = 4;
/// A middle block covers this many.
pub const MIDDLE_BITS: u32 = 10;

/// In a look-behind's answers by last byte, beside 0 and 1: that byte does not decide it.
pub const DEPENDS_ON_MORE: u8 = 2;

/// The bytes of a keyword that are hashed, and the length of a key in a `Dictionary`.
pub const HASHED_BYTES: usize = 16;
/// What is set in each word of a key before it is hashed, where case is ignored.
pub const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// In `Blocks::effects`: the outcome leaves the last token as it was.
pub const KEEPS_LAST: u16 = 0x100;
/// In `Blocks::effects`: its rule changes the mode or the token, so scanning further ahead is vain.
pub const MOVES: u16 = 0x200;
/// The bit of `Masks::flags` for a space.
pub const SPACE: u8 = 7;
/// The bit for a *digit*: in a piece that starts with one, a byte that joins and is none is hard.
pub const DIGIT: u8 = 6;
/// The bit for a byte that is hard between quotes.
pub const ESCAPE: u8 = 5;
/// The width of a piece's verdict.
pub const VERDICT_BITS: u32 = Verdict::BITS;

/// The most groups that the delimiters of one rule can name.
pub const MOST_GROUPS: usize = 4;
/// The most kinds of last token.
pub const MOST_LASTS: u32 = 1 << (8 * size_of::<Last>());
/// The most rules that can match the empty text.
pub const MOST_EMPTY_RULES: usize = EmptyRules::BITS as usize;

/// A bit for each of `Machine::EMPTY`.
pub(crate) type EmptyRules = u64;

/// The kinds of character beside a position, in the order of an `Anchor`'s truth table.
#[derive(Clone, Copy)]
pub enum Neighbor {
    /// None: the input starts or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Any other character.
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}
