//! Where a cursor gets its tokens.

use crate::blocks::Scout;
use crate::scanner::Setting;
use crate::{Checkpoint, Lexer, Scanner, Span};

/// What a [`Cursor`](crate::Cursor) can be made of: a [`Scanner`], an [`Indented`](crate::Indented)
/// or [`Tokenized`](crate::Tokenized). A parser that is generic over the three needs this bound.
///
/// It is sealed: no other type can implement it, and it has no methods for you to call.
pub trait CursorSource<'source, Token: Lexer<'source>>: Feed<'source, Token> {}

impl<'source, Token: Lexer<'source>, F: Feed<'source, Token>> CursorSource<'source, Token> for F {}

pub(crate) type Item<'source, Token> = (Result<Token, <Token as Lexer<'source>>::Error>, Span);

/// An item with its error kept apart, so that it stays in registers. With no token and no error, it is the end.
pub(crate) type Pulled<Token> = (Option<Token>, Span);

/// `item`, with its error put in `error`.
#[inline(always)]
pub(crate) fn pulled<Token, Error>(
    item: Option<(Result<Token, Error>, Span)>,
    error: &mut Option<Error>,
) -> Pulled<Token> {
    match item {
        Some((item, span)) => (item.map_err(|own| *error = Some(own)).ok(), span),
        None => (None, 0..0),
    }
}

/// The methods of a [`CursorSource`]. No user can name this trait.
pub trait Feed<'source, Token: Lexer<'source>> {
    /// What it keeps beside its scanner, as that was around one item.
    #[doc(hidden)]
    type Layout: Copy;
    /// A place to go on from.
    #[doc(hidden)]
    type Position;

    /// The scanner, which has the input and the extras.
    #[doc(hidden)]
    fn scanner(&self) -> &Scanner<'source, Token>;

    /// The same, to change. Once it is moved, [`go_on`](Self::go_on) must follow.
    #[doc(hidden)]
    fn scanner_mut(&mut self) -> &mut Scanner<'source, Token>;

    /// The next item. It may use `scout`, if it has none of its own.
    #[doc(hidden)]
    fn pull(&mut self, scout: &mut Scout, error: &mut Option<Token::Error>) -> Pulled<Token>;

    /// The same, if that is a token that is not trivia, and takes only a few instructions.
    #[inline(always)]
    #[doc(hidden)]
    fn pull_quickly(&mut self, _: &mut Scout) -> Option<(Token, Span)> {
        None
    }

    /// Where the last item ends, of those that it gave before it had a cursor.
    #[inline]
    #[doc(hidden)]
    fn given_end(&self) -> usize {
        self.scanner().span().end
    }

    /// Where it stands.
    #[doc(hidden)]
    fn position(&self) -> Self::Position;

    /// Goes back there.
    #[doc(hidden)]
    fn resume(&mut self, position: Self::Position);

    /// The settings before and after the last item, but for what [`complete`](Self::complete) adds.
    #[inline]
    #[doc(hidden)]
    fn settings(&self) -> [Setting<Token::Machine>; 2] {
        self.scanner().settings()
    }

    /// Adds what was not known to the `settings` of the item over `span`.
    #[inline]
    #[doc(hidden)]
    fn complete(
        &mut self,
        _settings: &mut [Setting<Token::Machine>; 2],
        _span: &Span,
        _layout: Self::Layout,
    ) {
    }

    /// The layout around the last item, which is `token` or else an error.
    #[doc(hidden)]
    fn layout(&self, token: Option<&Token>, span: &Span) -> Self::Layout;

    /// The layout just before an item that has this `layout`, unless the item was made up and has no
    /// text to scan.
    #[inline]
    #[doc(hidden)]
    fn without_item(&self, layout: Self::Layout) -> Option<Self::Layout> {
        Some(layout)
    }

    /// The layout around `token`, or an error, that follows an item with this `layout`.
    #[inline]
    #[doc(hidden)]
    fn with_item(&self, layout: Self::Layout, _token: Option<&Token>) -> Self::Layout {
        layout
    }

    /// Whether the same items follow those with these two layouts.
    #[inline]
    #[doc(hidden)]
    fn go_on_alike(&self, _layouts: [Self::Layout; 2]) -> bool {
        true
    }

    /// Goes on from where the scanner has been put, after an item with this `layout`.
    #[inline]
    #[doc(hidden)]
    fn go_on(&mut self, _layout: Self::Layout) {}
}

impl<'source, Token: Lexer<'source>> Feed<'source, Token> for Scanner<'source, Token> {
    type Layout = ();
    type Position = Checkpoint<'source, Token>;

    #[inline(always)]
    fn scanner(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn scanner_mut(&mut self) -> &mut Self {
        self
    }

    #[inline(always)]
    fn pull(&mut self, scout: &mut Scout, error: &mut Option<Token::Error>) -> Pulled<Token> {
        (self.next_watched(scout, error), self.span())
    }

    #[inline(always)]
    fn pull_quickly(&mut self, scout: &mut Scout) -> Option<(Token, Span)> {
        Some((self.next_scouted(scout)?, self.span()))
    }

    fn position(&self) -> Self::Position {
        self.checkpoint()
    }

    fn resume(&mut self, position: Self::Position) {
        self.restore(position);
    }

    #[inline]
    fn layout(&self, _: Option<&Token>, _: &Span) {}
}
