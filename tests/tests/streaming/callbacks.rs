//! No callback gives a token from input that was cut short.

use crate::support::{Script, every_cut, transcript};
use lexer_runtime::{Lexer, ReadError, Reader, Scanner, Status};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Plain {
    #[token("r", |s| s.remainder().len())]
    Rest(usize),
    #[token("c", |s| s.clone().count())]
    Cloned(usize),
    #[token("t", |s| s.try_bump(2).is_ok())]
    Triple,
    #[token("s", |s| s.source().len())]
    Source(usize),
    #[token("x")]
    X,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = u32)]
enum Stateful {
    #[token("r", |s| { s.extras += 1; s.remainder().len() })]
    Rest(usize),
    #[regex("#+", fenced)]
    Fenced(u32),
}

fn fenced(scanner: &mut Scanner<Stateful>) -> Option<u32> {
    let Some(at) = scanner.buffered().find(scanner.slice()) else {
        scanner.wait_for_more();
        return None;
    };
    scanner.bump(at + scanner.slice().len());
    scanner.extras += 1;
    Some(scanner.extras)
}

#[test]
fn remainder_clones_and_try_bump_see_all_that_they_ask_for() {
    for pieces in every_cut(b"t12 r c xx") {
        assert_eq!(
            transcript(Reader::<Plain, _>::new(Script::of(pieces))),
            [
                "Triple 0..3 1:1",
                "Rest(5) 4..5 1:5",
                "Cloned(2) 6..7 1:7",
                "X 8..9 1:9",
                "X 9..10 1:10"
            ]
        );
    }
}

#[test]
fn a_partial_scanner_says_that_it_needs_the_rest() {
    let mut scanner = Scanner::<Plain>::new_partial("xr x");
    assert_eq!((scanner.next(), scanner.next()), (Some(Ok(Plain::X)), None));
    assert_eq!(scanner.status(), Status::NeedsRest);
    let mut scanner = scanner.suspend().resume("r xx");
    assert_eq!(
        (scanner.next(), scanner.status()),
        (None, Status::NeedsRest)
    );
    assert_eq!(
        scanner.suspend().resume_last("r xxx").next(),
        Some(Ok(Plain::Rest(4)))
    );
}

#[test]
fn a_remainder_over_the_limit_is_named() {
    let mut reader = Reader::<Plain, _>::new(" r       ".as_bytes());
    reader.set_limit(4);
    let error = reader.next().unwrap().unwrap_err();
    assert!(matches!(
        error,
        ReadError::RemainderTooLong {
            offset: 1,
            limit: 4,
            ..
        }
    ));
    assert!(error.to_string().contains("`remainder`"));
    reader.set_limit(8);
    assert_eq!(transcript(reader), ["Rest(7) 1..2 1:2"]);
}

#[test]
fn the_remainder_ends_at_invalid_bytes() {
    let reader = Reader::<Plain, _>::new(&b"r  \xFFr "[..]);
    assert_eq!(
        transcript(reader),
        ["Rest(2) 0..1 1:1", "invalid 3..4 1:4", "Rest(1) 4..5 1:5"]
    );
}

#[test]
fn buffered_and_wait_for_more_stream_with_extras() {
    for pieces in every_cut(b"##a#b## #c##") {
        let mut reader = Reader::<Stateful, _>::new(Script::of(pieces));
        reader.set_limit(7);
        assert_eq!(
            transcript(reader),
            [
                "Fenced(1) 0..7 1:1",
                "Fenced(2) 8..11 1:9",
                "error 11..12 1:12"
            ]
        );
    }
}

#[test]
fn a_callback_that_cannot_run_again_is_an_error_with_a_cure() {
    let mut stateful = Reader::<Stateful, _>::new("  r ".as_bytes());
    let mut plain = Reader::<Plain, _>::new("  s ".as_bytes());
    for error in [
        stateful.next().unwrap().unwrap_err(),
        plain.next().unwrap().unwrap_err(),
    ] {
        assert!(matches!(error, ReadError::CutShort { offset: 2, .. }));
        assert!(error.to_string().contains("`buffered` and `wait_for_more`"));
    }
    assert!(stateful.next().is_none() && stateful.fill().is_err());
    assert_eq!(*stateful.extras(), 1);
}

#[test]
fn source_is_refused_once_its_start_is_gone() {
    let mut scanner = Scanner::<Plain>::new_partial("x");
    assert_eq!(scanner.by_ref().count(), 1);
    let mut scanner = scanner.suspend().resume_last("s");
    assert_eq!((scanner.next(), scanner.status()), (None, Status::CutShort));
    assert_eq!(Plain::lexer("xs").last(), Some(Ok(Plain::Source(2))));
}

#[test]
fn a_length_prefix_bumps_the_same_wherever_a_read_ends() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]", |s| s.slice().parse().map(|len| s.bump(len)))]
        Counted,
    }
    for pieces in every_cut(b"3abc01x") {
        assert_eq!(
            transcript(Reader::<Token, _>::new(Script::of(pieces))),
            ["Counted 0..4 1:1", "Counted 4..5 1:5", "Counted 5..7 1:6"]
        );
    }
}

#[test]
#[should_panic(expected = "cannot bump(2): the position is past the end")]
fn a_caller_that_bumps_past_a_partial_input_is_still_refused() {
    let mut scanner = Scanner::<Plain>::new_partial("xx");
    scanner.next();
    scanner.bump(2);
}

#[test]
fn a_callback_that_changed_the_mode_is_not_run_twice() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Only))]
    enum Token {
        #[token("(", |s| s.push_mode(TokenMode::Only).map(|()| s.remainder().len()))]
        Open(usize),
    }
    let mut scanner = Scanner::<Token>::new_partial("(");
    assert_eq!((scanner.next(), scanner.status()), (None, Status::CutShort));
}
