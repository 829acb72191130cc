//! The scanner: its state and what it says of the current token.

#[cfg(feature = "alloc")]
mod adapted;
#[cfg(feature = "alloc")]
mod bulk;
mod drive;
mod modes;
mod morph;
mod partial;
mod position;
mod spanned;
mod suspended;

#[cfg(feature = "alloc")]
pub(crate) use bulk::Acted;
pub use drive::{Step, conclude, keep};
pub use modes::{MAX_MODE_DEPTH, ModeChange, change_mode};
pub use partial::Status;
pub use position::{BoundaryError, Checkpoint};
pub use spanned::SpannedIter;
pub use suspended::Suspended;

use crate::machine::careful::Progress;
use crate::machine::table::Ending;
use crate::machine::{Machine, Words};
use crate::source::sealed::Sealed;
use crate::{Lexer, Source, Span};
use core::fmt;
use modes::ModeStack;
use partial::{Demand, Demands};

/// A part of the input of `Token`.
type Slice<'source, Token> = <<Token as Lexer<'source>>::Source as Source>::Slice<'source>;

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
    source: &'source Token::Source,
    /// What the state functions see: all of the source, or none of it while the table must scan.
    /// They then leave each token undecided, and ordinary input pays for no test.
    window: &'source [u8],
    place: Place<Token::Machine>,
    demands: Demands,
}

/// All of a scanner's state that neither borrows nor is the user's.
pub(crate) struct Place<M: Machine> {
    /// The current token, in the source at hand.
    start: usize,
    end: usize,
    /// Where the source at hand starts in the whole input.
    offset: usize,
    modes: ModeStack<M::Stack>,
    ending: Ending,
    status: Status,
    /// The token that starts at `end`, if the input ran out inside it.
    progress: Option<Progress>,
    failures_at: usize,
    failures: M::Failures,
    /// An adapter's own place, which checkpoints carry.
    bookmark: usize,
}

impl<M: Machine> Clone for Place<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Machine> Copy for Place<M> {}

impl<M: Machine> Place<M> {
    #[inline]
    fn new(ending: Ending) -> Self {
        Self {
            start: 0,
            end: 0,
            offset: 0,
            modes: ModeStack::EMPTY,
            ending,
            status: Status::Scanning,
            progress: None,
            failures_at: 0,
            failures: Words::ZERO,
            bookmark: 0,
        }
    }

    #[inline]
    fn knows_failures(&self) -> bool {
        crate::machine::failures::any(self.failures.as_ref())
    }
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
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
        let place = Place::new(Ending::Complete);
        Self {
            extras,
            source,
            window: source.raw(),
            place,
            demands: Demands::new(),
        }
    }

    #[inline]
    fn from_place(
        source: &'source Token::Source,
        extras: Token::Extras,
        place: Place<Token::Machine>,
    ) -> Self {
        let mut scanner = Self {
            place,
            ..Self::with_extras(source, extras)
        };
        scanner.choose_window();
        scanner
    }

    #[inline]
    fn choose_window(&mut self) {
        let careful = self.place.progress.is_some() || self.place.knows_failures();
        self.window = if careful { &[] } else { self.source.raw() };
    }

    /// Where the current token is in the input: `0..0` before the first, and empty at the input's
    /// end after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.place.offset.wrapping_add(self.place.start)
            ..self.place.offset.wrapping_add(self.place.end)
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.place.start..self.place.end)
    }

    /// The input after the current token.
    ///
    /// A callback never gets a wrong token from a remainder that partial input has cut short: see
    /// [`Status::NeedsRest`], and [`buffered`](Self::buffered) for a way that streams.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.demand(Demand::Rest);
        self.buffered()
    }

    /// The input.
    ///
    /// A resumed scanner has only its current buffer: see [`Status::CutShort`].
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.demand(Demand::Whole);
        self.source
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Slice<'source, Token> {
        match self.source.slice(span) {
            Some(slice) => slice,
            None => unreachable!("tokens start and end between characters"),
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone>> Clone for Scanner<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        // A callback can read the remainder through the clone.
        self.demand(Demand::Rest);
        Self {
            extras: self.extras.clone(),
            demands: self.demands.copy(),
            ..*self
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
