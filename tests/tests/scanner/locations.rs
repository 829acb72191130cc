//! Lines and columns, against a plain count.

use lexer_runtime::{Lexer, Location};

#[derive(Lexer)]
enum Token {
    #[regex("(?s).")]
    Char,
}

fn parts(at: Location) -> [usize; 4] {
    [at.line, at.column, at.utf8_column, at.utf16_column]
}

fn plain_count(text: &str, offset: usize) -> [usize; 4] {
    // The CR of a CRLF is a character of its line like any other.
    let text = text.replace("\r\n", " \n");
    let lines: Vec<_> = text[..offset].split(['\r', '\n']).collect();
    let last = lines[lines.len() - 1];
    [
        lines.len(),
        last.chars().count() + 1,
        last.len() + 1,
        last.encode_utf16().count() + 1,
    ]
}

/// Every text of four of these characters, and then all of them as one.
fn texts() -> Vec<String> {
    let chars = ['a', 'é', '€', '😀', '\r', '\n'];
    let text = |n: usize| {
        [n, n / 6, n / 36, n / 216]
            .map(|digit| chars[digit % 6])
            .iter()
            .collect()
    };
    let mut texts: Vec<String> = (0..1296).map(text).collect();
    texts.push(texts[1000..].concat() + &"😀é".repeat(200));
    texts
}

#[test]
fn any_offset_has_a_location() {
    for text in texts() {
        for offset in (0..text.len() + 2).chain([usize::MAX]) {
            let start = (0..=offset.min(text.len()))
                .rfind(|&at| text.is_char_boundary(at))
                .unwrap();
            assert_eq!(
                parts(Location::of(&*text, offset)),
                plain_count(&text, start),
                "{text:?} {offset}"
            );
            assert_eq!(
                Location::of(text.as_bytes(), start),
                Location::of(&*text, start)
            );
        }
    }
    assert_eq!(parts(Location::of("", 0)), [1; 4]);
}

#[test]
fn any_span_has_two_locations() {
    let text = "a\r\né\r😀b\n\r";
    for (start, end) in (0..15).flat_map(|start| (0..15).map(move |end| (start, end))) {
        assert_eq!(
            Location::of_span(text, start..end),
            Location::of(text, start)..Location::of(text, end)
        );
    }
}

#[test]
fn the_adapter_agrees_even_after_going_back() {
    for text in texts() {
        let mut tokens = Token::lexer(&text).located();
        loop {
            let checkpoint = tokens.checkpoint();
            tokens.nth(2);
            tokens.restore(checkpoint);
            let Some((_, at)) = tokens.next() else { break };
            let span = tokens.span();
            assert_eq!(
                [at.start, at.end].map(parts),
                [span.start, span.end].map(|offset| plain_count(&text, offset)),
                "{text:?}"
            );
        }
    }
}

#[test]
fn bytes_that_are_not_text_have_locations() {
    assert_eq!(
        parts(Location::of(&b"\xFF\ncaf\xE9 x"[..], 7))[..3],
        [2, 6, 6]
    );
    assert_eq!(
        parts(Location::of(&[0x80; 1000][..], 2000)),
        [1, 1, 1001, 1]
    );
}
