//! The loop that turns matches into tokens.

use super::Scanner;
use super::head::Settled;
use crate::Lexer;
use crate::error::Failure;
use crate::machine::{Last, Machine, Outcome};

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

impl<'source, Token: Lexer<'source>> Iterator for Scanner<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_from(self.head.position())
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The next token, which takes in the text from `start` to the current position.
    // Inlined into the caller's loop, the position stays in a register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_from(&mut self, mut start: usize) -> Option<Result<Token, Token::Error>> {
        let mut from = self.head.position();
        let failure = loop {
            let window = self.head.window();
            let found = Token::Machine::scan(window, from, self.head.mode(), self.head.last());
            let mut end = found.end;
            if found.is(Token::Machine::SKIP) {
                (start, from) = (end, end);
                continue;
            }
            // Only the table knows whether a rule may take no text here.
            let is_empty = !Token::Machine::EMPTY.is_empty() && end == from;
            let outcome = match found.decided() {
                Some(outcome) if !is_empty => Token::Machine::keyword(outcome, window, from, end),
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
                    Settled::End => return Token::__end().map(Ok),
                    Settled::Nothing => return None,
                },
            };
            self.head.set_token(start, end);
            if outcome.0 < Token::Machine::PLAIN {
                if let Some(token) = plain(outcome) {
                    return self.give(Ok(token));
                }
            }
            match Token::__act(self, outcome, from) {
                Step::Emit(token) => return self.give(Ok(token)),
                Step::Skip => {
                    start = self.head.position();
                    self.head.begin_token();
                }
                Step::More => self.head.forget_enclosed(),
                Step::Fail(failure) => break failure,
                Step::Wait => {
                    self.head.put_back_match(outcome, start, from);
                    return None;
                }
                Step::Stop => return None,
            }
            from = self.head.position();
        };
        self.fail(failure, start)
    }

    #[inline(always)]
    fn give(&mut self, item: Result<Token, Token::Error>) -> Option<Result<Token, Token::Error>> {
        if Token::Machine::LASTS > 1 {
            self.head.set_last(match &item {
                Ok(token) => token.__last(self.head.last()),
                Err(_) => Last::NONE,
            });
        }
        Some(item)
    }

    /// The error for the current token, which took in the text from `start`.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(
        &mut self,
        failure: Failure<Token::Error>,
        start: usize,
    ) -> Option<Result<Token, Token::Error>> {
        let Failure::Scan(kind) = failure else {
            // The error callback runs only for the scanner's own errors.
            let result = Token::__fail(self, failure);
            return self.give(result);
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
