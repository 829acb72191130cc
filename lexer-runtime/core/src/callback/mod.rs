//! What a callback can return besides a value.

pub(crate) mod fields;
pub(crate) mod results;

use crate::{Lexer, Scanner};

/// A callback's word that its match gives no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback's choice between a token and none.
///
/// ```
/// use lexer_runtime::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(" +", |s| if s.slice().len() > 1 { Filter::Emit(s.slice().len()) } else { Filter::Skip })]
///     Gap(usize),
///     #[token("x")] X,
/// }
///
/// assert!(Token::lexer("x x  ").eq([Ok(Token::X), Ok(Token::X), Ok(Token::Gap(2))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Give a token with this value.
    Emit(T),
    /// Give none, and scan on.
    Skip,
}

/// A callback's choice between a token, none and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Give a token with this value.
    Emit(T),
    /// Give none, and scan on.
    Skip,
    /// Give this error.
    Error(E),
}

/// The callback that skips its match: `#[regex(" +", lexer_runtime::skip)]`.
#[inline]
pub fn skip<'source, Token: Lexer<'source>>(_: &mut Scanner<'source, Token>) -> Skip {
    Skip
}
