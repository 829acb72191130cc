//! The compiler's lexer as a contestant.
//!
//! It does less than the others: it tells no keyword from a name, and leaves `::` or `+=` as single
//! characters. It is timed as it is, with nothing added to make up for that. Its white space and
//! comments are dropped, as the others drop theirs.

use crate::support::Result;
use lexer_bench_common::{Lexeme, mix};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};
use std::hash::{Hash, Hasher};
use std::mem::discriminant;

#[inline(always)]
fn for_each_token(input: &str, mut visit: impl FnMut(TokenKind, usize, usize)) {
    let mut start = 0;
    for token in tokenize(input, FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        match token.kind {
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => {}
            kind => visit(kind, start, end),
        }
        start = end;
    }
}

#[inline(never)]
pub fn checksum(input: &str) -> u64 {
    let mut sum = 0;
    for_each_token(input, |kind, start, end| {
        let mut number = Number(0);
        discriminant(&kind).hash(&mut number);
        sum = mix(sum, number.finish(), start, end);
    });
    sum
}

/// Reads a discriminant as a number, at no cost once inlined.
struct Number(u64);

impl Hasher for Number {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |sum, &byte| sum ^ u64::from(byte));
    }

    fn write_isize(&mut self, number: isize) {
        self.0 = number as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Checks that its spans are ours, once our operators are cut into characters.
pub fn check(input: &str, ours: &[Lexeme]) -> Result<()> {
    let mut expected = Vec::new();
    for (_, span) in ours {
        let mut bytes = input[span.clone()].bytes();
        if bytes.all(|byte| byte.is_ascii_punctuation() && !b"\"'_".contains(&byte)) {
            expected.extend(span.clone().map(|start| (0, start..start + 1)));
        } else {
            expected.push((0, span.clone()));
        }
    }
    let mut actual = Vec::new();
    for_each_token(input, |_, start, end| actual.push((0, start..end)));
    crate::contest::compare("rustc's lexer", input, &actual, &expected)
}
