//! A real rope, under the complete JavaScript example.

use crate::assert_full_scan;
use lexer_oracle::Rng;
use lexer_runtime::{Lexer, Relexer, Text};
use ropey::Rope;

#[path = "../../../lexer-runtime/examples/tokens/javascript.rs"]
mod javascript;

struct Buffer(Rope);

impl Text for Buffer {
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
