//! Lists the tokens of JavaScript of any size, as it arrives:
//! `cargo run --example javascript -- lexer-runtime/examples/samples/basket.js`

mod common;
#[path = "tokens/javascript.rs"]
mod token;

use common::stream::Consumer;
use common::{Output, Stop};
use lexer_runtime::{Batch, ErrorKind, LexError};
use std::process::ExitCode;
use token::Token;

struct Listing;

impl Consumer<Token> for Listing {
    fn token(
        &mut self,
        token: Token,
        batch: &mut Batch<Token>,
        output: &mut Output,
    ) -> Result<(), Stop> {
        let start = batch.location();
        writeln!(output, "{start}\t{token:?}\t{:?}", batch.slice())
    }

    fn explain(&self, error: LexError, _: &str) -> LexError {
        match error.kind() {
            ErrorKind::Unterminated => {
                LexError::from("this comment has no closing `*/`").with_span(error.span())
            }
            _ => error,
        }
    }
}

fn main() -> ExitCode {
    common::run("Lists the tokens of a JavaScript file.", |input, output| {
        input.feed(&mut Listing, output)
    })
}
