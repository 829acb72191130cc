//! Lines and columns.

use crate::machine::steps::count_steps;
use crate::{Source, Span, vector};
use core::fmt;
use core::ops::Range;

/// A line and a column. **All count from 1**; the Language Server Protocol wants each less 1.
///
/// LF, CRLF and a lone CR each end a line. A tab is one column. In bytes that are not UTF-8, each
/// one outside `0x80..=0xBF` counts as a character.
///
/// ```
/// use lexer_runtime::Location;
///
/// let location = Location::of("one\r\né😀x", 11);
/// assert_eq!(location.to_string(), "2:3");
/// assert_eq!((location.column, location.utf8_column, location.utf16_column), (3, 7, 4));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column in characters.
    pub column: usize,
    /// The column in bytes.
    pub utf8_column: usize,
    /// The column in UTF-16 code units.
    pub utf16_column: usize,
}

impl Location {
    pub(crate) const START: Self = Self {
        line: 1,
        column: 1,
        utf8_column: 1,
        utf16_column: 1,
    };

    /// Where `offset` is in `source`. An offset past the end means the end, and one inside a
    /// character of a `str` means that character.
    ///
    /// A byte-order mark counts as a character here. It takes no column in the locations that a
    /// scanner with `skip_bom` gives.
    ///
    /// This reads `source` up to `offset`. For every token, use
    /// [`Scanner::located`](crate::Scanner::located).
    pub fn of<S: Source + ?Sized>(source: &S, offset: usize) -> Self {
        Self::START.after(source.raw(), 0..floor(source, offset))
    }

    /// Where `span` starts and ends in `source`, each as for [`of`](Self::of).
    ///
    /// ```
    /// let lines = lexer_runtime::Location::of_span("a /*\n*/", 2..7);
    /// assert_eq!(format!("{} to {}", lines.start, lines.end), "1:3 to 2:3");
    /// ```
    pub fn of_span<S: Source + ?Sized>(source: &S, span: Span) -> Range<Self> {
        let mut counter = Counter::new(Self::START);
        let mut locate = |offset| counter.locate(source.raw(), floor(source, offset));
        locate(span.start)..locate(span.end)
    }

    /// The location of the end of `span`, if this is that of its start.
    pub(crate) fn after(mut self, text: &[u8], span: Span) -> Self {
        let (count, line_start) = line_ends(text, span.clone());
        if count > 0 {
            self = Self {
                line: self.line.saturating_add(count),
                ..Self::START
            };
        }
        self.shifted(&text[line_start..span.end], usize::saturating_add)
    }

    #[inline(always)]
    fn next_line(self) -> Self {
        Self {
            line: self.line.saturating_add(1),
            ..Self::START
        }
    }

    /// The location after `len` more ASCII characters in the line.
    #[inline(always)]
    fn further(self, len: usize) -> Self {
        // Only a stream can have a line that a narrow `usize` cannot count.
        let add = if usize::BITS < 64 {
            usize::saturating_add
        } else {
            usize::wrapping_add
        };
        Self {
            line: self.line,
            column: add(self.column, len),
            utf8_column: add(self.utf8_column, len),
            utf16_column: add(self.utf16_column, len),
        }
    }

    /// Applies `shift` to each column and the width of `text` in its unit.
    fn shifted(self, text: &[u8], shift: fn(usize, usize) -> usize) -> Self {
        let (mut chars, mut pairs) = (text.len(), 0);
        if !text.is_ascii() {
            for block in text.chunks(BLOCK) {
                let (mut inside, mut long) = (0_u8, 0_u8);
                for &byte in block {
                    inside += u8::from(is_continuation(byte));
                    long += u8::from(byte >= 0xF0);
                }
                chars -= usize::from(inside);
                pairs += usize::from(long);
            }
        }
        Self {
            line: self.line,
            column: shift(self.column, chars),
            utf8_column: shift(self.utf8_column, text.len()),
            utf16_column: shift(self.utf16_column, chars + pairs),
        }
    }
}

/// As `line:column`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Few enough bytes to count in a `u8`, which lets the compiler count a vector at a time.
const BLOCK: usize = 192;

#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[inline(always)]
pub(crate) fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The last boundary at or before `offset`.
pub(crate) fn floor<S: Source + ?Sized>(source: &S, offset: usize) -> usize {
    (0..=offset.min(source.len()))
        .rfind(|&at| source.is_boundary(at))
        .unwrap_or(0)
}

/// Whether a line ends with the byte at `at`.
pub(crate) fn ends_line(text: &[u8], at: usize) -> bool {
    text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
}

/// How many lines end in `span`, and where the part of it after them starts.
fn line_ends(text: &[u8], span: Span) -> (usize, usize) {
    count_steps(span.len());
    // Unoptimised, the loop below is a hundred times slower than these two searches.
    if cfg!(debug_assertions) && !b"\n\r".iter().any(|end| text[span.clone()].contains(end)) {
        return (0, span.start);
    }
    let (mut count, mut last_block, mut at) = (0, 0..0, span.start);
    while at < span.end {
        let block = at..span.end.min(at + BLOCK);
        let mut ends = 0_u8;
        for (&byte, &next) in text[block.clone()].iter().zip(&text[at + 1..]) {
            ends += u8::from((byte == b'\n') | (byte == b'\r') & (next != b'\n'));
        }
        // The last byte of all has no next one, so the loop left it out.
        ends += u8::from(block.end == text.len() && is_line_break(text[block.end - 1]));
        at = block.end;
        if ends > 0 {
            (count, last_block) = (count + usize::from(ends), block);
        }
    }
    let last = last_block.rfind(|&at| ends_line(text, at));
    (count, last.map_or(span.start, |at| at + 1))
}

/// How many of the first bytes of `text` are ASCII and end no line, up to 64.
#[inline(always)]
fn plain_len(text: &[u8]) -> usize {
    count_steps(1);
    match text.first_chunk() {
        // Unoptimised, each vector operation is a call, and the plain loop is several times faster.
        Some(block) if !cfg!(debug_assertions) => {
            vector::line_ends_and_wide(block).trailing_zeros() as usize
        }
        _ => (text.iter().take(64))
            .take_while(|&&byte| byte.is_ascii() && !is_line_break(byte))
            .count(),
    }
}

/// Further than this, counting line ends in bulk beats going from one to the next.
const NEAR: usize = 512;

/// Locates offsets in one text, each by counting from the one before.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counter {
    /// The location of the text's start.
    origin: Location,
    offset: usize,
    location: Location,
    /// How many bytes from `offset` on are known to be ASCII, and to end no line.
    plain: usize,
}

impl Counter {
    pub(crate) fn new(origin: Location) -> Self {
        Self {
            origin,
            offset: 0,
            location: origin,
            plain: 0,
        }
    }

    /// The location of `offset`. The text may have grown since the last call.
    #[inline(always)]
    pub(crate) fn locate(&mut self, text: &[u8], offset: usize) -> Location {
        if offset.wrapping_sub(self.offset) > self.plain && !self.follow_lines(text, offset) {
            return self.count_to(text, offset);
        }
        self.location.further(offset - self.offset)
    }

    /// Goes on through a few lines of ASCII, and says whether that has come to `offset`.
    #[inline(never)]
    fn follow_lines(&mut self, text: &[u8], offset: usize) -> bool {
        if offset.wrapping_sub(self.offset) > NEAR {
            return false;
        }
        while offset - self.offset > self.plain {
            let at = self.offset + self.plain;
            let ending = match text[at..offset] {
                [b'\n', ..] => 1,
                [b'\r', b'\n', ..] => 2,
                [b'\r' | 0x80.., ..] => return false,
                _ => 0,
            };
            self.location = match ending {
                0 => self.location.further(self.plain),
                _ => self.location.next_line(),
            };
            self.offset = at + ending;
            self.plain = plain_len(&text[self.offset..]);
        }
        true
    }

    #[inline(never)]
    fn count_to(&mut self, text: &[u8], offset: usize) -> Location {
        let location = if offset >= self.offset {
            self.location.after(text, self.offset..offset)
        } else {
            self.back_to(text, offset)
        };
        // An LF may yet follow a CR at the end.
        if offset < text.len() || text.last() != Some(&b'\r') {
            (self.offset, self.location) = (offset, location);
            self.plain = plain_len(&text[offset..]);
        }
        location
    }

    fn back_to(&self, text: &[u8], offset: usize) -> Location {
        let (count, _) = line_ends(text, offset..self.offset);
        if count == 0 {
            return self
                .location
                .shifted(&text[offset..self.offset], usize::saturating_sub);
        }
        let line = self.location.line - count;
        match (0..offset).rfind(|&at| ends_line(text, at)) {
            Some(end) => Location {
                line,
                ..Location::START
            }
            .after(text, end + 1..offset),
            None => self.origin.after(text, 0..offset),
        }
    }

    /// Gets ready for `text` to lose its first `len` bytes, which must not be all.
    #[cfg(feature = "std")]
    pub(crate) fn forget(&mut self, text: &[u8], len: usize) {
        *self = Self::new(self.locate(text, len));
    }
}
