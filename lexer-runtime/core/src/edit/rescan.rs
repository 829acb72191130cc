//! Scans again from each segment that an edit touches, until the scanner is where an untouched one
//! starts and in the state that it starts in.

use super::Editable;
use super::damage::{Damage, EditError};
use super::segment::{Packer, Segment, Segments, Start};
use super::text::{AnyText, Excerpts, is_boundary};
use super::tree::{Measured, Spot, Totals};
use crate::Scanner;
use crate::scanner::{Excerpt, Sight, Stop, within_excerpt};
use alloc::vec::Vec;
use core::ops::Range;

/// The bytes of a usual segment, from which all other sizes follow. Smaller ones make an edit
/// quicker, and each costs about 200 bytes.
#[derive(Clone, Copy)]
pub(super) struct Grain(pub(super) usize);

impl Grain {
    pub(super) const USUAL: Self = Self(512);

    /// Whether a segment may end. One of few tokens is quick to scan, so it may have more bytes.
    fn is_full(self, bytes: usize, tokens: usize) -> bool {
        bytes >= self.0 - self.0 / 4 && tokens >= self.0 / 16 || bytes >= 8 * self.0
    }

    /// A match of this many bytes starts a segment, so that an edit before it need not scan it again.
    fn long_match(self) -> usize {
        4 * self.0
    }

    /// How far past its goal a scanner may look before it has to ask.
    fn slack(self) -> usize {
        self.0 / 8
    }

    /// The least and the most bytes of a rope to copy, unless a token needs more.
    fn copies(self) -> [usize; 2] {
        [8 * self.0, 128 * self.0]
    }
}

/// New segments for a run of old ones.
pub(super) struct Patch<T: Editable> {
    /// The totals of the old segments before the run, and to its end.
    pub(super) from: Totals,
    pub(super) to: Totals,
    pub(super) new: Segments<T>,
}

impl<T: Editable> Patch<T> {
    /// Those of the tokens that it replaces.
    pub(super) fn indices(&self) -> Range<usize> {
        self.from.tokens..self.to.tokens
    }
}

/// What makes the `old` segments those of `text`, in order.
///
/// # Errors
///
/// If a segment would start inside a character, which shows that the edit was elsewhere.
pub(super) fn patches<T: Editable>(
    old: &Segments<T>,
    text: AnyText<'_, T::Source>,
    damage: Damage,
    grain: Grain,
) -> Result<Vec<Patch<T>>, EditError> {
    let mut rescan = Rescan {
        old,
        damage,
        grain,
        len: text.byte_len(),
        packer: Packer::with_capacity(grain.0 / 2),
    };
    let (mut excerpts, mut patches) = (Excerpts::new::<T::Machine>(text), Vec::new());
    let mut next = 0;
    while let Some(first) = rescan.touched_from(next) {
        let offset = damage.moved(first.before.bytes);
        if !is_boundary(text, offset) {
            return Err(EditError::ChangedElsewhere { offset });
        }
        let patch = rescan.run_from(first, &mut excerpts);
        next = patch.to.segments;
        patches.push(patch);
    }
    Ok(patches)
}

struct Rescan<'old, T: Editable> {
    old: &'old Segments<T>,
    damage: Damage,
    grain: Grain,
    /// That of the new text.
    len: usize,
    packer: Packer<T::Kind>,
}

/// How a segment ended.
enum Ended {
    /// Another must follow.
    Full,
    /// The old segments after these are right.
    Rejoined(Totals),
    /// It must be scanned again, in an excerpt that covers this.
    Short(Sight),
}

impl<'old, T: Editable> Rescan<'old, T> {
    /// The first old segment, from the one with this index on, that the edit touches.
    fn touched_from(&self, index: usize) -> Option<Spot<'old, Segment<T>>> {
        self.old.find(&|before, segments| {
            before.segments + segments.segments > index && self.damage.touches(before, segments)
        })
    }

    fn run_from(
        &mut self,
        first: Spot<'old, Segment<T>>,
        excerpts: &mut Excerpts<'_, T::Source>,
    ) -> Patch<T> {
        let (mut at, mut start) = (
            self.damage.moved(first.before.bytes),
            first.item.value.start.clone(),
        );
        let (mut new, mut sight) = (Vec::<Measured<_>>::new(), first.sight_from(at));
        let [mut ahead, most_ahead] = self.grain.copies();
        loop {
            sight.to = sight.to.max(at.saturating_add(ahead));
            let excerpt = excerpts.covering(at, sight);
            let extras = start.extras.clone();
            let scanner = &mut Scanner::in_excerpt(excerpt, at, &start.snapshot, extras);
            sight = loop {
                let ended = match within_excerpt(|| self.segment(scanner, excerpt)) {
                    Ok(ended) => ended,
                    Err(wanted) => break wanted,
                };
                let (end, seen) = (scanner.span().end, scanner.head().sight());
                match ended {
                    _ if !excerpt.covers(seen) => break seen,
                    Ended::Short(wanted) => break wanted,
                    Ended::Full => new.push(self.packer.finish(start, end, seen)),
                    Ended::Rejoined(to) => {
                        new.push(self.packer.finish(start, end, seen));
                        let (from, new) = (first.before, Segments::of(new.into_iter()));
                        return Patch { from, to, new };
                    }
                }
                let (snapshot, extras) = (scanner.head().snapshot(), scanner.extras.clone());
                (at, start) = (end, Start { snapshot, extras });
            };
            assert!(
                !excerpt.covers(Sight::EVERYTHING),
                "a callback has replaced its scanner with one over another input"
            );
            // Doubling keeps the scans that were in vain linear.
            sight.to = sight
                .to
                .max(excerpt.end().saturating_add(excerpt.end() - at));
            ahead = most_ahead.min(2 * ahead);
        }
    }

    /// Scans one segment into the packer. It stops wherever an old one started, to compare.
    #[inline(never)]
    fn segment<'text>(
        &mut self,
        scanner: &mut Scanner<'text, T::Token<'text>>,
        excerpt: Excerpt<'text, T::Source>,
    ) -> Ended {
        let (start, grain) = (scanner.span().end, self.grain);
        scanner.head().reset_fence(excerpt);
        self.packer.begin(start);
        let mut at = start;
        loop {
            let old = self
                .old
                .find_by(|totals| totals.bytes, self.damage.unmoved(at));
            if at > start && at < self.len {
                if let Some(old) = old.filter(|&old| self.rejoins(scanner, old, at - start)) {
                    return Ended::Rejoined(old.before);
                } else if grain.is_full(at - start, self.packer.len()) {
                    return Ended::Full;
                }
            }
            let mut goal = (start + grain.0).max(at + grain.0.div_ceil(2));
            if let Some(old) = old {
                let old_end = self.damage.moved(old.before.bytes + old.item.own.bytes);
                if old_end <= goal + grain.0 / 2 {
                    goal = old_end;
                }
            }
            if let Some(ended) = self.scan_to(scanner, excerpt, goal, start) {
                return ended;
            }
            at = scanner.span().end;
        }
    }

    /// Scans on to `goal`, unless the segment from `start` ends before that.
    #[inline(always)]
    fn scan_to<'text>(
        &mut self,
        scanner: &mut Scanner<'text, T::Token<'text>>,
        excerpt: Excerpt<'text, T::Source>,
        goal: usize,
        start: usize,
    ) -> Option<Ended> {
        let mut fence = goal + self.grain.slack();
        // What is given at the very end, and what was, is in no snapshot.
        let goal = if goal < self.len { goal } else { usize::MAX };
        loop {
            scanner.head().advance_fence(fence);
            let packer = &mut self.packer;
            match scanner.scan_to(goal, |token, span| {
                packer.push(token.as_ref().map(T::__kind), span)
            }) {
                Stop::Reached => return None,
                Stop::Done => return Some(Ended::Rejoined(*self.old.totals())),
                Stop::Starved => {}
            }
            let (at, seen) = (scanner.span().end, scanner.head().sight());
            if seen.to >= excerpt.end() || !excerpt.covers(seen) {
                return Some(Ended::Short(seen));
            }
            let token = scanner.head().starving(self.grain.0.div_ceil(2));
            if token.can_restart && at > start && token.wants - at >= self.grain.long_match() {
                return Some(Ended::Full);
            }
            fence = token.wants;
        }
    }

    /// Whether the scan can end where the scanner is, after a segment of so many `bytes`, and leave
    /// the `old` one and what follows it.
    fn rejoins<'text>(
        &self,
        scanner: &mut Scanner<'text, T::Token<'text>>,
        Spot { before, item: old }: Spot<'old, Segment<T>>,
        bytes: usize,
    ) -> bool {
        let agrees = self.damage.moved(before.bytes) == scanner.span().end
            && !self.damage.touches(&before, &old.own)
            && scanner.head().snapshot() == old.value.start.snapshot
            && scanner.extras == old.value.start.extras;
        // Deletions would otherwise leave ever more scraps.
        let should_merge = bytes < self.grain.0 / 4 && old.own.sight.to < self.grain.long_match();
        // A new scanner would overshoot again from each touched segment, which is quadratic.
        let mut needs_memory = || {
            let head = scanner.head();
            let is_in_sight =
                |next: Spot<'_, _>| self.damage.moved(next.before.bytes) < head.sight().to;
            head.remembers_failures() && self.touched_from(before.segments).is_some_and(is_in_sight)
        };
        agrees && !should_merge && !needs_memory()
    }
}
