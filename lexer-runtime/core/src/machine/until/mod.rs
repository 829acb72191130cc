//! The search for the text that closes a token, for rules with `until`.
//!
//! It takes linear time and no memory, and can stop at the end of a buffer and go on in the next.
//! Short delimiters are compared wherever a vector search finds their two ends; long ones, which a
//! group can make, go to [`two_way`].

mod two_way;

use super::format::MOST_GROUPS;
use super::steps::count_steps;
use crate::Span;
use crate::vector::{self, Ends};
use two_way::Finder;

/// Comparing a text of this length at every position is still linear.
const SHORT: usize = 32;

/// A part of a delimiter.
pub enum Piece {
    /// This text.
    Text(&'static [u8]),
    /// The text of this group of the opening.
    Group(usize),
}

/// What a rule looks for.
pub struct Delimiters {
    /// Its `until`.
    pub closing: &'static [Piece],
    /// Its `nested`, or nothing.
    pub nested: &'static [Piece],
    /// Whether ASCII case is ignored. If so, the pieces are texts in lower case.
    pub folds: bool,
}

impl Delimiters {
    /// Where a token ends whose opening ends at `at`, if its delimiters are fixed and it is closed in `text`.
    #[inline(always)]
    pub fn end(&self, text: &[u8], at: usize) -> Option<usize> {
        self.find_fixed(text, at).map(|closing| closing.end)
    }

    /// Where the closing is in `text`, from `at` on, if the delimiters are short
    /// and fixed and it is found for certain. Inlined, this compares with constants.
    #[inline(always)]
    pub(crate) fn find_fixed(&self, text: &[u8], at: usize) -> Option<Span> {
        let haystack = Haystack {
            text,
            is_open: true,
            folds: self.folds,
        };
        let (closing, nested) = (fixed(self.closing)?, fixed(self.nested)?);
        Search::new(at, []).run_short(haystack, closing, nested)
    }
}

/// A search in progress. Its offsets count from the start of the opening.
#[derive(Clone, Copy)]
pub struct Search {
    groups: [[usize; 2]; MOST_GROUPS],
    /// No delimiter is left to find before this.
    at: usize,
    /// How many nested openings are still to be closed.
    depth: usize,
    /// For the closing and for the nested opening, if either is long.
    finders: Option<[Finder; 2]>,
}

impl Search {
    /// A search that starts after an opening of `len` bytes, with these groups.
    #[inline(always)]
    pub(crate) fn new<const N: usize>(len: usize, groups: [Option<Span>; N]) -> Self {
        let mut spans = [[0; 2]; MOST_GROUPS];
        for (span, group) in spans.iter_mut().zip(groups) {
            *span = group.map_or([0; 2], |group| [group.start, group.end]);
        }
        Self {
            groups: spans,
            at: len,
            depth: 0,
            finders: None,
        }
    }

    /// Where the closing is in `text`, if it has come. More text may follow if `is_open`.
    #[inline(never)]
    pub(crate) fn run(&mut self, rule: &Delimiters, text: &[u8], is_open: bool) -> Option<Span> {
        let haystack = Haystack {
            text,
            is_open,
            folds: rule.folds,
        };
        let groups = self.groups;
        let needles = [rule.closing, rule.nested].map(|pieces| Needle {
            pieces,
            groups: &groups,
            text: haystack.text,
        });
        let [mut first, mut second] = [[0; SHORT]; 2];
        match (needles[0].copy(&mut first), needles[1].copy(&mut second)) {
            (Some([]), _) => Some(self.at..self.at),
            (Some(closing), Some(nested)) => self.run_short(haystack, closing, nested),
            _ => self.run_long(haystack, needles),
        }
    }

    #[inline(always)]
    fn run_short(&mut self, haystack: Haystack<'_>, closing: &[u8], nested: &[u8]) -> Option<Span> {
        let text = haystack.text;
        let ends = |needle: &[u8]| haystack.ends(needle[0], needle[needle.len() - 1], needle.len());
        loop {
            let from = self.at;
            self.at = match nested {
                [] => vector::find_ends(text, from..text.len(), [ends(closing)]),
                _ => vector::find_ends(text, from..text.len(), [ends(closing), ends(nested)]),
            };
            count_steps(self.at - from + 1);
            if self.at == text.len() {
                return None;
            } else if haystack.has(self.at, closing)? {
                if let Some(span) = self.close(self.at, closing.len()) {
                    return Some(span);
                }
            } else if !nested.is_empty() && haystack.has(self.at, nested)? {
                (self.at, self.depth) = (self.at + nested.len(), self.depth + 1);
            } else {
                self.at += 1;
            }
        }
    }

    fn run_long(&mut self, haystack: Haystack<'_>, needles: [Needle<'_>; 2]) -> Option<Span> {
        let [closing, nested] = &needles;
        loop {
            let from = self.at;
            let [closings, openings] = (self.finders)
                .get_or_insert_with(|| [closing, nested].map(|needle| Finder::new(needle, from)));
            let close = closings.find(closing, haystack, from..usize::MAX)?;
            let open = match nested.len() {
                0 => None,
                _ => match openings.find(nested, haystack, from..close) {
                    None if haystack.is_open && openings.position() < close => return None,
                    open => open,
                },
            };
            if let Some(open) = open {
                (self.at, self.depth) = (open + nested.len(), self.depth + 1);
            } else if let Some(span) = self.close(close, closing.len()) {
                return Some(span);
            }
        }
    }

    /// Takes the closing at `at`, and gives its span if it ends the token.
    #[inline(always)]
    fn close(&mut self, at: usize, len: usize) -> Option<Span> {
        self.at = at + len;
        let Some(depth) = self.depth.checked_sub(1) else {
            return Some(at..self.at);
        };
        self.depth = depth;
        None
    }
}

/// The text of a delimiter, if it is short and names no group.
#[inline(always)]
fn fixed(pieces: &[Piece]) -> Option<&'static [u8]> {
    match *pieces {
        [] => Some(&[]),
        [Piece::Text(text)] if text.len() <= SHORT => Some(text),
        _ => None,
    }
}

/// The text to search.
#[derive(Clone, Copy)]
struct Haystack<'a> {
    text: &'a [u8],
    is_open: bool,
    folds: bool,
}

impl Haystack<'_> {
    #[inline(always)]
    fn get(&self, at: usize) -> u8 {
        count_steps(1);
        if self.folds {
            self.text[at].to_ascii_lowercase()
        } else {
            self.text[at]
        }
    }

    /// Whether `needle` stands at `at`, unless that depends on text that has not come.
    #[inline(always)]
    fn has(&self, at: usize, needle: &[u8]) -> Option<bool> {
        for (at, &byte) in (at..).zip(needle) {
            if at == self.text.len() {
                return (!self.is_open).then_some(false);
            } else if self.get(at) != byte {
                return Some(false);
            }
        }
        Some(true)
    }

    #[inline(always)]
    fn ends(&self, first: u8, last: u8, len: usize) -> Ends {
        let fold = if self.folds { 0x20 } else { 0 };
        Ends {
            first: first | fold,
            last: last | fold,
            distance: len - 1,
            fold,
        }
    }
}

/// A delimiter with its groups filled in.
struct Needle<'a> {
    pieces: &'a [Piece],
    groups: &'a [[usize; 2]; MOST_GROUPS],
    text: &'a [u8],
}

impl Needle<'_> {
    fn parts(&self) -> impl Iterator<Item = &[u8]> {
        self.pieces.iter().map(|piece| match *piece {
            Piece::Text(text) => text,
            Piece::Group(group) => &self.text[self.groups[group][0]..self.groups[group][1]],
        })
    }

    fn len(&self) -> usize {
        self.parts().map(<[u8]>::len).sum()
    }

    fn get(&self, mut at: usize) -> u8 {
        for part in self.parts() {
            match part.get(at) {
                Some(&byte) => return byte,
                None => at -= part.len(),
            }
        }
        unreachable!("a search stays inside its needle")
    }

    /// Its bytes, if they fit in `room`.
    fn copy<'a>(&self, room: &'a mut [u8; SHORT]) -> Option<&'a [u8]> {
        let mut len = 0;
        for part in self.parts() {
            // A call of `memcpy` would take longer than these few bytes do.
            for &byte in part {
                *room.get_mut(len)? = byte;
                len += 1;
            }
        }
        Some(&room[..len])
    }
}
