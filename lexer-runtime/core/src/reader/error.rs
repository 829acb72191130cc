//! Why a reader cannot give the next tokens.

use crate::EncodingError;
use core::fmt;
use std::io;

/// Why a [`Reader`](crate::Reader) cannot give the next tokens. None of these loses any input.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// Reading failed. The next call tries again.
    Io(io::Error),
    /// The input of a `str` lexer is not UTF-8. The next call goes on after the bytes at fault.
    Encoding(EncodingError),
    /// A token, with the text that it takes to find its end, does not fit the buffer. The reader
    /// goes on once [its limit](crate::Reader::set_limit) is raised.
    #[non_exhaustive]
    TokenTooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback uses [`remainder`](crate::Scanner::remainder), and the rest of the input does not
    /// fit the buffer. The reader goes on once [its limit](crate::Reader::set_limit) is raised.
    #[non_exhaustive]
    RemainderTooLong {
        /// Where the callback's token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback cannot work on a stream: see [`Status::CutShort`](crate::Status::CutShort). The
    /// reader goes no further.
    #[non_exhaustive]
    CutShort {
        /// Where the callback's token starts.
        offset: u64,
    },
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Encoding(error) => error.fmt(f),
            Self::TokenTooLong { offset, limit } => write!(
                f,
                "the token at byte {offset} does not end within the buffer's limit of {limit} \
                 bytes; close it, or raise the limit with `Reader::set_limit`"
            ),
            Self::RemainderTooLong { offset, limit } => write!(
                f,
                "the callback of the token at byte {offset} uses `remainder`, and the rest of the \
                 input is over the buffer's limit of {limit} bytes; use `buffered` and \
                 `wait_for_more` in its place, or raise the limit with `Reader::set_limit`"
            ),
            Self::CutShort { offset } => write!(
                f,
                "the callback of the token at byte {offset} needs input that a stream does not \
                 have at hand: it uses `source`, or with extras or a change of mode, `remainder`, \
                 a clone or `bump`; use `buffered` and `wait_for_more`, or read the whole input first"
            ),
        }
    }
}

impl core::error::Error for ReadError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Io(error) => error.source(),
            _ => None,
        }
    }
}

/// An I/O error stays as it is; the others are of kind `InvalidData`.
impl From<ReadError> for io::Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Io(error) => error,
            error => Self::new(io::ErrorKind::InvalidData, error),
        }
    }
}
