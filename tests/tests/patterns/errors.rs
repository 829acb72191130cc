//! `reject`, and a `catch_all` variant that holds the error.

use crate::support::{scan, spelt};
use lexer_runtime::{ErrorKind, LexError, Lexer, Span};

#[test]
fn a_reject_rule_gives_its_message_and_makes_its_change_of_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", modes(Code, Text), reject("0[0-9]+", "a number has no leading zero"))]
    #[lexer(
        reject("\n", "the string is not closed", mode(Text), pop),
        reject("<!", "no comments", until = ">")
    )]
    enum Token {
        #[regex("[0-9]+")]
        Number,
        #[token("'", push(Text))]
        Quote,
    }
    assert_eq!(
        spelt::<Token>("01 0 '\n1<!a>"),
        "Rejected(01) Number(0) Quote(') Rejected(\n) Number(1) Rejected(<!a>)"
    );
    let error = Token::lexer(" 007").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "a number has no leading zero at 1..4");
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Plain;

#[test]
fn another_error_type_gets_the_message_if_it_converts() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String, reject("a", "no"))]
    enum Converts {}
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Plain, reject("a", "no"))]
    enum Ignores {}
    assert_eq!(scan::<Converts>("a"), [(Err("no".to_owned()), 0..1)]);
    assert_eq!(scan::<Ignores>("a"), [(Err(Plain), 0..1)]);
}

#[test]
fn catch_all_holds_the_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("a", "no"))]
    enum Token<'s> {
        #[lexer(catch_all)]
        Bad {
            text: &'s str,
            error: LexError,
            span: Span,
        },
    }
    let bad = |text, error: LexError| {
        Ok(Token::Bad {
            text,
            error,
            span: error.span(),
        })
    };
    let expected = [
        bad("a", LexError::from("no").with_span(0..1)),
        bad("b", LexError::new(ErrorKind::Unmatched, 1..2)),
    ];
    assert!(
        scan::<Token>("ab")
            .into_iter()
            .map(|token| token.0)
            .eq(expected)
    );

    type Problem = usize;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(usize, |s| s.span().end))]
    enum Aliased {
        #[lexer(catch_all(error))]
        Bad(Problem),
    }
    assert_eq!(scan("?"), [(Ok(Aliased::Bad(1)), 0..1)]);
}

#[test]
fn catch_all_still_gives_the_slice_to_a_field_of_the_errors_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = &'static str)]
    enum Token<'s> {
        #[lexer(catch_all)]
        Bad(&'s str),
    }
    assert!(Token::lexer("?").eq([Ok(Token::Bad("?"))]));
}
