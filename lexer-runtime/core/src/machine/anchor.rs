//! Anchors, as truth tables over the characters on each side of a position.

use super::charmap::CharMap;
use super::format::Neighbor;
use super::input::{CHAR, Ending, Input, Starved};

const EVERY_NEIGHBOR: u8 = 0x7F;

static ASCII: [Neighbor; 0x80] = {
    let mut table = [Neighbor::Other; 0x80];
    let mut byte = 0_u8;
    while byte < 0x80 {
        table[byte as usize] = match byte {
            b'\n' => Neighbor::LineFeed,
            b'\r' => Neighbor::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Neighbor::AsciiWord,
            _ => Neighbor::Other,
        };
        byte += 1;
    }
    table
};

/// An anchor.
pub struct Anchor {
    /// For each kind of previous neighbour, a bit for each kind of next one with which it holds.
    pub truth: [u8; 7],
    /// Whether the previous neighbour matters.
    pub looks_back: bool,
    /// For a Unicode word boundary, the map that is 1 for word characters.
    pub words: Option<&'static CharMap>,
}

impl Anchor {
    /// Whether the anchor holds at `at`, unless that depends on what follows `input`.
    #[inline(always)]
    pub fn holds(&self, input: &[u8], at: usize) -> Option<bool> {
        self.holds_in(self.row(input, at), input, at)
    }

    /// The same, given the `row` of the previous neighbour.
    #[inline(always)]
    fn holds_in(&self, row: u8, input: &[u8], at: usize) -> Option<bool> {
        if row == 0 || row == EVERY_NEIGHBOR {
            return Some(row != 0);
        }
        let after = match super::read::byte(input, at) {
            Some(byte @ 0..0x80) => ASCII[byte as usize],
            Some(_) => multibyte_after(self.words, &input[at..])?,
            None => return None,
        };
        Some(row >> after as u8 & 1 != 0)
    }

    /// Whether the anchor holds at `at`, given all that is known of the input around the bytes.
    pub(crate) fn decide(&self, input: Input<'_>, at: usize) -> Result<bool, Starved> {
        let row = if input.lead.matters_from(at, CHAR) {
            let mut room = [0; CHAR];
            let before = input.before(at as isize, &mut room);
            self.row(before, before.len())
        } else {
            self.row(input.bytes, at)
        };
        let after = match (self.holds_in(row, input.bytes, at), input.ending) {
            (Some(holds), _) => return Ok(holds),
            (None, Ending::Open) => return Err(Starved),
            (None, Ending::Complete) if at == input.bytes.len() => Neighbor::Edge,
            (None, _) => Neighbor::Invalid,
        };
        Ok(row >> after as u8 & 1 != 0)
    }

    #[inline(always)]
    fn row(&self, input: &[u8], at: usize) -> u8 {
        let before = if at == 0 || !self.looks_back {
            Neighbor::Edge
        } else if input[at - 1] < 0x80 {
            ASCII[input[at - 1] as usize]
        } else {
            multibyte_before(self.words, &input[..at])
        };
        self.truth[before as usize]
    }
}

fn classify(words: &CharMap, c: Option<char>) -> Neighbor {
    match c.map(|c| words.get(c as u32)) {
        Some(0) => Neighbor::Other,
        Some(_) => Neighbor::UnicodeWord,
        None => Neighbor::Invalid,
    }
}

fn multibyte_before(words: Option<&CharMap>, text: &[u8]) -> Neighbor {
    let Some(words) = words else {
        return Neighbor::Other;
    };
    let chunk = text[text.len().saturating_sub(CHAR)..].utf8_chunks().last();
    let valid = chunk.filter(|chunk| chunk.invalid().is_empty());
    classify(
        words,
        valid.and_then(|chunk| chunk.valid().chars().next_back()),
    )
}

/// `None` if `text` is the start of a character.
fn multibyte_after(words: Option<&CharMap>, text: &[u8]) -> Option<Neighbor> {
    let Some(words) = words else {
        return Some(Neighbor::Other);
    };
    let head = &text[..text.len().min(4)];
    let first = head.utf8_chunks().next()?.valid().chars().next();
    let cut_short = || core::str::from_utf8(head).is_err_and(|error| error.error_len().is_none());
    (first.is_some() || !cut_short()).then(|| classify(words, first))
}
