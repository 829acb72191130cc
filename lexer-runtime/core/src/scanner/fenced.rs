//! What a relexer needs of a scanner. Positions are in the whole text.

use super::head::Head;
use super::{Excerpt, Foresight, Scanner, Snapshot};
use crate::{Lexer, Span, Status};

/// Why [`Scanner::scan_to`] returned.
pub(crate) enum Stop {
    /// A token or a skip has ended at the goal, or after it.
    Reached,
    /// The next token needs text beyond the fence, or outside the excerpt.
    Starved,
    Done,
}

/// Stops a scanner that skips to this place in the source at hand.
struct Goal(usize);

impl Foresight for Goal {
    #[inline(always)]
    fn pauses_at(&self, position: usize) -> bool {
        position >= self.0
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    pub(crate) fn in_excerpt(
        excerpt: Excerpt<'source, Token::Source>,
        position: usize,
        snapshot: &Snapshot<Token::Machine>,
        extras: Token::Extras,
    ) -> Self {
        let mut head = Head::in_excerpt(excerpt, position);
        head.assume(snapshot);
        Self { extras, head }
    }

    /// The head, of which only the fence and the snapshot can be reached from outside.
    #[inline(always)]
    pub(crate) fn head(&mut self) -> &mut Head<'source, Token::Source, Token::Machine> {
        &mut self.head
    }

    /// Gives `each` the tokens, with `None` for an error, until the scanner is at `goal` or past it.
    #[inline(always)]
    pub(crate) fn scan_to(
        &mut self,
        goal: usize,
        mut each: impl FnMut(Option<Token>, Span),
    ) -> Stop {
        let goal = &mut Goal(self.head.at_hand(goal));
        while self.head.position() < goal.0 {
            let mut error = None;
            let token = self.next_or_error(self.head.position(), goal, &mut error);
            if token.is_none() && error.is_none() {
                return match self.head.status() {
                    Status::Scanning => Stop::Reached,
                    Status::Done => Stop::Done,
                    _ => Stop::Starved,
                };
            }
            each(token, self.head.span());
        }
        Stop::Reached
    }
}
