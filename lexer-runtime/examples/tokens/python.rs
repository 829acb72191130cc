//! The tokens of Python. Callbacks only keep the stack of open brackets and f-strings.

use lexer_runtime::{LexError, Lexer, Scanner, Span};

#[derive(Lexer, Clone, Copy, Debug)]
#[allow(clippy::duplicated_attributes, reason = "rules share a mode")]
// One mode for the text of each kind of f-string, and two for the `>8` of `{total:>8}`.
#[lexer(modes(Code, Single, Double, LongSingle, LongDouble, Format, LongFormat))]
// Only a callback enters a format.
#[lexer(extras = Vec<Opening>, allow(unreachable_mode))]
#[lexer(subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern plain = "(?i:[rbu]|rb|br)?")]
#[lexer(subpattern formatted = "(?i:f|(?<raw>rf|fr))")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern text_escape = r"\{\{|\}\}|\\(\r\n|[^{}N])")]
#[lexer(skip r"[ \t\f]+", skip r"#[^\r\n]*", skip r"\\(?&newline)")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(reject(r#"(?&plain)['"]"#, "this string is not closed on its line"))]
#[lexer(reject(r#"(?&plain)('''|""")"#, "this string is never closed"))]
#[lexer(reject(
    r"\\(?&newline)?\z",
    "the file ends after this `\\`; remove it, or add the rest of the line",
    priority = 10
))]
#[lexer(reject(
    "(?&newline)",
    "the line ends inside an f-string",
    mode(Single, Double, Format)
))]
#[lexer(reject(
    r"\}",
    "write `}}` for a brace in an f-string",
    mode(Single, Double, LongSingle, LongDouble)
))]
pub enum Token {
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

    #[regex("(?&formatted)'", push(Single), |s, raw| open_string(s, raw, TokenMode::Format))]
    #[regex(r#"(?&formatted)""#, push(Double), |s, raw| open_string(s, raw, TokenMode::Format))]
    #[regex("(?&formatted)'''", push(LongSingle), |s, raw| open_string(s, raw, TokenMode::LongFormat))]
    #[regex(r#"(?&formatted)""""#, push(LongDouble), |s, raw| open_string(s, raw, TokenMode::LongFormat))]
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
pub struct Opening {
    nest: Nest,
    pub span: Span,
    /// The innermost f-string, here or around it.
    string: Option<FString>,
}

#[derive(Clone, Copy)]
struct FString {
    is_raw: bool,
    /// The mode of its formats. Only those of a triple-quoted string can have line ends.
    format: TokenMode,
}

fn string(scanner: &Scanner<Token>) -> Option<FString> {
    scanner.extras.last()?.string
}

fn open(scanner: &mut Scanner<Token>, nest: Nest) {
    let (span, string) = (scanner.span(), string(scanner));
    scanner.extras.push(Opening { nest, span, string });
}

fn open_string(scanner: &mut Scanner<Token>, raw: Option<&str>, format: TokenMode) {
    let (nest, span, is_raw) = (Nest::FString, scanner.span(), raw.is_some());
    let string = Some(FString { is_raw, format });
    scanner.extras.push(Opening { nest, span, string });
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
    if let Some(string) = string(scanner).filter(|_| directly_in_field(scanner)) {
        scanner.truncate(1);
        scanner.set_mode(string.format);
    }
}
