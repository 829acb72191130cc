//! The loop that turns matches into tokens.

use super::Scanner;
use super::head::{Outer, Settled};
use crate::callback::results::Verdict;
use crate::error::Failure;
use crate::machine::{Machine, Outcome};
use crate::{ErrorKind, Lexer};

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
            let found = Token::Machine::scan(window, from, self.head.mode());
            let mut end = found.end;
            if found.is(Token::Machine::SKIP) {
                (start, from) = (end, end);
                continue;
            }
            let outcome = match found.decided() {
                Some(outcome) => Token::Machine::keyword(outcome, window, from, end),
                None => match self.head.settle(found, start, from) {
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
                    return Some(Ok(token));
                }
            }
            match Token::__act(self, outcome, from) {
                Step::Emit(token) => return Some(Ok(token)),
                Step::Skip => start = self.head.position(),
                Step::More => {}
                Step::Fail(failure) => break failure,
                Step::Wait => {
                    self.head.put_back_match(start, from);
                    return None;
                }
            }
            from = self.head.position();
        };
        self.fail(failure, start)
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
            return Some(Token::__fail(self, failure));
        };
        let (span, outer) = (self.head.local_span(), enter(self));
        let result = Token::__fail(self, failure);
        if self.leave(outer, start) {
            return Some(result);
        }
        self.head.put_back_error(start, kind, span);
        None
    }

    /// Whether the callback's result stands. Its match began at `from`.
    #[inline(always)]
    fn leave(&mut self, outer: Outer, from: usize) -> bool {
        if !self.head.leave_callback(outer, Self::EXTRAS) {
            return false;
        }
        if self.head.position() <= from {
            moved_back();
        }
        true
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

#[cold]
fn moved_back() -> ! {
    panic!(
        "a callback moved the scanner back to the start of its own match, so it would run again \
         for ever; keep at least one character, or use trailing context `(?=..)`"
    )
}

/// Gets ready for a callback, which [`conclude`] ends.
#[inline(always)]
pub fn enter<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Outer {
    scanner.head.enter_callback()
}

/// The step for the result of a callback whose match began at `from`.
#[inline(always)]
pub fn conclude<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    outer: Outer,
    from: usize,
    verdict: Verdict<T, T::Error>,
) -> Step<T, T::Error> {
    match verdict {
        _ if !scanner.leave(outer, from) => Step::Wait,
        Verdict::Emit(token) => Step::Emit(token),
        Verdict::Skip => Step::Skip,
        Verdict::Reject => Step::Fail(Failure::Scan(ErrorKind::Rejected)),
        Verdict::Fail(error) => Step::Fail(Failure::Callback(error)),
    }
}

/// The step of a `more` rule whose callback gave `step`.
#[inline(always)]
pub fn keep<T, E>(step: Step<T, E>) -> Step<T, E> {
    if let Step::Skip = step {
        Step::More
    } else {
        step
    }
}
