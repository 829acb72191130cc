//! One calculator's lexer, plugged into three parser libraries and one for diagnostics; and a
//! lossless tree, built with a cursor.

#[cfg(test)]
mod tests;
pub mod with_chumsky;
pub mod with_codespan;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

use lexer_runtime::{LexError, Lexer, Span};

/// The tokens of arithmetic.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", display)]
#[allow(missing_docs, reason = "each rule says it all")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |s| s.slice().parse())]
    #[lexer(name = "number")]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Why a text has no value.
#[derive(Debug, PartialEq)]
pub enum Error {
    /// The lexer failed.
    Lexical(LexError),
    /// The parser did not expect the token here, or the end of the text.
    Syntax(Span),
}
