//! Edits that change tokens far away from them.

use crate::Document;
use lexer_runtime::{Lexer, Relexer, Scanner, Span};

/// Enough words for many segments.
fn words() -> String {
    "word ".repeat(2_000)
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Far {
    #[regex("[a-z]+")]
    Word,
    #[token("'")]
    Tick,
    #[regex("'[^']*'")]
    Quoted,
    #[token("@")]
    At,
    #[regex("@(?=[a-z ]*!)", priority = 9)]
    Announcement,
    #[token("!")]
    Bang,
    #[regex("(?<=! {700})!", priority = 9)]
    Echo,
}

#[test]
fn a_failed_match_succeeds() {
    let mut document = Document::<Far>::new(format!("'{}", words()));
    let change = document.edit(9_001..9_001, "'");
    assert_eq!(document.kind(0), Some(Far::Quoted));
    assert_eq!(
        (change.removed, change.inserted, change.span),
        (0..1_801, 0..1, 0..9_002)
    );
}

#[test]
fn a_trailing_context_comes_to_hold() {
    let mut document = Document::<Far>::new(format!("@{}", words()));
    let change = document.edit(9_001..9_001, "!");
    assert_eq!(document.kind(0), Some(Far::Announcement));
    assert_eq!((change.removed, change.inserted), (0..1_801, 0..1_802));
}

#[test]
fn a_look_behind_reaches_over_segments() {
    for lead in (0..5_000).step_by(250) {
        let text = format!("{}a{}!", &words()[..lead], " ".repeat(700));
        let mut document = Document::<Far>::new(text);
        document.edit(lead..lead + 1, "!");
        assert_eq!(document.kind(document.tokens.len() - 1), Some(Far::Echo));
    }
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ")]
enum Curious {
    #[regex("[a-z]+")]
    Word,
    #[token("<", |s| s.remainder().ends_with('z'))]
    Ahead,
    #[token(">", |s| s.source().starts_with('z'))]
    Behind,
    #[token("%", |s| s.span().start % 2 == 0)]
    Even,
    #[regex("(?<sign>&)", |_, sign: Span| sign.start % 2 == 0)]
    EvenGroup,
    #[token("[", bracketed)]
    Bracketed,
}

fn bracketed(scanner: &mut Scanner<Curious>) {
    assert!(!scanner.is_partial());
    scanner.bump(scanner.remainder().find(']').unwrap() + 1);
    assert!(scanner.slice().ends_with(']'));
}

#[test]
fn a_callback_that_reads_the_rest_or_the_source_sees_every_edit() {
    let mut document = Document::<Curious>::new(format!("{0}<{0}>{0}", words()));
    assert_eq!([2_000, 4_001].map(|index| document.kind(index)), [None; 2]);
    document.edit(30_002..30_002, "z");
    assert_eq!(document.kind(2_000), Some(Curious::Ahead));
    document.edit(0..1, "z");
    assert_eq!(document.kind(4_001), Some(Curious::Behind));
}

#[test]
fn a_callback_that_knows_its_place_sees_the_text_move() {
    for sign in ["%", "&"] {
        let mut document = Document::<Curious>::new(format!("{0}{sign}{0}", words()));
        assert!(document.kind(2_000).is_some());
        document.edit(0..0, "a");
        assert!(document.kind(2_000).is_none());
    }
}

#[test]
fn a_callback_is_shown_all_of_a_string() {
    let mut document = Document::<Curious>::new(format!("{0}]{0}", words()));
    document.edit(5..5, "[");
    assert_eq!(
        document.tokens.get(1),
        Some((Some(Curious::Bracketed), 5..10_002))
    );
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " ", extras = Vec<char>)]
enum Matched {
    #[regex("[a-z]+")]
    Word,
    #[token("(", |s| s.extras.push(')'))]
    #[token("[", |s| s.extras.push(']'))]
    Open,
    #[regex(r"[)\]]", |s| s.extras.pop() == s.slice().chars().next())]
    Close,
}

#[test]
fn the_extras_carry_a_change_to_where_it_matters() {
    let mut document = Document::<Matched>::new(format!("({0}){0}", words()));
    let change = document.edit(0..1, "[");
    assert_eq!((document.kind(2_001), change.inserted), (None, 0..2_002));

    let tokens = Relexer::<Matched>::with_extras("a]", vec![']']);
    assert_eq!(tokens.get(1), Some((Some(Matched::Close), 1..2)));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, kind = Field)]
enum Framed<'s> {
    #[regex(b"(?s-u).", |s| { s.try_bump(s.slice()[0].into()).ok().map(|()| s.slice()) })]
    Record(&'s [u8]),
}

#[test]
fn bytes_are_edited_at_any_offset() {
    let mut bytes = [[0xC8; 201]; 30].concat();
    let mut tokens = Relexer::<Framed>::new(&bytes);
    assert_eq!((tokens.len(), tokens.errors().count()), (30, 0));
    bytes[201] = 0;
    tokens.edit(&bytes, 201..202, 1);
    let expected = Framed::lexer(&bytes).spanned();
    assert!(
        tokens
            .tokens()
            .eq(expected.map(|(token, span)| (token.ok().map(|_| Field::Record), span)))
    );
    assert_eq!(tokens.value(&bytes, 1), Some(Ok(Framed::Record(&[0]))));
}
