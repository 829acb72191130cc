//! A cursor over tokens that were scanned beforehand.

use super::Cursor;
use super::source::{Feed, Item, Pulled, pulled};
use crate::blocks::Scout;
use crate::machine::{Last, Machine, Words};
use crate::scanner::{ModeStack, Setting};
use crate::{Checkpoint, HasKind, Lexer, Scanner, Span, Tokens, TokensIntoIter};
use alloc::vec::Vec;
use core::fmt;

type Modes<'source, Token> = ModeStack<<<Token as Lexer<'source>>::Machine as Machine>::Stack>;

/// What the cursor of [`Tokens`] takes its tokens from.
pub struct Tokenized<'source, Token: Lexer<'source>> {
    stored: TokensIntoIter<'source, Token>,
    /// The last token before the last stored item, and after it.
    lasts: [Last; 2],
    /// It gives the tokens after a rescan, since the stored ones may no longer fit.
    scanner: Scanner<'source, Token>,
    is_scanning: bool,
    start: Checkpoint<'source, Token>,
    /// The modes before and after each stored item that does not leave them as they were, by its
    /// span. It takes a second scan, and so is empty until it is needed.
    changes: Vec<([usize; 2], [Modes<'source, Token>; 2])>,
}

impl<'source, Token: Lexer<'source, Extras: Default>> Tokens<'source, Token> {
    /// A [`Cursor`] over these tokens.
    ///
    /// It needs `Extras: Default`, since whatever it scans again, it scans with default extras. In a
    /// lexer with modes, the first [`split`](Cursor::split) or [`rescan_in`](Cursor::rescan_in) scans
    /// the whole input once more, to learn the mode of each token. So if callbacks pick modes from
    /// extras that were not the default, either can use the wrong mode: use [`Scanner::cursor`] then.
    pub fn cursor(self) -> Cursor<'source, Token, Tokenized<'source, Token>>
    where
        Token: HasKind<'source>,
    {
        let (start, scanner) = (
            self.start,
            Scanner::at_checkpoint(self.start, Default::default()),
        );
        Cursor::new(Tokenized {
            stored: self.into_iter(),
            lasts: [scanner.settings()[1].last; 2],
            scanner,
            is_scanning: false,
            start,
            changes: Vec::new(),
        })
    }
}

impl<'source, Token: Lexer<'source, Extras: Default>> Tokenized<'source, Token> {
    #[inline(always)]
    fn next_item(&mut self) -> Option<Item<'source, Token>> {
        if self.is_scanning {
            return Some((self.scanner.next_apart()?, self.scanner.span()));
        }
        let item = self.stored.next()?;
        if Token::Machine::LASTS > 1 {
            let before = self.lasts[1];
            self.lasts = [
                before,
                item.0
                    .as_ref()
                    .map_or(Last::NONE, |token| token.__last(before)),
            ];
        }
        Some(item)
    }

    fn learn_modes(&mut self) {
        let mut scanner = Scanner::at_checkpoint(self.start, Default::default());
        scanner.watch();
        let mut modes = scanner.settings()[1].modes;
        self.changes.push(([0; 2], [modes; 2]));
        while scanner.next_apart().is_some() {
            let (span, around) = (
                scanner.span(),
                scanner.settings().map(|setting| setting.modes),
            );
            if around != [modes; 2] {
                self.changes.push(([span.start, span.end], around));
                modes = around[1];
            }
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: Default>> Feed<'source, Token>
    for Tokenized<'source, Token>
{
    /// Whether the item is a stored one.
    type Layout = bool;
    /// `None` among the stored tokens.
    type Position = Option<Checkpoint<'source, Token>>;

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
        pulled(self.next_item(), error)
    }

    fn position(&self) -> Self::Position {
        self.is_scanning.then(|| self.scanner.checkpoint())
    }

    fn resume(&mut self, position: Self::Position) {
        self.is_scanning = position.is_some();
        position
            .into_iter()
            .for_each(|checkpoint| self.scanner.restore(checkpoint));
    }

    fn settings(&self) -> [Setting<Token::Machine>; 2] {
        let modes = ModeStack::EMPTY;
        match self.is_scanning {
            true => self.scanner.settings(),
            false => self.lasts.map(|last| Setting { modes, last }),
        }
    }

    fn complete(
        &mut self,
        settings: &mut [Setting<Token::Machine>; 2],
        span: &Span,
        is_stored: bool,
    ) {
        if !is_stored || <Token::Machine as Machine>::Stack::LEN == 0 {
            return;
        } else if self.changes.is_empty() {
            self.learn_modes();
        }
        let span = [span.start, span.end];
        let (latest, [before, after]) =
            self.changes[self.changes.partition_point(|change| change.0 <= span) - 1];
        (settings[0].modes, settings[1].modes) =
            (if latest == span { before } else { after }, after);
    }

    #[inline]
    fn layout(&self, _: Option<&Token>, _: &Span) -> bool {
        !self.is_scanning
    }

    fn with_item(&self, _: bool, _: Option<&Token>) -> bool {
        false
    }

    fn go_on(&mut self, _: bool) {
        self.is_scanning = true;
    }
}

impl<'source, Token: Lexer<'source>> fmt::Debug for Tokenized<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokenized").finish_non_exhaustive()
    }
}
