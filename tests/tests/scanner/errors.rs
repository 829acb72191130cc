//! The default error, and recovery.

use lexer_runtime::{ErrorKind, LexError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Value {
    #[regex("[0-9]+", |s| s.slice().parse())]
    Byte(u8),
    #[regex(r"\.[0-9.]*", |s| s.slice().parse())]
    Float(f32),
    #[regex("[a-z]+", |s| s.slice().parse())]
    Bool(bool),
    #[regex("[A-Z]+", |s| s.slice().parse())]
    Char(char),
    #[token("!", |_| Err::<(), _>("no shouting"))]
    #[token("?", |_| false)]
    #[token("#", |_| None::<()>)]
    #[token("%", |_| Err::<(), _>(()))]
    Refused,
}

#[test]
fn an_error_is_small_copy_and_an_error() {
    fn size<E: Copy + Send + Sync + std::error::Error + 'static>() -> usize {
        size_of::<E>()
    }
    assert!(size::<LexError>() <= 32);
    let far = usize::MAX - 5..usize::MAX;
    assert_eq!(LexError::new(ErrorKind::Unmatched, far.clone()).span(), far);
}

#[test]
fn an_error_keeps_its_cause_and_gains_the_span() {
    let cases = [
        (
            "256",
            ErrorKind::InvalidInteger,
            Some("256".parse::<u8>().unwrap_err().to_string()),
        ),
        (
            "..",
            ErrorKind::InvalidFloat,
            Some("..".parse::<f32>().unwrap_err().to_string()),
        ),
        (
            "yes",
            ErrorKind::InvalidBool,
            Some("yes".parse::<bool>().unwrap_err().to_string()),
        ),
        (
            "AB",
            ErrorKind::InvalidChar,
            Some("AB".parse::<char>().unwrap_err().to_string()),
        ),
        ("!", ErrorKind::Rejected, Some("no shouting".into())),
        ("?", ErrorKind::Rejected, None),
        ("#", ErrorKind::Rejected, None),
        ("%", ErrorKind::Rejected, None),
        ("é", ErrorKind::Unmatched, None),
        ("\u{FEFF}", ErrorKind::ByteOrderMark, None),
    ];
    for (text, kind, reason) in cases {
        let error = Value::lexer(&format!(" {text}"))
            .next()
            .unwrap()
            .unwrap_err();
        assert_eq!(
            (error.kind(), error.reason(), error.span()),
            (kind, reason.as_deref(), 1..1 + text.len())
        );
        assert!(
            error
                .to_string()
                .contains(reason.as_deref().unwrap_or(" at 1.."))
        );
    }
}

#[test]
fn a_run_of_unmatched_text_can_be_one_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(merge_errors, skip " ")]
    enum Token {
        #[token("abc")]
        Abc,
        #[token("!", |_| false)]
        Refused,
    }
    let spans = Token::lexer("?é ab?ababc??!!?")
        .spanned()
        .map(|(token, span)| (token.is_ok(), span));
    let expected = [
        (false, 0..3),
        (false, 4..9),
        (true, 9..12),
        (false, 12..14),
        (false, 14..15),
        (false, 15..16),
        (false, 16..17),
    ];
    assert_eq!(spans.collect::<Vec<_>>(), expected);
}

#[derive(Lexer, Debug, PartialEq)]
enum Lossless<'s> {
    #[regex("[0-9]+", |s| s.slice().parse())]
    Byte(u8),
    #[token("-", more)]
    #[token(">")]
    Arrow,
    #[lexer(catch_all)]
    Unknown(&'s str),
    #[lexer(end)]
    End,
}

#[test]
fn a_catch_all_takes_the_place_of_every_error() {
    use Lossless::*;
    let expected = [
        Byte(1),
        Unknown("é"),
        Unknown("300"),
        Arrow,
        Unknown("--"),
        End,
    ];
    assert!(Lossless::lexer("1é300->--").eq(expected.map(Ok)));
}

#[test]
fn the_end_variant_comes_once() {
    for input in ["", "1", "?"] {
        let mut scanner = Lossless::lexer(input).spanned();
        assert_eq!(
            scanner.nth(input.len()),
            Some((Ok(Lossless::End), input.len()..input.len()))
        );
        assert_eq!((scanner.next(), scanner.next()), (None, None));
        assert!(
            Lossless::tokenize(input)
                .into_iter()
                .eq(Lossless::lexer(input).spanned())
        );
    }
}
