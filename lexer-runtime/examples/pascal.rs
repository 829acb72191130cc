//! The first phase of a Pascal compiler: tokens with their values, a symbol table, and every
//! lexical error in one run.
//! `cargo run --example pascal -- lexer-runtime/examples/samples/interest.pas`

mod common;

use common::{Input, Output, Stop};
use lexer_runtime::{Lexer, Scanner};
use std::borrow::Cow;
use std::collections::HashMap;
use std::process::ExitCode;

#[derive(Lexer, Debug)]
#[lexer(extras = SymbolTable<'s>, merge_errors)]
#[lexer(skip r"\s+", skip r"\{[^}]*\}", skip r"\(\*(?s:.*?)\*\)", skip r"//[^\r\n]*")]
#[lexer(subpattern quoted = r"'([^'\r\n]|'')*")]
// Common mistakes. Where the text is right, a longer match wins over these.
#[lexer(skip(r"\{|\(\*", unclosed_comment))]
#[lexer(skip("(?&quoted)", |_| Err("this string is not closed on its line")))]
#[lexer(skip(r#""[^"\r\n]*"?"#, |_| Err("a Pascal string takes single quotes")))]
#[lexer(skip(r"[0-9]+(\.[0-9]+)?[eE][+-]?(?![a-zA-Z])", |_| Err("this exponent has no digits")))]
#[lexer(skip("!=", |_| Err("Pascal writes `<>` for `!=`")))]
#[lexer(skip(r"[^\x00-\x7F\s\u{FEFF}]+", |_| Err("outside strings and comments, Pascal is ASCII")))]
#[rustfmt::skip]
enum Token<'s> {
    #[token("and", ignore(ascii_case))] And,
    #[token("array", ignore(ascii_case))] Array,
    #[token("begin", ignore(ascii_case))] Begin,
    #[token("case", ignore(ascii_case))] Case,
    #[token("const", ignore(ascii_case))] Const,
    #[token("div", ignore(ascii_case))] Div,
    #[token("do", ignore(ascii_case))] Do,
    #[token("downto", ignore(ascii_case))] Downto,
    #[token("else", ignore(ascii_case))] Else,
    #[token("end", ignore(ascii_case))] End,
    #[token("file", ignore(ascii_case))] File,
    #[token("for", ignore(ascii_case))] For,
    #[token("function", ignore(ascii_case))] Function,
    #[token("goto", ignore(ascii_case))] Goto,
    #[token("if", ignore(ascii_case))] If,
    #[token("in", ignore(ascii_case))] In,
    #[token("label", ignore(ascii_case))] Label,
    #[token("mod", ignore(ascii_case))] Mod,
    #[token("nil", ignore(ascii_case))] Nil,
    #[token("not", ignore(ascii_case))] Not,
    #[token("of", ignore(ascii_case))] Of,
    #[token("or", ignore(ascii_case))] Or,
    #[token("packed", ignore(ascii_case))] Packed,
    #[token("procedure", ignore(ascii_case))] Procedure,
    #[token("program", ignore(ascii_case))] Program,
    #[token("record", ignore(ascii_case))] Record,
    #[token("repeat", ignore(ascii_case))] Repeat,
    #[token("set", ignore(ascii_case))] Set,
    #[token("then", ignore(ascii_case))] Then,
    #[token("to", ignore(ascii_case))] To,
    #[token("type", ignore(ascii_case))] Type,
    #[token("until", ignore(ascii_case))] Until,
    #[token("var", ignore(ascii_case))] Var,
    #[token("while", ignore(ascii_case))] While,
    #[token("with", ignore(ascii_case))] With,

    #[regex("[a-zA-Z_][a-zA-Z0-9_]*", |s| { let name = s.slice(); s.extras.enter(name) })]
    Identifier(SymbolId),
    #[regex("[0-9]+", |s| s.slice().parse())]
    #[regex(r"\$[0-9a-fA-F]+", |s| i64::from_str_radix(&s.slice()[1..], 16))]
    Integer(i64),
    // A digit must follow the dot, so `1..9` is a range.
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)", real)]
    Real(f64),
    #[regex("(?&quoted)'", string)]
    String(Cow<'s, str>),

    #[token("=", |_| Relation::Equal)]
    #[token("<>", |_| Relation::NotEqual)]
    #[token("<", |_| Relation::Less)]
    #[token("<=", |_| Relation::LessOrEqual)]
    #[token(">", |_| Relation::Greater)]
    #[token(">=", |_| Relation::GreaterOrEqual)]
    Relation(Relation),

    #[token(":=")] Assign,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] Range,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}

#[derive(Debug)]
enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// An index into [`SymbolTable::symbols`].
#[derive(Clone, Copy, Debug)]
struct SymbolId(usize);

struct Symbol<'s> {
    /// As it was first spelt.
    name: &'s str,
    occurrences: usize,
}

/// One entry for each identifier, whatever its case.
#[derive(Default)]
struct SymbolTable<'s> {
    ids: HashMap<String, SymbolId>,
    symbols: Vec<Symbol<'s>>,
}

impl<'s> SymbolTable<'s> {
    fn enter(&mut self, name: &'s str) -> SymbolId {
        let id = *self
            .ids
            .entry(name.to_ascii_lowercase())
            .or_insert_with(|| {
                self.symbols.push(Symbol {
                    name,
                    occurrences: 0,
                });
                SymbolId(self.symbols.len() - 1)
            });
        self.symbols[id.0].occurrences += 1;
        id
    }
}

fn real<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<f64, &'static str> {
    let value = scanner
        .slice()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    value.ok_or("this number is too large for a real")
}

/// The text between the quotes, in which `''` stands for one.
fn string<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Cow<'s, str> {
    let quoted = scanner.slice();
    match &quoted[1..quoted.len() - 1] {
        text if text.contains('\'') => text.replace("''", "'").into(),
        text => text.into(),
    }
}

/// Takes the rest of the input too: read as code, a comment would give an error for every quote.
fn unclosed_comment<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<(), &'static str> {
    let message = match scanner.slice() {
        "{" => "this comment has no closing `}`",
        _ => "this comment has no closing `*)`",
    };
    scanner.bump(scanner.remainder().len());
    Err(message)
}

fn list(input: Input, output: &mut Output) -> Result<(), Stop> {
    let source = &*input.text()?;
    let mut tokens = Token::lexer(source).located();
    for (token, place) in &mut tokens {
        let at = place.start;
        match token {
            Ok(Token::Identifier(id)) => writeln!(output, "{at}\tIdentifier\t#{}", id.0)?,
            Ok(Token::Integer(value)) => writeln!(output, "{at}\tInteger\t{value}")?,
            Ok(Token::Real(value)) => writeln!(output, "{at}\tReal\t{value:?}")?,
            Ok(Token::String(value)) => writeln!(output, "{at}\tString\t{value:?}")?,
            Ok(Token::Relation(relation)) => writeln!(output, "{at}\tRelation\t{relation:?}")?,
            Ok(token) => writeln!(output, "{at}\t{token:?}")?,
            // The scanner goes on after the text at fault.
            Err(error) => output.report(error.report(source))?,
        }
    }
    writeln!(output, "\nsymbol\tcount\tname")?;
    for (id, symbol) in tokens.extras.symbols.iter().enumerate() {
        writeln!(output, "#{id}\t{}\t{}", symbol.occurrences, symbol.name)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    common::run("Lists the tokens and symbols of a Pascal program.", list)
}
