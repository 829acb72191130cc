//! What the server should say of a text, worked out with no rope and no relexer.

use crate::client::range;
use lexer_runtime::Lexer;
use lexer_server::{Token, token_type};
use serde_json::{Value, json};

/// A line, a character, a length and an index into the legend.
pub type Piece = [u32; 4];

/// Undoes the protocol's relative encoding.
pub fn decode(data: &Value) -> Vec<Piece> {
    let numbers: Vec<u32> = serde_json::from_value(data.clone()).unwrap();
    let (mut line, mut character) = (0, 0);
    let piece = |five: &[u32]| {
        line += five[0];
        character = five[1] + if five[0] == 0 { character } else { 0 };
        [line, character, five[2], five[3]]
    };
    numbers.chunks(5).map(piece).collect()
}

/// The semantic tokens and the diagnostics of `text`.
pub fn scan(text: &str, legend: &[Value]) -> (Vec<Piece>, Vec<Value>) {
    let places = places(text);
    let (mut pieces, mut diagnostics) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(text).spanned() {
        match token.map(token_type) {
            Ok(None) => {}
            Ok(Some(name)) => {
                let index = legend.iter().position(|known| known == name).unwrap();
                let mut start = span.start;
                for part in text[span].split(['\r', '\n']) {
                    let (line, character) = places[start];
                    let length = part.encode_utf16().count() as u32;
                    if length > 0 {
                        pieces.push([line, character, length, index as u32]);
                    }
                    start += part.len() + 1;
                }
            }
            Err(error) => {
                let ((a, b), (c, d)) = (places[span.start], places[span.end]);
                let (range, message) = (range([a, b, c, d]), error.message().to_string());
                diagnostics.push(json!({ "range": range, "severity": 1, "message": message }));
            }
        }
    }
    (pieces, diagnostics)
}

/// The line and the UTF-16 column of each byte, and of the end.
fn places(text: &str) -> Vec<(u32, u32)> {
    let mut places = Vec::new();
    let (mut line, mut character) = (0, 0);
    for (offset, c) in text.char_indices() {
        places.resize(offset + c.len_utf8(), (line, character));
        if c == '\n' || c == '\r' && !text[offset..].starts_with("\r\n") {
            (line, character) = (line + 1, 0);
        } else {
            character += c.len_utf16() as u32;
        }
    }
    places.push((line, character));
    places
}
