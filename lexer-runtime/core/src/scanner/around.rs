//! The parts of a token, and the character after it.

use super::{Scanner, Slice};
use crate::Lexer;

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// In a callback: the [`slice`](Self::slice) without the text that `more` rules kept before this
    /// rule matched. Elsewhere it is the whole slice.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip("-", more))]
    /// enum Token<'s> { #[regex("[a-z]+", |s| s.own_slice())] Flag(&'s str) }
    ///
    /// assert!(Token::lexer("--all").spanned().eq([(Ok(Token::Flag("all")), 0..5)]));
    /// ```
    #[inline]
    pub fn own_slice(&self) -> Slice<'source, Token> {
        self.head.own_match()
    }

    /// For a rule with `until`: the text between the opening and the closing, less any that
    /// [`truncate`](Self::truncate) has given back. For any other token it is
    /// [`own_slice`](Self::own_slice).
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> { #[token("<!--", until = "-->", |s| s.enclosed())] Comment(&'s str) }
    ///
    /// assert!(Token::lexer("<!--a-b-->").eq([Ok(Token::Comment("a-b"))]));
    /// ```
    #[inline]
    pub fn enclosed(&self) -> Slice<'source, Token> {
        self.head.enclosed().unwrap_or_else(|| self.own_slice())
    }

    /// The byte after the current token, or `None` at the end of the input. It streams as
    /// [`peek_char`](Self::peek_char) does.
    #[inline]
    pub fn peek_byte(&mut self) -> Option<u8> {
        self.head.read_next().as_ref().first().copied()
    }
}

impl<'source, Token: Lexer<'source, Source = str>> Scanner<'source, Token> {
    /// The character after the current token, or `None` at the end of the input.
    ///
    /// Unlike [`remainder`](Self::remainder), it does not stop a stream. A closure that calls it runs
    /// only once that character has come. So does a function, if its rule says `peeks = true`.
    /// Without that the function is dropped and run again, which a lexer with extras cannot do.
    /// Nor does the callback of `error(T, callback)` wait; with extras, it streams by
    /// [`buffered`](Self::buffered) and [`wait_for_more`](Self::wait_for_more).
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[token(">", |s| s.peek_char() == Some('>'))] Greater(bool) }
    ///
    /// assert!(Token::lexer(">>").eq([Ok(Token::Greater(true)), Ok(Token::Greater(false))]));
    /// ```
    #[inline]
    pub fn peek_char(&mut self) -> Option<char> {
        self.head.read_next().chars().next()
    }
}
