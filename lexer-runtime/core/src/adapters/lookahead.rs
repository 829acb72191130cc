//! Peeking any number of tokens ahead.

use crate::{Lexer, Scanner, SpannedIter};
use alloc::collections::VecDeque;

/// An iterator that shows any number of items ahead, from [`Scanner::lookahead`].
///
/// It scans only as far as it is asked to, and each token once.
#[derive(Clone, Debug)]
pub struct Lookahead<I: Iterator> {
    tokens: I,
    /// The next item, if it was peeked at. Most parsers look no further.
    first: Option<I::Item>,
    /// Those after it.
    others: VecDeque<I::Item>,
}

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Gives tokens with their spans, and lets a parser peek at any number of them. Each callback
    /// runs once.
    ///
    /// ```
    /// # use lexer_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token { #[regex("[a-z]+")] Name, #[token("=")] Assign }
    ///
    /// let mut tokens = Token::lexer("a=bc").lookahead();
    /// assert_eq!(tokens.peek_nth(2), Some(&(Ok(Token::Name), 2..4)));
    /// assert_eq!(tokens.next(), Some((Ok(Token::Name), 0..1)));
    /// assert!(tokens.next_if(|(token, _)| *token == Ok(Token::Assign)).is_some());
    /// ```
    pub fn lookahead(self) -> Lookahead<SpannedIter<'source, Token>> {
        Lookahead::new(self.spanned())
    }
}

impl<I: Iterator> Lookahead<I> {
    /// Peeks into any iterator, such as that of [`Scanner::indented`].
    pub fn new(tokens: I) -> Self {
        Self {
            tokens,
            first: None,
            others: VecDeque::new(),
        }
    }

    /// The next item, which stays the next.
    #[inline]
    pub fn peek(&mut self) -> Option<&I::Item> {
        if self.first.is_none() {
            self.fill();
        }
        self.first.as_ref()
    }

    /// The item that comes after `n` others.
    #[inline]
    pub fn peek_nth(&mut self, n: usize) -> Option<&I::Item> {
        let Some(n) = n.checked_sub(1) else {
            return self.peek();
        };
        self.peek()?;
        while self.others.len() <= n {
            self.others.push_back(self.tokens.next()?);
        }
        self.others.get(n)
    }

    /// Takes the next item, if it is `wanted`.
    #[inline]
    pub fn next_if(&mut self, wanted: impl FnOnce(&I::Item) -> bool) -> Option<I::Item> {
        if wanted(self.peek()?) {
            self.first.take()
        } else {
            None
        }
    }

    #[inline]
    fn fill(&mut self) {
        self.first = match self.others.is_empty() {
            true => self.tokens.next(),
            false => self.others.pop_front(),
        };
    }

    /// The iterator inside, which is at the furthest item peeked at.
    pub fn get_ref(&self) -> &I {
        &self.tokens
    }

    /// The iterator inside. A change of its mode or extras does not reach items already peeked at.
    pub fn get_mut(&mut self) -> &mut I {
        &mut self.tokens
    }
}

impl<I: Iterator> Iterator for Lookahead<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.first.is_none() {
            self.fill();
        }
        self.first.take()
    }
}
