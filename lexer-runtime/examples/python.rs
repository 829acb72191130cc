//! Lists the tokens of a Python-like language, with blocks by indentation and f-strings by modes:
//! `cargo run --example python -- lexer-runtime/examples/samples/stock.py`
//!
//! Like Python, it stops at the first error. The tokens stream, but `indented` needs the whole text.

mod common;
#[path = "tokens/python.rs"]
mod token;

use common::{Input, Output, Stop};
use lexer_runtime::{Layout, LexError, Lexer, Role};
use std::process::ExitCode;
use token::{Opening, Token};

const LAYOUT: Layout<Token> = Layout {
    newline: Token::Newline,
    indent: Token::Indent,
    dedent: Token::Dedent,
    role: |token| match token {
        Token::Open | Token::FieldStart => Role::Open,
        Token::Close | Token::FieldEnd => Role::Close,
        _ => Role::Other,
    },
};

fn list(input: Input, output: &mut Output) -> Result<(), Stop> {
    let source = &*input.text()?;
    let mut tokens = Token::lexer(source).indented(LAYOUT);
    let (mut margin, mut line) = (String::new(), Vec::new());
    for (token, span) in &mut tokens {
        match token {
            Ok(Token::Indent) => {
                writeln!(output, "{margin}Indent")?;
                margin += "  ";
            }
            Ok(Token::Dedent) => {
                margin.truncate(margin.len() - 2);
                writeln!(output, "{margin}Dedent")?;
            }
            Ok(Token::Newline) => {
                writeln!(output, "{margin}{} Newline", line.join(" "))?;
                line.clear();
            }
            Ok(token) => line.push(format!("{token:?}({:?})", &source[span])),
            Err(error) => return output.fail(error.report(source)),
        }
    }
    match tokens.extras.pop() {
        Some(Opening { span, .. }) => output.fail(
            LexError::from("this is never closed")
                .with_span(span)
                .report(source),
        ),
        None => Ok(()),
    }
}

fn main() -> ExitCode {
    common::run("Lists the tokens of a Python file, by logical line.", list)
}
