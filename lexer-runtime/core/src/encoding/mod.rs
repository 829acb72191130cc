//! From the bytes of a file to text.

#[cfg(feature = "std")]
mod stream;
#[cfg(feature = "alloc")]
mod utf16;
#[cfg(feature = "alloc")]
mod whole;

#[cfg(feature = "std")]
pub use stream::Utf8Reader;
#[cfg(feature = "alloc")]
pub use whole::{ToUtf8Error, to_utf8};

use crate::strip_bom;
use core::fmt;
use core::ops::Range;

/// How many bytes at the start of a file [`looks_like_utf16`] looks at.
pub(crate) const HEAD_LEN: usize = 8;

pub(crate) const UTF16_HINT: &str = "the input looks like UTF-16; save it as UTF-8";

/// Whether `file` starts with a UTF-16 byte-order mark, or has NUL for every other byte.
pub(crate) fn looks_like_utf16(file: &[u8]) -> bool {
    let head = &file[..file.len().min(HEAD_LEN)];
    let interleaved = |high: usize| {
        let units = head.chunks_exact(2);
        let latin = units.filter(|unit| unit[high] == 0 && unit[1 - high] != 0);
        // Three of the four, or all of fewer.
        latin.count() >= (head.len() / 2).clamp(1, 3)
    };
    matches!(head, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) || interleaved(0) || interleaved(1)
}

/// Bytes that are not UTF-8, in the input of a `str` lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodingError {
    pub(crate) span: Range<u64>,
    pub(crate) utf16: bool,
}

impl EncodingError {
    /// The one to three bytes at fault, as offsets in the file.
    pub fn span(&self) -> Range<u64> {
        self.span.clone()
    }

    /// Whether the file starts as one in UTF-16 does.
    pub fn is_likely_utf16(&self) -> bool {
        self.utf16
    }
}

impl fmt::Display for EncodingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cure = if self.utf16 {
            UTF16_HINT
        } else {
            "save the input as UTF-8"
        };
        write!(f, "invalid UTF-8 at byte {}: {cure}", self.span.start)
    }
}

impl core::error::Error for EncodingError {}

/// The text of a whole file in UTF-8, without its byte-order mark. `to_utf8` takes UTF-16 as well.
///
/// ```
/// use lexer_runtime::decode;
///
/// assert_eq!(decode(b"\xEF\xBB\xBFlet"), Ok("let"));
/// assert_eq!(
///     decode(b"\xFF\xFEl\0e\0t\0").unwrap_err().to_string(),
///     "invalid UTF-8 at byte 0: the input looks like UTF-16; save it as UTF-8",
/// );
/// ```
///
/// # Errors
///
/// At the first bytes that are not UTF-8. Their offset counts the mark.
pub fn decode(file: &[u8]) -> Result<&str, EncodingError> {
    core::str::from_utf8(file).map(strip_bom).map_err(|error| {
        let start = error.valid_up_to();
        let end = error.error_len().map_or(file.len(), |len| start + len);
        EncodingError {
            span: start as u64..end as u64,
            utf16: looks_like_utf16(file),
        }
    })
}
