//! What a scan gives.

use std::ops::Range;

/// A token or an error, and its span.
pub type Item = (Result<Token, Fault>, Range<usize>);

/// A token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The number of its variant.
    pub variant: usize,
    /// What it holds.
    pub fields: Vec<Field>,
}

/// The value of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// A slice or a character.
    Text(Vec<u8>),
    /// A `Span`.
    Span(Range<usize>),
    /// `None`.
    Absent,
}

/// Why an item is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule matches.
    Unmatched,
    /// The input ended with text kept by `more`, or before a closing.
    Unterminated,
    /// A `pop` found nothing pushed.
    NothingToPop,
    /// A `push` found the stack full. The oracle's own stack has no limit.
    TooDeep,
    /// A callback failed, or a `reject` matched.
    Rejected,
    /// A group is not the one character that its field needs.
    Unparsed,
}
