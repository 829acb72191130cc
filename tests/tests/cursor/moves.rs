//! Checkpoints, `split` and `rescan_in`.

use lexer_runtime::Lexer;
use std::rc::Rc;

#[derive(Lexer, Clone, Debug)]
#[lexer(skip " ", kind = Kind, extras = Rc<()>, modes(Code, Operand, Text), allow(unreachable_mode))]
#[expect(dead_code, reason = "the field only counts the tokens that live")]
enum Token {
    #[regex(r"\p{L}+", |s| s.extras.clone())]
    Name(Rc<()>),
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token("'", mode(Operand), push(Text))]
    #[token("'", mode(Text), pop)]
    Quote,
    #[token("'")]
    Prime,
    #[regex("[^']+", mode(Text))]
    Chars,
}

#[test]
fn only_tokens_that_can_still_be_reached_are_kept() {
    let source = "a ".repeat(1000);
    let mut tokens = Token::lexer(&source).cursor();
    let alive = |tokens: &lexer_runtime::Cursor<'_, Token>| Rc::strong_count(tokens.extras()) - 1;
    tokens.kind_at(9);
    assert_eq!(alive(&tokens), 10);
    tokens.nth(19);
    assert_eq!(alive(&tokens), 1);

    let mut held = tokens.checkpoint();
    for _ in 0..100 {
        tokens.nth(4);
        held = tokens.checkpoint();
        assert!(alive(&tokens) <= 8);
    }
    tokens.nth(99);
    assert!(alive(&tokens) > 100);
    drop(held);
    tokens.next();
    assert_eq!(alive(&tokens), 1);
}

#[test]
fn backtracking_runs_no_callback_again() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(extras = usize)]
    enum Counted {
        #[token("a", |s| s.extras += 1)]
        A,
    }
    let source = "a".repeat(100);
    let mut tokens = Counted::lexer(&source).cursor();
    while !tokens.at_end() {
        let here = tokens.checkpoint();
        tokens.nth(7);
        tokens.restore(here);
        tokens.kind_at(3);
        tokens.next();
    }
    assert_eq!(*tokens.extras(), 100);
}

#[test]
fn split_needs_two_parts_of_whole_characters() {
    let mut tokens = Token::lexer("éa").cursor();
    assert_eq!(
        [0, 1, 3, usize::MAX].map(|len| tokens.split(len)),
        [false; 4]
    );
    assert!(tokens.split(2));
    assert!(tokens.by_ref().map(|(_, span)| span).eq([0..2, 2..3]));
    assert!(!tokens.split(1));
}

#[test]
fn a_mode_that_a_rescanned_token_pushes_leads_back_to_the_original() {
    let mut tokens = Token::lexer("'a b'>>").cursor();
    assert_eq!(tokens.kind_at(2), Some(Kind::Name));
    tokens.rescan_in(TokenMode::Operand);
    assert!(
        [Kind::Quote, Kind::Chars, Kind::Quote, Kind::Shift]
            .into_iter()
            .all(|kind| tokens.eat(kind))
    );
}

#[test]
#[should_panic(expected = "taken on another cursor")]
fn a_checkpoint_is_of_one_cursor() {
    let [mut one, mut other] = [(); 2].map(|()| Token::lexer("a b").cursor());
    let (_own, foreign) = (one.checkpoint(), other.checkpoint());
    one.restore(foreign);
}

#[test]
fn a_rescan_keeps_each_change_of_mode_and_lasts_through_skips_and_trivia() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(A, B), skip("~", mode(B)), allow(unreachable_mode))]
    enum Moded {
        #[token("x")]
        InA,
        #[token("x", mode(B))]
        InB,
        #[token("s", mode(B), switch(B))]
        #[token("c", mode(B), |s| s.set_mode(ModedMode::B))]
        ToB,
        #[token("#", mode(B))]
        #[lexer(trivia)]
        Note,
    }
    use Moded::*;
    for (source, expected) in [
        ("sx", [ToB, InB]),
        ("cx", [ToB, InB]),
        ("~xx", [InB, InA]),
        ("#xx", [InB, InA]),
    ] {
        let mut tokens = Moded::lexer(source).cursor();
        tokens.rescan_in(ModedMode::B);
        assert!(tokens.map(|item| item.0).eq(expected.map(Ok)), "{source}");
    }
}

#[test]
fn rescans_at_one_place_keep_nothing() {
    let mut tokens = Token::lexer("a b c").cursor();
    for _ in 0..100 {
        tokens.kind_at(2);
        tokens.rescan_in(TokenMode::Code);
        assert_eq!(Rc::strong_count(tokens.extras()), 2);
    }
}

#[test]
fn what_was_asked_of_a_token_goes_with_it() {
    let mut tokens = Token::lexer(">>").cursor();
    assert!(!tokens.at([Kind::Greater, Kind::Name]) && tokens.split(1));
    assert!(!tokens.at(Kind::Prime));
    tokens.rescan_in(TokenMode::Code);
    assert_eq!(tokens.unexpected().to_string(), "unexpected `>>`");
    assert!(!tokens.at(Kind::Prime));
    tokens.rescan_in(TokenMode::Code);
    assert_eq!(tokens.unexpected().to_string(), "expected `'`, found `>>`");
    assert!(tokens.split(1));
    assert_eq!(tokens.unexpected().to_string(), "unexpected `>`");
}

#[test]
fn a_rescan_begins_where_its_token_did_though_the_callback_looked_ahead() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner), skip("~", |_| ()))]
    enum Peeker {
        #[token("@", |s| { let here = s.checkpoint(); s.by_ref().count(); s.restore(here) })]
        Look,
        #[token("(", push(Outer))]
        #[token("[", push(Inner))]
        Open,
        #[token(")", mode(*), pop)]
        Close,
    }
    let mut tokens = Peeker::lexer("@)(~)(~").cursor();
    tokens.rescan_in(PeekerMode::Outer);
    let kinds: Vec<_> = tokens.map(|(token, _)| token.ok()).take(3).collect();
    assert_eq!(kinds, [Some(Peeker::Look), None, Some(Peeker::Open)]);
}
