//! The forms that a callback takes, and what inference does for it.
#![allow(dead_code, reason = "`Debug` reads the fields")]

use crate::scan;
use lexer_runtime::{FilterResult, LexError, Lexer, Scanner, Source};
use std::borrow::Cow;
use std::collections::BTreeMap;

#[test]
fn closures_are_real_closures() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token<'a> {
        #[regex("a+", |s| { if s.slice().len() > 1 { return None; } Some(1) })]
        #[regex("b.", |s| Some(s.slice()[1..].parse::<u8>().ok()? + 1))]
        #[regex("c.", |s| Ok(s.slice()[1..].parse::<u8>()? + 1))]
        #[regex("d.", |s| match s.slice()[1..].parse::<u8>()? { 0 => Ok(9), n => Ok(n) })]
        #[regex("e.", |s| -> Result<u8, LexError> { Ok(s.slice()[1..].parse()?) }, priority = 9)]
        #[token("f", |s: &mut Scanner<'a, Token<'a>>| s.slice().len() as u8)]
        #[token("g", |s: &Scanner<Token>| s.span().len() as u8)]
        #[token("h", move |_: &mut _| 7)]
        #[token("i", (|_| 8))]
        Number(u8),
        #[regex("j+", |s: &mut Scanner<'a, Self>| -> &'a str { s.slice() })]
        #[regex("k+", |s| -> &'s str { s.slice() })]
        #[token("l", |_| "static")]
        Text(&'a str),
    }
    assert_eq!(
        scan::<Token>("a aa b1 bx c2 cx"),
        "Number(1) !aa Number(2) !bx Number(3) !cx"
    );
    assert_eq!(
        scan::<Token>("d0 dx e5 f g h i"),
        "Number(9) !dx Number(5) Number(1) Number(1) Number(7) Number(8)"
    );
    assert_eq!(
        scan::<Token>("jj k l"),
        r#"Text("jj") Text("k") Text("static")"#
    );
}

#[test]
fn commas_and_operators_in_a_callback_do_not_end_it() {
    fn sum<const A: usize, const B: usize>(_: &mut Scanner<Token>) -> usize {
        A + B
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |_| BTreeMap::<u8, Vec<u8>>::new().len(), priority = 3)]
        #[token("b", |_| <BTreeMap<u8, u8>>::new().len(), priority = 3)]
        #[token("c", sum::<1, 2>, priority = 3)]
        #[token("d", |s| s.span().len() << 2 | 1, priority = 3)]
        #[token("e", |_| [(1, 2)].into_iter().collect::<BTreeMap<_, _>>().len(), priority = 3)]
        #[token("f", if true { sum::<2, 2> } else { sum::<0, 0> })]
        Number(usize),
        #[token("g", |s| s.span().start < 1 || s.span().end > 9, priority = 3)]
        #[token("h", |s| s.span().len() as u8 <= 1, priority = 3)]
        Unit,
        #[token("i", |s| (s.span().start, s.span().len()), priority = 3)]
        Pair((usize, usize)),
    }
    assert_eq!(
        scan::<Token>("gabcdefghi"),
        "Unit Number(0) Number(0) Number(3) Number(5) Number(1) Number(4) !g Unit Pair((9, 1))"
    );
}

#[test]
fn paths_name_functions_of_every_kind() {
    mod helpers {
        use lexer_runtime::{Lexer, Scanner};

        pub(super) fn generic<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> usize {
            scanner.span().end
        }
    }
    fn shared(scanner: &Scanner<Token>) -> usize {
        scanner.span().start
    }
    fn constant(value: usize) -> impl Fn(&mut Scanner<Token>) -> usize {
        move |_| value
    }
    fn pop(_: &mut Scanner<Token>) -> usize {
        99
    }
    impl Token {
        fn method(_: &mut Scanner<Self>) -> usize {
            7
        }
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", helpers::generic)]
        #[token("b", shared)]
        #[token("c", Self::method)]
        #[token("d", callback = Token::method)]
        #[token("e", constant(5))]
        #[token("f", callback = pop)]
        N(usize),
        #[token(" ", lexer_runtime::skip)]
        Space,
    }
    assert_eq!(scan::<Token>("a bcdef"), "N(1) N(2) N(7) N(7) N(5) N(99)");
}

#[test]
fn the_field_decides_how_a_result_is_read() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |_| None)]
        #[token("b", |s| s.slice().chars().next())]
        #[token("c", |_| Some(None))]
        #[token("d", |_| None::<Option<char>>)]
        Maybe(Option<char>),
        #[token("e", |_| false)]
        Flag(bool),
        #[token("f", |_| Err(1))]
        Outcome(Result<u8, u8>),
        #[token("g", |_| ())]
        Nothing(()),
    }
    assert_eq!(
        scan::<Token>("abcdefg"),
        "Maybe(None) Maybe(Some('b')) Maybe(None) !d Flag(false) Outcome(Err(1)) Nothing(())"
    );
}

#[test]
fn inference_flows_from_the_field_and_the_error() {
    #[derive(Lexer, Debug)]
    enum Token<'a> {
        #[token("a", |_| 0)]
        #[token("1", |s| s.slice().parse())]
        #[token("2", |s| s.slice().parse().ok())]
        #[token("3", |s| s.slice().parse().unwrap())]
        #[token("4", |s| s.slice().parse().map_err(|_| ()))]
        #[token("b", |s| s.slice().len().try_into())]
        #[token("c", |_| Default::default())]
        #[token("d", |_| FilterResult::<_, ()>::Emit(6))]
        #[token("e", |_| Err("no".into()))]
        N(u64),
        #[token("f", |_| 1.5)]
        Float(f32),
        #[token("g", |s| s.slice().into())]
        Cow(Cow<'a, str>),
        #[token("h", |s| s.slice().chars().collect())]
        Chars(Vec<char>),
    }
    assert_eq!(
        scan::<Token>("a1234bcdefgh"),
        r#"N(0) N(1) N(2) N(3) N(4) N(1) N(0) N(6) !e Float(1.5) Cow("g") Chars(['h'])"#
    );
}

#[test]
fn a_callback_may_run_another_lexer_over_the_input() {
    #[derive(Lexer)]
    enum Inner {
        #[regex("[^>]+")]
        Text,
        #[token(">")]
        Close,
    }
    fn tag(outer: &mut Scanner<Outer>) -> bool {
        let mut inner = outer.clone().morph::<Inner>();
        let closed = inner.any(|token| matches!(token, Ok(Inner::Close)));
        *outer = inner.morph();
        closed
    }
    #[derive(Lexer, Debug)]
    enum Outer {
        #[token("<", tag)]
        Tag,
        #[token("x")]
        X,
        #[token("#", |s| s.by_ref().take(2).count())]
        Eaten(usize),
        #[token("$", |s| s.source().slice(0..1).map(str::len))]
        First(usize),
    }
    assert_eq!(scan::<Outer>("<ab>x#xxx$<c"), "Tag X Eaten(2) X First(1) !");
}

#[test]
fn an_error_may_borrow_from_the_scanner_until_it_is_converted() {
    fn refuse<'a>(scanner: &'a mut Scanner<Token>) -> Result<(), &'a str> {
        Err(&scanner.extras)
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = String, error(String, |s| s.extras.as_str()))]
    enum Token {
        #[token("a", refuse)]
        #[token("b", |s| Err(s.extras.as_str()))]
        #[token("c", |s: &Scanner<Token>| Err(s.extras.as_str()))]
        Unit,
    }
    let errors: Vec<_> = Token::lexer_with_extras("abc?", "no".into()).collect();
    assert_eq!(errors, ["no"; 4].map(|text| Err(text.to_owned())));
}
