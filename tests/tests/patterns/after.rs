//! `after` and `not_after`.

use crate::support::{spelt, tokens};
use lexer_runtime::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    #[lexer(group(Operand))]
    Name,
    #[token(")")]
    #[lexer(group(Operand))]
    Close,
    #[token("if")]
    #[token("in")]
    #[token("do")]
    Keyword,
    #[token(".")]
    Dot,
    #[regex("[a-z]+", after(Dot), priority = 9)]
    #[lexer(group(Operand))]
    Property,
    #[token("/")]
    Slash,
    #[regex("/[a-z ]+/", not_after(Operand))]
    Pattern,
    #[token("!", after(Operand, Pattern), not_after(Close))]
    Bang,
    #[token("#")]
    #[lexer(trivia)]
    Comment,
}

#[test]
fn a_rule_competes_only_after_the_tokens_that_it_names() {
    for (input, expected) in [
        ("/a/", "Pattern(/a/)"),
        ("x /a/", "Name(x) Slash(/) Name(a) Slash(/)"),
        (") # /a/", "Close()) Comment(#) Slash(/) Name(a) Slash(/)"),
        ("if #/a/!", "Keyword(if) Comment(#) Pattern(/a/) Bang(!)"),
        (". if/a/", "Dot(.) Property(if) Slash(/) Name(a) Slash(/)"),
        ("x?/a/", "Name(x) Unmatched(?) Pattern(/a/)"),
        (
            "!x!)!",
            "Unmatched(!) Name(x) Bang(!) Close()) Unmatched(!)",
        ),
    ] {
        assert_eq!(spelt::<Token>(input), expected);
    }
}

#[test]
fn a_checkpoint_and_a_clone_keep_the_last_token() {
    let mut scanner = Token::lexer("x /a/");
    scanner.next();
    let (checkpoint, mut clone) = (scanner.checkpoint(), scanner.clone());
    assert_eq!(scanner.next(), Some(Ok(Token::Slash)));
    scanner.restore(checkpoint);
    assert_eq!(
        [scanner.next(), clone.next()],
        [Some(Ok(Token::Slash)), Some(Ok(Token::Slash))]
    );
}

#[test]
fn the_last_token_is_the_one_that_was_given_in_any_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner))]
    enum Token {
        #[token("a", |_| Token::B, switch(Inner))]
        A,
        B,
        #[token("-", mode(Inner), more)]
        #[token("x", mode(Inner), after(B), priority = 9)]
        AfterB,
        #[token("x", mode(*))]
        X,
    }
    assert_eq!(spelt::<Token>("xa-xx"), "X(x) B(a) AfterB(-x) X(x)");
}

#[test]
fn a_function_of_an_options_name_still_makes_a_callback() {
    const LEN: usize = 2;
    fn after(len: usize) -> impl Fn(&mut Scanner<'_, Token>) -> usize {
        move |_| len
    }
    use after as until;
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", after(1))]
        #[token("b", after(LEN))]
        #[token("c", until(3))]
        Len(usize),
    }
    assert_eq!(tokens("abc"), [1, 2, 3].map(|len| Ok(Token::Len(len))));
}

#[test]
fn inside_a_merged_error_the_last_token_is_an_error() {
    #[derive(Lexer, Debug)]
    #[lexer(merge_errors)]
    enum Plain {
        #[token("a")]
        A,
        #[token("x", after(A))]
        Follows,
        #[token("y", not_after(A))]
        Apart,
    }
    assert_eq!(spelt::<Plain>("a?y"), "A(a) Unmatched(?) Apart(y)");
    assert_eq!(spelt::<Plain>("a?x?"), "A(a) Unmatched(?x?)");

    #[derive(Lexer, Debug)]
    #[lexer(merge_errors)]
    enum Named {
        #[token("x", after(Unknown))]
        Follows,
        #[lexer(catch_all)]
        Unknown,
    }
    assert_eq!(spelt::<Named>("x?x"), "Unknown(x?) Follows(x)");

    #[derive(Lexer, Debug)]
    #[lexer(merge_errors)]
    enum Passed {
        #[token("a")]
        A,
        #[token("x", after(A))]
        Follows,
        #[lexer(catch_all, trivia)]
        Unknown,
    }
    assert_eq!(spelt::<Passed>("a??x"), "A(a) Unknown(??) Follows(x)");
}

#[test]
fn a_seek_keeps_the_last_token_except_at_the_start() {
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}/a/ x");
        let mut scanner = Token::lexer(&text).skip_bom();
        assert_eq!(scanner.by_ref().last(), Some(Ok(Token::Name)));
        scanner.seek(mark.len()).unwrap();
        assert_eq!(scanner.next(), Some(Ok(Token::Pattern)));
    }
    let mut scanner = Token::lexer(" /a/ x");
    assert_eq!(scanner.by_ref().last(), Some(Ok(Token::Name)));
    scanner.seek(1).unwrap();
    assert_eq!(scanner.next(), Some(Ok(Token::Slash)));
}

#[test]
fn truncate_keeps_the_last_token_and_morph_does_not() {
    let mut scanner = Token::lexer("x/a/");
    scanner.next();
    assert_eq!(scanner.clone().morph().next(), Some(Ok(Token::Pattern)));
    let mut scanner = Token::lexer(".ab!");
    assert_eq!(scanner.nth(1), Some(Ok(Token::Property)));
    scanner.truncate(1);
    assert_eq!(scanner.next(), Some(Ok(Token::Name)));
}
