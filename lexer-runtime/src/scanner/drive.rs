//! The loop that turns matches into tokens.

use super::partial::Demand;
use super::{Scanner, Status};
use crate::callback::results::Verdict;
use crate::error::Failure;
use crate::machine::careful::{Found, Progress, Scan};
use crate::machine::failures::Failures;
use crate::machine::table::{Ending, Input};
use crate::machine::{Machine, Match, Outcome, Words};
use crate::source::sealed::Sealed;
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

/// What the cold path found.
enum Settled {
    Match {
        outcome: Outcome,
        from: usize,
        end: usize,
    },
    Error {
        kind: ErrorKind,
        from: usize,
    },
    End,
    Nothing,
}

impl<'source, Token: Lexer<'source>> Iterator for Scanner<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_from(self.place.end)
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The next token, which takes in the text from `start` to the current position.
    // Inlined into the caller's loop, the position stays in a register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_from(&mut self, mut start: usize) -> Option<Result<Token, Token::Error>> {
        let mut from = self.place.end;
        let failure = loop {
            let window = self.window;
            let found = Token::Machine::scan(window, from, self.place.modes.current());
            let mut end = found.end;
            if found.is(Token::Machine::SKIP) {
                (start, from) = (end, end);
                continue;
            }
            let outcome = match found.decided() {
                Some(outcome) => Token::Machine::keyword(outcome, window, from, end),
                None => match self.settle(found, start, from) {
                    Settled::Match {
                        outcome,
                        from: match_start,
                        end: match_end,
                    } => {
                        (from, end) = (match_start, match_end);
                        outcome
                    }
                    Settled::Error {
                        kind,
                        from: match_start,
                    } => {
                        from = match_start;
                        break Failure::Scan(kind);
                    }
                    Settled::End => return Token::__end().map(Ok),
                    Settled::Nothing => return None,
                },
            };
            (self.place.start, self.place.end) = (start, end);
            if outcome.0 < Token::Machine::PLAIN {
                if let Some(token) = plain(outcome) {
                    return Some(Ok(token));
                }
            }
            match Token::__act(self, outcome, from) {
                Step::Emit(token) => return Some(Ok(token)),
                Step::Skip => start = self.place.end,
                Step::More => {}
                Step::Fail(failure) => break failure,
                Step::Wait => {
                    self.wait(start, from);
                    return None;
                }
            }
            from = self.place.end;
        };
        self.fail(failure, start, from)
    }

    /// Decides the match at `from` that the state functions did not, in the token from `start`.
    #[cold]
    #[inline(never)]
    fn settle(&mut self, found: Match, start: usize, from: usize) -> Settled {
        let bytes = self.source.raw();
        let place = &mut self.place;
        // Every input ends, and short ones should not pay much for it.
        if place.ending == Ending::Complete {
            if let Some(outcome) = found.decided_at_end() {
                let outcome = Token::Machine::keyword(outcome, bytes, from, found.end);
                return Settled::Match {
                    outcome,
                    from,
                    end: found.end,
                };
            } else if start == bytes.len() {
                (place.start, place.end) = (start, start);
                let first = core::mem::replace(&mut place.status, Status::Done) != Status::Done;
                return if first {
                    Settled::End
                } else {
                    Settled::Nothing
                };
            }
        }
        if place.ending == Ending::Open && found.ran_out() {
            // The table need not follow: the state functions may get another try when there is more.
            let progress =
                Progress::new(Token::Machine::TABLE, place.modes.current(), from - start);
            (place.start, place.end) = (start, start);
            return self.starve(progress);
        }
        self.scan_carefully(start, from)
    }

    fn starve(&mut self, progress: Progress) -> Settled {
        (self.place.progress, self.place.status) = (Some(progress), Status::NeedsMore);
        self.choose_window();
        // A callback that scans on has now seen a cut input.
        self.demand(Demand::Rest);
        Settled::Nothing
    }

    #[inline(never)]
    fn scan_carefully(&mut self, start: usize, from: usize) -> Settled {
        let place = &mut self.place;
        if place.status == Status::CutShort
            || place.status == Status::NeedsRest && place.ending == Ending::Open
        {
            return Settled::Nothing;
        }
        let (table, mode) = (Token::Machine::TABLE, place.modes.current());
        let mut progress = match place.progress.take() {
            Some(progress) if progress.mode == mode => progress,
            Some(progress) => progress.restarted(table, mode),
            None => Progress::new(table, mode, from - start),
        };
        let [mut first, mut second] = [<Token::Machine as Machine>::Failures::ZERO; 2];
        let mut scan = Scan {
            table,
            input: Input {
                bytes: self.source.raw(),
                ending: place.ending,
            },
            start,
            known: Failures {
                at: place.failures_at,
                states: place.failures.as_mut(),
            },
            scratch: [first.as_mut(), second.as_mut()],
        };
        let found = if Token::Machine::INTRICATE {
            scan.next_intricate(&mut progress)
        } else {
            scan.next_simple(&mut progress)
        };
        place.failures_at = scan.known.at;
        (place.start, place.end, place.status) = (start, start, Status::Scanning);
        let settled = match found {
            Found::Match(outcome, len) => Settled::Match {
                outcome,
                from: start + progress.from,
                end: start + len,
            },
            Found::Error(kind, len) => {
                place.end += len;
                Settled::Error {
                    kind,
                    from: start + progress.kept,
                }
            }
            // Only a barrier ends here; the end of the input does in `settle`.
            Found::End => Settled::Nothing,
            Found::Starved => return self.starve(progress),
        };
        self.choose_window();
        settled
    }

    #[cold]
    #[inline(never)]
    pub(super) fn fail(
        &mut self,
        failure: Failure<Token::Error>,
        start: usize,
        from: usize,
    ) -> Option<Result<Token, Token::Error>> {
        self.begin_callback();
        let result = Token::__fail(self, failure);
        if self.end_callback(start) {
            return Some(result);
        }
        self.wait(start, from);
        None
    }

    /// Whether the callback's result stands. Its match began at `from`.
    #[inline(always)]
    fn end_callback(&mut self, from: usize) -> bool {
        if self.demands.end_callback() {
            return false;
        }
        if self.place.end <= from {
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

/// The step for the result of a callback whose match began at `from`.
#[inline(always)]
pub fn conclude<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    from: usize,
    verdict: Verdict<T, T::Error>,
) -> Step<T, T::Error> {
    match verdict {
        _ if !scanner.end_callback(from) => Step::Wait,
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
