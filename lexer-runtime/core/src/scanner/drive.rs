//! The loop that turns matches into tokens.

use super::Scanner;
use super::head::Settled;
use crate::error::Failure;
use crate::machine::{Last, Machine, Outcome};
use crate::{Lexer, Span};

/// What a rule's action asks of the scanner.
pub enum Step<T, E> {
    /// Give this token.
    Emit(T),
    /// Drop the text, and scan on.
    Skip,
    /// Keep the text, and scan on.
    More,
    /// Give an error.
    Fail(Failure<E>),
    /// Undo the match, since its callback needs input that has not come.
    Wait,
    /// Give nothing: the scanner is already waiting for input.
    Stop,
}

/// Matches that were found ahead of a scanner. `()` has none.
pub(crate) trait Foresight {
    /// The scanner's next match that is not a plain skip, if that is known. Its token begins at `start`.
    #[inline(always)]
    fn take<'source, Token: Lexer<'source>>(
        &mut self,
        _: &Scanner<'source, Token>,
        _start: usize,
    ) -> Option<(Outcome, Span)> {
        None
    }

    /// Notes that the scanner gives the token of a plain outcome.
    #[inline(always)]
    fn gave(&mut self, _: Outcome) {}

    /// Follows up the action of a match that came after this last token.
    #[inline(always)]
    fn acted<'source, Token: Lexer<'source>>(
        &mut self,
        _: &Scanner<'source, Token>,
        _: Outcome,
        _: Span,
        _: Last,
    ) {
    }

    /// Notes that the scanner has not just given a token or skipped one.
    #[inline(always)]
    fn left(&mut self) {}

    /// Whether the scanner should give `None` once it has skipped to this position.
    #[inline(always)]
    fn pauses_at(&self, _: usize) -> bool {
        false
    }
}

impl Foresight for () {}

impl<'source, Token: Lexer<'source>> Iterator for Scanner<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_from(self.head.position(), &mut ())
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The next token, which takes in the text from `start` to the current position.
    // Inlined into the caller's loop, the position stays in a register.
    #[inline(always)]
    pub(crate) fn next_from(
        &mut self,
        start: usize,
        foresight: &mut impl Foresight,
    ) -> Option<Result<Token, Token::Error>> {
        let mut error = None;
        match self.next_or_error(start, foresight, &mut error) {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }

    /// The same, with an error put in `error`. A token that is in no `Result` stays in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_or_error(
        &mut self,
        mut start: usize,
        foresight: &mut impl Foresight,
        error: &mut Option<Token::Error>,
    ) -> Option<Token> {
        let (mut from, mut foreseen) = (self.head.position(), foresight.take(self, start));
        let failure = loop {
            let (outcome, mut end);
            if let Some((known, ref span)) = foreseen {
                (outcome, start, from, end) = (known, span.start, span.start, span.end);
            } else {
                let visible = self.head.visible();
                let found = Token::Machine::scan(visible, from, self.head.mode(), self.head.last());
                end = found.end;
                if found.is(Token::Machine::SKIP) {
                    (start, from) = (end, end);
                    if foresight.pauses_at(start) {
                        self.head.set_token(start, start);
                        return None;
                    }
                    continue;
                }
                // Only the table knows whether a rule may take no text here.
                let is_empty = !Token::Machine::EMPTY.is_empty() && end == from;
                outcome = match found.decided() {
                    Some(outcome) if !is_empty => {
                        Token::Machine::keyword(outcome, visible, from, end)
                    }
                    _ => match self.head.settle(found, start, from) {
                        Settled::Match {
                            outcome,
                            from: match_start,
                            end: match_end,
                        } => {
                            (from, end) = (match_start, match_end);
                            outcome
                        }
                        Settled::Error(kind) => break Failure::Scan(kind),
                        Settled::End => return Token::__end(),
                        Settled::Nothing => return None,
                    },
                };
            }
            if outcome.0 < Token::Machine::PLAIN {
                if let Some(token) = plain(outcome) {
                    foresight.gave(outcome);
                    self.head.set_token(start, end);
                    self.note_last(&token);
                    return Some(token);
                }
            }
            self.head.set_token(start, end);
            let last = self.head.last();
            match Token::__act(self, outcome, from) {
                Step::Emit(token) => {
                    self.note_last(&token);
                    foresight.acted(self, outcome, start..end, last);
                    return Some(token);
                }
                Step::Skip => {
                    foresight.acted(self, outcome, start..end, last);
                    start = self.head.position();
                    self.head.begin_after_skip();
                    if foresight.pauses_at(start) {
                        return None;
                    }
                }
                Step::More => {
                    foresight.left();
                    self.head.forget_enclosed();
                }
                Step::Fail(failure) => break failure,
                Step::Wait => {
                    foresight.left();
                    self.head.put_back_match(outcome, start, from);
                    return None;
                }
                Step::Stop => {
                    foresight.left();
                    return None;
                }
            }
            (from, foreseen) = (self.head.position(), foresight.take(self, start));
        };
        foresight.left();
        self.fail_into(failure, start, error)
    }

    /// As [`fail`](Self::fail), with an error put in `error`.
    #[cold]
    #[inline(never)]
    pub(super) fn fail_into(
        &mut self,
        failure: Failure<Token::Error>,
        start: usize,
        error: &mut Option<Token::Error>,
    ) -> Option<Token> {
        self.fail(failure, start)?
            .map_err(|own| *error = Some(own))
            .ok()
    }

    #[inline(always)]
    pub(super) fn note_last(&mut self, token: &Token) {
        if Token::Machine::LASTS > 1 {
            self.head.set_last(token.__last(self.head.last()));
        }
    }

    #[inline(always)]
    fn give(&mut self, item: Result<Token, Token::Error>) -> Option<Result<Token, Token::Error>> {
        match &item {
            Ok(token) => self.note_last(token),
            Err(_) => self.head.set_last(Last::NONE),
        }
        Some(item)
    }

    /// The error for the current token, which took in the text from `start`.
    #[cold]
    #[inline(never)]
    fn fail(
        &mut self,
        failure: Failure<Token::Error>,
        start: usize,
    ) -> Option<Result<Token, Token::Error>> {
        let kind = match failure {
            // The error callback runs only for the scanner's own errors.
            Failure::Scan(kind) if Token::Machine::HAS_FREE_CALLBACKS => kind,
            _ => {
                let result = Token::__fail(self, failure);
                return self.give(result);
            }
        };
        let (span, frame) = (self.head.local_span(), self.head.enter_callback(start));
        let result = Token::__fail(self, failure);
        if self.head.leave_callback(frame, Self::EXTRAS) {
            return self.give(result);
        }
        self.head.put_back_error(start, kind, span);
        None
    }
}

/// The token of an outcome below `Machine::PLAIN`.
#[inline(always)]
pub(super) fn plain<'s, T: Lexer<'s>>(outcome: Outcome) -> Option<T> {
    let token = T::__plain(outcome);
    // This emits no instruction. It keeps the `match` in `__plain` from being merged with the other
    // actions, which would make a jump table of what can be a lookup or nothing.
    #[cfg(not(debug_assertions))]
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
    token
}
