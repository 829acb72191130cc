//! How a character of the input is shown, so that none can drive or deceive a terminal.

use core::fmt::{self, Write};

const TAB: &str = "    ";

#[derive(Clone, Copy)]
pub(super) enum Glyph {
    Plain(char),
    Tab,
    Escaped(char),
    /// A byte that is not UTF-8.
    Byte(u8),
}

/// The glyphs of `bytes`, each with the number of bytes that it stands for.
pub(super) fn glyphs(bytes: &[u8]) -> impl Iterator<Item = (Glyph, usize)> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|c| (Glyph::of(c), c.len_utf8()));
        valid.chain(chunk.invalid().iter().map(|&byte| (Glyph::Byte(byte), 1)))
    })
}

impl Glyph {
    fn of(c: char) -> Self {
        match u32::from(c) {
            0x09 => Self::Tab,
            // Controls; then what is invisible, breaks a line or sets the direction of text.
            0..0x20 | 0x7F..=0x9F => Self::Escaped(c),
            0xA0 | 0xAD | 0x61C | 0x180E | 0x200B..=0x200F | 0x2028..=0x202F => Self::Escaped(c),
            0x2060..=0x206F | 0xFEFF | 0xFFF9..=0xFFFB | 0xE0000..=0xE007F => Self::Escaped(c),
            _ => Self::Plain(c),
        }
    }

    /// The cells that it takes in a terminal. Of the characters that take none or two, this knows
    /// the large blocks.
    pub(super) fn width(self) -> usize {
        match self {
            Self::Tab => TAB.len(),
            Self::Escaped(c) => c.escape_default().len(),
            Self::Byte(byte) => byte.escape_ascii().len(),
            Self::Plain(c) => match u32::from(c) {
                0x300..=0x36F | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x20D0..=0x20FF => 0,
                0x3099..=0x309A | 0xFE00..=0xFE0F | 0xFE20..=0xFE2F => 0,
                0x1100..=0x115F | 0x2E80..=0x303E | 0x3041..=0xA4CF | 0xAC00..=0xD7A3 => 2,
                0xF900..=0xFAFF | 0xFE30..=0xFE6F | 0xFF01..=0xFF60 | 0xFFE0..=0xFFE6 => 2,
                0x1F300..=0x1F64F | 0x1F680..=0x1F6FF | 0x1F900..=0x1FAFF | 0x20000..=0x3FFFD => 2,
                _ => 1,
            },
        }
    }
}

/// Bytes, displayed as their glyphs.
pub(super) struct Shown<'a>(pub(super) &'a [u8]);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        glyphs(self.0).try_for_each(|(glyph, _)| match glyph {
            Glyph::Plain(c) => f.write_char(c),
            Glyph::Tab => f.write_str(TAB),
            Glyph::Escaped(c) => write!(f, "{}", c.escape_default()),
            Glyph::Byte(byte) => write!(f, "{}", byte.escape_ascii()),
        })
    }
}
