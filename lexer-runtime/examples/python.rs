//! Lists the tokens of a Python-like language, with blocks by indentation and f-strings by modes:
//! `cargo run --example python -- lexer-runtime/examples/samples/stock.py`
//!
//! Like Python, it stops at the first error.

mod common;

use common::{Input, Output, Stop};
use lexer_runtime::{Layout, LexError, Lexer, Role, Scanner, Span};
use std::process::ExitCode;

#[derive(Lexer, Clone, Copy, Debug)]
// One mode for the text of each kind of f-string, and two for the `>8` of `{total:>8}`.
#[lexer(modes(Code, Single, Double, LongSingle, LongDouble, Format, LongFormat))]
// Only a callback enters a format.
#[lexer(extras = Vec<Opening>, allow(unreachable_mode))]
#[lexer(subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern plain = "(?i:[rbu]|rb|br)?")]
#[lexer(subpattern formatted = "(?i:f|rf|fr)")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern text_escape = r"\{\{|\}\}|\\(\r\n|[^{}N])")]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\(?&newline)")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(skip(r#"(?&plain)['"]"#, |_| Err("this string is not closed on its line")))]
#[lexer(skip(r#"(?&plain)('''|""")"#, |_| Err("this string is never closed")))]
#[lexer(skip(r"\\(?&newline)?\z", priority = 10, |_| Err("the file ends after this `\\`; remove it, or add the rest of the line")))]
#[lexer(skip("(?&newline)", mode(Single, Double, Format), |_| Err("the line ends inside an f-string")))]
#[lexer(skip(r"\}", mode(Single, Double, LongSingle, LongDouble), |_| Err("write `}}` for a brace in an f-string")))]
enum Token {
    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else")]
    #[regex("except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise")]
    #[regex("return|try|while|with|yield")]
    Keyword,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Number,
    #[regex(r"(?&plain)'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&plain)"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&plain)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&plain)"""([^\\]|(?&escape))*?""""#)]
    String,
    #[regex(r"([-+*/%@&|^<>=!]|\*\*|//|<<|>>)=?|[~.,;]|->|\.\.\.")]
    #[regex(":=?", colon)]
    Operator,

    #[token("(", |s| open(s, Nest::Round))]
    #[token("[", |s| open(s, Nest::Square))]
    #[token("{", |s| open(s, Nest::Curly))]
    Open,
    #[token(")", |s| close(s, Nest::Round))]
    #[token("]", |s| close(s, Nest::Square))]
    #[token("}", close_brace)]
    Close,

    #[regex("(?&formatted)'", push(Single), |s| open(s, Nest::FString))]
    #[regex(r#"(?&formatted)""#, push(Double), |s| open(s, Nest::FString))]
    #[regex("(?&formatted)'''", push(LongSingle), |s| open(s, Nest::FString))]
    #[regex(r#"(?&formatted)""""#, push(LongDouble), |s| open(s, Nest::FString))]
    FStringStart,
    #[regex(r"([^'\\{}\r\n]|(?&text_escape))+|\\", mode(Single))]
    #[regex(r#"([^"\\{}\r\n]|(?&text_escape))+|\\"#, mode(Double))]
    #[regex(r"([^'\\{}]|(?&text_escape))+|[\\']", mode(LongSingle))]
    #[regex(r#"([^"\\{}]|(?&text_escape))+|[\\"]"#, mode(LongDouble))]
    #[regex(r"([^\\{}\r\n]|\\(\r\n|[^{}N]))+|\\", mode(Format))]
    #[regex(r"([^\\{}]|\\[^{}N])+|\\", mode(LongFormat))]
    #[regex(
        r"\\N(\{[-0-9A-Za-z ]+\})?",
        mode(Single, Double, LongSingle, LongDouble, Format, LongFormat),
        named_character
    )]
    Text,
    #[token("{", mode(Single, Double, LongSingle, LongDouble, Format, LongFormat), push(Code), |s| open(s, Nest::Field))]
    FieldStart,
    #[token("}", mode(Format, LongFormat), pop, |s| close(s, Nest::Field))]
    FieldEnd,
    #[token("'", mode(Single), pop, |s| close(s, Nest::FString))]
    #[token("\"", mode(Double), pop, |s| close(s, Nest::FString))]
    #[token("'''", mode(LongSingle), pop, |s| close(s, Nest::FString))]
    #[token("\"\"\"", mode(LongDouble), pop, |s| close(s, Nest::FString))]
    FStringEnd,

    #[regex("(?&newline)")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone, Copy, PartialEq)]
enum Nest {
    Round,
    Square,
    Curly,
    FString,
    /// The braces around an expression in an f-string.
    Field,
}

/// Something that is still to be closed.
struct Opening {
    nest: Nest,
    span: Span,
    is_raw: bool,
}

fn open(scanner: &mut Scanner<Token>, nest: Nest) {
    let (span, is_raw) = (scanner.span(), scanner.slice().contains(['r', 'R']));
    scanner.extras.push(Opening { nest, span, is_raw });
}

/// The innermost f-string.
fn string<'a>(scanner: &'a Scanner<Token>) -> Option<&'a Opening> {
    let mut openings = scanner.extras.iter();
    openings.rfind(|opening| opening.nest == Nest::FString)
}

/// In a raw string, the braces of `\N{name}` are a field.
fn named_character(scanner: &mut Scanner<Token>) {
    if string(scanner).is_some_and(|string| string.is_raw) {
        scanner.truncate(2);
    }
}

fn close(scanner: &mut Scanner<Token>, nest: Nest) -> Result<(), &'static str> {
    match scanner.extras.pop().map(|opening| opening.nest) {
        Some(open) if open == nest => Ok(()),
        Some(Nest::Round) => Err("expected `)` first"),
        Some(Nest::Square) => Err("expected `]` first"),
        Some(Nest::Curly | Nest::Field) => Err("expected `}` first"),
        Some(Nest::FString) | None => Err("no bracket is open for this to close"),
    }
}

fn directly_in_field(scanner: &Scanner<Token>) -> bool {
    scanner
        .extras
        .last()
        .is_some_and(|opening| opening.nest == Nest::Field)
}

/// In code, `}` ends a dictionary or a field.
fn close_brace(scanner: &mut Scanner<Token>) -> Result<Token, LexError> {
    if !directly_in_field(scanner) {
        close(scanner, Nest::Curly)?;
        return Ok(Token::Close);
    }
    close(scanner, Nest::Field)?;
    scanner.pop_mode()?;
    Ok(Token::FieldEnd)
}

/// The colon of `{total:>8}` starts a format; that of `{items[1:]}` does not.
fn colon(scanner: &mut Scanner<Token>) {
    if directly_in_field(scanner) {
        scanner.truncate(1);
        // Only the format of a triple-quoted string can have line ends.
        let is_long = string(scanner).is_some_and(|string| string.span.len() >= "f'''".len());
        scanner.set_mode(match is_long {
            true => TokenMode::LongFormat,
            false => TokenMode::Format,
        });
    }
}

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
