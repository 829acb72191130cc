//! Tokens as lalrpop takes them.

use crate::{Lexer, Scanner};
use core::fmt;
use core::ops::{Deref, DerefMut};

/// An iterator of `(start, token, end)`, from [`Scanner::triples`]. It derefs to the scanner.
pub struct Triples<'source, Token: Lexer<'source>> {
    scanner: Scanner<'source, Token>,
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Gives `Result<(start, token, end), Error>`, which a lalrpop parser takes as it is.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token { #[regex("[a-z]+")] Word }
    ///
    /// assert!(Token::lexer("a bc").triples().eq([Ok((0, Token::Word, 1)), Ok((2, Token::Word, 4))]));
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'source, Token> {
        Triples { scanner: self }
    }
}

impl<'source, Token: Lexer<'source>> Iterator for Triples<'source, Token> {
    type Item = Result<(usize, Token, usize), Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.scanner.next()?;
        let span = self.scanner.span();
        Some(token.map(|token| (span.start, token, span.end)))
    }
}

impl<'source, Token: Lexer<'source>> Deref for Triples<'source, Token> {
    type Target = Scanner<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'source, Token: Lexer<'source>> DerefMut for Triples<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone>> Clone for Triples<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug for Triples<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.scanner).finish()
    }
}
