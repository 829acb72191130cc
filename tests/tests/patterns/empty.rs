//! Rules that take no text.

use crate::support::spelt;
use lexer_runtime::Lexer;

#[test]
fn a_mode_ends_at_a_line_end_or_at_the_end_of_the_input() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Line, Word), skip("(?![a-z])", mode(Word), pop))]
    enum Token {
        #[token("#", push(Line))]
        Hash,
        #[regex(r"\n|\z", mode(Line), pop)]
        End,
        #[token("$", mode(Code, Line), push(Word))]
        Dollar,
        #[regex("[a-z]", mode(Word))]
        Letter,
        #[token("1!", mode(Word))]
        Longer,
        #[regex("[0-9]", mode(Code, Line))]
        Digit,
        #[lexer(end)]
        Eof,
    }
    assert_eq!(
        spelt::<Token>("#\n#1"),
        "Hash(#) End(\n) Hash(#) Digit(1) End() Eof()"
    );
    assert_eq!(
        spelt::<Token>("#$a"),
        "Hash(#) Dollar($) Letter(a) End() Eof()"
    );
    assert_eq!(
        spelt::<Token>("$1!a12"),
        "Dollar($) Longer(1!) Letter(a) Digit(1) Digit(2) Eof()"
    );
}

#[test]
fn every_open_mode_is_closed_at_the_end() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Top, Inside), reject(r"\z", "unclosed", mode(Inside), pop))]
    enum Token {
        #[token("(", mode(*), push(Inside))]
        Open,
    }
    assert_eq!(
        spelt::<Token>("(("),
        "Open(() Open(() Rejected() Rejected()"
    );
}

#[test]
fn a_token_can_be_put_in_after_another() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("+")]
        Plus,
        #[regex(r"\n|\z", after(Name), priority = 9)]
        Semicolon,
    }
    assert_eq!(
        spelt::<Token>("a +\nb \n\nc"),
        "Name(a) Plus(+) Name(b) Semicolon(\n) Name(c) Semicolon()"
    );
}

#[test]
fn no_round_of_them_keeps_the_scanner_in_one_place() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(A, B))]
    enum Token {
        #[regex("(?=x)", switch(B))]
        There,
        #[regex("(?=x)", mode(B), switch(A))]
        Back,
        #[regex("(?=y)", push(A))]
        Deeper,
        #[regex("(?=z)", pop(if_any))]
        Up,
    }
    assert_eq!(
        spelt::<Token>("xx"),
        "There() Back() Unmatched(x) There() Back() Unmatched(x)"
    );
    assert_eq!(
        spelt::<Token>("yz"),
        "Deeper() Unmatched(y) Up() Up() Unmatched(z)"
    );
}

#[test]
fn one_can_end_the_text_that_more_kept() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Word))]
    enum Token {
        #[token("<", more, push(Word))]
        #[regex("[a-z]", more, mode(Word))]
        #[regex("(?![a-z])", mode(Word), pop)]
        Word,
    }
    assert_eq!(spelt::<Token>("<ab<c"), "Word(<ab) Word(<c)");
}
