//! The part of a stream that is in memory.

use super::intake::CHUNK;
use crate::location::{Counter, floor};
use crate::machine::steps::count_steps;
use crate::{LexError, Location, Report, Source};
use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;

/// How much scanned text stays, for a report to show the line before an error.
const CONTEXT: usize = 512;

/// A `String` for a `str` lexer, so that text is validated only once, and a `Vec` for a byte lexer.
/// The other stays empty.
pub(super) struct Buffer<S: ?Sized> {
    pub(super) text: String,
    pub(super) bytes: Vec<u8>,
    /// Where it starts in the stream.
    pub(super) offset: u64,
    /// Whether the stream starts as UTF-16 does.
    pub(super) utf16: bool,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Self {
            text: String::new(),
            bytes: Vec::new(),
            offset: 0,
            utf16: false,
            source: PhantomData,
        }
    }

    fn all(&self) -> &S {
        S::pick(&self.text, &self.bytes)
    }

    /// Where it ends in the stream.
    pub(super) fn end(&self) -> u64 {
        self.offset + self.all().len() as u64
    }

    fn index(&self, offset: u64) -> usize {
        (offset.clamp(self.offset, self.end()) - self.offset) as usize
    }

    /// All from `offset` in the stream.
    #[inline(always)]
    pub(super) fn tail(&self, offset: u64) -> &S {
        let start = self.index(offset);
        if S::IS_TEXT {
            S::pick(&self.text[start..], &[])
        } else {
            S::pick("", &self.bytes[start..])
        }
    }

    /// Makes room for `len` more bytes, dropping what lies well before `needed`.
    ///
    /// It moves text only when full, and then leaves as much free as it moved, so that the cost is
    /// linear however small the reads are.
    pub(super) fn make_room(&mut self, len: usize, needed: u64, limit: usize, lines: &mut Counter) {
        let capacity = self.text.capacity() + self.bytes.capacity();
        if self.all().len() + len <= capacity {
            return;
        }
        let dropped = floor(self.all(), self.index(needed).saturating_sub(CONTEXT));
        lines.forget(self.all().raw(), dropped);
        self.offset += dropped as u64;
        let kept = self.all().len() - dropped;
        count_steps(kept);
        let most = limit.saturating_add(2 * CONTEXT);
        let wanted = (2 * kept + len).min(most).max(kept + len);
        // The room that a long token took is given back.
        let ample = wanted.saturating_mul(2).max(2 * CHUNK);
        if S::IS_TEXT {
            self.text.drain(..dropped);
            self.text.shrink_to(ample);
            self.text.reserve_exact(wanted - kept);
        } else {
            self.bytes.drain(..dropped);
            self.bytes.shrink_to(ample);
            self.bytes.reserve_exact(wanted - kept);
        }
    }

    pub(super) fn locate(&self, offset: u64, lines: &mut Counter) -> Location {
        lines.locate(self.all().raw(), self.index(offset))
    }

    pub(super) fn report(&self, error: &LexError, lines: &mut Counter) -> Report<'_> {
        // An error's span wraps where `usize` is narrow, and so does this.
        let start = error.span().start.wrapping_sub(self.offset as usize);
        let locate = |start| lines.locate(self.all().raw(), start);
        Report::placed("", error.span(), self.all(), start, self.utf16, locate).about(Some(*error))
    }
}
