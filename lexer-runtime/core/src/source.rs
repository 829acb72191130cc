//! The two kinds of input.

use crate::Span;
#[cfg(feature = "edit")]
use alloc::{string::String, vec::Vec};
use core::fmt::Debug;

/// The input of a lexer: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
pub trait Source: sealed::Sealed + Debug + PartialEq + 'static {
    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Eq + Debug + AsRef<[u8]>;

    /// The length in bytes.
    fn len(&self) -> usize {
        self.raw().len()
    }

    /// Whether there are no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The part in `span`, unless that is out of range or splits a character.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token can start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary at or after `offset`. An offset past the end is returned as it is.
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..=self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(offset)
    }
}

pub(crate) mod sealed {
    #[cfg(feature = "edit")]
    use super::{Span, String, Vec};

    pub trait Sealed {
        /// Whether this is `str`.
        const IS_TEXT: bool;

        fn raw(&self) -> &[u8];

        /// The part before `end`, which is a boundary.
        fn up_to(&self, end: usize) -> &Self;

        /// Whichever of the two has this type.
        fn pick<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;

        /// Adds the part in `span` to whichever of the two holds this type.
        #[cfg(feature = "edit")]
        fn append_to(&self, span: Span, text: &mut String, bytes: &mut Vec<u8>);
    }
}

impl sealed::Sealed for str {
    const IS_TEXT: bool = true;

    #[inline]
    fn up_to(&self, end: usize) -> &str {
        &self[..end]
    }

    #[inline]
    fn pick<'a>(text: &'a str, _: &'a [u8]) -> &'a str {
        text
    }

    #[cfg(feature = "edit")]
    fn append_to(&self, span: Span, text: &mut String, _: &mut Vec<u8>) {
        text.push_str(&self[span]);
    }

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline(always)]
    fn slice(&self, span: Span) -> Option<&str> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl sealed::Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn up_to(&self, end: usize) -> &[u8] {
        &self[..end]
    }

    #[inline]
    fn pick<'a>(_: &'a str, bytes: &'a [u8]) -> &'a [u8] {
        bytes
    }

    #[cfg(feature = "edit")]
    fn append_to(&self, span: Span, _: &mut String, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(&self[span]);
    }

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline(always)]
    fn slice(&self, span: Span) -> Option<&[u8]> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// U+FEFF, which some editors put at the start of a UTF-8 file.
pub(crate) const BOM: &str = "\u{FEFF}";

/// `text` without its leading byte-order mark, if it has one.
///
/// ```
/// assert_eq!(lexer_runtime::strip_bom("\u{FEFF}let"), "let");
/// assert_eq!(lexer_runtime::strip_bom("let"), "let");
/// ```
pub fn strip_bom(text: &str) -> &str {
    text.strip_prefix(BOM).unwrap_or(text)
}
