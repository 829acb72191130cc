//! Tokens that take no text, whose spans look like those that a `seek` or the end leaves.

use super::{Indented, Layout, Role};
use crate::{Lexer, Scanner};
use alloc::{string::String, vec::Vec};

#[derive(lexer_macros::Lexer, Clone, Debug, PartialEq)]
#[lexer(crate = crate, modes(Margin, Code, Arguments), skip(" +", mode(*)))]
enum Token {
    #[regex("(?=[a-z])", switch(Code))]
    Begin,
    #[regex("[a-z]", mode(Code, Arguments))]
    Name,
    #[token("!", mode(Code))]
    Call,
    #[regex(r"(?=[A-Z])", mode(Code), after(Call), switch(Arguments))]
    Open,
    #[regex("[A-Z]", mode(Arguments))]
    Argument,
    #[regex(r"(?=;)|\z", mode(Arguments), switch(Code))]
    Close,
    #[token("\n", mode(Margin, Arguments))]
    #[regex(r"\n|(?=;)|\z", mode(Code), switch(Margin))]
    Newline,
    #[token(";")]
    Note,
    Indent,
    Dedent,
    #[lexer(end)]
    End,
}

const CASES: [(&str, &str); 5] = [
    ("a\n b\nc", "^a. {^b. }^c. $"),
    ("a\n b\n  c\n", "^a. {^b. {^c. }}$"),
    ("a;\n b;\n", "^a. ;{^b. ;}$"),
    ("a!A\n  B;\n b", "^a!(AB). ;{^b. }$"),
    ("a\n b!A\n", "^a. {^b!(A). }$"),
];

fn tokens(source: &str) -> Indented<'_, Token> {
    Token::lexer(source).indented(Layout {
        newline: Token::Newline,
        indent: Token::Indent,
        dedent: Token::Dedent,
        role: |token| match token {
            Token::Open => Role::Open,
            Token::Close => Role::Close,
            Token::Note => Role::Trivia,
            _ => Role::Other,
        },
    })
}

/// The tokens that are left, with a sign for each that may have no text.
fn shape(source: &str, tokens: impl Iterator<Item = super::Item<'static, Token>>) -> String {
    let texts = tokens.map(|(token, span)| match token.unwrap() {
        Token::Begin => "^",
        Token::Open => "(",
        Token::Close => ")",
        Token::Newline => ". ",
        Token::Indent => "{",
        Token::Dedent => "}",
        Token::End => "$",
        _ => &source[span],
    });
    texts.collect()
}

#[test]
fn empty_tokens_start_lines_end_them_and_count_as_brackets() {
    for (source, expected) in CASES {
        assert_eq!(shape(source, tokens(source)), expected);
    }
}

#[test]
fn lending_the_scanner_at_an_empty_token_changes_nothing() {
    for (source, expected) in CASES {
        let mut tokens = tokens(source);
        let items = core::iter::from_fn(|| {
            let _: &mut Scanner<Token> = &mut tokens;
            tokens.next()
        });
        assert_eq!(shape(source, items), expected);
    }
}

#[test]
fn checkpoints_at_empty_tokens_are_exact() {
    for (source, _) in CASES {
        let whole: Vec<_> = tokens(source).collect();
        for (taken, is_lent) in (0..whole.len()).flat_map(|n| [(n, false), (n, true)]) {
            let mut tokens = tokens(source);
            tokens.by_ref().take(taken).for_each(drop);
            if is_lent {
                let _: &mut Scanner<Token> = &mut tokens;
            }
            let checkpoint = tokens.checkpoint();
            for _ in 0..2 {
                let rest: Vec<_> = tokens.by_ref().collect();
                assert_eq!(rest, whole[taken..], "{source:?} {taken} {is_lent}");
                tokens.restore(checkpoint);
            }
        }
    }
}
