//! What an adapter needs of the scanner that it wraps.

use super::Scanner;
use crate::{Lexer, Span};

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// The source at hand, and the current token's span in that.
    #[inline]
    pub(crate) fn at_hand(&self) -> (&'source [u8], Span) {
        (self.head.unrecorded_source(), self.head.local_span())
    }

    /// Where the text starts in the source at hand, for an adapter that will read from there: after
    /// a byte-order mark, if one was passed over.
    #[inline]
    pub(crate) fn text_start(&self) -> usize {
        self.head.mark_len()
    }

    /// Notes that an adapter will read the text before the current token.
    pub(crate) fn will_look_back(&self) {
        self.head.read_start();
    }
}

#[cfg(feature = "alloc")]
impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A number of the adapter's own, which checkpoints save and restore.
    #[inline(always)]
    pub(crate) fn bookmark(&mut self) -> &mut usize {
        self.head.bookmark()
    }

    /// The lexer's own error, or its catch-all token, for `span` of the source at hand. The
    /// scanner stays where it is.
    pub(crate) fn error_over(
        &mut self,
        kind: crate::ErrorKind,
        span: Span,
    ) -> Result<Token, Token::Error> {
        let token = self.checkpoint();
        self.head.set_token(span.start, span.end);
        let error = Token::__fail(self, crate::error::Failure::Scan(kind));
        self.restore(token);
        error
    }
}
