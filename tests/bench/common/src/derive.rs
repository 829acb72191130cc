//! Prints a grammar as a derived enum, with the same loops around it for both libraries.

use crate::{Grammar, Pattern, Rule};
use std::path::PathBuf;
use std::{env, fs, io};

/// A derive macro and its runtime.
#[derive(Clone, Copy, PartialEq)]
pub enum Library {
    /// This project.
    Ours,
    /// The peer.
    Logos,
}

impl Grammar {
    /// The source of `enum Token`, and of `fn kind(&Token) -> u64`.
    pub fn source(&self, library: Library) -> String {
        let (krate, derive, attribute) = match library {
            Library::Ours => ("lexer_runtime", "Lexer", "lexer"),
            Library::Logos => ("logos", "Logos", "logos"),
        };
        let mut text = format!("use {krate}::{derive};\n#[derive({derive}, Clone, Copy)]\n");
        for option in &self.options {
            text += &format!("#[{attribute}({option})]\n");
        }
        for skip in &self.skips {
            text += &format!("#[{attribute}(skip({skip:?}, allow_greedy = true))]\n");
        }
        let rules = || self.rules.iter().enumerate();
        let variants: String = rules().map(|(kind, rule)| variant(kind, rule)).collect();
        let (lifetime, kind) = if self.rules.iter().any(|rule| rule.value.is_some()) {
            let arms: String = rules().map(|(kind, rule)| arm(kind, rule)).collect();
            ("<'s>", format!("match token {{\n{arms}}}"))
        } else {
            ("", "*token as u64".into())
        };
        text += &format!("pub enum Token{lifetime} {{\n{variants}}}\n");
        text + &format!("#[inline(always)]\npub fn kind(token: &Token) -> u64 {{ {kind} }}\n")
    }
}

fn variant(kind: usize, rule: &Rule) -> String {
    let (callback, field) = match &rule.value {
        Some(value) => (
            format!(", {}", value.callback),
            format!("({})", value.field),
        ),
        None => Default::default(),
    };
    let attribute = match &rule.pattern {
        Pattern::Literal(text) => format!("token({text:?})"),
        Pattern::Keyword(text) => format!("token({text:?}, ignore(case))"),
        Pattern::Regex(regex) => format!("regex({regex:?}{callback}, allow_greedy = true)"),
        Pattern::Attribute(attribute) => attribute.to_string(),
    };
    format!("    #[{attribute}] Kind{kind}{field},\n")
}

fn arm(kind: usize, rule: &Rule) -> String {
    match &rule.value {
        Some(value) => format!(
            "Token::Kind{kind}(value) => {kind} ^ (({}) << 9),\n",
            value.digest
        ),
        None => format!("Token::Kind{kind} => {kind},\n"),
    }
}

const LOOPS: &str = "
use lexer_bench_common::{Derived, ERROR, Lexeme, Pass, mix};

#[inline(never)]
pub fn checksum(inputs: &[&str]) -> u64 {
    let mut sum = 0;
    for input in inputs {
        let mut lexer = Token::lexer(input);
        while let Some(token) = lexer.next() {
            let kind = match &token { Ok(token) => kind(token), Err(_) => ERROR };
            let span = lexer.span();
            sum = mix(sum, kind, span.start, span.end);
        }
    }
    sum
}

fn fill<'a>(inputs: &'a [&'a str]) -> Pass<'a> {
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    Box::new(move || inputs.iter().map(|input| fill_one(input, &mut tokens, &mut spans)).sum())
}

#[inline(never)]
fn fill_one<'s>(input: &'s str, tokens: &mut Vec<Option<TOKEN>>, spans: &mut Vec<[u32; 2]>) -> u64 {
    tokens.clear();
    spans.clear();
    let mut lexer = Token::lexer(input);
    while let Some(token) = lexer.next() {
        tokens.push(token.ok());
        spans.push([lexer.span().start as u32, lexer.span().end as u32]);
    }
    std::hint::black_box((tokens, spans)).0.len() as u64
}

fn iterated(input: &str) -> Vec<Lexeme> {
    Token::lexer(input).spanned().map(lexeme).collect()
}

fn lexeme<E>((token, span): (Result<Token, E>, std::ops::Range<usize>)) -> Lexeme {
    (token.as_ref().map_or(ERROR, kind), span)
}

pub const LEXER: Derived = Derived { checksum, fill, iterated };
";

const TOKENIZE: &str = "
fn tokenize<'a>(inputs: &'a [&'a str]) -> Pass<'a> {
    let mut tokens = lexer_runtime::Tokens::default();
    Box::new(move || {
        let count = |input: &&'a str| {
            Token::lexer(input).tokenize_into(&mut tokens);
            std::hint::black_box(&tokens).len() as u64
        };
        inputs.iter().map(count).sum()
    })
}

fn tokenized(input: &str) -> Vec<Lexeme> {
    Token::tokenize(input).into_iter().map(lexeme).collect()
}

pub const BULK: lexer_bench_common::Bulk = lexer_bench_common::Bulk { tokenize, tokenized };
";

/// For a build script: writes each grammar to `NAME.rs` in `OUT_DIR`, and all as modules to `lexers.rs`.
pub fn write_lexers(library: Library, grammars: &[Grammar]) -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let directory = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let bulk = if library == Library::Ours {
        TOKENIZE
    } else {
        ""
    };
    let mut modules = String::new();
    for grammar in grammars {
        let name = grammar.name;
        let has_values = grammar.rules.iter().any(|rule| rule.value.is_some());
        let token = if has_values { "Token<'s>" } else { "Token" };
        let source = grammar.source(library) + &LOOPS.replace("TOKEN", token) + bulk;
        modules += &format!(
            "#[allow(dead_code, missing_docs, clippy::duplicated_attributes, clippy::needless_lifetimes)]\npub mod {name} {{\n{source}}}\n"
        );
        fs::write(directory.join(format!("{name}.rs")), source)?;
    }
    fs::write(directory.join("lexers.rs"), modules)
}
