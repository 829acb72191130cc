//! Time is linear in the input. These tests count the symbols that are read, and need no clock:
//! `cargo test -p lexer-tests --features count-steps --test linear`.

mod backtracking;
#[cfg(not(debug_assertions))]
mod blocks;
mod cursor;
mod edits;
mod patterns;

use lexer_runtime::__private::take_steps;
use lexer_runtime::{Lexer, Reader, Resumable};
use std::io::{self, Read};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
enum Ab {
    #[token("a")]
    A,
    #[regex("a*b")]
    B,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"/\*(?s:.*?)\*/")]
enum C {
    #[regex("[/*]")]
    Operator,
    #[regex(r"\p{L}+")]
    Name,
    #[regex(r#""[^"]*""#)]
    Text,
}

#[derive(Lexer, Debug, PartialEq)]
enum Periodic {
    #[regex("[12]")]
    Digit,
    #[regex("(12)+3")]
    Three,
    #[regex("(21)+4")]
    Four,
}

#[derive(Lexer, Debug, PartialEq)]
enum Bumping {
    #[token("a", |s| { s.try_bump(1).ok(); })]
    A,
    #[regex("a*b")]
    B,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Even, Odd))]
enum Switching {
    #[token("a", switch(Odd))]
    #[token("a", mode(Odd), switch(Even))]
    A,
    #[regex("a*b")]
    B,
    #[regex("a*c", mode(Odd))]
    C,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(merge_errors)]
enum Merging {
    #[token("a")]
    A,
    #[regex("[a?]*b")]
    B,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
enum Keeping {
    #[token("a", more)]
    #[regex("a*b|;")]
    Kept,
}

/// How much longer the long input is. The reader's buffer grows by doubling, so only a power of two
/// finds it equally full on both.
const SCALE: usize = 16;

/// Checks that on a far longer run of `unit`s after `head`, `scan` takes at most a tenth more steps
/// for each.
#[track_caller]
fn assert_linear(head: &str, unit: &str, scan: impl Fn(&str) -> usize) {
    let [short, long] = [1000, 1000 * SCALE].map(|count| {
        let input = format!("{head}{}", unit.repeat(count));
        take_steps();
        let tokens = scan(&input);
        let steps = take_steps();
        assert!(
            steps >= count as u64,
            "{steps} steps for {tokens} tokens: too few are counted"
        );
        steps
    });
    assert!(
        10 * long <= 11 * short * SCALE as u64,
        "{unit:?}: {short} steps, then {long}"
    );
}

/// Gives at most this many bytes for each read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// Reads `input` by `size` bytes, taking `per_batch` tokens from each batch, and locating each.
fn stream<Token: Resumable<'static, Extras = ()>>(
    input: &str,
    size: usize,
    per_batch: usize,
) -> usize {
    let (mut reader, mut count) = (Reader::<Token, _>::new(Trickle(input.as_bytes(), size)), 0);
    while let Some(mut batch) = reader.fill().unwrap() {
        count += batch.by_ref().take(per_batch).count();
        batch.location();
    }
    count
}

macro_rules! linear_every_way {
    ($($name:ident: $token:ident, $head:literal, $unit:literal;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn whole() {
                assert_linear($head, $unit, |input| $token::lexer(input).count());
            }

            #[test]
            fn tokenized() {
                assert_linear($head, $unit, |input| $token::tokenize(input).len());
            }

            #[test]
            fn a_byte_at_a_time() {
                assert_linear($head, $unit, |input| stream::<$token>(input, 1, usize::MAX));
            }

            #[test]
            fn a_token_at_a_time() {
                assert_linear($head, $unit, |input| stream::<$token>(input, 100, 1));
            }

            #[test]
            fn backtracking() {
                assert_linear($head, $unit, |input| {
                    let mut scanner = $token::lexer(input);
                    let tokens = std::iter::from_fn(|| {
                        let checkpoint = scanner.checkpoint();
                        scanner.nth(2);
                        scanner.restore(checkpoint);
                        scanner.next()
                    });
                    tokens.count()
                });
            }
        }
    )*};
}

linear_every_way! {
    a_and_a_star_b: Ab, "", "a";
    unclosed_comments: C, "", "/* ";
    two_periods: Periodic, "", "12";
    bumping_callback: Bumping, "", "a";
    mode_changes: Switching, "", "a";
    merged_errors: Merging, "", "a?";
    one_merged_error: Merging, "", "?x";
    run_of_more: Keeping, "", "a";
    run_of_skips: C, "", "/**/ ";
    long_skip: C, "", "\r\n";
    long_word: C, "", "aé𝒳";
    unclosed_string: C, "\"", "é\n";
    short_lines: C, "", "é a\r\n";
}

#[test]
fn a_caller_that_bumps() {
    assert_linear("", "a", |input| {
        let mut scanner = Ab::lexer(input);
        std::iter::from_fn(|| scanner.next().and(scanner.try_bump(2).ok())).count()
    });
}

#[test]
fn a_caller_that_changes_the_mode() {
    assert_linear("", "a", |input| {
        let mut scanner = Switching::lexer(input);
        let tokens = std::iter::from_fn(|| {
            scanner.set_mode(SwitchingMode::Odd);
            scanner.nth(2)
        });
        tokens.count()
    });
}

#[test]
fn a_caller_that_peeks_with_clones() {
    assert_linear("", "a", |input| {
        let mut scanner = Ab::lexer(input);
        std::iter::from_fn(|| scanner.clone().nth(1).and(scanner.next())).count()
    });
}

#[test]
fn locations_on_one_line_and_on_many() {
    for unit in ["é ", "é\r\n"] {
        assert_linear("", unit, |input| C::lexer(input).located().count());
        assert_linear("", unit, |input| {
            let mut tokens = C::lexer(input).located();
            let backtracking = std::iter::from_fn(|| {
                let checkpoint = tokens.checkpoint();
                tokens.nth(2);
                tokens.restore(checkpoint);
                tokens.next()
            });
            backtracking.count()
        });
    }
}
