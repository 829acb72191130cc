//! Files as people save them.

use crate::support::{Script, every_cut, transcript};
use lexer_runtime::{ErrorKind, Lexer, Reader, decode};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(ordered, skip r"\s+")]
enum Token<'s> {
    #[regex(r"\A#")]
    First,
    #[regex(r"#\z")]
    Last,
    #[regex(r"(?m)^#")]
    LineStart,
    #[token("#")]
    Hash,
    #[regex(r"\p{L}+")]
    Word(&'s str),
    #[lexer(end)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(b"(?s-u:.)+")]
    All,
}

#[track_caller]
fn reads_as(input: &[u8], expected: &[&str]) {
    for pieces in every_cut(input) {
        let reader = Reader::<Token, _>::new(Script::of(pieces.clone()));
        assert_eq!(transcript(reader), expected, "{pieces:?}");
    }
}

#[test]
fn a_mark_is_dropped_and_counts_in_offsets() {
    reads_as(
        b"\xEF\xBB\xBF#a",
        &["First 3..4 1:1", "Word(\"a\") 4..5 1:2", "End 5..5 1:3"],
    );
    reads_as(b"\xEF\xBB\xBF", &["End 3..3 1:1"]);
    reads_as(
        b"\xEF\xBB\xBF\xEF\xBB\xBF",
        &["error 3..6 1:1", "End 6..6 1:2"],
    );
    reads_as(
        "\u{FEFB}".as_bytes(),
        &["Word(\"\u{FEFB}\") 0..3 1:1", "End 3..3 1:2"],
    );
    reads_as(b"\xEF\xBB", &["invalid 0..2 1:1", "End 2..2 1:3"]);
}

#[test]
fn a_mark_can_be_kept() {
    let input = &b"\xEF\xBB\xBF\xFF"[..];
    assert_eq!(transcript(Reader::<Bytes, _>::new(input)), ["All 3..4 1:1"]);
    assert_eq!(
        transcript(Reader::<Bytes, _>::new(input).keep_bom()),
        ["All 0..4 1:1"]
    );
    let mut reader = Reader::<Token, _>::new(input).keep_bom();
    let (token, _) = reader.fill().unwrap().unwrap().next().unwrap();
    assert_eq!(token.unwrap_err().kind(), ErrorKind::ByteOrderMark);
}

#[test]
fn scanning_goes_on_after_invalid_bytes() {
    reads_as(
        b"ab\xE9c\n\xF0\x9F\x98d",
        &[
            "Word(\"ab\") 0..2 1:1",
            "invalid 2..3 1:3",
            "Word(\"c\") 3..4 1:4",
            "invalid 5..8 2:1",
            "Word(\"d\") 8..9 2:4",
            "End 9..9 2:5",
        ],
    );
    reads_as(
        b"\x80\x80a\xC3",
        &[
            "invalid 0..1 1:1",
            "invalid 1..2 1:2",
            "Word(\"a\") 2..3 1:3",
            "invalid 3..4 1:4",
            "End 4..4 1:5",
        ],
    );
}

#[test]
fn invalid_bytes_are_not_an_edge_of_the_input() {
    reads_as(
        b" #\xFF# #",
        &[
            "Hash 1..2 1:2",
            "invalid 2..3 1:3",
            "Hash 3..4 1:4",
            "Last 5..6 1:6",
            "End 6..6 1:7",
        ],
    );
}

#[test]
fn every_invalid_sequence_is_reported_as_the_standard_library_finds_it() {
    let bytes = [b' ', 0x80, 0xA0, 0xC0, 0xC3, 0xE0, 0xED, 0xF0, 0xF4, 0xFF];
    let input: Vec<_> = (0..10_000_usize)
        .flat_map(|n| [n, n / 10, n / 100, n / 1000].map(|digit| bytes[digit % 10]))
        .collect();
    let (mut expected, mut at) = (Vec::new(), 0);
    for chunk in input.utf8_chunks() {
        let start = at + chunk.valid().len();
        at = start + chunk.invalid().len();
        expected.extend((start < at).then(|| format!("invalid {start}..{at} ")));
    }
    for size in [1, 3, input.len()] {
        let mut found = transcript(Reader::<Token, _>::new(Script::of(input.chunks(size))));
        found.retain(|line| line.starts_with("invalid"));
        assert_eq!(found.len(), expected.len());
        assert!(
            found
                .iter()
                .zip(&expected)
                .all(|(line, start)| line.starts_with(start))
        );
    }
}

#[test]
fn utf16_is_named() {
    let marked: [&[u8]; 2] = [b"\xFF\xFEa\0", b"\xFE\xFF\0a"];
    let unmarked: [&[u8]; 2] = [b"\xE9\0t\0\xE9\0 \0a\0", b"\0\xE9\0t\0\xE9"];
    for input in marked.into_iter().chain(unmarked) {
        assert!(
            decode(input)
                .unwrap_err()
                .to_string()
                .contains("looks like UTF-16")
        );
        for pieces in every_cut(input) {
            let lines = transcript(Reader::<Token, _>::new(Script::of(pieces)));
            assert!(
                lines.iter().any(|line| line.starts_with("UTF-16")),
                "{lines:?}"
            );
            assert!(
                !lines.iter().any(|line| line.starts_with("invalid")),
                "{lines:?}"
            );
        }
    }
}

#[test]
fn the_report_of_a_nul_names_utf16() {
    for (input, named) in [
        ("l\0e\0t\0 \0", true),
        ("\0l\0e\0t\0 ", true),
        ("let a\0 b", false),
        ("\0\0\0\0", false),
    ] {
        let error = Token::lexer(decode(input.as_bytes()).unwrap())
            .find_map(Result::err)
            .unwrap();
        assert_eq!(
            error.report(input).to_string().contains("UTF-16"),
            named,
            "{input:?}"
        );
        let mut reader = Reader::<Token, _>::new(input.as_bytes());
        let mut batch = reader.fill().unwrap().unwrap();
        let error = batch.find_map(|(token, _)| token.err()).unwrap();
        assert_eq!(
            batch.report(&error).to_string().contains("UTF-16"),
            named,
            "{input:?}"
        );
    }
}

#[test]
fn decode_drops_one_mark_and_gives_file_offsets() {
    assert_eq!(decode(b""), Ok(""));
    assert_eq!(decode("\u{FEFF}\u{FEFF}é".as_bytes()), Ok("\u{FEFF}é"));
    let error = decode(b"\xEF\xBB\xBFcaf\xE9 ").unwrap_err();
    assert_eq!((error.span(), error.is_likely_utf16()), (6..7, false));
    assert_eq!(
        error.to_string(),
        "invalid UTF-8 at byte 6: save the input as UTF-8"
    );
    assert_eq!(decode(b"a\xF0\x9F").unwrap_err().span(), 1..3);
}
