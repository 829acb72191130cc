//! A real rope, under the complete JavaScript example.

use crate::assert_full_scan;
use lexer_oracle::Rng;
use lexer_runtime::{ChunkedText, Lexer, Relexer};
use ropey::Rope;

#[path = "../../../lexer-runtime/examples/tokens/javascript.rs"]
mod javascript;

struct Buffer(Rope);

impl ChunkedText for Buffer {
    fn byte_len(&self) -> usize {
        self.0.len_bytes()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        let (chunk, start, ..) = self.0.chunk_at_byte(offset);
        (chunk, start)
    }
}

#[test]
fn random_edits_of_javascript() {
    let sample = include_str!("../../../lexer-runtime/examples/samples/basket.js");
    let mut buffer = Buffer(sample.replace('\n', " // 🧺\r\n").repeat(40).into());
    assert!(buffer.0.chunks().count() > 20);
    let mut tokens = Relexer::<javascript::Token>::new(&buffer);
    let typed = [
        "", "x", "é", "😀", "/*", "*/", "`", "${", "}", "/", "'", "\\", "\r\n", "1.", sample,
    ];
    let rng = &mut Rng::new(14);
    for _ in 0..300 {
        let (start, new) = (rng.below(buffer.0.len_chars() + 1), rng.pick(&typed));
        let end = buffer
            .0
            .len_chars()
            .min(start + rng.pick(&[0, 0, 1, 9, 200]));
        let range = buffer.0.char_to_byte(start)..buffer.0.char_to_byte(end);
        buffer.0.remove(start..end);
        buffer.0.insert(start, new);
        let change = tokens.edit(&buffer, range, new.len());

        let (text, index) = (buffer.0.to_string(), change.inserted.start);
        assert_full_scan(&tokens, &text);
        let value = tokens.with_value(&buffer, index, |value| value);
        assert_eq!(value, javascript::Token::lexer(&text).nth(index));
    }
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip "[ ;]")]
enum Trusting {
    #[token("a", |s| &s.source()[s.span()] == "a")]
    #[token("b", |s| { let end = s.span().end; s.seek(0).unwrap(); s.bump(end) })]
    #[token("c", |s| while !s.slice().ends_with(';') { s.bump(1) })]
    #[token("d", |s| { s.bump(9_000); s.slice()[9_000..].len() == 1 })]
    #[token("e", |s| { s.wait_for_more(); !s.is_partial() })]
    #[token("f", |s| s.bump(s.buffered().find(';').unwrap()))]
    #[token("g", |s| s.next().unwrap().is_ok())]
    #[token("h", |s| s.clone().last().unwrap().is_ok())]
    #[token("z")]
    Letter,
}

#[test]
fn no_callback_can_tell_a_rope_from_a_string() {
    for letter in "abcdefgh".chars() {
        let mut buffer = Buffer(format!("{0}{0};z{0}", " ".repeat(20_000)).into());
        let mut tokens = Relexer::<Trusting>::new(&buffer);
        buffer.0.insert_char(20_000, letter);
        tokens.edit(&buffer, 20_000..20_000, 1);
        assert_full_scan(&tokens, &buffer.0.to_string());
        assert_eq!(
            tokens.with_value(&buffer, 0, |value| value),
            Some(Ok(Trusting::Letter))
        );
    }
}
