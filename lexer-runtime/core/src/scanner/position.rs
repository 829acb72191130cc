//! Moving a scanner by hand: taking more text, giving some back, and returning to a checkpoint.

use super::Scanner;
use super::head::Place;
use crate::Lexer;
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

/// A scanner's span, modes and last token, from [`Scanner::checkpoint`].
pub struct Checkpoint<'source, Token: Lexer<'source>> {
    pub(super) source: &'source Token::Source,
    pub(super) place: Place<Token::Machine>,
}

impl<'source, Token: Lexer<'source>> Clone for Checkpoint<'source, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'source, Token: Lexer<'source>> Copy for Checkpoint<'source, Token> {}

impl<'source, Token: Lexer<'source>> fmt::Debug for Checkpoint<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.place.span().end;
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
    /// Where [`try_bump`](Self::try_bump) fails. The exception is a callback that has gone past
    /// what a partial input has so far: the scanner does not move, and the callback's result is dropped.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        if let Err(error) = self.try_bump(len) {
            self.refuse("bump", len, error);
        }
    }

    #[cold]
    #[track_caller]
    fn refuse(&mut self, method: &str, len: usize, error: BoundaryError) {
        assert!(self.head.excuses_move(), "cannot {method}({len}): {error}");
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// If a callback asks for more than a partial input has, its result is dropped, and
    /// [`status`](Self::status) says whether it can run again.
    ///
    /// # Errors
    ///
    /// If that is past the end of the input or inside a character.
    #[inline]
    pub fn try_bump(&mut self, len: usize) -> Result<(), BoundaryError> {
        self.head.end_at(self.head.position().saturating_add(len))
    }

    /// Shortens the current token to its first `len` bytes; the rest is scanned again. This is lex's
    /// `yyless`. It does not change the last token, as `after` and `not_after` see it.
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
    /// Where [`try_truncate`](Self::try_truncate) fails, with the same exception as [`bump`](Self::bump).
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        if let Err(error) = self.try_truncate(len) {
            self.refuse("truncate", len, error);
        }
    }

    /// Shortens the current token to its first `len` bytes; the rest is scanned again.
    ///
    /// # Errors
    ///
    /// If `len` is 0, more than the token's length, or inside a character.
    #[inline]
    pub fn try_truncate(&mut self, len: usize) -> Result<(), BoundaryError> {
        let token = self.head.local_span();
        if len == 0 || len > token.len() {
            return Err(BoundaryError::OutsideToken);
        }
        self.head.end_at(token.start + len)
    }

    /// Makes the next token start at `offset`, in the current mode. Spans and anchors still refer
    /// to the whole input.
    ///
    /// For `after` and `not_after`, the last token stays the one that was given last, wherever that
    /// lies. Only a seek to the very start of the text makes it none.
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
    /// If `offset` is outside the input or inside a character. On input that comes in pieces, only the
    /// current buffer can be reached; a callback that seeks outside it has its result dropped.
    pub fn seek(&mut self, offset: usize) -> Result<(), BoundaryError> {
        self.head.seek(offset)
    }

    /// Saves the span, the modes and the last token, to [`restore`](Self::restore) later. The extras
    /// are not saved; clone the scanner for that.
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
        let (source, place) = self.head.checkpoint();
        Checkpoint { source, place }
    }

    /// Returns to a checkpoint, earlier or later.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another input.
    #[inline]
    #[track_caller]
    pub fn restore(&mut self, checkpoint: Checkpoint<'source, Token>) {
        assert!(
            self.head.restore(checkpoint.source, checkpoint.place),
            "cannot restore a checkpoint that was taken on another input"
        );
    }
}
