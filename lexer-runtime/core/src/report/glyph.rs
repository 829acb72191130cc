//! How a character of the input is shown, so that none can drive or deceive a terminal.

use core::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

const TAB: &str = "    ";
const EMOJI_SELECTOR: char = '\u{FE0F}';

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
        let valid = chunk.valid().char_indices().map(|(at, c)| match c {
            // With no character to select for, it would widen the digit that ends an escape.
            EMOJI_SELECTOR if at == 0 => (Glyph::Escaped(c), c.len_utf8()),
            _ => (Glyph::of(c), c.len_utf8()),
        });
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
}

/// The cells that `bytes` take in a terminal, when shown.
pub(super) fn width(bytes: &[u8]) -> usize {
    // Neighbours can share cells, as in an emoji or a Hangul syllable, so runs are measured whole.
    let plain = |run| core::str::from_utf8(run).map_or(0, UnicodeWidthStr::width);
    let (mut cells, mut run) = (0, 0..0);
    for (glyph, len) in glyphs(bytes) {
        let escape = match glyph {
            Glyph::Plain(_) => {
                run.end += len;
                continue;
            }
            Glyph::Tab => TAB.len(),
            Glyph::Escaped(c) => c.escape_default().len(),
            Glyph::Byte(byte) => byte.escape_ascii().len(),
        };
        cells += plain(&bytes[run.clone()]) + escape;
        run = run.end + len..run.end + len;
    }
    cells + plain(&bytes[run])
}

/// Bytes, displayed as their glyphs.
pub(crate) struct Shown<'a>(pub(crate) &'a [u8]);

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

/// Shows all that is written to it as glyphs.
pub(super) struct Escaping<'a, 'f>(pub(super) &'a mut fmt::Formatter<'f>);

impl Write for Escaping<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        fmt::Display::fmt(&Shown(text.as_bytes()), self.0)
    }
}
