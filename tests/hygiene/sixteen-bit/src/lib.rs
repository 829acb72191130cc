//! Scans whose arithmetic needs more than 16 bits. `.ci/small-targets` runs them on a simulated AVR.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(target_arch = "avr")]
mod avr;

use lexer_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +", modes(Code, Comment))]
enum Token {
    #[token("if")]
    #[token("else")]
    #[token("while")]
    #[token("return")]
    #[token("match")]
    #[token("loop")]
    #[token("break")]
    #[token("continue")]
    Keyword,
    #[regex("[a-zа-я]+")]
    Word,
    /// U+10430, whose low 16 bits are those of the Cyrillic `а`.
    #[regex("𐐰+")]
    Deseret,
    #[regex(r"[0-9]+(?!\.)", |s| s.slice().parse().ok())]
    Number(u32),
    #[token("(", mode(*), push(Comment))]
    #[token(")", mode(Comment), pop)]
    Bracket,
}

/// The number of the first check that fails, or 0.
pub fn first_failure() -> u8 {
    use Token::*;
    const TEXT: &str = "while whale да𐐰𐐰 \u{20430} 100000 (())";
    let expected = [
        (Some(Keyword), 0..5),
        (Some(Word), 6..11),
        (Some(Word), 12..16),
        (Some(Deseret), 16..24),
        (None, 25..29),
        (Some(Number(100_000)), 30..36),
        (Some(Bracket), 37..38),
        (Some(Bracket), 38..39),
        (Some(Bracket), 39..40),
        (Some(Bracket), 40..41),
    ];
    let plain = |(token, span): (Result<_, _>, _)| (token.ok(), span);
    let checks = [
        Token::lexer(TEXT).spanned().map(plain).eq(expected.clone()),
        Token::tokenize(TEXT).into_iter().map(plain).eq(expected),
        Token::lexer(TEXT)
            .find_map(Result::err)
            .is_some_and(|error| error.span() == (25..29)),
    ];
    let failure = checks.iter().position(|passed| !passed);
    failure.map_or(0, |position| position as u8 + 1)
}

#[test]
fn the_checks_pass_on_the_host() {
    assert_eq!(first_failure(), 0);
}
