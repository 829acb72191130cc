//! What it takes to put matches that were found ahead through a scanner.

use super::head::Head;
use super::{Checkpoint, Scanner, Step};
use crate::blocks::Start;
use crate::machine::{Last, Machine, ModeId, Outcome};
use crate::source::sealed::Sealed;
use crate::{Lexer, Span};

/// What came of a match.
pub(crate) enum Acted<T> {
    Gave(T),
    /// It gave an error.
    Failed,
    Skipped,
    /// Its text is kept for the next token.
    Kept,
    /// The scanner can go no further.
    Stopped,
}

/// What must stay the same for matches that were found ahead to hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Path {
    /// The address and the length of the text that the state functions see.
    visible: [usize; 2],
    offset: usize,
    mode: ModeId,
}

impl Path {
    /// That of no scanner.
    pub(crate) const NONE: Self = Self {
        visible: [0; 2],
        offset: 0,
        mode: ModeId(0),
    };
}

impl<'source, Token: Lexer<'source>> Checkpoint<'source, Token> {
    /// The start of an empty input.
    pub(crate) fn of_nothing() -> Self {
        let (source, place) = Head::whole(Token::Source::pick("", b"")).checkpoint();
        Self { source, place }
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Where the next token starts, in the source at hand.
    #[inline(always)]
    pub(crate) fn position_at_hand(&self) -> usize {
        self.head.position()
    }

    #[inline]
    pub(crate) fn unscanned(&self) -> &'source [u8] {
        &self.head.unrecorded_source()[self.head.position()..]
    }

    /// What the state functions see, and where they would start.
    #[inline(always)]
    pub(crate) fn scan_start(&self) -> (&'source [u8], Start) {
        let (from, mode, last) = (self.head.position(), self.head.mode(), self.head.last());
        (self.head.visible(), Start { from, mode, last })
    }

    #[inline(always)]
    pub(crate) fn path(&self) -> Path {
        let visible = self.head.visible();
        Path {
            visible: [visible.as_ptr().addr(), visible.len()],
            offset: self.span().end.wrapping_sub(self.head.position()),
            mode: self.head.mode(),
        }
    }

    /// Whether an action has left the scanner on `path`, at its match over `span`, with this `last` token.
    #[inline(always)]
    pub(crate) fn is_on(&self, path: Path, span: Span, last: Last) -> bool {
        self.head.local_span() == span && self.path() == path && self.head.last() == last
    }

    /// Makes a plain match the current token.
    #[inline(always)]
    pub(crate) fn stand_at(&mut self, span: Span, last: Last) {
        self.head.set_token(span.start, span.end);
        self.head.set_last(last);
    }

    /// The token of a sliced outcome, which can be made out of turn. It moves the scanner there.
    #[inline(always)]
    pub(crate) fn sliced(&mut self, outcome: Outcome, span: Span) -> Option<Token> {
        // With this the compiler leaves out the other actions.
        (Token::Machine::PLAIN..Token::Machine::SLICED)
            .contains(&outcome.0)
            .then_some(())?;
        self.head.set_token(span.start, span.end);
        match Token::__act(self, outcome, span.start) {
            Step::Emit(token) => Some(token),
            _ => None,
        }
    }

    /// Runs the action of a match that follows the `last` token. An error is put in `error`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act_on(
        &mut self,
        outcome: Outcome,
        Span { start, end }: Span,
        last: Last,
        error: &mut Option<Token::Error>,
    ) -> Acted<Token> {
        self.stand_at(start..end, last);
        match Token::__act(self, outcome, start) {
            Step::Emit(token) => {
                self.note_last(&token);
                Acted::Gave(token)
            }
            Step::Skip => Acted::Skipped,
            Step::More => {
                self.head.forget_enclosed();
                Acted::Kept
            }
            Step::Fail(failure) => match self.fail_into(failure, start, error) {
                Some(token) => Acted::Gave(token),
                None if error.is_some() => Acted::Failed,
                None => Acted::Stopped,
            },
            Step::Wait => {
                self.head.put_back_match(outcome, start, start);
                Acted::Stopped
            }
            Step::Stop => Acted::Stopped,
        }
    }
}
