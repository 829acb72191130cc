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
use lexer_bench_common::{Derived, ERROR, Lexeme, mix};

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

#[inline(never)]
fn gather(inputs: &[&str]) -> u64 {
    inputs.iter().map(|input| std::hint::black_box(GATHER).len() as u64).sum()
}

fn iterated(input: &str) -> Vec<Lexeme> {
    Token::lexer(input).spanned().map(lexeme).collect()
}

fn gathered(input: &str) -> Vec<Lexeme> {
    let tokens = GATHER;
    tokens.into_iter().map(lexeme).collect()
}

fn lexeme<E>((token, span): (Result<Token, E>, std::ops::Range<usize>)) -> Lexeme {
    (token.as_ref().map_or(ERROR, kind), span)
}

pub const LEXER: Derived = Derived { checksum, gather, iterated, gathered };
";

/// For a build script: writes each grammar to `NAME.rs` in `OUT_DIR`, and all as modules to `lexers.rs`.
pub fn write_lexers(library: Library, grammars: &[Grammar]) -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let directory = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let gather = match library {
        Library::Ours => "Token::tokenize(input)",
        Library::Logos => "Token::lexer(input).spanned().collect::<Vec<_>>()",
    };
    let mut modules = String::new();
    for grammar in grammars {
        let name = grammar.name;
        let source = grammar.source(library) + &LOOPS.replace("GATHER", gather);
        modules += &format!(
            "#[allow(missing_docs, clippy::duplicated_attributes)]\npub mod {name} {{\n{source}}}\n"
        );
        fs::write(directory.join(format!("{name}.rs")), source)?;
    }
    fs::write(directory.join("lexers.rs"), modules)
}
