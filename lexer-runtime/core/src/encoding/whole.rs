//! A whole file in UTF-8 or UTF-16.
//!
//! Functions here are `#[inline]` so that only a program that uses them has to compile them.

use super::utf16::{MARK_LEN, Mark};
use super::{decode, looks_like_utf16};
use alloc::{borrow::Cow, string::String};
use core::fmt;
use core::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    InvalidUtf8 { len: usize },
    UnpairedSurrogate,
    OddLength,
    Utf32,
    UnmarkedUtf16,
}

impl Cause {
    /// How many bytes are at fault.
    #[inline]
    pub(super) fn len(self) -> usize {
        match self {
            Self::InvalidUtf8 { len } => len,
            Self::UnpairedSurrogate => 2,
            Self::OddLength => 1,
            Self::Utf32 => 4,
            Self::UnmarkedUtf16 => 0,
        }
    }
}

/// Why a file is neither UTF-8 nor UTF-16 with a byte-order mark, from [`to_utf8`] or a `Utf8Reader`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ToUtf8Error {
    pub(super) at: u64,
    pub(super) cause: Cause,
}

impl ToUtf8Error {
    /// The bytes at fault, as offsets in the file. It is `0..0` for a mark that is missing.
    #[inline]
    pub fn span(&self) -> Range<u64> {
        self.at..self.at + self.cause.len() as u64
    }
}

impl fmt::Display for ToUtf8Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CURE: &str = "save it as UTF-8, or as UTF-16 with a byte-order mark";
        let at = self.at;
        match self.cause {
            Cause::InvalidUtf8 { .. } => {
                write!(f, "invalid UTF-8 at byte {at}: save the input as UTF-8")
            }
            Cause::UnpairedSurrogate => write!(
                f,
                "invalid UTF-16 at byte {at}: half of a surrogate pair is missing; \
                 type that character again, or remove it"
            ),
            Cause::OddLength => write!(
                f,
                "invalid UTF-16 at byte {at}: the input ends in the middle of a character; \
                 check that it was not cut short, or added to in another encoding"
            ),
            Cause::Utf32 => write!(f, "the input is UTF-32; {CURE}"),
            Cause::UnmarkedUtf16 => {
                write!(f, "the input looks like UTF-16 with no mark; {CURE}")
            }
        }
    }
}

impl core::error::Error for ToUtf8Error {}

/// The text of a whole file, without its byte-order mark. The file is UTF-8, which is borrowed, or
/// UTF-16 of either order with a mark.
///
/// Spans then count the bytes of this text, not those of the file.
///
/// ```
/// use lexer_runtime::to_utf8;
///
/// for file in [&b"let"[..], b"\xEF\xBB\xBFlet", b"\xFF\xFEl\0e\0t\0", b"\xFE\xFF\0l\0e\0t"] {
///     assert_eq!(to_utf8(file)?, "let");
/// }
/// # Ok::<(), lexer_runtime::ToUtf8Error>(())
/// ```
///
/// # Errors
///
/// At the first bytes that are not a character; the file up to there can be decoded. UTF-32 with a
/// mark is refused, and so is a file that starts as UTF-16 does but has no mark.
#[inline]
pub fn to_utf8(file: &[u8]) -> Result<Cow<'_, str>, ToUtf8Error> {
    let (at, cause) = match Mark::of(file) {
        Some(Mark::Utf16(order)) => {
            let mut text = String::with_capacity(file.len() / 2);
            match order.transcode(&file[MARK_LEN..], true, &mut text) {
                (_, None) => return Ok(text.into()),
                (len, Some(cause)) => ((MARK_LEN + len) as u64, cause),
            }
        }
        Some(Mark::Utf32) => (0, Cause::Utf32),
        None if looks_like_utf16(file) => (0, Cause::UnmarkedUtf16),
        None => match decode(file).map_err(|error| error.span()) {
            Ok(text) => return Ok(text.into()),
            Err(Range { start, end }) => {
                let len = (end - start) as usize;
                (start, Cause::InvalidUtf8 { len })
            }
        },
    };
    Err(ToUtf8Error { at, cause })
}
