//! Crochemore and Perrin's two-way string matching: linear time in a few words of memory.
//!
//! The needle is cut at a *critical* position. Its right part is compared first, and a mismatch there
//! allows a shift past it; after the left part, the shift is the needle's period.

use super::{Haystack, Needle};
use crate::Span;
use crate::machine::steps::count_steps;
use crate::vector;

/// Lists the places of one needle in order, those that overlap included.
#[derive(Clone, Copy)]
pub(super) struct Finder {
    critical: usize,
    /// How far to move once the right part has matched.
    shift: usize,
    /// How many of the needle's first bytes are known to match after that shift.
    overlap: usize,
    /// Where the needle is laid.
    at: usize,
    /// How many of its first bytes are known to match there.
    known: usize,
}

impl Finder {
    pub(super) fn new(needle: &Needle<'_>, at: usize) -> Self {
        let len = needle.len();
        let [up, down] = [false, true].map(|reversed| greatest_suffix(needle, reversed));
        let (critical, period) = up.max(down);
        let is_periodic = critical + period <= len
            && (0..critical).all(|index| needle.get(index) == needle.get(index + period));
        let (shift, overlap) = match is_periodic {
            true => (period, len - period),
            false => (critical.max(len - critical) + 1, 0),
        };
        Self {
            critical,
            shift,
            overlap,
            at,
            known: 0,
        }
    }

    /// No place is left to find before this.
    pub(super) fn position(&self) -> usize {
        self.at
    }

    /// The first place in `range`. The start of the range must never go back.
    pub(super) fn find(
        &mut self,
        needle: &Needle<'_>,
        haystack: Haystack<'_>,
        range: Span,
    ) -> Option<usize> {
        let len = needle.len();
        let ends = haystack.ends(needle.get(0), needle.get(len - 1), len);
        // A place past this would need text that has not come, or lie outside the range.
        let limit = (haystack.text.len() + 1).saturating_sub(len).min(range.end);
        while self.at < limit {
            if self.known == 0 {
                let from = self.at;
                self.at = vector::find_ends(haystack.text, from..limit, [ends]);
                count_steps(self.at - from);
                if self.at == limit {
                    break;
                }
            }
            let differs = |&index: &usize| haystack.get(self.at + index) != needle.get(index);
            if let Some(index) = (self.critical.max(self.known)..len).find(differs) {
                (self.at, self.known) = (self.at + index + 1 - self.critical, 0);
                continue;
            }
            if self.at >= range.start && !(self.known..self.critical).any(|index| differs(&index)) {
                self.known = len;
                return Some(self.at);
            }
            (self.at, self.known) = (self.at + self.shift, self.overlap);
        }
        None
    }
}

/// Where the greatest suffix starts, in the order of bytes or in its reverse, and its period.
fn greatest_suffix(needle: &Needle<'_>, reversed: bool) -> (usize, usize) {
    let (mut best, mut rival, mut equal, mut period) = (0, 1, 0, 1);
    let len = needle.len();
    while rival + equal < len {
        count_steps(1);
        let (ours, theirs) = (needle.get(best + equal), needle.get(rival + equal));
        if ours == theirs {
            equal += 1;
            if equal == period {
                (rival, equal) = (rival + period, 0);
            }
        } else if (theirs < ours) != reversed {
            (rival, equal) = (rival + equal + 1, 0);
            period = rival - best;
        } else {
            (best, rival, equal, period) = (rival, rival + 1, 0, 1);
        }
    }
    (best, period)
}
