//! What `tokenize` needs to put matches of its own through a scanner.

use super::{Scanner, Step};
use crate::machine::{ModeId, Outcome};
use crate::{Lexer, Span};

/// What came of a match.
pub(crate) enum Acted<T> {
    Gave(T),
    Skipped,
    /// Its text is kept for the next token.
    Kept,
    /// The scanner can go no further.
    Stopped,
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

    #[inline(always)]
    pub(crate) fn in_initial_mode(&self) -> bool {
        self.head.mode() == ModeId(0)
    }

    /// Moves to the start of a token.
    #[inline(always)]
    pub(crate) fn jump(&mut self, to: usize) {
        self.head.set_token(to, to);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act_on(
        &mut self,
        outcome: Outcome,
        Span { start, end }: Span,
    ) -> Acted<Result<Token, Token::Error>> {
        self.head.set_token(start, end);
        match Token::__act(self, outcome, start) {
            Step::Emit(token) => Acted::Gave(Ok(token)),
            Step::Skip => Acted::Skipped,
            Step::More => {
                self.head.forget_enclosed();
                Acted::Kept
            }
            Step::Fail(failure) => self
                .fail(failure, start)
                .map_or(Acted::Stopped, Acted::Gave),
            Step::Wait => {
                self.head.put_back_match(outcome, start, start);
                Acted::Stopped
            }
            Step::Stop => Acted::Stopped,
        }
    }
}
