//! Anchors: conditions on the two characters around a position.

use crate::base::set::{SymbolSet, first_char};

/// All that an anchor can tell about the character on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbor {
    /// There is none: the input starts or ends here.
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

impl Neighbor {
    /// Every value, in the order of the discriminants.
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];

    /// What `c` is to an anchor.
    pub fn of(c: char) -> Self {
        match c {
            '\n' => Self::LineFeed,
            '\r' => Self::CarriageReturn,
            '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' => Self::AsciiWord,
            '\u{80}'.. if SymbolSet::unicode_word().contains(c.into()) => Self::UnicodeWord,
            _ => Self::Other,
        }
    }

    fn before(text: &[u8], at: usize) -> Self {
        let Some(chunk) = text[at.saturating_sub(4)..at].utf8_chunks().last() else {
            return Self::Edge;
        };
        let last = chunk
            .valid()
            .chars()
            .next_back()
            .filter(|_| chunk.invalid().is_empty());
        last.map_or(Self::Invalid, Self::of)
    }

    fn after(text: &[u8], at: usize) -> Self {
        match &text[at..] {
            [] => Self::Edge,
            rest => first_char(rest).map_or(Self::Invalid, Self::of),
        }
    }
}

/// An anchor, with the meaning that it has in the `regex` crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Anchor {
    /// `\A`, or `^` without `(?m)`.
    Start,
    /// `\z`, or `$` without `(?m)`.
    End,
    /// `(?m)^`.
    LineStart,
    /// `(?m)$`.
    LineEnd,
    /// `(?mR)^`.
    CrlfLineStart,
    /// `(?mR)$`.
    CrlfLineEnd,
    /// A word boundary under `(?-u)`.
    AsciiWord(Boundary),
    /// A word boundary by Unicode's `\w`.
    UnicodeWord(Boundary),
}

/// Which side of a position must be a word character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Boundary {
    /// `\b`: exactly one.
    Either,
    /// `\B`: both or neither.
    Not,
    /// `\b{start}`: only the next.
    Start,
    /// `\b{end}`: only the previous.
    End,
    /// `\b{start-half}`: not the previous.
    StartHalf,
    /// `\b{end-half}`: not the next.
    EndHalf,
}

impl Anchor {
    /// Whether the anchor holds between `before` and `after`.
    pub fn holds(self, before: Neighbor, after: Neighbor) -> bool {
        use Neighbor::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
        let inside_crlf = (before, after) == (CarriageReturn, LineFeed);
        let (boundary, unicode) = match self {
            Self::Start => return before == Edge,
            Self::End => return after == Edge,
            Self::LineStart => return matches!(before, Edge | LineFeed),
            Self::LineEnd => return matches!(after, Edge | LineFeed),
            Self::CrlfLineStart => {
                return matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf;
            }
            Self::CrlfLineEnd => {
                return matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf;
            }
            Self::AsciiWord(boundary) => (boundary, false),
            Self::UnicodeWord(boundary) => (boundary, true),
        };
        let word = |side| side == AsciiWord || unicode && side == UnicodeWord;
        // A Unicode anchor never holds inside a character.
        let valid = |side| !unicode || side != Invalid;
        match boundary {
            Boundary::Either => word(before) != word(after),
            Boundary::Not => word(before) == word(after) && valid(before) && valid(after),
            Boundary::Start => !word(before) && word(after),
            Boundary::End => word(before) && !word(after),
            Boundary::StartHalf => !word(before) && valid(before),
            Boundary::EndHalf => !word(after) && valid(after),
        }
    }

    /// Whether the character before makes a difference.
    pub fn looks_back(self) -> bool {
        !matches!(
            self,
            Self::End
                | Self::LineEnd
                | Self::AsciiWord(Boundary::EndHalf)
                | Self::UnicodeWord(Boundary::EndHalf)
        )
    }

    /// Whether the anchor holds at byte `at` of `text`.
    pub fn holds_at(self, text: &[u8], at: usize) -> bool {
        self.holds(Neighbor::before(text, at), Neighbor::after(text, at))
    }
}
