//! What a callback or an anchor looks at beyond its token does not depend on where input was cut.

use crate::support::{Script, every_cut, transcript};
use lexer_runtime::{ErrorKind, Lexer, ReadError, Reader, Scanner, Status};
use std::io::{self, Read};

/// The items of `$text` in two pieces, cut at `$at`, and the last status.
macro_rules! in_two {
    ($token:ty, $text:expr, $at:expr) => {{
        let mut scanner = Scanner::<$token>::new_partial(&$text[..$at]).spanned();
        let mut items: Vec<_> = scanner.by_ref().collect();
        let suspended = (*scanner).clone().suspend();
        let rest = &$text[suspended.consumed()..];
        let mut scanner = suspended.resume_last(rest).spanned();
        items.extend(&mut scanner);
        (items, scanner.status())
    }};
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip("[0-9]:", jump))]
enum Token {
    #[regex("[a-z]", mode(*), |s| s.slice().parse())]
    Letter(char),
    #[token("'", push(Text))]
    #[token("'", mode(Text), pop)]
    Quote,
    #[token("?", closed_and_letter)]
    Asked(bool),
    #[token("*", |s| s.nth(2).is_some())]
    Three,
    #[token("+", |s| { s.bump(2); s.bump(1); s.truncate(3) })]
    Bumped,
    #[token("<", |s| s.clone().source().len())]
    Cloned(usize),
    #[token("^", |s| { let end = s.span().end; s.seek(0).and(s.seek(end)).is_ok() })]
    Rewound,
    #[token("{", opens_before_waiting)]
    Open,
}

fn jump(scanner: &mut Scanner<Token>) -> Result<(), &'static str> {
    let len = usize::from(scanner.slice().as_bytes()[0] - b'0');
    scanner.seek(scanner.span().end + len).or(Err("too short"))
}

fn closed_and_letter(scanner: &mut Scanner<Token>) -> bool {
    let (closed, checkpoint) = (scanner.remainder().contains('z'), scanner.checkpoint());
    let letter = matches!(scanner.next(), Some(Ok(Token::Letter(_))));
    scanner.restore(checkpoint);
    closed && letter
}

fn opens_before_waiting(scanner: &mut Scanner<Token>) {
    scanner.push_mode(TokenMode::Text).unwrap();
    if scanner.buffered().is_empty() {
        scanner.wait_for_more();
    }
}

#[track_caller]
fn assert_streams(text: &str, expected: &[&str]) {
    for pieces in every_cut(text.as_bytes()) {
        let reader = Reader::<Token, _>::new(Script::of(pieces));
        assert_eq!(transcript(reader), expected);
    }
}

#[test]
fn a_seek_past_what_has_come_waits() {
    assert_streams("3:abcd", &["Letter('d') 5..6 1:6"]);
    assert_streams("3:a", &["error 0..2 1:1", "Letter('a') 2..3 1:3"]);
}

#[test]
fn an_inner_callback_leaves_the_outer_one_its_demand() {
    let expected = [
        "Asked(true) 0..1 1:1",
        "Letter('a') 1..2 1:2",
        "Letter('z') 2..3 1:3",
    ];
    assert_streams("?az", &expected);
}

#[test]
fn a_change_of_mode_is_undone_before_a_callback_runs_again() {
    assert_streams("*'a'b", &["Three 3..4 1:4", "Letter('b') 4..5 1:5"]);
    assert_streams(
        "{''",
        &["Open 0..1 1:1", "Quote 1..2 1:2", "Quote 2..3 1:3"],
    );
}

#[test]
fn a_callback_that_scans_on_buffers_only_what_it_scans() {
    let text = "*abc".repeat(100);
    let mut reader = Reader::<Token, _>::new(text.as_bytes());
    reader.set_limit(5);
    assert_eq!(transcript(reader).len(), 100);
}

#[test]
fn no_move_panics_after_one_past_what_has_come() {
    assert_streams("+abc", &["Bumped 0..3 1:1", "Letter('c') 3..4 1:4"]);
}

#[test]
fn looking_for_text_that_is_gone_stops_the_scan() {
    let letter = || (Ok(Token::Letter('a')), 0..1);
    for (text, token, span) in [("a<", Token::Cloned(2), 1..2), ("a^", Token::Rewound, 2..2)] {
        assert_eq!(in_two!(Token, text, 1), (vec![letter()], Status::CutShort));
        let whole = vec![letter(), (Ok(token), span)];
        assert_eq!(in_two!(Token, text, 0), (whole, Status::Done));
    }
}

#[test]
fn an_error_callback_that_waits_runs_no_other_callback_twice() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, error((u8, Option<char>), with_next))]
    enum Refused {
        #[regex("[a-z]", |s| { s.extras += 1; false })]
        Letter,
    }
    fn with_next(scanner: &mut Scanner<Refused>) -> (u8, Option<char>) {
        let next = scanner.buffered().chars().next();
        if next.is_none() {
            scanner.wait_for_more();
        }
        (scanner.extras, next)
    }
    let expected = vec![(Err((1, Some('b'))), 0..1), (Err((2, None)), 1..2)];
    assert_eq!(in_two!(Refused, "ab", 1), (expected, Status::Done));
}

#[test]
fn a_cut_mark_is_still_named() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Binary {
        #[token("a")]
        A,
    }
    for (text, kind) in [
        (b"a\xEF\xBB\xBF", ErrorKind::ByteOrderMark),
        (b"a\xEF\xBBa", ErrorKind::Unmatched),
    ] {
        for at in 0..=text.len() {
            let (items, _) = in_two!(Binary, text, at);
            assert_eq!(items[1].0.as_ref().unwrap_err().kind(), kind);
        }
    }
}

#[test]
fn a_remembered_failure_sees_the_character_before_the_buffer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Guarded {
        #[regex(r"(<é\b[a-z]|\{)(?-u:[^;!])*;|[<{](?-u:[^;!])*!")]
        Long,
        #[regex("[<{;-]|é[a-z]*")]
        Short,
    }
    let text = format!("<éabc{{{};", "-".repeat(40));
    let expected = ["Short 0..1 1:1", "Short 1..6 1:2", "Long 6..48 1:6"];
    for size in 1..=text.len() {
        let reader = Reader::<Guarded, _>::new(Script::of(text.as_bytes().chunks(size)));
        assert_eq!(transcript(reader), expected);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(ordered)]
enum Anchored {
    #[regex(r"\Aa")]
    First,
    #[regex(r"\ba")]
    WordStart,
    #[regex("(?s).")]
    Other,
}

#[test]
fn anchors_see_the_character_before_a_morph_or_a_seek() {
    #[derive(Lexer)]
    enum Blind {
        #[regex(".")]
        Any,
    }
    for (before, expected) in [("é", Anchored::Other), ("€", Anchored::WordStart)] {
        let mut scanner = Scanner::<Blind>::new_partial(before);
        assert_eq!(scanner.by_ref().count(), 1);
        let mut scanner = scanner.suspend().resume_last("aaaaaa").morph::<Anchored>();
        assert_eq!(scanner.next(), Some(Ok(expected.clone())));
        assert_eq!(scanner.by_ref().count(), 5);
        scanner.seek(before.len()).unwrap();
        assert_eq!(scanner.next(), Some(Ok(expected)));
    }
}

#[test]
fn a_morph_does_not_revive_a_scan_that_was_cut_short() {
    let mut scanner = Scanner::<Token>::new_partial("a");
    scanner.next();
    let mut scanner = scanner.suspend().resume_last("^");
    assert_eq!(scanner.next(), None);
    let mut scanner = scanner.morph::<Anchored>();
    assert_eq!((scanner.next(), scanner.status()), (None, Status::CutShort));
}

#[test]
fn a_morph_does_not_count_kept_text_twice() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, skip("a", more, |s| s.extras += 1))]
    enum Counting {
        #[token(";")]
        End,
    }
    let mut scanner = Scanner::<Counting>::new_partial("a");
    assert_eq!(scanner.next(), None);
    let mut scanner = scanner.morph::<Counting>().suspend().resume_last("a;");
    assert_eq!((scanner.next(), scanner.status()), (None, Status::CutShort));
    assert_eq!(scanner.extras, 1);
}

#[test]
fn a_skipped_mark_keeps_offsets_the_start_and_columns() {
    let text = "\u{FEFF}aa";
    let mut scanner = Anchored::lexer(text).skip_bom();
    let start = scanner.checkpoint();
    for _ in 0..2 {
        let items: Vec<_> = scanner.clone().spanned().collect();
        assert_eq!(
            items,
            [(Ok(Anchored::First), 3..4), (Ok(Anchored::Other), 4..5)]
        );
        assert_eq!((scanner.by_ref().count(), scanner.source()), (2, text));
        scanner.restore(start);
    }
    assert_eq!(
        scanner.clone().tokenize().get(0),
        Some((Ok(Anchored::First), 3..4))
    );
    assert!(scanner.located().map(|(_, at)| at.start.column).eq([1, 2]));

    let mut unmarked = Anchored::lexer("a\u{FEFF}").skip_bom();
    assert_eq!(unmarked.next(), Some(Ok(Anchored::First)));
    assert_eq!(unmarked.skip_bom().next(), Some(Ok(Anchored::Other)));
}

#[test]
fn failed_reads_do_not_lift_the_limit() {
    struct Blocking(bool);
    impl Read for Blocking {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0 = !self.0;
            match self.0 {
                true => Err(io::ErrorKind::WouldBlock.into()),
                false => io::repeat(b'a').read(&mut buffer[..100]),
            }
        }
    }
    let mut reader = Reader::<Token, _>::new(b"?".chain(Blocking(false)));
    reader.set_limit(1000);
    let last = reader.take(20).last();
    assert!(matches!(
        last,
        Some(Err(ReadError::RemainderTooLong { offset: 0, .. }))
    ));
}

#[test]
fn a_callback_that_replaces_its_scanner_leaves_nothing_for_another() {
    #[derive(Lexer, Clone, Debug)]
    enum Fickle {
        #[token("a")]
        Plain,
        #[token("=", |s| { let mut new = Fickle::lexer(s.source()); new.seek(1).unwrap(); *s = new })]
        Replaces,
        #[token("&", |s| _ = s.clone())]
        Clones,
    }
    let mut first = Scanner::<Fickle>::new_partial("a");
    first.next();
    first.suspend().resume_last("=").next();
    let mut second = Scanner::<Fickle>::new_partial("&");
    assert!(second.next().is_none());
    assert_eq!(second.status(), lexer_runtime::Status::NeedsRest);
}
