//! Lists the tokens of a Rust file: `cargo run --example rust -- lexer-runtime/src/lib.rs`

mod common;
#[path = "tokens/rust.rs"]
mod token;

use common::stream::Consumer;
use common::{Output, Stop};
use lexer_runtime::{Batch, ErrorKind, LexError};
use std::process::ExitCode;
use token::Token;

struct Listing;

impl Consumer<Token> for Listing {
    fn begin(&mut self, head: &[u8]) -> Result<(), Stop> {
        if head.contains(&b'\r') && !head.contains(&b'\n') {
            // To Rust, the first `//` would make all the rest a comment.
            let message = "lines end with a lone CR; save the file with LF or CRLF";
            return Err(Stop::Invalid(message.to_owned()));
        }
        Ok(())
    }

    fn token(
        &mut self,
        token: Token,
        batch: &mut Batch<Token>,
        output: &mut Output,
    ) -> Result<(), Stop> {
        let start = batch.location();
        writeln!(output, "{start}\t{token:?}\t{:?}", batch.slice())
    }

    fn explain(&self, error: LexError, text: &str) -> LexError {
        let message = match error.kind() {
            ErrorKind::Unterminated if text.starts_with("/*") => "this comment has no closing `*/`",
            ErrorKind::Unterminated => {
                "this raw string has no closing `\"` with as many `#` as it opens with"
            }
            _ => return error,
        };
        LexError::from(message).with_span(error.span())
    }
}

fn main() -> ExitCode {
    common::run("Lists the tokens of a Rust file.", |input, output| {
        input.feed(&mut Listing, output)
    })
}
