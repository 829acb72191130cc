//! How far a line is indented.

use crate::Span;
use crate::location::is_line_break;
use crate::machine::steps::count_steps;
use crate::source::BOM;

const TAB_STOP: usize = 8;
const FORM_FEED: u8 = 0x0C;

/// The width of some indentation, measured twice. If two widths compare differently by the two
/// measures, their order depends on the width of a tab.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Width {
    /// With tab stops every eight columns.
    pub(super) columns: usize,
    /// With a tab as one.
    pub(super) chars: usize,
}

#[inline]
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
}

/// The start of the line that has `at`, if only white space lies between the two.
#[inline]
pub(super) fn margin_start(text: &[u8], at: usize) -> Option<usize> {
    let last = text[..at].iter().rposition(|&byte| !is_space(byte));
    let start = last.map_or(0, |last| last + 1);
    count_steps(at - start);
    (start == 0 || is_line_break(text[start - 1]) || text[..start] == *BOM.as_bytes())
        .then_some(start)
}

/// The white space at `start`, and its width.
#[inline]
fn margin(text: &[u8], start: usize) -> (Width, Span) {
    let (mut width, mut end) = (Width::default(), start);
    loop {
        let Width { columns, chars } = width;
        (width.columns, width.chars) = match text.get(end) {
            Some(b' ') => (columns + 1, chars + 1),
            Some(b'\t') => ((columns + 1).next_multiple_of(TAB_STOP), chars + 1),
            Some(&FORM_FEED) => (0, 0),
            _ => return (width, start..end),
        };
        end += 1;
    }
}

/// The start of the line before the one at `start`, if it has only a backslash.
#[inline]
fn continued_from(text: &[u8], start: usize) -> Option<usize> {
    match &text[..start] {
        [line @ .., b'\\', b'\r', b'\n'] | [line @ .., b'\\', b'\r' | b'\n'] => {
            margin_start(text, line.len())
        }
        _ => None,
    }
}

/// The width of the margin that ends `text`, in the usual case: only spaces, after an LF that joins
/// no lines. Looking at many bytes at once spares a branch that is hard to predict.
#[inline(always)]
pub(super) fn plain_indentation(text: &[u8]) -> Option<Width> {
    let spaces_before = |end: usize| {
        let last = u128::from_be_bytes(*text[..end].last_chunk()?);
        Some((last ^ u128::from_be_bytes([b' '; 16])).trailing_zeros() as usize / 8)
    };
    let mut spaces = spaces_before(text.len())?;
    if spaces == 16 {
        spaces += spaces_before(text.len() - 16)?;
    }
    match text[..text.len() - spaces] {
        [.., b'\\', b'\n'] | [.., b'\\', b'\r', b'\n'] => None,
        [.., b'\n'] => Some(Width {
            columns: spaces,
            chars: spaces,
        }),
        _ => None,
    }
}

/// The indentation of the code that follows `text`, and the white space that decides it. From
/// `from` on, `text` has no code: it has a newline token, unless `is_first`, and then only trivia.
#[inline]
pub(super) fn indentation(text: &[u8], from: usize, is_first: bool) -> (Width, Span) {
    let start = match margin_start(text, text.len()) {
        Some(mut start) => {
            while let Some(earlier) = continued_from(text, start).filter(|&at| at >= from) {
                start = earlier;
            }
            start
        }
        None => comment_line(text, from, is_first),
    };
    let (mut width, mut span) = margin(text, start);
    // As in CPython, the first backslash that is indented decides, and is measured only one way.
    while let [b'\\', b'\r' | b'\n', ..] = text[span.end..] {
        if width.columns > 0 {
            width.chars = width.columns;
            break;
        }
        let is_crlf = text[span.end..].starts_with(b"\\\r\n");
        (width, span) = margin(text, span.end + 2 + usize::from(is_crlf));
    }
    (width, span)
}

/// The start of the first line after the newline at `from` that is not empty.
#[inline]
fn comment_line(text: &[u8], from: usize, is_first: bool) -> usize {
    let mut start = from;
    if !is_first {
        let line_end = text[from..].iter().position(|&byte| is_line_break(byte));
        start += line_end.map_or(0, |len| len + 1);
    } else if from == 0 && text.starts_with(BOM.as_bytes()) {
        start = BOM.len();
    }
    loop {
        let end = margin(text, start).1.end;
        if !text.get(end).is_some_and(|&byte| is_line_break(byte)) {
            count_steps(end - from);
            return start;
        }
        start = end + 1;
    }
}
