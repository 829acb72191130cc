//! A scanner between two buffers.

use super::Scanner;
use super::head::{Head, Place};
use crate::machine::input::Ending;
use crate::{Lexer, Resumable};
use core::fmt;

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Lets go of the input, keeping the modes, the extras and the work done on an unfinished token.
    pub fn suspend(self) -> Suspended<Token::Token<'static>>
    where
        Token: Resumable<'source>,
    {
        Suspended::of(self)
    }
}

/// A scanner between two buffers, from [`Scanner::suspend`].
///
/// The next buffer must be the last one without its first [`consumed`](Self::consumed) bytes,
/// followed by any new input. Spans go on counting from the start of the first buffer.
pub struct Suspended<Token: Lexer<'static>> {
    /// The scanner's extras.
    pub extras: Token::Extras,
    place: Place<Token::Machine>,
    consumed: usize,
    kept: usize,
}

impl<Token: Lexer<'static>> Suspended<Token> {
    pub(crate) fn of<'source, Borrowed>(scanner: Scanner<'source, Borrowed>) -> Self
    where
        Borrowed: Lexer<'source, Extras = Token::Extras, Machine = Token::Machine>,
    {
        let len = scanner.head.unrecorded_source().len();
        let (place, consumed) = scanner.head.suspend();
        Self {
            extras: scanner.extras,
            place,
            consumed,
            kept: len - consumed,
        }
    }

    /// How many bytes at the start of the last buffer are done with.
    pub fn consumed(&self) -> usize {
        self.consumed
    }
}

#[cfg(feature = "std")]
impl<Token: Lexer<'static>> Suspended<Token> {
    pub(crate) fn status(&self) -> super::Status {
        self.place.status()
    }

    pub(crate) fn may_match_at_barrier(&self) -> bool {
        self.place.may_match_at_barrier()
    }

    /// Where the next token starts in the next buffer.
    pub(crate) fn position(&self) -> usize {
        self.place.position()
    }

    /// The next token and its span in `buffer`, if only the state functions need run for it. That is
    /// several times faster than resuming for one token.
    #[inline(always)]
    pub(crate) fn next_plain(&mut self, buffer: &[u8]) -> Option<(Token, crate::Span)> {
        let (outcome, span) = self.place.next_plain(buffer.get(..self.kept)?)?;
        let token: Token = super::drive::plain(outcome)?;
        self.place.set_last(token.__last(self.place.last()));
        Some((token, span))
    }

    /// Goes on with a buffer that starts at `offset` in the whole input, after `lead`.
    pub(crate) fn jump(&mut self, offset: usize, lead: crate::machine::input::Lead) {
        self.place.jump(offset, lead);
        self.kept = 0;
    }
}

impl<Token: Resumable<'static>> Suspended<Token> {
    /// Goes on over `buffer`, which more input may follow.
    ///
    /// # Panics
    ///
    /// If `buffer` is plainly not the rest of the last one with new input added.
    #[track_caller]
    pub fn resume(self, buffer: &Token::Source) -> Scanner<'_, Token::Token<'_>> {
        self.resume_until(buffer, Ending::Open)
    }

    /// Goes on over `buffer`, which ends the input.
    ///
    /// # Panics
    ///
    /// As [`resume`](Self::resume) does.
    #[track_caller]
    pub fn resume_last(self, buffer: &Token::Source) -> Scanner<'_, Token::Token<'_>> {
        self.resume_until(buffer, Ending::Complete)
    }

    #[track_caller]
    pub(crate) fn resume_until(
        self,
        buffer: &Token::Source,
        ending: Ending,
    ) -> Scanner<'_, Token::Token<'_>> {
        Scanner {
            extras: self.extras,
            head: Head::resume(self.place, self.kept, buffer, ending),
        }
    }
}

impl<Token: Lexer<'static, Extras: Clone>> Clone for Suspended<Token> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<Token: Lexer<'static, Extras: fmt::Debug>> fmt::Debug for Suspended<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Suspended")
            .field("consumed", &self.consumed)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
