//! `to_utf8` and `Utf8Reader`.

use crate::support::{Script, every_cut, transcript};
use lexer_runtime::{Lexer, Reader, ToUtf8Error, Utf8Reader, decode, to_utf8};
use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;

const ORDERS: [fn(u16) -> [u8; 2]; 2] = [u16::to_le_bytes, u16::to_be_bytes];

type Outcome = (Vec<u8>, Vec<(usize, ToUtf8Error)>);

/// All that a wrapper gives in reads of `len`, and each error with how much came before it.
fn drain(mut read: impl Read, len: usize) -> Outcome {
    let (mut bytes, mut errors, mut buffer) = (Vec::new(), Vec::new(), vec![0; len]);
    loop {
        match read.read(&mut buffer) {
            Ok(0) => return (bytes, errors),
            Ok(len) => bytes.extend(&buffer[..len]),
            Err(error) if error.kind() == ErrorKind::InvalidData => {
                errors.push((bytes.len(), error.downcast().unwrap()));
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
    }
}

/// What a wrapper gives for `file`, which must not depend on how reads are cut or on their failing.
#[track_caller]
fn streamed(file: &[u8]) -> Outcome {
    let expected = drain(Utf8Reader::new(file), 64);
    for (index, pieces) in every_cut(file).enumerate() {
        let failure = || Err(io::Error::from(ErrorKind::WouldBlock));
        let reads = pieces
            .iter()
            .flat_map(|piece| [Ok(piece.to_vec()), failure()]);
        let read = Utf8Reader::new(Script(reads.collect()));
        assert_eq!(drain(read, 1 + index % 5), expected, "{pieces:?}");
    }
    expected
}

fn spans(errors: &[(usize, ToUtf8Error)]) -> Vec<Range<u64>> {
    errors.iter().map(|(_, error)| error.span()).collect()
}

#[test]
fn any_units_decode_as_the_standard_library_has_it() {
    let units = [0x61, 0xFEFF, 0xD83D, 0xDE00];
    for number in 0..64_usize {
        let text = [number, number / 4, number / 16].map(|digit| units[digit % 4]);
        let (mut faults, mut at) = (Vec::new(), 2);
        for decoded in char::decode_utf16(text) {
            faults.extend(decoded.is_err().then_some(at..at + 2));
            at += 2 * decoded.map_or(1, char::len_utf16) as u64;
        }
        for order in ORDERS {
            let mut file: Vec<_> = [0xFEFF].into_iter().chain(text).flat_map(order).collect();
            let (mut expected, mut faults) = (String::from_utf16_lossy(&text), faults.clone());
            for _ in 0..2 {
                let (mut bytes, mut errors) = streamed(&file);
                if text[0] == 0xFEFF {
                    bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap().into();
                    errors.iter_mut().for_each(|error| error.0 -= 3);
                }
                assert_eq!(
                    (&*bytes, spans(&errors)),
                    (expected.as_bytes(), faults.clone())
                );
                let replaced = expected.match_indices('\u{FFFD}').map(|(at, _)| at);
                assert!(replaced.eq(errors.iter().map(|&(before, _)| before)));
                let whole = errors
                    .first()
                    .map_or(Ok(&*expected), |(_, error)| Err(error));
                assert_eq!(to_utf8(&file).as_deref(), whole);
                // And again with an odd length.
                file.push(b'!');
                expected.push('\u{FFFD}');
                faults.push(8..9);
            }
        }
    }
}

#[test]
fn a_long_file_is_whole() {
    let text = "aé中😀\r\n".repeat(10_000);
    for order in ORDERS {
        let units = [0xFEFF].into_iter().chain(text.encode_utf16());
        let mut file: Vec<_> = units.flat_map(order).collect();
        assert_eq!(to_utf8(&file).unwrap(), text);
        file.push(0);
        let (bytes, errors) = drain(Utf8Reader::new(&file[..]), 1000);
        assert_eq!(bytes, format!("{text}\u{FFFD}").as_bytes());
        assert_eq!(errors, [(text.len(), to_utf8(&file).unwrap_err())]);
        assert_eq!(errors[0].1.span().end, file.len() as u64);
    }
}

#[test]
fn utf8_is_left_as_it_is() {
    let files: [&[u8]; 7] = [
        b"",
        b"\0",
        b"\xFF",
        b"\0\0\xFE",
        b"let a\0 bcd",
        b"\xEF\xBB\xBFa",
        b"a\xE9",
    ];
    for file in files {
        assert_eq!(streamed(file), (file.to_vec(), vec![]));
        assert_eq!(
            to_utf8(file).map_err(|error| error.span()),
            decode(file).map(Cow::from).map_err(|error| error.span())
        );
    }
    assert!(matches!(to_utf8(b"\xEF\xBB\xBFa"), Ok(Cow::Borrowed("a"))));
    assert_eq!(streamed(b"\xFF\xFE"), (vec![], vec![]));
}

#[test]
fn other_encodings_are_named_once_and_nothing_is_lost() {
    let files: [(&[u8], &str); 5] = [
        (b"\xFF\xFE\0\0a\0\0\0", "is UTF-32"),
        (b"\0\0\xFE\xFF\0\0\0a", "is UTF-32"),
        (b"l\0e\0t\0 \0a\0", "UTF-16 with no mark"),
        (b"\0\xE9\0t", "UTF-16 with no mark"),
        (b"\x2D\x4E \0a\0b\0", "UTF-16 with no mark"),
    ];
    for (file, message) in files {
        let error = to_utf8(file).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
        let (bytes, errors) = streamed(file);
        assert_eq!((&*bytes, errors.len(), &errors[0].1), (file, 1, &error));
    }
}

#[test]
fn a_short_line_does_not_wait_for_more() {
    for line in [&b"\n"[..], b"\xFF\xFE\n\0"] {
        let script = [Ok(line.to_vec()), Err(io::Error::other("it read on"))];
        let mut buffer = [0; 8];
        let len = Utf8Reader::new(Script(script.into())).read(&mut buffer);
        assert_eq!(&buffer[..len.unwrap()], b"\n");
    }
}

#[test]
fn spans_count_the_file_for_utf8_and_the_text_for_utf16() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\Aé")]
        First,
    }
    let read = |file: &[u8]| transcript(Reader::<Token, _>::new(Utf8Reader::new(file)));
    assert_eq!(read("\u{FEFF}é".as_bytes()), ["First 3..5 1:1"]);
    assert_eq!(read(b"\xFE\xFF\0\xE9"), ["First 0..2 1:1"]);
}

#[test]
fn a_second_mark_is_text_in_every_encoding() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a")]
        A,
    }

    let read = |file: &[u8]| transcript(Reader::<Token, _>::new(Utf8Reader::new(file)));
    let expected = read("\u{FEFF}\u{FEFF}a".as_bytes());
    assert_ne!(expected, read("\u{FEFF}a".as_bytes()));
    assert_eq!(read(b"\xFF\xFE\xFF\xFEa\0"), expected);
    assert_eq!(read(b"\xFE\xFF\xFE\xFF\0a"), expected);
}
