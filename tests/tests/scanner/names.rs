//! The names of tokens, and the list of literals.

use lexer_runtime::Lexer;

#[derive(Lexer)]
#[lexer(display, skip " ")]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token("!=")]
    #[token("<>")]
    Unequal,
    #[token("{}")]
    #[lexer(name = "an empty block")]
    Empty,
    #[regex("[a-z]+")]
    #[lexer(name = "identifier")]
    Name(&'s str),
    #[token("-", more)]
    #[regex("[0-9]+")]
    Number,
}

#[test]
fn a_name_is_the_override_or_the_first_literal_or_the_variant() {
    let tokens: Vec<_> = Token::lexer(") <> {} x -1").map(Result::unwrap).collect();
    let names = [")", "!=", "an empty block", "identifier", "Number"];
    assert!(tokens.iter().map(Token::token_name).eq(names));
    assert!(tokens.iter().map(Token::to_string).eq(names));
    assert!(matches!(tokens[3], Token::Name("x")));
    assert_eq!(format!("[{:>3}]", Token::Close), "[  )]");
}

#[test]
fn literals_are_those_that_give_a_token_in_order() {
    assert_eq!(Token::LITERALS, [")", "!=", "<>", "{}"]);
}

#[test]
fn byte_literals_are_listed_once_and_named_readably() {
    #[derive(Lexer)]
    #[lexer(utf8 = false, modes(Head, Body))]
    enum Bytes {
        #[token(b"\xFF\xD8", switch(Body))]
        Start,
        #[token("end")]
        #[token("end", mode(Body))]
        End,
    }
    assert_eq!(Bytes::LITERALS, [&b"\xFF\xD8"[..], b"end"]);
    assert_eq!(
        [Bytes::Start.token_name(), Bytes::End.token_name()],
        [r"\xff\xd8", "end"]
    );
}
