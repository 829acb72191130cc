//! Going on over the same input with another enum.

use super::Scanner;
use crate::Lexer;

/// Morphing keeps the input and the span. The new scanner starts in its enum's initial mode, with no
/// last token for `after` and `not_after`.
///
/// On partial input, it scans an unfinished token from its start, with any text that `more` had kept.
/// Of the text before the buffer its look-behinds have 16 bytes; if they need more, the status is
/// [`CutShort`](crate::Status::CutShort).
///
/// ```
/// use lexer_runtime::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Outer { #[token("<")] Open }
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Inner { #[regex("[a-z]+")] Tag }
///
/// let mut outer = Outer::lexer("<em");
/// outer.next();
/// let mut inner = outer.morph::<Inner>();
/// assert_eq!((inner.next(), inner.span()), (Some(Ok(Inner::Tag)), 1..3));
/// ```
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// Goes on with another enum, converting the extras with `Into`.
    #[inline]
    pub fn morph<Other>(self) -> Scanner<'source, Other>
    where
        Other: Lexer<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Goes on with another enum and other extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Scanner<'source, Other>
    where
        Other: Lexer<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Goes on with another enum and its default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Scanner<'source, Other>
    where
        Other: Lexer<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// Goes on with another enum, converting the extras with `convert`.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Scanner<'source, Other>
    where
        Other: Lexer<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Scanner {
            head: self.head.morph(Self::EXTRAS),
            extras: convert(self.extras),
        }
    }
}
