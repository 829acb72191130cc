//! The tokens that one buffer holds.

use super::buffer::Buffer;
use super::{Cursor, LOST};
use crate::blocks::Scout;
use crate::machine::input::Ending;
use crate::{LexError, Lexer, Location, Report, Resumable, Scanner, Suspended};
use core::fmt;
use core::ops::{Deref, DerefMut, Range};

/// The tokens that are ready, from [`Reader::fill`](crate::Reader::fill): an iterator of tokens
/// with their offsets in the stream. They may borrow from the reader's buffer.
///
/// It derefs to the scanner, for `slice`, the modes and the extras. Dropping it early loses
/// nothing: the next batch goes on from there.
pub struct Batch<'buffer, Token: Resumable<'static>> {
    /// `None` only once `drop` has handed it back.
    scanner: Option<Scanner<'buffer, Token::Token<'buffer>>>,
    scout: Scout,
    /// Where the scanner's source starts in the stream.
    offset: u64,
    buffer: &'buffer Buffer<Token::Source>,
    cursor: &'buffer mut Cursor<Token>,
}

impl<'buffer, Token: Resumable<'static>> Batch<'buffer, Token> {
    #[inline]
    pub(super) fn new(
        buffer: &'buffer Buffer<Token::Source>,
        cursor: &'buffer mut Cursor<Token>,
        ending: Ending,
    ) -> Self {
        let (suspended, offset) = (cursor.suspended.take().expect(LOST), cursor.needed);
        let scanner = suspended.resume_until(buffer.tail(offset), ending);
        Self {
            scout: Scout::new(&scanner),
            scanner: Some(scanner),
            offset,
            buffer,
            cursor,
        }
    }

    /// Where the current token is in the stream. A dropped byte-order mark counts.
    #[inline(always)]
    pub fn span(&self) -> Range<u64> {
        let (_, span) = self.at_hand();
        self.offset + span.start as u64..self.offset + span.end as u64
    }

    /// The line and column at which the current token starts. Asking for every token is linear.
    pub fn location(&mut self) -> Location {
        self.buffer
            .locate(self.span().start, &mut self.cursor.lines)
    }

    /// As [`LexError::report`], for an error of this batch. It shows as much of the line as has come.
    pub fn report(&mut self, error: &LexError) -> Report<'buffer> {
        self.buffer.report(error, &mut self.cursor.lines)
    }
}

impl<'buffer, Token: Resumable<'static>> Iterator for Batch<'buffer, Token> {
    type Item = (
        Result<Token::Token<'buffer>, <Token::Token<'buffer> as Lexer<'buffer>>::Error>,
        Range<u64>,
    );

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(scanner) = &mut self.scanner else {
            return None;
        };
        let token = scanner.next_from(scanner.position_at_hand(), &mut self.scout)?;
        let (_, span) = scanner.at_hand();
        Some((
            token,
            self.offset + span.start as u64..self.offset + span.end as u64,
        ))
    }
}

impl<'buffer, Token: Resumable<'static>> Deref for Batch<'buffer, Token> {
    type Target = Scanner<'buffer, Token::Token<'buffer>>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.scanner.as_ref().expect(LOST)
    }
}

impl<Token: Resumable<'static>> DerefMut for Batch<'_, Token> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.scout.forget();
        self.scanner.as_mut().expect(LOST)
    }
}

impl<Token: Resumable<'static>> Drop for Batch<'_, Token> {
    #[inline]
    fn drop(&mut self) {
        self.cursor.token = self.span().start;
        self.cursor.suspended = self.scanner.take().map(Suspended::of);
        self.cursor.needed += self.cursor.suspended().consumed() as u64;
    }
}

impl<Token: Resumable<'static>> fmt::Debug for Batch<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Batch")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .finish_non_exhaustive()
    }
}
