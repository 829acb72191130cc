//! What the code that finds a rule's groups reads.

use super::input::Input;
use super::read;
use super::table::{Guard, Table};
use crate::Span;
use crate::vector::ByteSet;

/// The span of a group, if it has both its ends.
#[inline(always)]
pub fn between(start: Option<usize>, end: Option<usize>) -> Option<Span> {
    match (start, end) {
        (Some(start), Some(end)) => Some(start..end),
        _ => None,
    }
}

/// A match, with the input around it.
#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub(crate) input: Input<'a>,
    /// Where it starts in the bytes at hand.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl<'a> Lexeme<'a> {
    /// The bytes at hand.
    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8] {
        self.input.bytes
    }

    /// The byte at `at`, which is inside the match.
    #[inline(always)]
    pub fn byte(&self, at: usize) -> u8 {
        read::byte(self.input.bytes, at).unwrap_or(0)
    }

    /// The end of the character that starts at `at`.
    #[inline(always)]
    pub fn char_end(&self, at: usize) -> usize {
        match self.byte(at) {
            0..0x80 => at + 1,
            lead => read::char_end(at, lead),
        }
    }

    /// The end of the run of bytes in `Set` that starts at `at`, or of the match if that comes first.
    #[inline(always)]
    pub fn run<Set: ByteSet>(&self, at: usize) -> usize {
        // A vector may reach past the match, but the run must not go on far, or time is quadratic.
        let bytes = self.input.bytes;
        let end = read::run::<Set>(&bytes[..bytes.len().min(self.end + 16)], at);
        if end < self.end { end } else { self.end }
    }

    /// Whether `guard` holds at `at`, unless that depends on input that has not come.
    #[inline]
    pub fn holds(&self, table: &Table, guard: &Guard, at: usize) -> Option<bool> {
        table.holds(guard, self.input, at).ok()
    }
}
