//! Telling encodings apart by their marks, and reading UTF-16.

use super::whole::Cause;
use alloc::string::String;

pub(super) const MARK_LEN: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(super) enum Order {
    Little,
    Big,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Utf16(Order),
    Utf32,
}

/// The longer marks come first, since one starts as a shorter one does.
pub(super) const MARKS: [(&[u8], Mark); 4] = [
    (b"\xFF\xFE\0\0", Mark::Utf32),
    (b"\0\0\xFE\xFF", Mark::Utf32),
    (b"\xFF\xFE", Mark::Utf16(Order::Little)),
    (b"\xFE\xFF", Mark::Utf16(Order::Big)),
];

impl Mark {
    #[inline]
    pub(super) fn of(file: &[u8]) -> Option<Self> {
        let found = MARKS.iter().find(|(bytes, _)| file.starts_with(bytes));
        found.map(|&(_, mark)| mark)
    }
}

impl Order {
    /// Adds the characters at the start of `bytes` to `text`. It gives how many bytes those were,
    /// and what is wrong with the next ones, unless more input could put them right.
    #[inline]
    pub(super) fn transcode(
        self,
        bytes: &[u8],
        is_last: bool,
        text: &mut String,
    ) -> (usize, Option<Cause>) {
        let units = bytes.chunks_exact(2).map(|unit| match self {
            Self::Little => u16::from_le_bytes([unit[0], unit[1]]),
            Self::Big => u16::from_be_bytes([unit[0], unit[1]]),
        });
        let mut len = 0;
        for decoded in char::decode_utf16(units) {
            match decoded {
                Ok(c) => {
                    text.push(c);
                    len += 2 * c.len_utf16();
                }
                Err(error) => {
                    let is_high = error.unpaired_surrogate() < 0xDC00;
                    let may_pair = is_high && !is_last && bytes.len() < len + 4;
                    return (len, (!may_pair).then_some(Cause::UnpairedSurrogate));
                }
            }
        }
        (
            len,
            (is_last && len < bytes.len()).then_some(Cause::OddLength),
        )
    }
}
