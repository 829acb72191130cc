//! A stream in UTF-8 or UTF-16.

use super::utf16::{MARK_LEN, MARKS, Mark, Order};
use super::whole::{Cause, ToUtf8Error};
use super::{HEAD_LEN, looks_like_utf16};
use crate::source::BOM;
use alloc::{string::String, vec::Vec};
use core::fmt;
use std::io::{self, Read};

/// The most UTF-16 that one read asks for.
const CHUNK: usize = 8 * 1024;

#[derive(Clone, Copy, Debug)]
enum Encoding {
    /// Not known yet. This many bytes have been given as they are.
    Unknown {
        given: usize,
    },
    /// The bytes of the head from this one on are still to be given.
    Unchanged {
        given: usize,
    },
    Utf16(Order),
}

/// Wraps a [`Read`] of UTF-8, or of UTF-16 of either order with a byte-order mark, and gives UTF-8.
///
/// UTF-8 passes through unchanged and unchecked, with its mark, so a [`Reader`](crate::Reader)'s
/// spans are still offsets in the file. For UTF-16 they count the bytes of the text in UTF-8,
/// without the mark. A file that starts with two marks keeps both, so that a `Reader`, which drops
/// one, sees the other as text.
///
/// ```
/// use lexer_runtime::{Lexer, Reader, Utf8Reader};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token { #[regex(r"\w+")] Word }
///
/// let file = &b"\xFF\xFE\xE9\0t\0\xE9\0"[..];
/// let mut reader = Reader::<Token, _>::new(Utf8Reader::new(file));
/// assert_eq!(reader.next().unwrap()?, (Ok(Token::Word), 0.."été".len() as u64));
/// # Ok::<(), lexer_runtime::ReadError>(())
/// ```
///
/// # Errors
///
/// Bad input is an error of kind [`InvalidData`](io::ErrorKind::InvalidData) that holds a
/// [`ToUtf8Error`]. No error loses text: what lies before it comes first, and the next read goes on.
/// An unpaired surrogate or an odd last byte is then given as U+FFFD. UTF-32, and UTF-16 with no
/// mark, are then given unchanged.
pub struct Utf8Reader<R> {
    read: R,
    encoding: Encoding,
    /// The head of the stream, or UTF-16 that is not decoded yet.
    bytes: Vec<u8>,
    /// Where `bytes` starts in the stream, and how much of it is decoded.
    offset: u64,
    decoded: usize,
    ended: bool,
    /// Decoded text, and how much of it has been given.
    text: String,
    given: usize,
}

impl<R> Utf8Reader<R> {
    /// Wraps `read`. It reads nothing yet.
    pub fn new(read: R) -> Self {
        Self {
            read,
            encoding: Encoding::Unknown { given: 0 },
            bytes: Vec::new(),
            offset: 0,
            decoded: 0,
            ended: false,
            text: String::new(),
            given: 0,
        }
    }
}

#[inline]
fn invalid(at: u64, cause: Cause) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, ToUtf8Error { at, cause })
}

/// Copies as much of `from` as fits, and says how much that was.
#[inline]
fn copy(from: &[u8], to: &mut [u8]) -> usize {
    let len = from.len().min(to.len());
    to[..len].copy_from_slice(&from[..len]);
    len
}

impl<R: Read> Utf8Reader<R> {
    /// Reads once, for at most `len` more bytes.
    fn fetch(&mut self, len: usize) -> io::Result<()> {
        let mut chunk = [0; CHUNK];
        let len = self.read.read(&mut chunk[..len])?;
        self.bytes.extend_from_slice(&chunk[..len]);
        self.ended = len == 0;
        Ok(())
    }

    /// Takes a step towards knowing the encoding. Bytes that can be neither a mark nor a sign of
    /// UTF-16 are given at once, so that a short line from a terminal does not wait.
    fn sniff(&mut self, given: usize, buffer: &mut [u8]) -> io::Result<usize> {
        let head = &self.bytes[..];
        let is_cut_mark =
            |(mark, _): &(&[u8], _)| mark.len() > head.len() && mark.starts_with(head);
        let is_whole = self.ended || head.len() == HEAD_LEN;
        let before_nul = head.iter().take_while(|&&byte| byte != 0).count();
        match Mark::of(head) {
            _ if !self.ended && MARKS.iter().any(is_cut_mark) => {
                self.fetch(HEAD_LEN - head.len())?;
            }
            Some(Mark::Utf16(order)) => {
                (self.encoding, self.decoded) = (Encoding::Utf16(order), MARK_LEN);
            }
            Some(Mark::Utf32) => {
                self.encoding = Encoding::Unchanged { given };
                return Err(invalid(0, Cause::Utf32));
            }
            None if given < before_nul => {
                let len = copy(&head[given..before_nul], buffer);
                self.encoding = Encoding::Unknown { given: given + len };
                return Ok(len);
            }
            None if is_whole => {
                self.encoding = Encoding::Unchanged { given };
                if looks_like_utf16(head) {
                    return Err(invalid(0, Cause::UnmarkedUtf16));
                }
            }
            None => self.fetch(HEAD_LEN - head.len())?,
        }
        Ok(0)
    }

    /// Decodes more text, which is empty only at the end.
    fn refill(&mut self, order: Order) -> io::Result<()> {
        self.text.clear();
        self.given = 0;
        loop {
            let bytes = &self.bytes[self.decoded..];
            let (len, fault) = order.transcode(bytes, self.ended, &mut self.text);
            // A `Reader` drops one mark, and must not take a second for it.
            if self.offset + self.decoded as u64 == MARK_LEN as u64 && self.text.starts_with(BOM) {
                self.text.insert_str(0, BOM);
            }
            self.decoded += len;
            if len > 0 {
                return Ok(());
            } else if let Some(cause) = fault {
                let at = self.offset + self.decoded as u64;
                self.decoded += cause.len();
                // Dropping it would join the words on its two sides.
                self.text.push(char::REPLACEMENT_CHARACTER);
                return Err(invalid(at, cause));
            } else if self.ended {
                return Ok(());
            }
            self.bytes.drain(..self.decoded);
            self.offset += core::mem::take(&mut self.decoded) as u64;
            self.fetch(CHUNK)?;
        }
    }
}

impl<R: Read> Read for Utf8Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty() {
            match self.encoding {
                Encoding::Unknown { given } => match self.sniff(given, buffer)? {
                    0 => {}
                    len => return Ok(len),
                },
                Encoding::Unchanged { given } if given < self.bytes.len() => {
                    let len = copy(&self.bytes[given..], buffer);
                    self.encoding = Encoding::Unchanged { given: given + len };
                    return Ok(len);
                }
                Encoding::Unchanged { .. } if self.ended => break,
                Encoding::Unchanged { .. } => return self.read.read(buffer),
                Encoding::Utf16(order) => {
                    if self.given == self.text.len() {
                        self.refill(order)?;
                    }
                    let len = copy(&self.text.as_bytes()[self.given..], buffer);
                    self.given += len;
                    return Ok(len);
                }
            }
        }
        Ok(0)
    }
}

impl<R> fmt::Debug for Utf8Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Utf8Reader")
            .field("encoding", &self.encoding)
            .finish_non_exhaustive()
    }
}
