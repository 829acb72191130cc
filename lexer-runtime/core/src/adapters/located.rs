//! Tokens with their lines and columns.

use crate::location::Counter;
use crate::{Lexer, Location, Scanner};
use core::fmt;
use core::ops::{Deref, DerefMut, Range};

/// An iterator of tokens with their lines and columns, from [`Scanner::located`]. It derefs to the
/// scanner.
pub struct Located<'source, Token: Lexer<'source>> {
    scanner: Scanner<'source, Token>,
    counter: Counter,
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Pairs each token or error with the [`Location`]s of its start and its end, in time linear
    /// in the input. A resumed scanner counts from the start of its buffer.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token { #[regex(r"\w+")] Word }
    ///
    /// let starts = Token::lexer("été là\r\n ici").located().map(|(_, at)| at.start.to_string());
    /// assert!(starts.eq(["1:1", "1:5", "2:2"]));
    /// ```
    pub fn located(self) -> Located<'source, Token> {
        self.will_look_back();
        Located {
            scanner: self,
            counter: Counter::new(Location::START),
        }
    }
}

impl<'source, Token: Lexer<'source>> Iterator for Located<'source, Token> {
    type Item = (Result<Token, Token::Error>, Range<Location>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.scanner.next()?;
        let (text, span) = self.scanner.at_hand();
        let first = self.scanner.text_start();
        let start = self
            .counter
            .locate(&text[first..], span.start.saturating_sub(first));
        let end = self
            .counter
            .locate(&text[first..], span.end.saturating_sub(first));
        Some((token, start..end))
    }
}

impl<'source, Token: Lexer<'source>> Deref for Located<'source, Token> {
    type Target = Scanner<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'source, Token: Lexer<'source>> DerefMut for Located<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'source, Token: Lexer<'source, Extras: Clone>> Clone for Located<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            counter: self.counter,
        }
    }
}

impl<'source, Token: Lexer<'source, Extras: fmt::Debug>> fmt::Debug for Located<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Located").field(&self.scanner).finish()
    }
}
