//! A cursor over indented tokens.

use super::history::{Line, State};
use super::{Indented, Role};
use crate::blocks::Scout;
use crate::cursor::{Feed, Pulled};
use crate::scanner::Setting;
use crate::{Checkpoint, Cursor, HasKind, Lexer, Scanner, Span, Status};

/// The layout around one item.
#[derive(Clone, Copy)]
pub struct Around {
    after: State,
    /// The brackets that were open before it, unless it was made up.
    brackets: Option<u32>,
}

/// A place to go on from.
pub struct Position<'source, Token: Lexer<'source>> {
    checkpoint: Checkpoint<'source, Token>,
    state: usize,
    /// This and the next are for the scanner's token, which may still wait behind an indent.
    earlier: Setting<Token::Machine>,
    stray_close: Option<usize>,
}

impl<'source, Token: Lexer<'source> + Clone> Indented<'source, Token> {
    /// A [`Cursor`] over these tokens, indents and dedents included.
    ///
    /// Its items and trivia are in the order of the text, and do not overlap. So the item for an error
    /// of indentation is empty, and stands where an indent would. The error itself has the margin's span.
    pub fn cursor(mut self) -> Cursor<'source, Token, Self>
    where
        Token: HasKind<'source>,
    {
        self.catch_up();
        // A scan before a move may have left it, and only a token that waits can still need it.
        let waiting = self.state().due.map(|_| self.scanner.span().start);
        self.stray_close = waiting.filter(|&start| self.stray_close >= Some(start));
        self.has_cursor = true;
        Cursor::new(self)
    }
}

impl<'source, Token: HasKind<'source> + Clone> Cursor<'source, Token, Indented<'source, Token>> {
    /// Goes on as if the innermost open bracket had been closed after the last token, and says
    /// whether one was open. What follows that token is scanned again, so a line end there counts,
    /// and the callbacks run again for the next token, its trivia and all that was peeked at.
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
    type Position = Position<'source, Token>;

    #[inline(always)]
    fn scanner(&self) -> &Scanner<'source, Token> {
        &self.scanner
    }

    #[inline(always)]
    fn scanner_mut(&mut self) -> &mut Scanner<'source, Token> {
        &mut self.scanner
    }

    #[inline(always)]
    fn pull(&mut self, _: &mut Scout, error: &mut Option<Token::Error>) -> Pulled<Token> {
        self.next_or_error(error)
    }

    fn given_end(&self) -> usize {
        let span = self.scanner.span();
        // Among indents and dedents, the scanner is at the token after them.
        self.state().due.map_or(span.end, |due| {
            self.waiting[due.index()].with(|_, due| due.start.min(span.start))
        })
    }

    fn position(&self) -> Self::Position {
        Position {
            checkpoint: self.scanner.checkpoint(),
            state: self.current,
            earlier: self.scanner.settings()[0],
            stray_close: self.stray_close,
        }
    }

    fn resume(&mut self, position: Self::Position) {
        self.scanner.restore(position.checkpoint);
        self.scanner.set_earlier(position.earlier);
        self.stray_close = position.stray_close;
        self.return_to(position.state);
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
            // The item has begun its line, or is the newline that ends one with code.
            line: Line::Code,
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
        // A bracket that had nothing to close in another scan may have something in this one.
        self.stray_close = None;
        // Going on from one place many times must not add to the history each time.
        match self.history.find(around.after) {
            Some(known) => self.return_to(known),
            None => self.enter(around.after),
        }
    }
}
