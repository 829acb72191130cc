//! An edit: whether it makes sense, and which segments it touches.

use super::text::{AnyText, is_boundary};
use super::tree::Totals;
use crate::scanner::Before;
use crate::{Source, Span};
use core::fmt;

/// Why [`try_edit`](crate::Relexer::try_edit) refused an edit: it does not fit the old text or the new.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The range is backwards, or goes past the end of the old text.
    #[non_exhaustive]
    OutOfBounds {
        /// The range.
        range: Span,
        /// The old text's length.
        len: usize,
    },
    /// The new text is not as long as the edit would make it.
    #[non_exhaustive]
    WrongLength {
        /// The length that the edit would give it.
        expected: usize,
        /// Its length.
        found: usize,
    },
    /// The edit starts or ends inside a character of the new text.
    #[non_exhaustive]
    InsideCharacter {
        /// That place, in the new text.
        offset: usize,
    },
    /// The text has changed outside the range. That is noticed only if it puts a token's start inside
    /// a character.
    #[non_exhaustive]
    ChangedElsewhere {
        /// That start, in the new text.
        offset: usize,
    },
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfBounds { range, len } => write!(
                f,
                "the range {range:?} is not within the old text's {len} bytes; give the range that \
                 was replaced, as it was before the edit"
            ),
            Self::WrongLength { expected, found } => write!(
                f,
                "the edit would make a text of {expected} bytes, but this one has {found}; give \
                 each edit in its turn, with the text just after it, and count in bytes"
            ),
            Self::InsideCharacter { offset } => write!(
                f,
                "the edit starts or ends inside a character, at byte {offset} of the new text; \
                 count in bytes, not in characters or UTF-16 units"
            ),
            Self::ChangedElsewhere { offset } => write!(
                f,
                "the text has changed at byte {offset}, outside the edit; give the range that was \
                 replaced, as it was before the edit"
            ),
        }
    }
}

impl core::error::Error for EditError {}

/// An edit that has been checked.
#[derive(Clone, Copy)]
pub(super) struct Damage {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
    /// How far the lexer's anchors and look-behinds reach.
    pub(super) look_back: usize,
}

impl Damage {
    /// The edit that made `text` from one of `len` bytes, by putting `new_len` in the place of `range`.
    pub(super) fn new<S: Source + ?Sized>(
        text: AnyText<'_, S>,
        len: usize,
        range: Span,
        new_len: usize,
        look_back: usize,
    ) -> Result<Self, EditError> {
        if range.start > range.end || range.end > len {
            return Err(EditError::OutOfBounds { range, len });
        }
        let (expected, found) = ((len - range.len()).saturating_add(new_len), text.byte_len());
        if expected != found {
            return Err(EditError::WrongLength { expected, found });
        }
        // What is left of an old character that was split is not whole in the new text either.
        let ends @ [start, new_end] = [range.start, range.start + new_len];
        match ends.into_iter().find(|&end| !is_boundary(text, end)) {
            Some(offset) => Err(EditError::InsideCharacter { offset }),
            None => Ok(Self {
                start,
                old_end: range.end,
                new_end,
                look_back,
            }),
        }
    }

    /// Where an old position is now. Those inside the replaced text go to the end of the new.
    pub(super) fn moved(&self, old: usize) -> usize {
        match old <= self.start {
            true => old,
            false => old.saturating_sub(self.old_end) + self.new_end,
        }
    }

    /// Where a position was. Those in the new text go to the end of the replaced.
    pub(super) fn unmoved(&self, new: usize) -> usize {
        match new < self.start {
            true => new,
            false => new.saturating_sub(self.new_end) + self.old_end,
        }
    }

    /// Whether one of some old `segments`, which come after `before`, may have looked at what has changed.
    pub(super) fn touches(&self, before: &Totals, segments: &Totals) -> bool {
        let (start, sight) = (before.bytes, segments.sight);
        let saw_text =
            start <= self.old_end + self.look_back && start.saturating_add(sight.to) > self.start;
        let saw_from_afar = match sight.before {
            Before::Nothing => false,
            Before::Length => self.old_end != self.new_end,
            Before::Text => true,
        };
        saw_text || saw_from_afar && start + segments.bytes > self.old_end
    }
}
