//! What a hand-written parser holds.
//!
//! A cursor holds its next token, and as a rule nothing more: the source stands right after that. A
//! peek further on, a checkpoint or a rescan makes it *keep* tokens, in [`ahead`], until none is needed.

mod ahead;
mod moves;
mod slot;
mod source;
mod tokenized;
mod unexpected;

pub use moves::CursorCheckpoint;
pub use source::CursorSource;
pub(crate) use source::{Feed, Pulled, pulled};
pub use tokenized::Tokenized;
pub use unexpected::Unexpected;

use crate::blocks::Scout;
use crate::location::{Counter, floor};
use crate::machine::Words;
use crate::scanner::Slice;
use crate::source::sealed::Sealed;
use crate::vector::has_line_end;
use crate::{HasKind, Kinds, Lexer, Location, Scanner, Span, TokenKind};
use ahead::Ahead;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use slot::Slot;
use unexpected::Found;

/// The tokens of an input, as a hand-written parser asks for them.
///
/// It comes from `cursor()` on a [`Scanner`], an [`Indented`](crate::Indented) or
/// [`Tokens`](crate::Tokens). Its methods speak of the *next* token, which is never a
/// `#[lexer(trivia)]` variant. As an iterator it takes that token, or the error in its place.
///
/// ```
/// use lexer_runtime::Lexer;
///
/// #[derive(Lexer, Debug)]
/// #[lexer(skip r"\s+", kind = Kind)]
/// enum Token<'s> {
///     #[token("(")] Open,
///     #[token(")")] Close,
///     #[token(",")] Comma,
///     #[regex("[a-z]+")] #[lexer(name = "a name")] Name(&'s str),
///     #[regex("#.*")] #[lexer(trivia)] Comment,
/// }
///
/// let mut tokens = Token::lexer("(a, # note\n b c").cursor();
/// tokens.expect(Kind::Open)?;
/// while tokens.eat(Kind::Name) && tokens.eat(Kind::Comma) {}
/// let error = tokens.expect(Kind::Close).unwrap_err();
/// assert_eq!(error.to_string(), "expected `)` or `,`, found a name");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The next token is always scanned already, so its callback has run. No callback runs twice for one
/// token, unless the parser asks for a [`split`](Self::split), a [`rescan_in`](Self::rescan_in) or a
/// [`close_bracket`](Self::close_bracket).
/// The end of the text at hand is the end: a cursor does not wait for partial input.
///
/// A cursor is not `Clone`: to try something and go back, take a [`checkpoint`](Self::checkpoint).
/// Nor is it `Sync`, since [`at`](Self::at) records what was asked for.
///
/// # Memory
///
/// It holds the next token with the trivia before it, the tokens that were peeked at, and all that it
/// has scanned since the oldest checkpoint that is not dropped yet. Over an
/// [`Indented`](crate::Indented#memory), add what that keeps for each line.
pub struct Cursor<'source, Token, Input = Scanner<'source, Token>>
where
    Token: HasKind<'source>,
    Input: CursorSource<'source, Token>,
{
    next: Slot<'source, Token, Input>,
    asked: Cell<Asked<Token::Kind>>,
    /// Whether the tokens after the next one come from `parts` and `ahead`.
    is_keeping: bool,
    source: Input,
    /// What is left of a split token, the first part last.
    parts: Vec<Slot<'source, Token, Input>>,
    ahead: Ahead<'source, Token, Input>,
    lines: Cell<Counter>,
}

/// What a parser has asked for in vain at one place.
#[derive(Clone, Copy)]
struct Asked<Kind: TokenKind> {
    kinds: Kind::Bits,
    end: bool,
}

impl<Kind: TokenKind> Asked<Kind> {
    const NOTHING: Self = Self {
        kinds: Words::ZERO,
        end: false,
    };
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A [`Cursor`] over the tokens that are left.
    pub fn cursor(self) -> Cursor<'source, Token>
    where
        Token: HasKind<'source>,
    {
        Cursor::new(self)
    }
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>>
    Cursor<'source, Token, Input>
{
    pub(crate) fn new(mut source: Input) -> Self {
        source.scanner_mut().watch();
        source.scanner().will_look_back();
        let mut cursor = Self {
            next: Slot::after(source.given_end()),
            asked: Cell::new(Asked::NOTHING),
            is_keeping: false,
            ahead: Ahead::new(Scout::new(source.scanner())),
            source,
            parts: Vec::new(),
            lines: Cell::new(Counter::new(Location::START)),
        };
        cursor.advance();
        cursor
    }

    /// The kind of the next token, or `None` for a lexical error and at the end.
    #[inline(always)]
    pub fn kind(&self) -> Option<Token::Kind> {
        self.next.kind
    }

    /// The same for the token that comes `n` after the next one.
    #[inline]
    pub fn kind_at(&mut self, n: usize) -> Option<Token::Kind> {
        match n {
            0 => self.next.kind,
            _ => self.kind_beyond(n - 1),
        }
    }

    /// The next token itself, or `None` for a lexical error and at the end.
    #[inline(always)]
    pub fn peek(&self) -> Option<&Token> {
        self.next.token.as_ref()
    }

    /// Whether the next token is one of `kinds`. If not, an error here will say that they were expected.
    #[inline(always)]
    pub fn at(&self, kinds: impl Kinds<Token::Kind>) -> bool {
        if matches!(self.next.kind, Some(kind) if kinds.__contains(kind)) {
            return true;
        }
        let mut asked = self.asked.get();
        kinds.__add_to(asked.kinds.as_mut());
        self.asked.set(asked);
        false
    }

    /// Whether nothing is left. An `end` variant is a token like any other. If something is left, an
    /// error here will say that the end was expected.
    #[inline(always)]
    pub fn at_end(&self) -> bool {
        let end = !self.next.is_end();
        self.asked.set(Asked {
            end,
            ..self.asked.get()
        });
        !end
    }

    /// Takes the next token if the cursor is [`at`](Self::at) one of `kinds`, and says whether it did.
    #[inline(always)]
    pub fn eat(&mut self, kinds: impl Kinds<Token::Kind>) -> bool {
        let is_there = self.at(kinds);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Takes the next token, which must be one of `kinds`.
    ///
    /// # Errors
    ///
    /// What [`unexpected`](Self::unexpected) gives. Nothing is taken then.
    #[inline]
    pub fn expect(
        &mut self,
        kinds: impl Kinds<Token::Kind>,
    ) -> Result<(Token, Span), Unexpected<Token::Kind, Token::Error>> {
        if self.at(kinds) {
            if let Some(token) = self.next.token.take() {
                let span = self.span();
                self.advance();
                return Ok((token, span));
            }
        }
        Err(self.unexpected())
    }

    /// The error for the next token: the lexical error, if it is one, or else a list of all that
    /// [`at`](Self::at) and its like have asked of it.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&self) -> Unexpected<Token::Kind, Token::Error> {
        let found = match (self.next.kind, &self.next.error) {
            (Some(kind), _) => Found::token(kind, self.slice().as_ref()),
            (_, Some(error)) => Found::Error(error.clone(), Token::__lex_error(error)),
            (None, None) => Found::End,
        };
        Unexpected::new(self.asked.get(), found, self.span())
    }

    /// Where the next token or error is. At the end of the input, it is empty.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.next.span.start..self.next.span.end
    }

    /// The text of the next token or error.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.source.scanner().text_of(self.span())
    }

    /// Where the last token that was taken ends, which is where a node of a syntax tree does.
    #[inline(always)]
    pub fn previous_end(&self) -> usize {
        self.next.previous_end
    }

    /// Whether an LF or a CR lies between the last token and the next, in a skip or in trivia. Each
    /// call reads that gap, up to its first line end.
    #[inline]
    pub fn newline_before(&self) -> bool {
        let scanner = self.source.scanner();
        let (source, from) = scanner.place_at_hand(self.next.previous_end);
        has_line_end(
            source.raw(),
            from..scanner.place_at_hand(self.next.span.start).1,
        )
    }

    /// The `trivia` tokens between the last token and the next, in order.
    #[inline(always)]
    pub fn trivia(&self) -> &[(Token::Kind, Span)] {
        &self.next.trivia
    }

    /// The line and column at which the next token starts.
    pub fn location(&self) -> Location {
        self.location_of(self.next.span.start)
    }

    /// The line and column of `offset`. Lines are counted only on demand.
    ///
    /// Each call counts from the offset of the call before, so locating every token in order takes linear time
    /// in all. Going back to an earlier line also reads that line from its start.
    ///
    /// A byte-order mark that `skip_bom` passed over takes no column here, but [`Location::of`] counts it.
    pub fn location_of(&self, offset: usize) -> Location {
        let (scanner, mut lines) = (self.source.scanner(), self.lines.get());
        let ((source, at), first) = (scanner.place_at_hand(offset), scanner.text_start());
        let location = lines.locate(
            &source.raw()[first..],
            floor(source, at).saturating_sub(first),
        );
        self.lines.set(lines);
        location
    }

    /// The input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source.scanner().place_at_hand(0).0
    }

    /// The extras, as the callback of the furthest token that was scanned left them.
    pub fn extras(&self) -> &Token::Extras {
        &self.source.scanner().extras
    }

    /// The same, to change. That does not reach the next token, nor any that was peeked at.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        &mut self.source.scanner_mut().extras
    }

    #[inline(never)]
    fn advance(&mut self) {
        self.asked.set(Asked::NOTHING);
        if self.is_keeping {
            self.advance_kept();
        } else if let Some((token, span)) = self.source.pull_quickly(&mut self.ahead.scout) {
            self.next.vacate();
            self.next.hold(token, span);
        } else {
            self.next.advance(&mut self.source, &mut self.ahead.scout);
        }
    }

    #[inline(never)]
    fn advance_kept(&mut self) {
        if self.parts.is_empty() && self.ahead.is_spent() {
            (self.is_keeping, self.next.origin) = (false, None);
            self.next.advance(&mut self.source, &mut self.ahead.scout);
        } else {
            self.next = self.following(self.next.span.end);
        }
    }

    /// Takes the kept item that follows the one that ends at `end`.
    fn following(&mut self, end: usize) -> Slot<'source, Token, Input> {
        (self.parts.pop()).unwrap_or_else(|| self.ahead.advance(&mut self.source, end))
    }

    #[inline(never)]
    fn kind_beyond(&mut self, n: usize) -> Option<Token::Kind> {
        self.start_keeping();
        let last = self.parts.first().unwrap_or(&self.next);
        match n.checked_sub(self.parts.len()) {
            None => self.parts[self.parts.len() - 1 - n].kind,
            Some(_) if last.is_end() => None,
            Some(n) => self.ahead.peek(&mut self.source, last.span.end, n).kind,
        }
    }

    fn start_keeping(&mut self) {
        if !core::mem::replace(&mut self.is_keeping, true) {
            self.next.note_origin(&self.source, &mut self.ahead.modes);
            self.ahead.branch();
        }
    }
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>> Iterator
    for Cursor<'source, Token, Input>
{
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = match self.next.token.take() {
            Some(token) => Ok(token),
            None => Err(self.next.error.take()?),
        };
        let span = self.span();
        self.advance();
        Some((item, span))
    }
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>>
    core::iter::FusedIterator for Cursor<'source, Token, Input>
{
}

impl<'source, Token: HasKind<'source>, Input: CursorSource<'source, Token>> fmt::Debug
    for Cursor<'source, Token, Input>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .finish_non_exhaustive()
    }
}
