//! The traits that the derive implements.

use crate::error::Failure;
use crate::machine::{Last, Machine, ModeId, Outcome};
use crate::scanner::Step;
use crate::{Scanner, Source};
use core::fmt::Debug;

/// A token enum that can be scanned from input that lives for `'source`.
///
/// Only the derive implements it.
pub trait Lexer<'source>: Sized {
    /// The input: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;

    /// The state that callbacks share, set by `#[lexer(extras = T)]`; `()` by default.
    type Extras;

    /// The error, set by `#[lexer(error = T)]`; [`LexError`](crate::LexError) by default.
    type Error: Clone + PartialEq + Debug + 'source;

    /// The text of every `#[token]` that gives a token, in the order written and without repeats.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer)]
    /// enum Token { #[token("if")] If, #[token("(")] Open, #[regex("[a-z]+")] Name }
    ///
    /// assert_eq!(Token::LITERALS, ["if", "("]);
    /// ```
    const LITERALS: &'static [&'static Self::Source];

    /// A scanner over `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Scanner<'source, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner over `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Scanner<'source, Self> {
        Scanner::with_extras(source, extras)
    }

    /// The next token of `scanner`: the same as `scanner.next()`.
    #[inline]
    fn lex(scanner: &mut Scanner<'source, Self>) -> Option<Result<Self, Self::Error>> {
        scanner.next()
    }

    /// Scans all of `source` into a compact buffer.
    ///
    /// The result equals that of `Self::lexer(source).spanned()`, and comes faster where tokens are
    /// short and few have callbacks.
    /// For extras, or to use one buffer again, see [`Scanner::tokenize_into`].
    #[cfg(feature = "alloc")]
    fn tokenize(source: &'source Self::Source) -> crate::Tokens<'source, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source).tokenize()
    }

    /// What to call this token in a message: its `#[lexer(name = "..")]`, or else its first
    /// literal, or else the variant's name. `#[lexer(display)]` implements `Display` with it.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(display)]
    /// enum Token {
    ///     #[token(")")] Close,
    ///     #[regex("[a-z]+")] #[lexer(name = "identifier")] Name,
    /// }
    ///
    /// assert_eq!(Token::Close.token_name(), ")");
    /// assert_eq!(format!("expected `{}` or {}", Token::Close, Token::Name), "expected `)` or identifier");
    /// ```
    fn token_name(&self) -> &'static str;

    #[doc(hidden)]
    type Machine: Machine;

    /// Does what the rule behind an outcome that is not plain says, for a match that began at `from`.
    #[doc(hidden)]
    fn __act(
        scanner: &mut Scanner<'source, Self>,
        outcome: Outcome,
        from: usize,
    ) -> Step<Self, Self::Error>;

    /// The token of an outcome below `Machine::PLAIN`.
    #[doc(hidden)]
    fn __plain(outcome: Outcome) -> Option<Self>;

    /// The error, or the catch-all token, for the current span.
    #[doc(hidden)]
    fn __fail(
        scanner: &mut Scanner<'source, Self>,
        failure: Failure<Self::Error>,
    ) -> Result<Self, Self::Error>;

    /// What the last token is once this one has followed `last`.
    #[doc(hidden)]
    #[inline(always)]
    fn __last(&self, last: Last) -> Last {
        last
    }

    /// Whether the variant has `trivia`.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_trivia(&self) -> bool {
        false
    }

    /// The end-of-input token.
    #[doc(hidden)]
    #[inline]
    fn __end() -> Option<Self> {
        None
    }
}

/// A token enum with `#[lexer(modes(..))]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no modes",
    note = "declare them on the enum with `#[lexer(modes(First, Second))]`"
)]
pub trait Modal {
    /// The enum of its modes, named after it: `TokenMode` for `Token`.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __mode_id(mode: Self::Mode) -> ModeId;
}

/// A token enum whose scanner can go on over another buffer, as streaming and editing need.
///
/// The derive implements it unless the extras borrow from the input, or the enum has generic
/// parameters besides the input's lifetime and those fixed by `type T = ..`.
#[diagnostic::on_unimplemented(
    message = "the state of a scanner of `{Self}` cannot outlive its input, as streaming, `state` and `Relexer` need",
    note = "its extras must not borrow from the input, and the enum's only open generic parameter must be the input's lifetime"
)]
pub trait Resumable<'source>: Lexer<'source> {
    /// The same enum, borrowing from input that lives for `'buffer`.
    type Token<'buffer>: Lexer<'buffer, Source = Self::Source, Extras = Self::Extras, Machine = Self::Machine>;
}
