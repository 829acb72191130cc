//! A scanner between two buffers.

use super::{Place, Scanner, Status};
use crate::machine::failures::Failures;
use crate::machine::table::{Ending, Input};
use crate::machine::{Machine, Words};
use crate::source::sealed::Sealed;
use crate::{Lexer, Resumable, Source};
use core::fmt;

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The extras, the state for a buffer without the text that is done with, and that text's length.
    fn detach(self) -> (Token::Extras, Place<Token::Machine>, usize) {
        let mut place = self.place;
        // An anchor may ask about the character before the next token.
        let kept = if Token::Machine::TABLE.looks_back() {
            char::MAX.len_utf8()
        } else {
            0
        };
        let mut consumed = place.end.saturating_sub(kept);
        while !self.source.is_boundary(consumed) {
            consumed -= 1;
        }
        place.offset = place.offset.wrapping_add(consumed);
        place.end -= consumed;
        place.start = place.end;
        // Forgetting the failures would make a caller that suspends after each token quadratic.
        let input = Input {
            bytes: self.source.raw(),
            ending: place.ending,
        };
        let mut known = Failures {
            at: place.failures_at,
            states: place.failures.as_mut(),
        };
        if !known.is_empty() {
            let mut scratch = <Token::Machine as Machine>::Failures::ZERO;
            known.advance(Token::Machine::TABLE, input, consumed, scratch.as_mut());
        }
        place.failures_at = known.at.saturating_sub(consumed);
        (self.extras, place, consumed)
    }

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
        let len = scanner.source.len();
        let (extras, place, consumed) = scanner.detach();
        Self {
            extras,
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
    pub(crate) fn status(&self) -> Status {
        self.place.status
    }

    /// How many bytes the last buffer had from the start of the next token on.
    pub(crate) fn unscanned(&self) -> usize {
        self.kept - self.place.end
    }

    /// The next token and its span in `buffer`, if only the state functions need run for it. That is
    /// several times faster than resuming for one token.
    #[inline(always)]
    pub(crate) fn next_plain(&mut self, buffer: &[u8]) -> Option<(Token, crate::Span)> {
        let place = &mut self.place;
        if place.progress.is_some() || place.knows_failures() {
            return None;
        }
        let (bytes, mut start) = (buffer.get(..self.kept)?, place.end);
        loop {
            let found = Token::Machine::scan(bytes, start, place.modes.current());
            if found.is(Token::Machine::SKIP) {
                start = found.end;
                continue;
            }
            let outcome = Token::Machine::keyword(found.decided()?, bytes, start, found.end);
            if outcome.0 >= Token::Machine::PLAIN {
                // What was skipped need not be scanned again.
                (place.start, place.end) = (start, start);
                return None;
            }
            (place.start, place.end) = (found.end, found.end);
            return super::drive::plain(outcome).map(|token| (token, start..found.end));
        }
    }

    /// Goes on at `offset` in the whole input. The next buffer starts `behind` bytes before that.
    pub(crate) fn jump(&mut self, offset: usize, behind: usize) {
        self.kept = behind;
        self.place = Place {
            start: behind,
            end: behind,
            offset: offset.wrapping_sub(behind),
            modes: self.place.modes,
            ..Place::new(Ending::Open)
        };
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
        let mut place = self.place;
        assert!(
            buffer.is_boundary(self.kept) && buffer.is_boundary(place.end),
            "cannot resume: the buffer must start with the {} bytes that the scanner had not \
             consumed; drop only the first `consumed()` bytes of the last one",
            self.kept
        );
        // A scan that failed at the old end might not fail now.
        if place.ending != Ending::Open && (place.ending, self.kept) != (ending, buffer.len()) {
            place.failures = Words::ZERO;
        }
        if place.status == Status::NeedsMore {
            place.status = Status::Scanning;
            // Rescanning a token each time that its text doubles is linear, and beats the table.
            let doubled = buffer.len() - self.kept >= self.kept - place.end;
            place
                .progress
                .take_if(|progress| doubled && progress.from == 0);
        }
        Scanner::from_place(buffer, self.extras, Place { ending, ..place })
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
