//! The literal token that some text is one slip away from.

use crate::{ErrorKind, LexError, Source, Span};

/// A typing mistake, from the least to the most telling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    Missing,
    Replaced,
    Extra,
    Transposed,
}

impl LexError {
    /// The literal token that the text at this error would be with one character deleted, inserted,
    /// replaced or transposed. That text may go on past the error's span.
    ///
    /// A literal of one character is never suggested, since any stray character is one slip from it.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug)]
    /// enum Token { #[token("return")] Return, #[token(";")] Semicolon }
    ///
    /// let error = Token::lexer("retrun;").next().unwrap().unwrap_err();
    /// assert_eq!(error.suggestion("retrun;"), Some("return"));
    /// ```
    pub fn suggestion<S: Source + ?Sized>(&self, source: &S) -> Option<&'static str> {
        suggest(self, source.raw(), self.span())
    }
}

/// The suggestion for `error`, which is at `span` in `text`.
pub(super) fn suggest(error: &LexError, text: &[u8], span: Span) -> Option<&'static str> {
    const CHAR: usize = char::MAX.len_utf8();
    if !matches!(error.kind(), ErrorKind::Unmatched | ErrorKind::Rejected) {
        return None;
    }
    let (before, rest) = text.split_at_checked(span.start)?;
    let before = before[before.len().saturating_sub(CHAR)..]
        .utf8_chunks()
        .last();
    let before = before
        .filter(|chunk| chunk.invalid().is_empty())
        .map_or("", |chunk| chunk.valid());
    let rate = |literal: &str| {
        // Enough for an extra character, and the one after the misspelling.
        let typed = rest[..rest.len().min(literal.len() + 2 * CHAR)]
            .utf8_chunks()
            .next()?
            .valid();
        let is_whole =
            |len: usize| len >= span.len().max(1) && !joins(&typed[..len], &typed[len..]);
        let chars = literal.chars().count();
        // A literal that is spelt right failed for another reason, such as the mode.
        if chars < 2
            || joins(before, typed)
            || typed.starts_with(literal) && !joins(literal, &typed[literal.len()..])
        {
            return None;
        }
        let slips = slips(literal, typed).filter(|&(_, len)| is_whole(len));
        let right = |slip| chars - usize::from(slip <= Slip::Replaced);
        slips.map(|(slip, _)| (right(slip), slip)).max()
    };
    // Of equals `max_by_key` takes the last, so this takes the one written first.
    let rated = error
        .literals()
        .iter()
        .rev()
        .filter_map(|&literal| Some((rate(literal)?, literal)));
    rated
        .max_by_key(|&(rating, _)| rating)
        .map(|(_, literal)| literal)
}

/// Whether a word runs from `left` into `right`.
fn joins(left: &str, right: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    left.ends_with(in_word) && right.starts_with(in_word)
}

/// Each slip that makes `literal` into a start of `typed`, with the length of that start.
fn slips(literal: &str, typed: &str) -> impl Iterator<Item = (Slip, usize)> {
    let same = literal
        .chars()
        .zip(typed.chars())
        .take_while(|(a, b)| a == b);
    let same = same.map(|(c, _)| c.len_utf8()).sum();
    let (wanted, found) = (&literal[same..], &typed[same..]);
    let rest = |slip| match slip {
        Slip::Missing => found.strip_prefix(split(wanted)?.1),
        Slip::Replaced => split(found)?.1.strip_prefix(split(wanted)?.1),
        Slip::Extra => split(found)?.1.strip_prefix(wanted),
        Slip::Transposed => {
            let (first, wanted) = split(wanted)?;
            let (second, wanted) = split(wanted)?;
            found
                .strip_prefix(second)?
                .strip_prefix(first)?
                .strip_prefix(wanted)
        }
    };
    [Slip::Missing, Slip::Replaced, Slip::Extra, Slip::Transposed]
        .map(|slip| Some((slip, typed.len() - rest(slip)?.len())))
        .into_iter()
        .flatten()
}

/// The first character and the rest.
fn split(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}
