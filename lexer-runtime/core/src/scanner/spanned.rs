//! Tokens with their spans.

use crate::{Lexer, Scanner, Span};
use core::fmt;
use core::ops::{Deref, DerefMut};

/// An iterator of tokens with their spans, from [`Scanner::spanned`]. It derefs to the scanner.
pub struct SpannedIter<'source, Token: Lexer<'source>> {
    scanner: Scanner<'source, Token>,
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Pairs each token or error with its span.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// assert!(Token::lexer("a bc").spanned().eq([(Ok(Token::Word), 0..1), (Ok(Token::Word), 2..4)]));
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { scanner: self }
    }
}

impl<'source, Token: Lexer<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    #[allow(
        clippy::manual_map,
        reason = "unoptimised, `map` is two more calls for each token"
    )]
    fn next(&mut self) -> Option<Self::Item> {
        match self.scanner.next() {
            Some(token) => Some((token, self.scanner.span())),
            None => None,
        }
    }
}

impl<'source, Token: Lexer<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Scanner<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'source, Token: Lexer<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        self.scanner.clone().spanned()
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug
    for SpannedIter<'source, Token>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.scanner).finish()
    }
}
