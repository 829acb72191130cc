//! Moving a scanner by hand: taking more text, giving some back, and returning to a checkpoint.

use super::partial::Demand;
use super::{Place, Scanner, Status};
use crate::{Lexer, Source};
use core::fmt;

/// Why a scanner cannot move to a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoundaryError {
    /// The position is outside the input.
    OutsideInput,
    /// The position is inside a character.
    InsideCharacter,
    /// A token cannot be shortened to nothing, or to more than its length.
    OutsideToken,
}

impl fmt::Display for BoundaryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutsideInput => "the position is past the end of the input, or before its start",
            Self::InsideCharacter => {
                "the position is inside a character; count in bytes, to a character boundary"
            }
            Self::OutsideToken => {
                "a token must keep at least one character, and no more than it has"
            }
        })
    }
}

impl core::error::Error for BoundaryError {}

#[cold]
#[track_caller]
fn refuse(method: &str, argument: usize, error: BoundaryError) -> ! {
    panic!("cannot {method}({argument}): {error}")
}

/// A scanner's span and modes, from [`Scanner::checkpoint`].
pub struct Checkpoint<'source, Token: Lexer<'source>> {
    source: &'source Token::Source,
    place: Place<Token::Machine>,
}

impl<'source, Token: Lexer<'source>> Clone for Checkpoint<'source, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'source, Token: Lexer<'source>> Copy for Checkpoint<'source, Token> {}

impl<'source, Token: Lexer<'source>> fmt::Debug for Checkpoint<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.place.offset.wrapping_add(self.place.end);
        f.debug_struct("Checkpoint")
            .field("offset", &offset)
            .finish_non_exhaustive()
    }
}

/// A method that fails leaves the scanner as it was. A callback must leave the scanner past the
/// start of its own match; one that does not would run for ever, so the scanner panics.
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Adds the next `len` bytes to the current token.
    ///
    /// ```
    /// # use lexer_runtime::{Lexer, Scanner};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> { #[regex("#+", fenced)] Fenced(&'s str) }
    ///
    /// fn fenced<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let (text, _) = scanner.remainder().split_once(scanner.slice())?;
    ///     scanner.bump(text.len() + scanner.slice().len());
    ///     Some(text)
    /// }
    ///
    /// assert!(Token::lexer("##a#b##").eq([Ok(Token::Fenced("a#b"))]));
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_bump`](Self::try_bump) fails. The exception is a callback's first `bump` past
    /// what a partial input has so far: that does not move, and the callback's result is dropped.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        if let Err(error) = self.end_at(self.place.end.saturating_add(len)) {
            self.bump_failed(len, error);
        }
    }

    #[cold]
    #[track_caller]
    fn bump_failed(&mut self, len: usize, error: BoundaryError) {
        // Whether a callback panics must not depend on where a read happened to end.
        if error != BoundaryError::OutsideInput
            || !self.is_partial()
            || !self.demands.may_overreach()
        {
            refuse("bump", len, error);
        }
        self.demand(Demand::Unseen);
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// If a callback asks for more than a partial input has, its result is dropped, as with
    /// [`remainder`](Self::remainder).
    ///
    /// # Errors
    ///
    /// If that is past the end of the input or inside a character.
    #[inline]
    pub fn try_bump(&mut self, len: usize) -> Result<(), BoundaryError> {
        let moved = self.end_at(self.place.end.saturating_add(len));
        if moved == Err(BoundaryError::OutsideInput) {
            self.demand(Demand::Unseen);
        }
        moved
    }

    /// Shortens the current token to its first `len` bytes; the rest is scanned again. This is lex's
    /// `yyless`.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[token(">")] Greater, #[token(">>")] Shift }
    ///
    /// let mut scanner = Token::lexer(">>");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Shift)));
    /// scanner.truncate(1);
    /// assert_eq!(scanner.next(), Some(Ok(Token::Greater)));
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_truncate`](Self::try_truncate) fails.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        if let Err(error) = self.try_truncate(len) {
            refuse("truncate", len, error);
        }
    }

    /// Shortens the current token to its first `len` bytes; the rest is scanned again.
    ///
    /// # Errors
    ///
    /// If `len` is 0, more than the token's length, or inside a character.
    #[inline]
    pub fn try_truncate(&mut self, len: usize) -> Result<(), BoundaryError> {
        if len == 0 || len > self.place.end - self.place.start {
            return Err(BoundaryError::OutsideToken);
        }
        self.end_at(self.place.start + len)
    }

    /// Makes the next token start at `offset`, in the current mode. Spans and anchors still refer
    /// to the whole input.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// let mut scanner = Token::lexer("?? word");
    /// scanner.seek(3)?;
    /// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Word)), 3..7));
    /// # Ok::<(), lexer_runtime::BoundaryError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `offset` is outside the input or inside a character.
    pub fn seek(&mut self, offset: usize) -> Result<(), BoundaryError> {
        self.end_at(offset.wrapping_sub(self.place.offset))?;
        self.place.start = self.place.end;
        Ok(())
    }

    #[inline]
    fn end_at(&mut self, end: usize) -> Result<(), BoundaryError> {
        if end > self.source.len() {
            return Err(BoundaryError::OutsideInput);
        } else if !self.source.is_boundary(end) {
            return Err(BoundaryError::InsideCharacter);
        }
        if end != self.place.end {
            (self.place.end, self.place.progress, self.place.status) =
                (end, None, Status::Scanning);
        }
        Ok(())
    }

    /// Saves the span and the modes, to [`restore`](Self::restore) later. The extras are not saved;
    /// clone the scanner for that.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[token("a")] A, #[token("b")] B }
    ///
    /// let mut scanner = Token::lexer("ab");
    /// let start = scanner.checkpoint();
    /// assert_eq!(scanner.by_ref().count(), 2);
    /// scanner.restore(start);
    /// assert_eq!(scanner.next(), Some(Ok(Token::A)));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'source, Token> {
        Checkpoint {
            source: self.source,
            place: self.place,
        }
    }

    /// Returns to a checkpoint, earlier or later.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another input.
    #[inline]
    #[track_caller]
    pub fn restore(&mut self, checkpoint: Checkpoint<'source, Token>) {
        let Checkpoint { source, mut place } = checkpoint;
        assert!(
            core::ptr::eq(source, self.source),
            "cannot restore a checkpoint that was taken on another input"
        );
        // Forgetting what was learnt since would make a backtracking parser quadratic.
        if !place.knows_failures() && place.ending == self.place.ending {
            (place.failures, place.failures_at) = (self.place.failures, self.place.failures_at);
        }
        self.place = place;
        self.choose_window();
    }
}
