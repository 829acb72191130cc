//! The reader: when it reads, its limit, its errors and its offsets.

use crate::support::{Script, transcript};
use lexer_runtime::{DEFAULT_BUFFER_LIMIT, Lexer, ReadError, Reader};
use std::io::{self, ErrorKind, Read};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = usize)]
enum Token {
    #[regex(r"\p{L}+", |s| { s.extras += 1; s.slice().len() })]
    Word(usize),
    #[token(";")]
    Semicolon,
    #[token("=>")]
    Arrow,
}

fn next<R: Read>(reader: &mut Reader<Token, R>) -> (Token, std::ops::Range<u64>) {
    let (token, span) = reader.next().unwrap().unwrap();
    (token.unwrap(), span)
}

#[test]
fn empty_input_has_no_tokens() {
    let mut reader = Reader::<Token, _>::new(io::empty());
    assert!(reader.next().is_none());
    assert!(reader.fill().unwrap().is_none());
    assert_eq!(reader.location().to_string(), "1:1");
}

#[test]
fn ready_tokens_come_before_the_next_read() {
    let script = [
        Ok(b";".to_vec()),
        Err(ErrorKind::WouldBlock.into()),
        Ok(b"a b;\xC3".to_vec()),
        Err(ErrorKind::WouldBlock.into()),
    ];
    let mut reader = Reader::<Token, _>::new(Script(script.into()));
    assert_eq!(next(&mut reader), (Token::Semicolon, 0..1));
    assert!(matches!(reader.next(), Some(Err(ReadError::Io(_)))));
    assert_eq!([(); 3].map(|()| next(&mut reader).1), [1..2, 3..4, 4..5]);
    assert!(matches!(reader.next(), Some(Err(ReadError::Io(_)))));
}

#[test]
fn interruptions_are_retried_and_other_errors_lose_nothing() {
    let input = "\u{FEFF}été; a";
    let script = input.bytes().flat_map(|byte| {
        [
            Err(ErrorKind::Interrupted.into()),
            Err(ErrorKind::TimedOut.into()),
            Ok(vec![byte]),
        ]
    });
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for item in Reader::<Token, _>::new(Script(script.collect())) {
        match item {
            Ok((token, span)) => tokens.push((token.unwrap(), span)),
            Err(error) => errors.push(io::Error::from(error).kind()),
        }
    }
    assert_eq!(errors, vec![ErrorKind::TimedOut; input.len()]);
    assert_eq!(
        tokens,
        [
            (Token::Word(5), 3..8),
            (Token::Semicolon, 8..9),
            (Token::Word(1), 10..11)
        ]
    );
}

#[test]
fn the_limit_is_exact_however_the_input_arrives() {
    // The word and the character that ends it take 9 bytes.
    let input = "; éééé;";
    for size in 1..=input.len() {
        let mut reader = Reader::<Token, _>::new(Script::of(input.as_bytes().chunks(size)));
        reader.set_limit(8);
        assert_eq!(next(&mut reader).0, Token::Semicolon);
        let error = reader.next().unwrap().unwrap_err();
        assert!(matches!(
            error,
            ReadError::TokenTooLong {
                offset: 2,
                limit: 8,
                ..
            }
        ));
        assert!(error.to_string().contains("set_limit"));
        assert_eq!(reader.location().to_string(), "1:3");
        assert!(
            reader.next().is_none(),
            "a loop that ignores errors must end"
        );
        assert!(reader.fill().is_err());
        reader.set_limit(9);
        assert_eq!(next(&mut reader), (Token::Word(8), 2..10));
        assert_eq!(next(&mut reader), (Token::Semicolon, 10..11));
        assert_eq!(*reader.extras(), 1);
    }
}

#[test]
fn tiny_and_huge_limits_neither_hang_nor_overflow() {
    let mut reader = Reader::<Token, _>::new("é".as_bytes());
    for limit in [0, 1] {
        reader.set_limit(limit);
        assert!(matches!(
            reader.next(),
            Some(Err(ReadError::TokenTooLong { .. }))
        ));
    }
    reader.set_limit(usize::MAX);
    assert_eq!(next(&mut reader), (Token::Word(2), 0..2));
}

#[test]
fn an_endless_token_meets_the_default_limit() {
    let error = Reader::<Token, _>::new(io::repeat(b'a'))
        .next()
        .unwrap()
        .unwrap_err();
    assert!(matches!(
        error,
        ReadError::TokenTooLong {
            limit: DEFAULT_BUFFER_LIMIT,
            ..
        }
    ));
}

#[test]
fn short_tokens_never_meet_the_limit() {
    let input = "ab cd;\n".repeat(20_000);
    let mut reader = Reader::<Token, _>::with_extras(input.as_bytes(), 5);
    reader.set_limit(3);
    *reader.extras_mut() += 1;
    assert_eq!(reader.by_ref().map(Result::unwrap).count(), 60_000);
    assert_eq!(*reader.extras(), 40_006);
}

#[test]
fn lines_are_right_when_first_asked_for_late() {
    let input = format!("{}é a =< b\r\nc", "one\r\ntwo\rthree\n".repeat(5000));
    let whole = Token::lexer(&input)
        .find_map(Result::err)
        .unwrap()
        .report(&*input)
        .to_string();
    assert!(
        whole.contains("--> 15001:5\n") && whole.contains("15001 | é a =< b\n"),
        "{whole}"
    );
    let (early, late) = input.as_bytes().split_at(input.len() - 8);
    for size in [1, 4, 1000, 100_000] {
        let mut reader = Reader::<Token, _>::new(Script::of(early.chunks(size).chain([late])));
        let error = reader.find_map(|item| item.unwrap().0.err()).unwrap();
        assert_eq!(reader.location().to_string(), "15001:5");
        assert_eq!(reader.report(&error).to_string(), whole);
    }
}

#[test]
fn a_report_on_a_line_longer_than_the_buffer_has_the_true_column() {
    let input = format!("\u{FEFF}\n{}?", "𝒳𝒳 ".repeat(30_000));
    let mut reader = Reader::<Token, _>::new(input.as_bytes());
    let mut reports = Vec::new();
    while let Some(mut batch) = reader.fill().unwrap() {
        while let Some((token, _)) = batch.next() {
            reports.extend(token.err().map(|error| batch.report(&error).to_string()));
        }
    }
    let text = &input[3..];
    let whole = Token::lexer(text)
        .find_map(Result::err)
        .unwrap()
        .report(text)
        .to_string();
    assert!(whole.contains("--> 2:90001\n"));
    assert_eq!(reports, [whole]);
}

#[test]
fn a_parser_can_change_the_mode_between_batches() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Letters, Words), allow(unreachable_mode))]
    enum Modal {
        #[regex("[a-z]")]
        Letter,
        #[regex("[a-z]+", mode(Words))]
        Word,
    }
    let mut reader = Reader::<Modal, _>::new(Script::of([&b"ab"[..], b"c"]));
    let mut batch = reader.fill().unwrap().unwrap();
    assert_eq!((batch.next().unwrap().1, batch.slice()), (0..1, "a"));
    batch.set_mode(ModalMode::Words);
    drop(batch);
    assert_eq!(transcript(reader), ["Word 1..3 1:2"]);
}

#[test]
fn spans_hold_beyond_4_gib() {
    /// Leaves the buffer as it finds it: all NUL.
    struct Zeros(u64);
    impl Read for Zeros {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let len = self.0.min(buffer.len() as u64);
            self.0 -= len;
            Ok(len as usize)
        }
    }
    // The callback spares an unoptimised build the scan.
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip("\0", |s| s.bump(s.buffered().len())))]
    enum Sparse {
        #[regex("[a-z]+")]
        Word,
    }
    const FAR: u64 = (1 << 32) + 5;
    let mut reader = Reader::<Sparse, _>::new(Zeros(FAR).chain(&b"far\n"[..]));
    assert_eq!(
        reader.next().unwrap().unwrap(),
        (Ok(Sparse::Word), FAR..FAR + 3)
    );
    assert_eq!(
        reader.location().column,
        usize::try_from(FAR + 1).unwrap_or(usize::MAX)
    );
    let (error, span) = reader.next().unwrap().unwrap();
    assert_eq!(span, FAR + 3..FAR + 4);
    assert!(
        reader
            .report(&error.unwrap_err())
            .to_string()
            .contains("\\u{0}far\n")
    );
}
