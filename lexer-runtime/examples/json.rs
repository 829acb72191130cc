//! Checks and indents JSON of any size, as it arrives:
//! `cargo run --example json -- lexer-runtime/examples/samples/orbit.json`
//!
//! Strings and numbers borrow from the reader's buffer, and are written out as they were spelt.

mod common;

use common::{Input, Output, Stop};
use lexer_runtime::{ErrorKind, LexError, Lexer, ReadError, Reader};
use std::process::ExitCode;

/// Indentation makes the output grow with the square of the depth.
const MAX_DEPTH: usize = 1000;

#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(subpattern quoted = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"#)]
#[lexer(reject(
    r"(?&quoted)\\",
    r#"invalid escape; JSON has \" \\ \/ \b \f \n \r \t and \uXXXX"#
))]
#[lexer(reject(
    r"(?&quoted)(?=[\r\n])|(?&quoted)\z",
    "this string is not closed on its line"
))]
#[lexer(reject(
    r"(?&quoted)[\x00-\x1F--\r\n]",
    r"a control character in a string needs an escape, such as \t"
))]
#[lexer(reject("-?0[0-9]+", "a JSON number has no leading zero"))]
#[lexer(reject("NaN|-?Infinity", "a JSON number is finite; write `null` or a string"))]
#[lexer(reject("/[/*]", "JSON has no comments"))]
#[lexer(reject("['‘’“”]", "a JSON string takes plain double quotes"))]
enum Token<'s> {
    #[token("{", |_| Container::Object)]
    #[token("[", |_| Container::Array)]
    Open(Container),
    #[token("}", |_| Container::Object)]
    #[token("]", |_| Container::Array)]
    Close(Container),
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[regex(r#"(?&quoted)""#)]
    String(&'s str),
    #[token("true")]
    #[token("false")]
    #[token("null")]
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Scalar(&'s str),
    #[lexer(end)]
    End,
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Object,
    Array,
}

/// What the grammar allows next.
#[derive(Clone, Copy, Default, PartialEq)]
enum Expect {
    #[default]
    Value,
    ValueOrClose,
    Key,
    KeyOrClose,
    Colon,
    CommaOrClose,
    End,
}

/// A pushdown automaton. It is given one token at a time, so it never holds on to the buffer.
#[derive(Default)]
struct Parser {
    open: Vec<Container>,
    expect: Expect,
}

impl Parser {
    fn accept(&mut self, token: Token) -> Result<(), &'static str> {
        let inside = self.open.last().copied();
        self.expect = match (self.expect, token) {
            (Expect::Value | Expect::ValueOrClose, Token::Open(container)) => {
                if self.open.len() == MAX_DEPTH {
                    return Err("nested too deeply: the limit is 1000 levels");
                }
                self.open.push(container);
                match container {
                    Container::Object => Expect::KeyOrClose,
                    Container::Array => Expect::ValueOrClose,
                }
            }
            (Expect::Value | Expect::ValueOrClose, Token::String(_) | Token::Scalar(_)) => {
                self.after_value()
            }
            (Expect::Key | Expect::KeyOrClose, Token::String(_)) => Expect::Colon,
            (Expect::Colon, Token::Colon) => Expect::Value,
            (Expect::CommaOrClose, Token::Comma) if inside == Some(Container::Object) => {
                Expect::Key
            }
            (Expect::CommaOrClose, Token::Comma) => Expect::Value,
            (
                Expect::ValueOrClose | Expect::KeyOrClose | Expect::CommaOrClose,
                Token::Close(container),
            ) if inside == Some(container) => {
                self.open.pop();
                self.after_value()
            }
            (Expect::End, Token::End) => Expect::End,
            _ => return Err(self.expectation()),
        };
        Ok(())
    }

    fn after_value(&self) -> Expect {
        if self.open.is_empty() {
            Expect::End
        } else {
            Expect::CommaOrClose
        }
    }

    fn expectation(&self) -> &'static str {
        match (self.expect, self.open.last()) {
            (Expect::Value, Some(Container::Array)) => "expected a value after the comma",
            (Expect::Value, _) => "expected a value",
            (Expect::ValueOrClose, _) => "expected a value or `]`",
            (Expect::Key, _) => "expected a key in double quotes after the comma",
            (Expect::KeyOrClose, _) => "expected a key in double quotes, or `}`",
            (Expect::Colon, _) => "expected `:`",
            (Expect::CommaOrClose, Some(Container::Object)) => "expected `,` or `}`",
            (Expect::CommaOrClose, _) => "expected `,` or `]`",
            (Expect::End, _) => "expected the end of the input: a JSON text is one value",
        }
    }
}

#[derive(Default)]
struct Printer {
    depth: usize,
    /// Whether the last token opened a container, which stays on one line if it is empty.
    just_opened: bool,
}

impl Printer {
    fn print(&mut self, token: Token, text: &str, output: &mut Output) -> Result<(), Stop> {
        let closes = matches!(token, Token::Close(_));
        self.depth -= usize::from(closes);
        if closes != self.just_opened {
            self.new_line(output)?;
        }
        self.just_opened = matches!(token, Token::Open(_));
        self.depth += usize::from(self.just_opened);
        match token {
            Token::Colon => write!(output, ": "),
            Token::Comma => write!(output, ",").and_then(|()| self.new_line(output)),
            Token::End => writeln!(output),
            Token::String(value) | Token::Scalar(value) => write!(output, "{value}"),
            Token::Open(_) | Token::Close(_) => write!(output, "{text}"),
        }
    }

    fn new_line(&self, output: &mut Output) -> Result<(), Stop> {
        write!(output, "\n{:1$}", "", 2 * self.depth)
    }
}

fn indent(input: Input, output: &mut Output) -> Result<(), Stop> {
    let mut reader = Reader::<Token<'static>, _>::new(input.stream());
    let (mut parser, mut printer) = (Parser::default(), Printer::default());
    let mut cut_short = false;
    'input: while let Some(mut batch) = reader.fill().map_err(stop)? {
        while let Some((token, span)) = batch.next() {
            let span = span.start as usize..span.end as usize;
            let accepted = token.and_then(|token| match parser.accept(token) {
                Ok(()) => Ok(token),
                Err(message) => Err(LexError::from(message).with_span(span)),
            });
            match accepted {
                Ok(token) => printer.print(token, batch.slice(), output)?,
                Err(error) => {
                    output.report(batch.report(&error))?;
                    if error.kind() == ErrorKind::Unmatched && batch.buffered().is_empty() {
                        cut_short = true;
                        break 'input;
                    }
                    return Err(Stop::Reported);
                }
            }
        }
        // The next read may wait, so show what there is.
        output.flush()?;
    }
    if cut_short {
        // The cause may be bytes that are not UTF-8, and then the reader names them next.
        reader.fill().map_err(stop)?;
    }
    Ok(())
}

fn stop(error: ReadError) -> Stop {
    match error {
        ReadError::Io(error) => Stop::reading(error),
        error => Stop::Invalid(error.to_string()),
    }
}

fn main() -> ExitCode {
    common::run("Checks and indents JSON, as it arrives.", indent)
}
