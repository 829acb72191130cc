//! The parts that generated code puts a rule's action together from.

use super::head::{Closed, Frame};
use super::{ModeChange, Scanner, Slice, Step};
use crate::callback::fields::Group;
use crate::callback::results::Verdict;
use crate::error::Failure;
use crate::machine::Outcome;
use crate::machine::lexeme::Lexeme;
use crate::machine::until::Delimiters;
use crate::{ErrorKind, Lexer, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Notes that the callback which is about to run is given a span.
    #[inline(always)]
    pub(crate) fn will_tell_place(&self) {
        #[cfg(feature = "edit")]
        self.head.will_depend_on(super::Before::Length);
    }
}

/// Gets ready for a callback whose match began at `from`. [`conclude`] ends it.
#[inline(always)]
pub fn enter<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, from: usize) -> Frame<T::Machine> {
    scanner.head.enter_callback(from)
}

/// The step for the result of a callback.
#[inline(always)]
pub fn conclude<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    frame: Frame<T::Machine>,
    verdict: Verdict<T, T::Error>,
) -> Step<T, T::Error> {
    if scanner.head.leave_callback(frame, Scanner::<T>::EXTRAS) {
        step(verdict)
    } else {
        Step::Wait
    }
}

/// The step for a verdict.
#[inline(always)]
pub fn step<T, E>(verdict: Verdict<T, E>) -> Step<T, E> {
    match verdict {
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

/// Makes a rule's change of mode, unless its `step` is an error and it is not made `always`.
#[inline(always)]
pub fn change_mode<'s, T: Lexer<'s>>(
    step: Step<T, T::Error>,
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
    always: bool,
) -> Step<T, T::Error> {
    match step {
        Step::Wait | Step::Stop => return step,
        Step::Fail(_) if !always => return step,
        _ => {}
    }
    match (scanner.head.change_mode(change), step) {
        (Ok(()), step) | (_, step @ Step::Fail(_)) => step,
        (Err(kind), _) => Step::Fail(Failure::Scan(kind)),
    }
}

/// Makes the token, whose opening began at `from`, go on through its closing. `groups` finds those
/// that the delimiters name, unless that takes input that has not come.
///
/// # Errors
///
/// The step to take in place of the rule's own.
#[inline(always)]
pub fn close<'s, T: Lexer<'s>, const N: usize>(
    scanner: &mut Scanner<'s, T>,
    outcome: Outcome,
    from: usize,
    rule: &Delimiters,
    groups: impl FnOnce() -> Option<[Option<Span>; N]>,
) -> Result<(), Step<T, T::Error>> {
    match scanner.head.close(outcome, from, rule, groups) {
        Closed::Yes => Ok(()),
        Closed::Never => Err(Step::Fail(Failure::Scan(ErrorKind::Unterminated))),
        Closed::NotYet => Err(Step::Stop),
    }
}

/// Whether the character after the token is at hand, or there is none. If not, the scanner waits.
#[inline(always)]
pub fn await_next<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    outcome: Outcome,
    from: usize,
) -> bool {
    scanner.head.await_next(outcome, from)
}

/// Undoes the match at `from` until more input comes.
#[inline(always)]
pub fn await_input<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    outcome: Outcome,
    from: usize,
) -> Step<T, T::Error> {
    scanner.head.await_input(outcome, from);
    Step::Stop
}

/// The current token's span, for a value that cannot affect any token's kind or place.
#[inline(always)]
pub fn token_span<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Span {
    scanner.head.span()
}

/// The match at hand, whose groups are to be found.
#[inline(always)]
pub fn lexeme<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, from: usize) -> Lexeme<'s> {
    Lexeme {
        input: scanner.head.input(),
        start: from,
        end: scanner.head.position(),
    }
}

/// The group over `span` of the source at hand, if it took part.
#[inline(always)]
pub fn group<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    span: &Option<Span>,
) -> Option<Group<Slice<'s, T>>> {
    span.as_ref()
        .map(|span| group_or_token(scanner, &Some(span.clone())))
}

/// The same, or if it took no part, the whole token.
#[inline(always)]
pub fn group_or_token<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    span: &Option<Span>,
) -> Group<Slice<'s, T>> {
    let Span { start, end } = span.clone().unwrap_or(scanner.head.local_span());
    let offset = scanner
        .head
        .span()
        .end
        .wrapping_sub(scanner.head.position());
    Group {
        text: scanner.head.part(start..end),
        span: offset.wrapping_add(start)..offset.wrapping_add(end),
    }
}
