//! lalrpop pulls `(start, token, end)` from the scanner. The grammar is `calculator.lalrpop`.

use crate::{Error, Token};
use lalrpop_util::{ParseError, lalrpop_mod};
use lexer_runtime::Lexer;

lalrpop_mod!(calculator);

/// The value of `source`.
pub fn evaluate(source: &str) -> Result<f64, Error> {
    let tokens = Token::lexer(source).triples();
    calculator::SumParser::new()
        .parse(tokens)
        .map_err(|error| match error {
            ParseError::User { error } => Error::Lexical(error),
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                Error::Syntax(token.0..token.2)
            }
            ParseError::UnrecognizedEof { location, .. }
            | ParseError::InvalidToken { location } => Error::Syntax(location..location),
        })
}
