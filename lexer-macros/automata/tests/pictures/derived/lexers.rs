//! Lexers that use many features together. Each field is the span of a group.

#![expect(dead_code, reason = "the fields are read through `Debug`")]

use lexer_runtime::{Lexer, Span};

#[derive(Lexer, Debug)]
#[lexer(export_dir = "../../target/exported/pictures", modes(Code, Text, Tail))]
#[lexer(ignore(ascii_case), subpattern letter = r"\p{L}")]
#[lexer(
    skip(" +", mode(Code, Tail)),
    skip(r"/\*", until = "*/", nested = "/*")
)]
#[lexer(reject("0[0-9]+", "a number has no leading zero", priority = 9))]
#[lexer(reject(r"\n|\z", "unclosed", mode(Text), pop))]
pub enum Script {
    #[regex("[(?&letter)_]+")]
    #[lexer(group(Operand))]
    Name,
    #[regex("(?<n>[0-9]+)(?<unit>kB)?(?<spare>!)?")]
    #[lexer(group(Operand))]
    Size { n: Span, unit: Option<Span> },
    #[regex("/(?<body>[a-z ]+)/", not_after(Operand))]
    Pattern { body: Span },
    #[token("/")]
    Slash,
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    Raw { hashes: Span },
    #[token("<b>", until = "</b>", switch(Tail, always))]
    Bold,
    #[token("#")]
    #[lexer(trivia)]
    Note,
    #[regex(r"\n|\z", after(Operand), priority = 9)]
    Semicolon,
    #[regex(r"(?<=[0-9é])\.(?!\.)[a-z]?")]
    Member,
    #[token("'", push(Text), more)]
    #[token("`", switch(Tail), push(Text), more)]
    #[regex(r"[^'{}\n]+", mode(Text), more)]
    #[token("'", mode(Text), pop)]
    Text,
    #[token("{", mode(Text), push(Code))]
    Open,
    #[token("}", mode(*), pop(if_any))]
    Close,
    #[token(")", pop)]
    Leave,
    #[regex("(?=[a-z])", mode(Tail), switch(Code))]
    Resume,
}

/// Its rules that take no text would go round for ever.
#[derive(Lexer, Debug)]
#[lexer(
    export_dir = "../../target/exported/pictures",
    modes(A, B),
    merge_errors
)]
#[lexer(skip("(?=-)", mode(*), push(B)), reject(r"\z", "unclosed", mode(B), pop))]
pub enum Idle {
    #[regex("(?=x)", switch(B))]
    There,
    #[regex("(?=x)", mode(B), switch(A))]
    Back,
    #[regex("(?=y)", push(A))]
    #[token("(", mode(*), push(B))]
    #[token("[", push(A))]
    Deeper,
    #[regex("(?=z)", mode(*), pop(if_any))]
    #[regex(r"(?<=\))", mode(*), pop, priority = 1)]
    Up,
    #[regex("[xy]a|\\)", mode(*))]
    #[token("<", more)]
    #[regex("(?=!)", more, switch(B))]
    Long,
    #[regex("", after(Long), priority = 2)]
    Inserted,
    #[lexer(end)]
    End,
}

#[derive(Lexer, Debug)]
#[lexer(export_dir = "../../target/exported/pictures", utf8 = false)]
#[lexer(reject(b"\xFF\xFF", "doubled", until = b"\xFE"))]
pub enum Packet {
    #[regex(br"\[(?<level>=*)(?<tag>a)?\[", until = "]{level}]", nested = "{tag}")]
    Block { level: Span, tag: Option<Span> },
    #[regex(b"<(?<mark>[a=]*)", until = "{mark}")]
    Marked { mark: Span },
    #[regex(r"(?:(?<word>[aé]+\b)|(?<last>[aé=])(?<!==)|=)+;")]
    List {
        word: Option<Span>,
        last: Option<Span>,
    },
    #[regex(br"(?<=\xA9|\xFF)(?<pair>..)", after(Unknown), priority = 3)]
    Rest { pair: Span },
    #[lexer(catch_all)]
    Unknown,
}
