//! Text up to a delimiter. The texts are the comments of a C file, between each kind of delimiter.

use crate::{Race, Summed, checksum};
use lexer_runtime::{Lexer, Scanner};

macro_rules! lexers {
    ($($name:ident { $(#[$rule:meta])* })*) => {$(
        #[derive(Lexer)]
        #[lexer(skip r"\{\{")]
        enum $name {
            $(#[$rule])*
            Text,
        }

        impl Summed for $name {
            fn sum(&self) -> u64 {
                0
            }
        }
    )*};
}

lexers! {
    Until { #[token("/*", until = "*/")] }
    Spelt { #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] }
    Raw { #[regex("r(?<hashes>#*)'", until = "'{hashes}")] }
    RawByHand { #[regex("r#*'", raw)] }
    Nested { #[token("/*", until = "*/", nested = "/*")] }
    NestedByHand { #[token("/*", nested)] }
    Template { #[regex(r"(?:[^{]|\{(?!\{))+")] }
    TemplateByHand { #[regex("(?s:.)", template)] }
}

fn raw(scanner: &mut Scanner<'_, RawByHand>) -> Option<()> {
    let (opening, rest) = (scanner.slice(), scanner.remainder());
    let hashes = &opening[1..opening.len() - 1];
    let (at, _) = rest
        .match_indices('\'')
        .find(|&(at, _)| rest[at + 1..].starts_with(hashes))?;
    scanner.bump(at + 1 + hashes.len());
    Some(())
}

fn nested(scanner: &mut Scanner<'_, NestedByHand>) -> Option<()> {
    let (rest, mut at, mut depth) = (scanner.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"*/" => (at, depth) = (at + 2, depth - 1),
            b"/*" => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    scanner.bump(at);
    Some(())
}

fn template(scanner: &mut Scanner<'_, TemplateByHand>) {
    let rest = scanner.remainder();
    scanner.bump(rest.find("{{").unwrap_or(rest.len()));
}

pub fn races(c: &str) -> Vec<Race> {
    let comments = c
        .split("/*")
        .skip(1)
        .filter_map(|rest| rest.split_once("*/"));
    let comments: Vec<_> = comments.map(|(comment, _)| comment).collect();
    let between = |opening: &str, closing: &str| {
        let fitting = comments.iter().filter(|comment| !comment.contains(closing));
        fitting
            .map(|comment| format!("{opening} {comment} {closing}"))
            .collect()
    };
    let race = |feature, rival, text, lexers| Race {
        feature,
        rival,
        text,
        lexers,
    };
    vec![
        race(
            "`until`",
            "a regex",
            between("/*", "*/"),
            [
                |text| checksum::<Until>(text),
                |text| checksum::<Spelt>(text),
            ],
        ),
        race(
            "`until` with a group",
            "`str::match_indices`",
            between("r#'", "'#"),
            [
                |text| checksum::<Raw>(text),
                |text| checksum::<RawByHand>(text),
            ],
        ),
        race(
            "`nested`",
            "a loop over bytes",
            between("/*", "*/"),
            [
                |text| checksum::<Nested>(text),
                |text| checksum::<NestedByHand>(text),
            ],
        ),
        race(
            "look-ahead in a loop",
            "`str::find`",
            between("", "{{"),
            [
                |text| checksum::<Template>(text),
                |text| checksum::<TemplateByHand>(text),
            ],
        ),
    ]
}
