//! Hands a scanner the matches of a queue one at a time, so that each action runs only in its turn.

use super::{Handling, Pace, Queue, expected_last, is_used};
use crate::machine::{Last, Machine, Outcome};
use crate::scanner::{Foresight, Path};
use crate::vector::blocks::BLOCK;
use crate::{Lexer, Scanner, Span};
use alloc::boxed::Box;

/// The bytes before the first fill, so that one who takes only a few tokens pays for no more.
const WARM_UP: usize = 4 * BLOCK;

/// It serves one scanner. Whoever moves that, or changes its mode, must call [`forget`](Self::forget).
pub struct Scout {
    queue: Option<Box<Queue>>,
    /// The positions in the queue that are still to be taken.
    next: usize,
    end: usize,
    path: Path,
    pace: Pace,
}

impl Scout {
    #[inline]
    pub(crate) fn new<'source, Token: Lexer<'source>>(scanner: &Scanner<'source, Token>) -> Self {
        Self::from(scanner.position_at_hand().saturating_add(WARM_UP))
    }

    /// One that never scans ahead.
    #[inline]
    pub(crate) fn idle() -> Self {
        Self::from(usize::MAX)
    }

    #[inline]
    fn from(resume: usize) -> Self {
        Self {
            queue: None,
            next: 0,
            end: 0,
            path: Path::NONE,
            pace: Pace::new(resume),
        }
    }

    /// Drops the matches that are left.
    #[inline(always)]
    pub(crate) fn forget(&mut self) {
        self.end = 0;
    }

    /// Takes the next match, if it is at hand and gives a plain token that is not trivia.
    #[inline(always)]
    pub(crate) fn take_plain<'source, Token: Lexer<'source>>(&mut self) -> Option<(Token, Span)> {
        let is_at_hand = const { is_used::<Token::Machine>() } && self.next < self.end;
        let (outcome, span) = self.queue.as_ref().filter(|_| is_at_hand)?.get(self.next);
        let token = Token::__plain(outcome)
            .filter(|token| outcome.0 < Token::Machine::PLAIN && !token.__is_trivia())?;
        self.next += 1;
        Some((token, span))
    }

    /// Says whether there are matches now.
    #[inline(never)]
    fn refill<'source, Token: Lexer<'source>>(
        &mut self,
        scanner: &Scanner<'source, Token>,
    ) -> bool {
        let (text, start) = scanner.scan_start();
        let found = self.queue.as_ref().map_or(0, |queue| queue.len());
        self.pace.account(self.next, found, start.from);
        if !self.pace.is_due(text, start.from) {
            return false;
        }
        let queue = self.queue.get_or_insert_with(|| Box::new(Queue::new()));
        self.pace.fill::<Token::Machine>(queue, text, start);
        self.pace.charge(Handling::OneByOne, queue);
        (self.next, self.end, self.path) = (0, queue.len(), scanner.path());
        if self.end == 0 {
            self.pace.account(0, 0, start.from);
        }
        self.end > 0
    }
}

impl Foresight for Scout {
    #[inline(always)]
    fn take<'source, Token: Lexer<'source>>(
        &mut self,
        scanner: &Scanner<'source, Token>,
        start: usize,
    ) -> Option<(Outcome, Span)> {
        if const { !is_used::<Token::Machine>() } {
            return None;
        }
        // A token that has kept some text goes on by the state functions.
        let is_due = || {
            start >= self.pace.resume
                && (!Token::Machine::KEEPS || start == scanner.position_at_hand())
        };
        if self.next >= self.end && !(is_due() && self.refill(scanner)) {
            return None;
        }
        self.next += 1;
        Some(self.queue.as_ref()?.get(self.next - 1))
    }

    #[inline(always)]
    fn acted<'source, Token: Lexer<'source>>(
        &mut self,
        scanner: &Scanner<'source, Token>,
        outcome: Outcome,
        span: Span,
        last: Last,
    ) {
        let may_move = outcome.0 >= Token::Machine::SLICED;
        if const { is_used::<Token::Machine>() } && may_move && self.next < self.end {
            let last = expected_last::<Token::Machine>(outcome).unwrap_or(last);
            if !scanner.is_on(self.path, span, last) {
                self.forget();
            }
        }
    }

    #[inline(always)]
    fn left(&mut self) {
        self.forget();
    }
}
