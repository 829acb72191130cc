//! Input that comes in pieces.

use super::{Head, Scanner, Slice};
use crate::Lexer;

/// Why a scanner last returned `None`, from [`Scanner::status`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has not; there may be tokens left.
    Scanning,
    /// The input is complete, and all of it is scanned.
    Done,
    /// The next token depends on input that has not come.
    NeedsMore,
    /// A callback used [`remainder`](Scanner::remainder), or a clone of the scanner, on partial
    /// input. Its result is dropped, and it runs once more when the input is complete.
    NeedsRest,
    /// A callback saw a cut input, and running it again cannot put that right. Either it looked for
    /// text that a stream does not keep, by [`source`](Scanner::source) or a [`seek`](Scanner::seek)
    /// back; or it went past what has come in a lexer with extras, which it may have changed; or it
    /// did as for [`NeedsRest`](Self::NeedsRest) and changed the mode. Its result is dropped, and the
    /// scanner goes no further. Such a callback streams if it uses [`buffered`](Scanner::buffered).
    ///
    /// A scanner also stops so if a look-behind of more than 16 bytes needs text that is gone, as it
    /// can be after a `morph` or a `seek` back.
    CutShort,
}

/// Partial input does no I/O, so it serves async callers too. On a `Read`, use `Reader`.
///
/// ```
/// use lexer_runtime::{Lexer, Scanner, Status};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> { #[regex("[a-z]+")] Word(&'s str) }
///
/// let mut buffer = String::from("one tw");
/// let mut scanner = Scanner::<Token>::new_partial(&buffer);
/// assert_eq!(scanner.next(), Some(Ok(Token::Word("one"))));
/// assert_eq!((scanner.next(), scanner.status()), (None, Status::NeedsMore));
///
/// let suspended = scanner.suspend();
/// buffer.drain(..suspended.consumed());
/// buffer.push_str("o");
/// let mut scanner = suspended.resume_last(&buffer);
/// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Word("two"))), 4..7));
/// assert_eq!((scanner.next(), scanner.status()), (None, Status::Done));
/// ```
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A scanner over the start of an input. It gives only the tokens that no further input could
    /// change, and then `None`.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let head = Head::partial(source);
        Self { extras, head }
    }

    /// Why the scanner last returned `None`.
    pub fn status(&self) -> Status {
        self.head.status()
    }

    /// Whether more input may follow what the scanner has.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.head.is_partial()
    }

    /// As much of the [`remainder`](Self::remainder) as has come. A callback that finds too little
    /// there calls [`wait_for_more`](Self::wait_for_more).
    #[inline]
    pub fn buffered(&self) -> Slice<'source, Token> {
        self.head.read_buffer()
    }

    /// In a callback on partial input: drops the callback's result, and runs it again once there is
    /// more. A change of mode is undone. Changes to the extras are not, so make them after this
    /// point. On complete input it does nothing.
    ///
    /// ```
    /// # use lexer_runtime::{Lexer, Scanner, Status};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex("#+", fenced)] Fenced }
    ///
    /// fn fenced(scanner: &mut Scanner<Token>) -> bool {
    ///     let found = scanner.buffered().find(scanner.slice());
    ///     match found {
    ///         Some(at) => scanner.bump(at + scanner.slice().len()),
    ///         None => scanner.wait_for_more(),
    ///     }
    ///     found.is_some()
    /// }
    ///
    /// let mut scanner = Scanner::<Token>::new_partial("#a###b");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Fenced)));
    /// assert_eq!((scanner.next(), scanner.status()), (None, Status::NeedsMore));
    /// ```
    #[inline]
    pub fn wait_for_more(&mut self) {
        self.head.wait_for_more();
    }
}
