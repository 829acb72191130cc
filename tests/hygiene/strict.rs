//! Every kind of generated code, under strict lints and with no prelude. A package for each edition
//! builds this file.
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    single_use_lifetimes
)]
#![deny(
    unused_lifetimes,
    explicit_outlives_requirements,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(
    unused_results,
    missing_debug_implementations,
    missing_copy_implementations,
    rust_2018_idioms
)]
#![deny(clippy::pedantic, clippy::nursery, clippy::indexing_slicing)]
#![deny(
    clippy::unwrap_used,
    clippy::panic,
    clippy::as_conversions,
    clippy::arithmetic_side_effects
)]

use ::lexer_runtime::{Lexer, Scanner, Skip};

/// A language with something of everything.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Kind, modes(Code, Text), display, merge_errors, extras = bool)]
#[lexer(skip r"\s+", skip r"/\*(?s:.*?)\*/", skip("(?m)^#.*", note))]
pub enum Token<'a> {
    /// Enough keywords to be hashed.
    #[token("if")]
    #[token("else")]
    #[token("while")]
    #[token("return")]
    #[token("match")]
    #[token("loop")]
    #[token("break")]
    #[token("continue")]
    #[token("a_very_long_keyword_indeed")]
    Keyword,
    /// A name.
    #[lexer(group(Words, lower_case))]
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    /// A number.
    #[regex(r"[0-9]+(?!\.[0-9])", |s| s.slice().parse())]
    Number {
        /// Its value.
        value: u32,
    },
    /// An operator.
    #[regex("[-+*/]", |_| true)]
    #[regex("(<>)+!")]
    Operator,
    /// A string.
    #[token("\"", push(Text), more)]
    #[regex(r#"([^"\\]|\\.)+"#, mode(Text), more)]
    #[token("\"", mode(Text), pop)]
    Text,
    /// An error.
    #[lexer(catch_all)]
    Error(&'a str),
    /// The end.
    #[lexer(end)]
    End,
}

/// A language with groups, closings, look-around, the last token and rules that take no text.
#[derive(Lexer, Clone, Debug, PartialEq, Eq)]
#[lexer(
    modes(Code, Line),
    ignore(ascii_case),
    reject("0[0-9]+", "a leading zero", switch(Code))
)]
pub enum Said<'a> {
    /// Groups at fixed places, and found by a pass.
    #[regex(r"(?<sign>-)?(?<n>[1-9][0-9]*)(?<unit>kB|\pL*)\b")]
    #[regex(r"=(?<n>[0-9])(?:(?<unit>x)(?=y)|[a-z]{1,40}(?<=z)(?<sign>!))")]
    #[lexer(group(Operand))]
    Size {
        /// Its sign.
        sign: ::core::option::Option<char>,
        /// Its number.
        n: u32,
        /// Its unit.
        unit: ::core::option::Option<&'a str>,
    },
    /// Groups in a closure.
    #[regex("r(?<hashes>#*)'", until = "'{hashes}", |s, hashes| (hashes.len(), s.peek_char().is_some()))]
    #[regex("<(?<n>.*)>", |_, n: usize| (n, true), not_after(Operand))]
    Raw(usize, bool),
    /// Trivia.
    #[token("/*", until = "*/", nested = "/*", switch(Code), push(Line, always))]
    #[lexer(trivia)]
    Comment,
    /// No text.
    #[regex(r"\n|\z", mode(Line), pop(if_any))]
    End,
    /// An error.
    #[lexer(catch_all)]
    Error(::lexer_runtime::LexError, ::lexer_runtime::Span),
}

const fn note<'a>(scanner: &mut Scanner<'a, Token<'a>>) -> Skip {
    scanner.extras = true;
    Skip
}

/// Bytes, with an error callback and parameters.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(utf8 = false, error(usize, |s| s.span().start), lifetime = 'a, type S = &[u8], display, modes(Only))]
pub enum Packet<'a, 'b, S> {
    /// A body.
    #[regex(b"[^\0\xFF]+")]
    Body(S),
    /// A mark.
    #[token(b"\xFF\xFF")]
    Mark(&'a [u8]),
    /// A label.
    #[token(b"\0", |_| "nul")]
    Label(&'b str),
}

/// What the enum or a variant allows, its callbacks may do.
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(error(u8, |unused| 0))]
#[allow(unused_variables)]
pub enum Lenient {
    /// A length.
    #[regex("a+", |s| s.slice().len() as u8)]
    #[token("b", |unused| 0)]
    #[allow(clippy::as_conversions, clippy::cast_possible_truncation)]
    Length(u8),
}

/// Closures that raise no lint under logos, which takes them apart.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(extras = u8, skip(" ", |_| (Skip)), error(usize, |s| (s.span().end)))]
pub enum Ported {
    /// A tuple needs two pairs of parentheses there.
    #[token("a", |_| ((1, 2)))]
    #[token("b", |_| (3, 4))]
    #[token("c", |s| (s.extras = 5; (s.extras, 6)))]
    Pair((u8, u8)),
    /// No field.
    #[token("d", |s| ::lexer_runtime::skip(s))]
    #[token("e", |_| (()))]
    #[token("f", |_| { () })]
    #[token("g", |s| {
        s.extras = 1
    })]
    Unit,
}

/// No rules.
#[derive(Lexer, Clone, Copy, Debug)]
pub enum Nothing {}

mod private {
    #[derive(::lexer_runtime::Lexer)]
    #[lexer(modes(Only))]
    enum Word {
        #[token("a")]
        Letter,
    }

    /// How many tokens and errors `text` has.
    #[must_use]
    pub fn count(text: &str) -> usize {
        ::core::iter::Iterator::count(<Word as ::lexer_runtime::Lexer<'_>>::lexer(text))
    }
}

pub use private::count;

#[test]
fn scans() {
    use ::core::iter::Iterator as _;
    use ::core::result::Result::{Err, Ok};

    let tokens = [
        Token::Keyword,
        Token::Name("é"),
        Token::Number { value: 1 },
        Token::Text,
        Token::Error("??"),
        Token::End,
    ];
    ::core::assert!(Token::lexer("#a\nif é /* */ 1 \"\\\"\" ??").eq(tokens.map(Ok)));
    ::core::assert!(Packet::lexer(b"\0\xFF").eq([Ok(Packet::Label("nul")), Err(1)]));
    let pairs = [(1, 2), (3, 4), (5, 6)].map(|pair| Ok(Ported::Pair(pair)));
    ::core::assert!(Ported::lexer("a bdc").eq(pairs));
    ::core::assert_eq!(count("a?"), 2);
}
