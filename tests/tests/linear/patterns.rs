//! Closings, groups, look-around and rules that take no text.

use crate::{SCALE, assert_linear, stream};
use lexer_runtime::__private::take_steps;
use lexer_runtime::{Lexer, Span};

#[derive(Lexer, Debug)]
#[lexer(modes(Outer, Inner))]
#[expect(dead_code, reason = "finding the groups is what counts")]
enum Token {
    #[token("/*", until = "*/", nested = "/*")]
    #[token("<", until = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabaaaa")]
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    #[regex(r"\$(?<tag>[ab]*)\$", until = "{tag}ba", nested = "{tag}ca")]
    Closed,
    #[regex("=(?<first>[a-z=]*)=(?<second>[a-z=]*);")]
    #[regex("%(?<first>[a-z%]{0,9})(?<second>[0-9]?)")]
    #[regex("&(?<first>[a-z&]*?)(?<second>x|yy)")]
    Groups { first: Span, second: Span },
    #[regex(r"~(?:(?!~!)(?<!!!)[a-z~])+;")]
    #[token("~")]
    #[regex("(?<=[a~]{8})a")]
    Around,
    #[regex("(?=@)", switch(Inner))]
    #[regex("(?=@)", mode(Inner), switch(Outer))]
    #[regex("(?=@)|@*!", after(Around), priority = 9)]
    Empty,
}

fn in_every_way(check: impl Fn(&dyn Fn(&str) -> usize)) {
    check(&|input| Token::lexer(input).count());
    check(&|input| Token::tokenize(input).len());
    check(&|input| stream::<Token>(input, 1, usize::MAX));
    check(&|input| stream::<Token>(input, 100, 1));
}

#[test]
fn long_runs() {
    for (head, unit) in [
        ("/*", "*"),
        ("/*", "/*"),
        ("/*", "/**/"),
        ("<", "a"),
        ("r##'", "'#"),
        ("=", "a="),
        ("", "%a"),
        ("", "&x"),
        ("", "~a"),
        ("", "~@@"),
        ("", "@"),
    ] {
        in_every_way(|scan| assert_linear(head, unit, scan));
    }
}

#[test]
fn delimiters_that_grow_with_the_input() {
    let inputs: [fn(usize) -> String; 4] = [
        |len| {
            format!(
                "r{}'{}",
                "#".repeat(len),
                format!("'{}", "#".repeat(len - 1)).repeat(3)
            )
        },
        |len| format!("${}${}", "a".repeat(len), "a".repeat(4 * len)),
        |len| {
            format!(
                "${}${}",
                "ab".repeat(len),
                "aba".repeat(len) + &"ab".repeat(4 * len)
            )
        },
        |len| {
            format!(
                "${0}${1}",
                "a".repeat(len),
                format!("{}ca", "a".repeat(len)).repeat(4)
            )
        },
    ];
    for (number, input) in inputs.iter().enumerate() {
        in_every_way(|scan| {
            let [short, long] = [500, 500 * SCALE].map(|len| {
                take_steps();
                assert_eq!(scan(&input(len)), 1, "it is one unterminated token");
                take_steps()
            });
            assert!(
                4 * long <= 5 * short * SCALE as u64,
                "input {number}: {short} steps, then {long}"
            );
        });
    }
}
