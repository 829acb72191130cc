//! The benchmarks' grammars, each written once, and the code that every contestant shares.

mod derive;
mod grammar;
pub mod grammars;

pub use derive::{Library, write_lexers};
pub use grammar::{Grammar, Pattern, Rule, Value};

use std::ops::Range;

/// A token's kind, mixed with its value if it has one, and its span.
pub type Lexeme = (u64, Range<usize>);

/// The kind of an error.
pub const ERROR: u64 = 511;

/// One grammar, derived with one library.
#[derive(Clone, Copy)]
pub struct Derived {
    /// Timed: folds the tokens of every input with [`mix`].
    pub checksum: fn(&[&str]) -> u64,
    /// Timed: puts the iterator's tokens and spans in two compact vectors.
    pub fill: for<'a> fn(&'a [&'a str]) -> Pass<'a>,
    /// What the iterator gives.
    pub iterated: fn(&str) -> Vec<Lexeme>,
}

/// Our `tokenize` for one grammar.
#[derive(Clone, Copy)]
pub struct Bulk {
    /// Timed.
    pub tokenize: for<'a> fn(&'a [&'a str]) -> Pass<'a>,
    /// What it keeps.
    pub tokenized: fn(&str) -> Vec<Lexeme>,
}

/// Keeps the tokens of each input in turn, in memory that it uses again, and counts them.
pub type Pass<'a> = Box<dyn FnMut() -> u64 + 'a>;

/// The caller's work on each token: cheap, but it needs the kind, both ends and the order.
#[inline(always)]
pub fn mix(sum: u64, kind: u64, start: usize, end: usize) -> u64 {
    sum.rotate_left(5)
        .wrapping_add(kind ^ ((start as u64) << 9) ^ ((end as u64) << 34))
}

/// The value of a number whose digits may be grouped by underscores.
#[inline]
pub fn integer(digits: &str, radix: u32) -> Option<u64> {
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    digits.try_fold(0u64, |value, digit| {
        value.checked_mul(radix.into())?.checked_add(digit.into())
    })
}
