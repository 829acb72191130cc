//! All the tokens of an input at once.

mod fill;

use crate::blocks::Pace;
use crate::{Checkpoint, Lexer, Span};
use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

/// The tokens of an input with their spans, from [`Lexer::tokenize`].
///
/// It takes the size of an `Option<Token>` and 8 bytes for each token: 9 bytes for most fieldless
/// enums. Errors are kept aside. Spans past 4 GiB take 16 bytes.
///
/// ```
/// use lexer_runtime::Lexer;
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token { #[regex("[a-z]+")] Word }
///
/// let tokens = Token::tokenize("one ? two");
/// assert_eq!(tokens.len(), 3);
/// assert_eq!(tokens.get(2), Some((Ok(Token::Word), 6..9)));
/// assert_eq!((&tokens[0], &tokens[1]), (&Some(Token::Word), &None));
/// assert!(tokens.into_iter().eq(Token::lexer("one ? two").spanned()));
/// ```
pub struct Tokens<'source, Token: Lexer<'source>> {
    /// `None` for an error.
    tokens: Vec<Option<Token>>,
    spans: Spans,
    /// With their positions, in order.
    errors: Vec<(usize, Token::Error)>,
    /// Where the scan began, for a cursor that must scan again.
    pub(crate) start: Checkpoint<'source, Token>,
    /// Whether blocks have paid, so that each small file need not find that out again.
    pace: Pace,
}

/// Spans, in 32 bits up to the first that does not fit.
#[derive(Clone, Debug, Default)]
struct Spans {
    near: Vec<[u32; 2]>,
    far: Vec<Span>,
}

impl Spans {
    /// The next span goes in `near` if it ends before this.
    #[inline(always)]
    fn near_limit(&self) -> usize {
        let most = usize::try_from(u32::MAX).unwrap_or(usize::MAX);
        if self.far.is_empty() { most } else { 0 }
    }

    #[inline]
    fn push(&mut self, span: Span) {
        match span.end < self.near_limit() {
            true => self.near.push([span.start as u32, span.end as u32]),
            false => self.far.push(span),
        }
    }

    #[inline]
    fn get(&self, position: usize) -> Option<Span> {
        match self.near.get(position) {
            Some(&[start, end]) => Some(start as usize..end as usize),
            None => self.far.get(position - self.near.len()).cloned(),
        }
    }
}

impl<'source, Token: Lexer<'source>> Tokens<'source, Token> {
    #[cold]
    #[inline(never)]
    fn push_item(&mut self, item: Result<Token, Token::Error>, span: Span) {
        let position = self.len();
        self.tokens.push(
            item.map_err(|error| self.errors.push((position, error)))
                .ok(),
        );
        self.spans.push(span);
    }

    /// Makes room for `count` more tokens, if the memory is to be had: it is only an estimate.
    fn reserve(&mut self, count: usize) {
        if self.tokens.try_reserve_exact(count).is_ok() && self.spans.far.is_empty() {
            let _ = self.spans.near.try_reserve_exact(count);
        }
    }

    fn clear(&mut self) {
        self.tokens.clear();
        self.spans.near.clear();
        self.spans.far.clear();
        self.errors.clear();
    }

    /// Gives back spare room, unless there is little.
    fn trim(&mut self) {
        let most = self.len() + self.len() / 9;
        if self.tokens.capacity().max(self.spans.near.capacity()) > most.max(64) {
            self.tokens.shrink_to_fit();
            self.spans.near.shrink_to_fit();
        }
    }

    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// All the tokens, with `None` for each error.
    pub fn as_slice(&self) -> &[Option<Token>] {
        &self.tokens
    }

    /// Empties the buffer and ends its borrow of the input, so that its memory can serve the next file.
    /// All of the memory is kept if `Other` is the same enum, with any lifetime.
    ///
    /// ```
    /// use lexer_runtime::{Lexer, Tokens};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token<'s> { #[regex("[a-z]+")] Word(&'s str) }
    ///
    /// let mut spare = Tokens::<Token>::default();
    /// for file in ["one two", "three four"] {
    ///     let (text, mut tokens) = (file.to_owned(), spare.recycle());
    ///     Token::lexer(&text).tokenize_into(&mut tokens);
    ///     assert_eq!(tokens.as_slice().len(), 2);
    ///     spare = tokens.recycle();
    /// }
    /// ```
    #[must_use]
    pub fn recycle<'other, Other: Lexer<'other>>(mut self) -> Tokens<'other, Other> {
        self.clear();
        Tokens {
            // Collecting a vector's own iterator keeps its memory.
            tokens: self.tokens.into_iter().map(|_| None).collect(),
            spans: self.spans,
            pace: self.pace,
            ..Tokens::default()
        }
    }

    /// The token or error at `position`, with its span.
    #[inline]
    pub fn get(&self, position: usize) -> Option<(Result<Token, Token::Error>, Span)>
    where
        Token: Clone,
    {
        let result = match self.tokens.get(position)? {
            Some(token) => Ok(token.clone()),
            None => {
                let error = self
                    .errors
                    .partition_point(|&(earlier, _)| earlier < position);
                Err(self.errors[error].1.clone())
            }
        };
        Some((result, self.span(position)?))
    }

    /// The span of the token or error at `position`.
    #[inline]
    pub fn span(&self, position: usize) -> Option<Span> {
        self.spans.get(position)
    }

    /// The tokens and errors with their spans, in order.
    pub fn iter(&self) -> TokensIter<'_, 'source, Token>
    where
        Token: Clone,
    {
        TokensIter {
            tokens: self,
            positions: 0..self.len(),
        }
    }
}

/// No tokens, for [`Scanner::tokenize_into`](crate::Scanner::tokenize_into).
impl<'source, Token: Lexer<'source>> Default for Tokens<'source, Token> {
    fn default() -> Self {
        Self {
            tokens: Vec::new(),
            spans: Spans::default(),
            errors: Vec::new(),
            start: Checkpoint::of_nothing(),
            pace: Pace::new(0),
        }
    }
}

/// The token at a position, or `None` where there is an error.
impl<'source, Token: Lexer<'source>> Index<usize> for Tokens<'source, Token> {
    type Output = Option<Token>;

    #[inline]
    #[track_caller]
    fn index(&self, position: usize) -> &Option<Token> {
        &self.tokens[position]
    }
}

impl<'source, Token: Lexer<'source> + Clone> Clone for Tokens<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            errors: self.errors.clone(),
            ..*self
        }
    }
}

impl<'source, Token: Lexer<'source> + fmt::Debug> fmt::Debug for Tokens<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut errors = self.errors.iter().map(|(_, error)| error);
        let entries = self
            .tokens
            .iter()
            .enumerate()
            .filter_map(|(position, token)| {
                let result = token.as_ref().map(Ok).or_else(|| errors.next().map(Err));
                result.zip(self.span(position))
            });
        f.debug_list().entries(entries).finish()
    }
}

/// An iterator that clones the items of a [`Tokens`].
pub struct TokensIter<'tokens, 'source, Token: Lexer<'source>> {
    tokens: &'tokens Tokens<'source, Token>,
    positions: Range<usize>,
}

impl<'source, Token: Lexer<'source>> Clone for TokensIter<'_, 'source, Token> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens,
            positions: self.positions.clone(),
        }
    }
}

impl<'source, Token: Lexer<'source> + Clone> Iterator for TokensIter<'_, 'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.tokens.get(self.positions.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }
}

impl<'source, Token: Lexer<'source> + Clone> ExactSizeIterator for TokensIter<'_, 'source, Token> {}

impl<'source, Token: Lexer<'source> + Clone> FusedIterator for TokensIter<'_, 'source, Token> {}

impl<'tokens, 'source, Token: Lexer<'source> + Clone> IntoIterator
    for &'tokens Tokens<'source, Token>
{
    type Item = (Result<Token, Token::Error>, Span);
    type IntoIter = TokensIter<'tokens, 'source, Token>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// An iterator that takes the items out of a [`Tokens`].
pub struct TokensIntoIter<'source, Token: Lexer<'source>> {
    tokens: core::iter::Enumerate<vec::IntoIter<Option<Token>>>,
    spans: Spans,
    errors: vec::IntoIter<(usize, Token::Error)>,
}

impl<'source, Token: Lexer<'source>> Iterator for TokensIntoIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (position, token) = self.tokens.next()?;
        let result = match token {
            Some(token) => Ok(token),
            None => Err(self.errors.next()?.1),
        };
        Some((result, self.spans.get(position)?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.tokens.size_hint()
    }
}

impl<'source, Token: Lexer<'source>> ExactSizeIterator for TokensIntoIter<'source, Token> {}

impl<'source, Token: Lexer<'source>> FusedIterator for TokensIntoIter<'source, Token> {}

impl<'source, Token: Lexer<'source>> IntoIterator for Tokens<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);
    type IntoIter = TokensIntoIter<'source, Token>;

    fn into_iter(self) -> Self::IntoIter {
        let tokens = self.tokens.into_iter().enumerate();
        TokensIntoIter {
            tokens,
            spans: self.spans,
            errors: self.errors.into_iter(),
        }
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::Spans;

    #[test]
    fn spans_past_four_gib_keep_their_values_and_their_order() {
        const GIB_4: usize = 1 << 32;
        // A callback may seek, so a near span can follow a far one.
        let pushed = [0..1, 1..GIB_4 - 1, GIB_4 - 1..GIB_4, GIB_4..GIB_4 + 7, 5..6];
        let mut spans = Spans::default();
        pushed.iter().for_each(|span| spans.push(span.clone()));
        assert!(
            (0..6)
                .map(|position| spans.get(position))
                .eq(pushed.map(Some).into_iter().chain([None]))
        );
    }
}
