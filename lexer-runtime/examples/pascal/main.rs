//! The front of a Pascal compiler: a parser by recursive descent on a cursor. It prints an outline of
//! the program and its symbols, and reports every error that it can find in one run.
//! `cargo run --example pascal -- lexer-runtime/examples/samples/interest.pas`

#[path = "../common/mod.rs"]
mod common;
mod declarations;
mod expressions;
mod parser;
mod statements;
mod token;

use common::{Input, Output, Stop};
use lexer_runtime::Report;
use parser::{Error, Parser};
use std::process::ExitCode;

fn outline(input: Input, output: &mut Output) -> Result<(), Stop> {
    let source = &*input.text()?;
    let mut parser = Parser::new(source);
    parser.program();
    write!(output, "{}\nsymbol\tcount\tname\n", parser.outline)?;
    for (id, symbol) in parser.tokens.extras().symbols.iter().enumerate() {
        writeln!(output, "#{id}\t{}\t{}", symbol.occurrences, symbol.name)?;
    }
    for error in parser.errors {
        output.report(match error {
            Error::Unexpected(error) => error.report(source),
            Error::Other(span, message) => Report::new(source, span, message),
        })?;
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run(
        "Parses a Pascal program, and prints its outline and symbols.",
        outline,
    )
}
