//! Bytes that have been read, and not yet given to the scanner.

use crate::encoding::{HEAD_LEN, looks_like_utf16};
use crate::machine::steps::count_steps;
use crate::source::BOM;
use alloc::{boxed::Box, vec, vec::Vec};
use std::io::{self, Read};

/// The most that one read asks for. With the buffer, it stays in the processor's cache.
pub(super) const CHUNK: usize = 64 * 1024;

pub(super) struct Intake<R> {
    read: R,
    chunk: Box<[u8]>,
    /// The bytes of `chunk` that are not taken yet.
    start: usize,
    end: usize,
    ended: bool,
    /// The first bytes of the stream, which tell its encoding.
    head: Vec<u8>,
}

/// What comes next in the stream.
pub(super) enum Piece<'a> {
    /// For a `str` lexer.
    Text(&'a str),
    /// For a byte lexer.
    Bytes(&'a [u8]),
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// A character or byte for which there is no room.
    TooLong,
    End,
}

impl<R> Intake<R> {
    pub(super) fn new(read: R) -> Self {
        let chunk = vec![0; CHUNK].into();
        Self {
            read,
            chunk,
            start: 0,
            end: 0,
            ended: false,
            head: Vec::new(),
        }
    }

    pub(super) fn is_likely_utf16(&self) -> bool {
        looks_like_utf16(&self.head)
    }

    fn waiting(&self) -> &[u8] {
        &self.chunk[self.start..self.end]
    }
}

impl<R: Read> Intake<R> {
    /// Reads once. Only a few bytes are ever waiting at this point.
    fn read(&mut self) -> io::Result<()> {
        self.chunk.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        let free = &mut self.chunk[self.end..];
        let len = loop {
            match self.read.read(free) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.head
            .extend(free[..len].iter().take(HEAD_LEN - self.head.len()));
        self.end += len;
        self.ended = len == 0;
        Ok(())
    }

    /// Takes a byte-order mark if one is next, and says how many bytes that was.
    pub(super) fn take_mark(&mut self) -> io::Result<usize> {
        let mark = BOM.as_bytes();
        while !self.ended && self.waiting().len() < mark.len() && mark.starts_with(self.waiting()) {
            self.read()?;
        }
        let len = if self.waiting().starts_with(mark) {
            mark.len()
        } else {
            0
        };
        self.start += len;
        Ok(len)
    }

    /// Takes the next piece, of at most `room` bytes. It reads only if it has none.
    pub(super) fn take(&mut self, room: usize, is_text: bool) -> io::Result<Piece<'_>> {
        while !self.ended && self.start == self.end {
            self.read()?;
        }
        if self.start == self.end {
            return Ok(Piece::End);
        }
        if is_text {
            if let Some(len) = self.take_invalid()? {
                return Ok(Piece::Invalid(len));
            }
        }
        let bytes = &self.chunk[self.start..self.end];
        let bytes = &bytes[..bytes.len().min(room)];
        let (len, piece) = if is_text {
            let text = valid_prefix(bytes);
            count_steps(text.len());
            (text.len(), Piece::Text(text))
        } else {
            (bytes.len(), Piece::Bytes(bytes))
        };
        self.start += len;
        Ok(if len == 0 { Piece::TooLong } else { piece })
    }

    /// Reads until a whole character is next, or else takes the bytes that cannot be one.
    fn take_invalid(&mut self) -> io::Result<Option<usize>> {
        loop {
            let waiting = self.waiting();
            let first = &waiting[..waiting.len().min(char::MAX.len_utf8())];
            let len = match core::str::from_utf8(first) {
                Err(error) if error.valid_up_to() == 0 => error.error_len(),
                _ => return Ok(None),
            };
            // The error names the likely encoding, so it waits for the whole head.
            if self.ended || len.is_some() && self.head.len() == HEAD_LEN {
                let len = len.unwrap_or(first.len());
                self.start += len;
                return Ok(Some(len));
            }
            self.read()?;
        }
    }
}

/// The longest start of `bytes` that is UTF-8.
fn valid_prefix(bytes: &[u8]) -> &str {
    // Leaving out a cut character first spares sound text a second pass.
    let len = bytes.len();
    let is_cut = |&at: &usize| bytes[at].leading_ones() as usize > len - at;
    let whole = (len.saturating_sub(3)..len).find(is_cut).unwrap_or(len);
    core::str::from_utf8(&bytes[..whole])
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
}
