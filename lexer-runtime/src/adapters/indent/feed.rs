//! A cursor over indented tokens.

use super::history::{Line, State};
use super::{Indented, Item, Role};
use crate::cursor::Feed;
use crate::{Checkpoint, Cursor, HasKind, Lexer, Scanner, Span, Status};

/// The layout around one item.
#[derive(Clone, Copy)]
pub struct Around {
    after: State,
    /// The brackets that were open before it, unless it was made up.
    brackets: Option<u32>,
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    /// A [`Cursor`] over these tokens, indents and dedents included.
    pub fn cursor(mut self) -> Cursor<'source, Token, Self>
    where
        Token: HasKind<'source>,
    {
        self.catch_up();
        Cursor::new(self)
    }
}

impl<'source, Token: HasKind<'source> + Clone> Cursor<'source, Token, Indented<'source, Token>> {
    /// Goes on as if the innermost open bracket had been closed after the last token, and says
    /// whether one was open. What follows that token is scanned again, so a line end there counts.
    pub fn close_bracket(&mut self) -> bool {
        self.rescan_gap(|around| {
            let brackets = around.brackets?.checked_sub(1)?;
            let after = State {
                brackets,
                line: Line::Code,
                ..around.after
            };
            Some(Around { after, ..around })
        })
    }
}

impl<'source, Token: Lexer<'source> + Clone> Feed<'source, Token> for Indented<'source, Token> {
    type Layout = Around;
    type Position = (Checkpoint<'source, Token>, usize);

    #[inline(always)]
    fn scanner(&self) -> &Scanner<'source, Token> {
        &self.scanner
    }

    #[inline(always)]
    fn scanner_mut(&mut self) -> &mut Scanner<'source, Token> {
        &mut self.scanner
    }

    #[inline(always)]
    fn pull(&mut self) -> Option<Item<'source, Token>> {
        self.next()
    }

    fn position(&self) -> Self::Position {
        (self.scanner.checkpoint(), self.current)
    }

    fn resume(&mut self, (checkpoint, state): Self::Position) {
        self.scanner.restore(checkpoint);
        self.return_to(state);
    }

    fn layout(&self, token: Option<&Token>, span: &Span) -> Around {
        let after = self.state();
        let brackets = match token.and_then(|token| self.role(token)) {
            Some(Role::Open) => after.brackets.saturating_sub(1),
            Some(Role::Close) if self.stray_close != Some(span.start) => {
                after.brackets.saturating_add(1)
            }
            _ => after.brackets,
        };
        let is_scanned = after.due.is_none() && self.scanner.status() != Status::Done;
        Around {
            after,
            brackets: is_scanned.then_some(brackets),
        }
    }

    fn without_item(&self, around: Around) -> Option<Around> {
        let after = State {
            brackets: around.brackets?,
            ..around.after
        };
        Some(Around { after, ..around })
    }

    fn with_item(&self, Around { after: before, .. }: Around, token: Option<&Token>) -> Around {
        let (line, brackets) = match token.map_or(Some(Role::Other), |token| self.role(token)) {
            None if before.brackets == 0 => (Line::Blank, 0),
            None | Some(Role::Trivia) => (before.line, before.brackets),
            Some(role) => (Line::Code, role.count(before.brackets)),
        };
        Around {
            after: State {
                line,
                brackets,
                ..before
            },
            brackets: Some(before.brackets),
        }
    }

    fn go_on_alike(&self, [one, other]: [Around; 2]) -> bool {
        one.after == other.after
    }

    fn go_on(&mut self, around: Around) {
        self.enter(around.after);
    }
}
