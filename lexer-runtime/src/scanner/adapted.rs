//! What an adapter needs of the scanner that it wraps.

use super::Scanner;
use crate::error::Failure;
use crate::{ErrorKind, Lexer, Span};

impl<'source, Token: Lexer<'source>> Scanner<'source, Token> {
    /// A number of the adapter's own, which checkpoints save and restore.
    #[inline(always)]
    #[allow(dead_code)]
    pub(crate) fn bookmark(&mut self) -> &mut usize {
        &mut self.place.bookmark
    }

    /// The lexer's own error, or its catch-all token, for `span` of the source at hand. The
    /// scanner stays where it is.
    pub(crate) fn error_over(
        &mut self,
        kind: ErrorKind,
        span: Span,
    ) -> Result<Token, Token::Error> {
        let token = self.checkpoint();
        (self.place.start, self.place.end) = (span.start, span.end);
        let error = Token::__fail(self, Failure::Scan(kind));
        self.restore(token);
        error
    }
}
