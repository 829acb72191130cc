//! Following a scanner that was moved through `DerefMut`.

use super::history::{History, Line, State};
use super::log::Log;
use super::packed::Packed;
use super::width::margin_start;
use super::{Indented, Pace, Role};
use crate::location::is_line_break;
use crate::machine::Machine;
use crate::shared::Shared;
use crate::{BoundaryError, Checkpoint, Lexer, Scanner, Span, Status};
use alloc::collections::BTreeMap;

/// What the scanner carries for the layout, and so what its checkpoints and clones do: the index
/// of a state, and whether the scanner may have been moved since. Any other scanner has 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bookmark(pub(super) usize);

impl Bookmark {
    const LENT: usize = 1;

    #[inline]
    pub(super) fn of(state: usize) -> Self {
        Self((state + 1) << 1)
    }

    #[inline]
    fn state(self) -> Option<usize> {
        (self.0 >> 1).checked_sub(1)
    }

    #[inline]
    fn was_lent(self) -> bool {
        self.0 & Self::LENT != 0
    }
}

/// Where each move by hand ended, and the state that it led to. A checkpoint taken right after the
/// move knows only the first: its bookmark, its offset, and whether the move was a `seek`.
pub(super) type Detours = BTreeMap<(Bookmark, usize, bool), usize>;

/// What was done with a scanner on loan.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Restore,
    Seek,
    /// Anything, and a checkpoint may have been taken after it.
    Unknown,
}

/// The scanner as it was when it was lent.
pub(super) struct Loan<'source, Token: Lexer<'source>> {
    checkpoint: Checkpoint<'source, Token>,
    text: &'source [u8],
    span: Span,
}

impl<'source, Token: Lexer<'source>> Clone for Loan<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            span: self.span.clone(),
            ..*self
        }
    }
}

/// The state in which to begin with `scanner`, wherever it is.
pub(super) fn first_state<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> State {
    let (text, token) = scanner.at_hand();
    let before = text[..token.end].iter().rev();
    let column = before.take_while(|&&byte| !is_line_break(byte)).count();
    State {
        at: scanner.span().end.wrapping_sub(column),
        line: Line::First,
        block: None,
        brackets: 0,
        due: None,
        is_passed: false,
    }
}

impl<'source, Token: Lexer<'source>> Indented<'source, Token> {
    /// Returns to a [checkpoint](Scanner::checkpoint), earlier or later, with the blocks and
    /// brackets that were open there. The checkpoint may lie between any two items.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another input.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: Checkpoint<'source, Token>) {
        self.lend().restore(checkpoint);
        self.follow(Move::Restore);
    }

    /// Makes the next token start at `offset`, as [`Scanner::seek`] does.
    ///
    /// # Errors
    ///
    /// If `offset` is outside the input or inside a character. Nothing then changes.
    pub fn seek(&mut self, offset: usize) -> Result<(), BoundaryError> {
        self.lend().seek(offset)?;
        self.follow(Move::Seek);
        Ok(())
    }

    /// Gives the scanner to code that may move it.
    pub(super) fn lend(&mut self) -> &mut Scanner<'source, Token> {
        self.catch_up();
        let span = self.scanner.span();
        self.reached = self.reached.max(span.end);
        *self.scanner.bookmark() |= Bookmark::LENT;
        self.loan = Some(Loan {
            checkpoint: self.scanner.checkpoint(),
            text: self.scanner.at_hand().0,
            span,
        });
        (self.pace, self.newest) = (Pace::Held, Packed::UNUSUAL);
        &mut self.scanner
    }

    /// Lends the scanner to code that may also take a checkpoint of it.
    pub(super) fn lend_out(&mut self) -> &mut Scanner<'source, Token> {
        let scanner = self.lend();
        let (bookmark, span) = (Bookmark(*scanner.bookmark()), scanner.span());
        // A checkpoint at a token that takes no text would pass for one taken after a `seek`.
        let has_empty_rules = !Token::Machine::EMPTY.is_empty();
        if has_empty_rules && span.is_empty() && scanner.status() != Status::Done {
            let detours = Shared::make_mut(&mut self.detours);
            detours.insert((bookmark, span.end, true), self.current);
        }
        &mut self.scanner
    }

    #[inline]
    pub(super) fn catch_up(&mut self) {
        if self.loan.is_some() {
            self.follow(Move::Unknown);
        }
    }

    /// Finds the state for the place where a loan has left the scanner.
    #[inline(never)]
    fn follow(&mut self, made: Move) {
        let was_restored = made == Move::Restore;
        let Some(loan) = self.loan.take() else { return };
        let (bookmark, span) = (Bookmark(*self.scanner.bookmark()), self.scanner.span());
        if bookmark.state().is_none() && !core::ptr::eq(loan.text, self.scanner.at_hand().0) {
            self.history = History::new(first_state(&self.scanner));
            (self.waiting, self.detours) = (Log::new(), Shared::default());
            (self.fresh, self.reached) = (None, 0);
            return self.return_to(0);
        }
        let own = bookmark.state();
        let own = own.filter(|&state| state < self.history.states.len());
        let is_on_loan = !was_restored && bookmark.was_lent() && own == Some(self.current);
        self.return_to(own.unwrap_or(self.current));
        let is_exact = was_restored && own.is_some() && !bookmark.was_lent();
        let is_done = self.scanner.status() == Status::Done;
        // An empty span before the end is that of a `seek`, unless it was lent so.
        let has_stayed = is_on_loan && made != Move::Seek && span == loan.span;
        let has_sought = span.is_empty() && !is_done && !has_stayed;
        let passes_token = has_sought && self.state().due.is_some() && !self.state().is_passed;
        if is_exact || is_on_loan && span.end == loan.span.end && !passes_token {
            return;
        }

        let key = (bookmark, span.end, has_sought);
        if let Some(&state) = self.detours.get(&key).filter(|_| !is_on_loan) {
            return self.return_to(state);
        }
        let left = self.current;
        let is_behind = span.end < self.state().at || span.end == self.state().at && !is_done;
        let is_lost = has_sought || own.is_none();
        if is_behind || is_lost && self.has_passed(span.end) {
            self.return_to_offset(span.end);
            self.change_to(self.past_waiting_token(has_sought));
        } else if is_lost || is_on_loan && span.start >= loan.span.end {
            let rescanned = if has_sought { None } else { self.rescan(&loan) };
            let state = self.past_waiting_token(has_sought);
            self.change_to(rescanned.unwrap_or_else(|| self.pass_over(state)));
        }
        if made != Move::Seek && own.is_some() && (has_sought || self.current != left) {
            let detours = Shared::make_mut(&mut self.detours);
            detours.entry(key).or_insert(self.current);
        }
    }

    fn change_to(&mut self, state: State) {
        if state != self.state() {
            self.enter(state);
        }
    }

    /// The state without the token that waits, if a `seek` has passed one. The indents and dedents
    /// before it are still given, so that they pair up.
    fn past_waiting_token(&self, has_sought: bool) -> State {
        let mut state = self.state();
        let Some(due) = state.due.filter(|_| has_sought && !state.is_passed) else {
            return state;
        };
        let opens = |token: Result<&Token, &Token::Error>, _| {
            token.is_ok_and(|token| self.role(token) == Some(Role::Open))
        };
        let mut waiting = (due.index()..).map(|index| &self.waiting[index]);
        let token = waiting.find(|waiting| waiting.is_last());
        if token.is_some_and(|token| token.with(opens)) {
            state.brackets = Role::Close.count(state.brackets);
        }
        state.is_passed = true;
        state
    }

    /// Whether every item before `offset` has been given at some time.
    fn has_passed(&self, offset: usize) -> bool {
        offset <= self.reached && self.history.state(self.history.at(offset)).due.is_none()
    }

    fn return_to_offset(&mut self, offset: usize) {
        let left = self.state();
        self.return_to(self.history.at(offset));
        if self.state().due.is_some() {
            // Only what waited before the move still does.
            let due = left.due.filter(|_| left.block == self.state().block);
            self.change_to(State {
                due,
                is_passed: due.is_some() && left.is_passed,
                ..self.state()
            });
        }
    }

    /// The state after text that is not scanned. It is as white space, but it may end the line.
    fn pass_over(&self, state: State) -> State {
        let (text, token) = self.scanner.at_hand();
        let margin = margin_start(text, token.end).filter(|&start| start > 0);
        let line_end =
            margin.map(|start| self.scanner.span().end.wrapping_sub(token.end - start + 1));
        match line_end {
            Some(at) if at > state.at && state.brackets == 0 => State {
                at,
                line: Line::Blank,
                ..state
            },
            _ => state,
        }
    }

    /// The state after the tokens that were taken from the scanner itself, if a second scan finds
    /// them. Blocks stay as they are, so that the indents and dedents that are given pair up.
    fn rescan(&mut self, loan: &Loan<'source, Token>) -> Option<State> {
        // A callback that ran again would change the extras twice.
        if size_of::<Token::Extras>() > 0 || !core::ptr::eq(loan.text, self.scanner.at_hand().0) {
            return None;
        }
        let (back, goal) = (self.scanner.checkpoint(), self.scanner.span());
        let mut state = self.state();
        self.scanner.restore(loan.checkpoint);
        while self.scanner.span().start < goal.start || self.scanner.span().end < goal.end {
            let token = self.scanner.next();
            let Some(token) = token.filter(|_| self.scanner.status() != Status::Done) else {
                break;
            };
            let at = self.scanner.span().start;
            match token.map_or(Some(Role::Other), |token| self.role(&token)) {
                None if state.brackets == 0 => (state.at, state.line) = (at, Line::Blank),
                None | Some(Role::Trivia) => {}
                Some(role) => {
                    state.brackets = role.count(state.brackets);
                    let (text, span) = self.scanner.at_hand();
                    (state.at, state.line) = match state.line {
                        Line::First | Line::Blank if margin_start(text, span.start).is_some() => {
                            (at, Line::Taken)
                        }
                        Line::Taken => continue,
                        Line::Code if role == Role::Other => continue,
                        _ => (at, Line::Code),
                    };
                }
            }
        }
        let found = self.scanner.span();
        self.scanner.restore(back);
        (found.start == goal.start).then_some(state)
    }
}
