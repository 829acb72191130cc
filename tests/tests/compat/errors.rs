//! What an error spans, and what it holds.

use crate::scan;
use lexer_runtime::{ErrorKind, LexError, Lexer, Scanner, Span};

#[test]
fn an_error_spans_what_could_have_begun_a_token() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r#""[a-z]*""#)]
        Text,
        #[token("<é>")]
        Tag,
        #[token("1")]
        One,
    }
    assert_eq!(scan::<Token>("\"ab1\"\"\"c"), "!\"ab One Text !\"c");
    assert_eq!(scan::<Token>("??🦀1"), "!? !? !🦀 One");
    // `è` and `é` share their first byte.
    assert_eq!(scan::<Token>("<è<é<é>"), "!< !è !<é Tag");
}

#[test]
fn tokens_skips_and_errors_tile_the_input() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<Span>, skip(" +|--", |s| s.extras.push(s.span())))]
    enum Token {
        #[regex("ab*é")]
        Word,
        #[token("b", |_| false)]
        Refused,
    }
    let mut rng = lexer_oracle::Rng::new(1);
    for _ in 0..500 {
        let input: String = (0..rng.below(12))
            .map(|_| rng.pick(&['a', 'b', 'é', 'è', ' ', '-']))
            .collect();
        let mut scanner = Token::lexer(&input);
        while scanner.next().is_some() {
            scanner.extras.push(scanner.span());
        }
        let end = scanner.extras.iter().fold(0, |end, span| {
            assert!(span.start == end && !span.is_empty(), "{input:?}");
            span.end
        });
        assert_eq!(end, input.len(), "{input:?}");
    }
}

#[test]
fn the_default_error_keeps_the_cause_and_the_span() {
    #[derive(Lexer, Debug)]
    #[allow(dead_code, reason = "every rule fails")]
    enum Token {
        #[token("n", |_| None)]
        #[token("f", |_| false)]
        #[token("u", |_| Err(()))]
        #[token("m", |_| Err("no m here"))]
        Unit,
        #[token("300", |s| s.slice().parse())]
        Byte(u8),
        #[token("x", |s| s.slice().parse())]
        Float(f32),
        #[token("y", |s| s.slice().parse())]
        Bool(bool),
        #[token("zz", |s| s.slice().parse())]
        Char(char),
    }
    let found: Vec<_> = Token::lexer("?nfum300xyzz")
        .map(Result::unwrap_err)
        .map(|error| {
            (
                error.kind(),
                error.span(),
                error.reason().map(str::to_owned),
            )
        })
        .collect();
    let cause = |error: &dyn std::error::Error| Some(error.to_string());
    assert_eq!(
        found,
        [
            (ErrorKind::Unmatched, 0..1, None),
            (ErrorKind::Rejected, 1..2, None),
            (ErrorKind::Rejected, 2..3, None),
            (ErrorKind::Rejected, 3..4, None),
            (ErrorKind::Rejected, 4..5, Some("no m here".to_owned())),
            (
                ErrorKind::InvalidInteger,
                5..8,
                cause(&"300".parse::<u8>().unwrap_err())
            ),
            (
                ErrorKind::InvalidFloat,
                8..9,
                cause(&"x".parse::<f32>().unwrap_err())
            ),
            (
                ErrorKind::InvalidBool,
                9..10,
                cause(&"y".parse::<bool>().unwrap_err())
            ),
            (
                ErrorKind::InvalidChar,
                10..12,
                cause(&"zz".parse::<char>().unwrap_err())
            ),
        ]
    );

    fn size_of_error<E: Copy + core::error::Error + Send + Sync>() -> usize {
        size_of::<E>()
    }
    assert!(size_of_error::<LexError>() <= 32);
}

#[test]
fn a_named_error_type_gives_its_default() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Other,
        Number,
    }
    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Self::Number
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |s| s.slice().parse())]
        #[token("n", |_| None)]
        Byte(u8),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Unit {}
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String))]
    enum Parenthesised {}
    assert!(Token::lexer("?300n").eq([Fault::Other, Fault::Number, Fault::Other].map(Err)));
    assert!(Unit::lexer("?").eq([Err(())]));
    assert!(Parenthesised::lexer("?").eq([Err(String::new())]));
}

#[test]
fn an_error_callback_needs_no_default_and_may_borrow_and_bump() {
    #[derive(Clone, Debug, PartialEq)]
    struct Bad<'a>(&'a str);

    fn rest_of_word<'a>(scanner: &mut Scanner<'a, Token>) -> Bad<'a> {
        scanner.bump(scanner.remainder().find(' ').unwrap_or(0));
        Bad(scanner.slice())
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Bad<'s>, rest_of_word), skip " ")]
    enum Token {
        #[token("n", |_| false)]
        #[token("e", |_| Err(Bad("own")))]
        Unit,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String, callback = |s| s.slice()))]
    enum Converted {}
    assert!(Token::lexer("?ab n e").eq(["?ab", "n", "own"].map(|text| Err(Bad(text)))));
    assert!(Converted::lexer("é").eq([Err("é".to_owned())]));
}

#[test]
fn a_bump_in_a_failing_callback_stays_in_the_span() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |s| { s.bump(2); false })]
        #[token("b", |s| { s.bump(1); Err("bad") })]
        Unit,
    }
    let spans: Vec<_> = Token::lexer("a..b.")
        .spanned()
        .map(|(token, span)| (token.unwrap_err().span(), span))
        .collect();
    assert_eq!(spans, [(0..3, 0..3), (3..5, 3..5)]);
}
