//! Going on from a state, in the same text or in another.

use lexer_runtime::{Lexer, MAX_MODE_DEPTH, Scanner, State};
use std::collections::HashSet;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Square, Round), skip(r"\s+", mode(*)))]
enum Token<'s> {
    #[regex("[a-z]+", mode(*))]
    Name(&'s str),
    #[regex("(?<=:)[a-z]+", mode(*), priority = 9)]
    Symbol,
    #[token(":", mode(*))]
    Colon,
    #[token("-", mode(*))]
    Minus,
    #[token("-", mode(*), not_after(Name), priority = 9)]
    Negative,
    #[token("[", mode(*), push(Square))]
    #[token("(", mode(*), push(Round))]
    Open,
    #[token("]", mode(Square), pop)]
    #[token(")", mode(Round), pop)]
    Close,
}

fn state_after(text: &str) -> State<Token<'static>> {
    let text = text.to_owned();
    let mut scanner = Token::lexer(&text);
    scanner.by_ref().for_each(drop);
    scanner.state()
}

#[test]
fn a_scan_goes_on_from_the_state_after_any_token() {
    let deep = MAX_MODE_DEPTH / 4;
    let text = format!("a - -b:c {}x -{} ]", "[((".repeat(deep), "))]".repeat(deep));
    let mut scanner = Token::lexer(&text);
    while scanner.next().is_some() {
        let resumed = Scanner::<Token>::with_state(&text, scanner.span().end, scanner.state());
        assert!(resumed.spanned().eq(scanner.clone().spanned()));
    }
}

#[test]
fn the_last_token_holds_at_the_start_of_another_text() {
    let first = |state| Scanner::<Token>::with_state("-", 0, state).next();
    assert_eq!(first(state_after("a\n")), Some(Ok(Token::Minus)));
    assert_eq!(first(State::default()), Some(Ok(Token::Negative)));

    let mut scanner = Token::lexer("]");
    scanner.set_state(state_after("["));
    assert_eq!(scanner.next(), Some(Ok(Token::Close)));
}

#[test]
fn states_are_equal_just_where_the_same_tokens_would_follow() {
    let deep = "(".repeat(100);
    let alike = ["", "-", "[a]", &format!("{deep}{}", ")".repeat(100))].map(state_after);
    assert_eq!(HashSet::from(alike), HashSet::from([State::default()]));
    let unlike = [
        "",
        "a",
        "[",
        "(",
        "[(",
        "((",
        &format!("{deep}[("),
        &format!("{deep}(("),
    ];
    assert_eq!(HashSet::from(unlike.map(state_after)).len(), unlike.len());
    assert!(size_of::<State<Token>>() <= 32);
}

#[test]
fn a_rule_that_has_taken_no_text_is_not_taken_again() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Even, Odd))]
    enum Flipping {
        #[regex("(?=a)", switch(Odd))]
        Flip,
        #[regex("(?=a)", mode(Odd), switch(Even))]
        Flop,
    }

    let mut scanner = Flipping::lexer("a");
    assert_eq!(scanner.nth(1), Some(Ok(Flipping::Flop)));
    assert!(
        Scanner::with_state("ba", 1, scanner.state())
            .next()
            .unwrap()
            .is_err()
    );
}

#[test]
#[should_panic = "cannot start a scanner at 1: the position is inside a character"]
fn an_offset_inside_a_character_is_refused() {
    Scanner::<Token>::with_state("é", 1, State::default());
}
