//! The scanner: its state and what it says of the current token.

pub(crate) mod actions;
mod adapted;
mod around;
#[cfg(feature = "alloc")]
mod bulk;
mod drive;
#[cfg(feature = "edit")]
mod fenced;
mod head;
mod modes;
mod morph;
mod partial;
mod position;
#[cfg(feature = "alloc")]
mod rescan;
mod spanned;
mod state;
mod suspended;

#[cfg(feature = "alloc")]
pub(crate) use bulk::{Acted, Path};
#[cfg(feature = "alloc")]
pub(crate) use drive::Foresight;
pub use drive::Step;
#[cfg(feature = "edit")]
pub(crate) use fenced::Stop;
#[cfg(feature = "edit")]
pub(crate) use head::{Before, CAN_LEAVE_CALLBACKS, Excerpt, Sight, Snapshot, within_excerpt};
pub use head::{Closing, Idle, MAX_MODE_DEPTH, ModeChange};
#[cfg(feature = "alloc")]
pub(crate) use head::{ModeStack, Setting};
pub use partial::Status;
pub use position::{BoundaryError, Checkpoint};
pub use spanned::SpannedIter;
pub use state::State;
pub use suspended::Suspended;

use crate::{Lexer, Source, Span};
use core::fmt;
use head::{Extras, Head};

/// A part of the input of `Token`.
pub(crate) type Slice<'source, Token> =
    <<Token as Lexer<'source>>::Source as Source>::Slice<'source>;

/// An iterator of the tokens of an input, and what callbacks are given.
///
/// It allocates nothing, and runs no callback ahead of time.
///
/// ```
/// use lexer_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token { #[regex("[a-z]+")] Word }
///
/// let mut scanner = Token::lexer("one two three");
/// scanner.next();
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (4..7, "two", " three"));
/// ```
pub struct Scanner<'source, Token: Lexer<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    head: Head<'source, Token::Source, Token::Machine>,
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    const EXTRAS: Extras = Extras::of::<Token::Extras>();

    /// A scanner over `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A scanner over `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let head = Head::whole(source);
        Self { extras, head }
    }

    /// Passes over a UTF-8 byte-order mark, if the input starts with one and nothing is scanned yet.
    /// Spans stay offsets in the file, and `\A` holds after the mark, as they do in a `Reader`.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex(r"\A#!.*")] Shebang }
    ///
    /// let mut scanner = Token::lexer("\u{FEFF}#!sh").skip_bom();
    /// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Shebang)), 3..7));
    /// ```
    #[must_use]
    pub fn skip_bom(mut self) -> Self {
        self.head.skip_mark();
        self
    }

    /// Where the current token is in the input: `0..0` before the first, and empty at the input's
    /// end after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        #[cfg(feature = "edit")]
        self.head.depend_on(Before::Length);
        self.head.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.head.slice()
    }

    /// The input after the current token.
    ///
    /// A callback never gets a wrong token from a remainder that partial input has cut short: see
    /// [`Status::NeedsRest`], and [`buffered`](Self::buffered) for a way that streams.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.head.read_rest()
    }

    /// The input.
    ///
    /// A resumed scanner has only its current buffer: see [`Status::CutShort`].
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.head.read_all()
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone>> Clone for Scanner<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            head: self.head.fork(),
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug for Scanner<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
