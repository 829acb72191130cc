//! Look-ahead inside a pattern, look-behind, and a callback's look at the next character.

use crate::support::{Pieces, spelt, tokens};
use lexer_runtime::{Lexer, Reader, Scanner, Status};

#[test]
fn look_ahead_stands_anywhere() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(r"(?:(?!/\*)[-+*/])+")]
        Operator,
        #[token("/*", until = "*/")]
        Comment,
        #[regex(r"'(?:[^{']|\{(?!\{))+")]
        Text,
        #[token("{{")]
        Open,
        #[regex("(?!if|in)[a-z]{2}")]
        Name,
        #[regex(r"(?=..\z)i.", priority = 9)]
        Last,
    }
    assert_eq!(
        spelt::<Token>("+-/*a*/*/ 'a{é{{"),
        "Operator(+-) Comment(/*a*/) Operator(*/) Text('a{é) Open({{)"
    );
    assert_eq!(spelt::<Token>("it if"), "Name(it) Last(if)");
    assert_eq!(spelt::<Token>("'{"), "Text('{)");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(ordered)]
enum Behind {
    #[regex(r#""(?:[^"]|(?<=\\)")*(?<!\\)""#)]
    Text,
    #[regex("(?<=é€|ab)x")]
    Two,
    #[regex(r"(?<=\Aa)x")]
    Second,
    #[regex(r"(?<=\b(?!q).-)x")]
    Nested,
    #[regex("(?<=<[.]{30})x")]
    Far,
    #[regex("(?<!(?s:.))x")]
    First,
    #[regex("x")]
    Plain,
    #[regex("(?s:.)", lexer_runtime::skip)]
    Other,
}

#[test]
fn look_behind_sees_the_whole_input() {
    let far = |dots| &*format!("{}<{}x", " ".repeat(50), ".".repeat(dots)).leak();
    for (input, expected) in [
        (r#""a\"b"x"#, r#"Text("a\"b") Plain(x)"#),
        ("xé€x€xabx", "First(x) Two(x) Plain(x) Two(x)"),
        ("axax", "Second(x) Plain(x)"),
        (" é-x q-x aa-x", "Nested(x) Plain(x) Plain(x)"),
        (far(30), "Far(x)"),
        (far(29), "Plain(x)"),
    ] {
        assert_eq!(spelt::<Behind>(input), expected);
    }
}

#[test]
fn look_behind_sees_no_mark_that_was_skipped() {
    let mut scanner = Behind::lexer("\u{FEFF}x").skip_bom();
    assert_eq!(scanner.next(), Some(Ok(Behind::First)));
}

#[test]
fn after_a_morph_look_behind_sees_sixteen_bytes_of_an_earlier_buffer_or_stops() {
    #[derive(Lexer)]
    enum Head {
        #[regex("[^x]*-")]
        All,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Near {
        #[regex(r"(?<=\b(?=é-x).-)x")]
        Nested,
    }
    let past_head = || {
        let mut scanner = Scanner::<Head>::new_partial("0123456789 0123456789 é-x");
        assert!(scanner.next().is_some());
        scanner.suspend().resume_last("x")
    };
    assert_eq!(past_head().morph::<Near>().next(), Some(Ok(Near::Nested)));
    let mut far = past_head().morph::<Behind>();
    assert_eq!((far.next(), far.status()), (None, Status::CutShort));
}

#[test]
fn look_behinds_that_exclude_each_other_do_not_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[a-c ]")]
    enum Token {
        #[regex("(?<=[ab])x")]
        Near,
        #[regex("(?<![abc])x")]
        Apart,
        #[regex("(?<=c)x")]
        Third,
        #[regex("[0-9]+(?<!0)")]
        Rough,
        #[regex("[0-9]*0")]
        Round,
    }
    assert_eq!(
        spelt::<Token>("ax xcx 10 11"),
        "Near(x) Apart(x) Third(x) Round(10) Rough(11)"
    );
}

#[test]
fn a_callback_that_peeks_runs_once_however_the_input_is_cut() {
    fn next_byte<'s>(scanner: &mut Scanner<'s, Token>) -> (u8, Option<u8>) {
        scanner.extras += 1;
        (scanner.extras, scanner.peek_byte())
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, skip "é")]
    enum Token {
        #[token(">", |s| { s.extras += 1; (s.extras, s.peek_char()) })]
        Char(u8, Option<char>),
        #[token("<", next_byte, peeks = true)]
        Byte(u8, Option<u8>),
    }
    use Token::*;
    assert_eq!(
        tokens(">é<<>"),
        [
            Char(1, Some('é')),
            Byte(2, Some(b'<')),
            Byte(3, Some(b'>')),
            Char(4, None)
        ]
        .map(Ok)
    );
}

#[test]
fn a_look_behind_matches_no_invalid_byte_and_sees_nothing_past_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "[a?é]")]
    enum Token {
        #[regex(
            r"(?<=\?|\A)x|(?<=[^a])y|(?<=(?s:.){20})z|(?<=\bé)w|\B-|\b{start-half}v",
            priority = 9
        )]
        Seen,
        #[regex("[v-z-]")]
        Plain,
    }
    let a = "a".repeat(19);
    for (before, after, expected) in [
        ("", "x", Token::Plain),
        ("", "?x", Token::Seen),
        ("é", "y", Token::Plain),
        ("", "éy", Token::Seen),
        ("a", "éw", Token::Seen),
        ("", "-", Token::Plain),
        ("", "?-", Token::Seen),
        ("", "v", Token::Plain),
        (&*a, &*format!("{a}z"), Token::Plain),
        ("", &*format!("{a}az"), Token::Seen),
    ] {
        let rest = &[before.as_bytes(), b"\xFF", after.as_bytes()].concat()[..];
        for size in [1, 3, 99] {
            let reader = Reader::<Token, _>::new(Pieces {
                rest,
                sizes: [size; 2],
            });
            let (token, _) = reader.last().unwrap().unwrap();
            assert_eq!(token.as_ref(), Ok(&expected), "{after} in reads of {size}");
        }
    }
}

#[test]
fn an_error_callback_with_extras_looks_ahead_by_waiting() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, error(Option<char>, |s| {
        if s.buffered().is_empty() {
            s.wait_for_more();
        }
        s.peek_char()
    }))]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(
        crate::support::scan::<Token>("?a?"),
        [
            (Err(Some('a')), 0..1),
            (Ok(Token::A), 1..2),
            (Err(None), 2..3)
        ]
    );
}
