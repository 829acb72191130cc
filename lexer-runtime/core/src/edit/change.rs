//! Which tokens an edit replaced.

use super::Editable;
use super::damage::Damage;
use super::iter::Iter;
use super::rescan::Patch;
use super::segment::{Entry, Segments};
use crate::{Span, TokenKind};
use core::ops::Range;

/// Which tokens an edit replaced by which, from [`Relexer::edit`](crate::Relexer::edit).
///
/// Every other token has the kind and the text that it had. Those before are in their old places, and
/// those after have moved with their text. Their fields and their errors' messages may still differ, if
/// another rule now gives them, or the extras or the place enter into them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices that the replaced tokens had.
    pub removed: Range<usize>,
    /// The indices of the tokens in their place. The two ranges start at the same index.
    pub inserted: Range<usize>,
    /// The part of the new text to draw again: the edit, the inserted tokens, and what is left of
    /// the text of the removed ones.
    pub span: Span,
}

impl Change {
    /// What `patches` will do to the `old` segments. One of them has the edit itself.
    pub(super) fn of<T: Editable>(
        old: &Segments<T>,
        patches: &[Patch<T>],
        damage: &Damage,
    ) -> Self {
        let old_len = old.totals().tokens;
        let new_len = patches.iter().fold(old_len, |len, patch| {
            len + patch.new.totals().tokens - patch.indices().len()
        });
        let sides = |patch| sides(old, patch, damage);

        let (mut kept_before, mut start) = (0, damage.start);
        for patch in patches {
            let stays =
                |[old, new]: [&Entry<T::Kind>; 2]| old.1.end <= damage.start && old.1 == new.1;
            let (olds, news) = sides(patch);
            let (count, unlike) = common(olds, news, stays);
            kept_before = patch.from.tokens + count;
            start = unlike
                .iter()
                .flatten()
                .fold(start, |start, span| start.min(span.start));
            if unlike != [None, None] || patch.to.bytes > damage.start {
                break;
            }
        }

        let (mut kept_after, mut end) = (0, damage.new_end);
        for patch in patches.iter().rev() {
            let shift = |at: usize| at - damage.old_end + damage.new_end;
            let moves = |[old, new]: [&Entry<T::Kind>; 2]| {
                old.1.start >= damage.old_end && new.1 == (shift(old.1.start)..shift(old.1.end))
            };
            let (olds, news) = sides(patch);
            let (count, [old, new]) = common(olds.rev(), news.rev(), moves);
            kept_after = old_len - patch.to.tokens + count;
            let ends = [
                old.map(|span| damage.moved(span.end)),
                new.map(|span| span.end),
            ];
            end = ends.into_iter().flatten().fold(end, usize::max);
            if ends != [None, None] || patch.from.bytes <= damage.old_end {
                break;
            }
        }

        // An empty token at the edit may have been counted on both sides.
        let kept_after = kept_after.min(old_len.min(new_len) - kept_before);
        Self {
            removed: kept_before..old_len - kept_after,
            inserted: kept_before..new_len - kept_after,
            span: start..end,
        }
    }
}

/// The tokens that a patch removes, and those that it inserts.
fn sides<'a, T: Editable>(
    old: &'a Segments<T>,
    patch: &'a Patch<T>,
    damage: &Damage,
) -> (
    Iter<'a, T>,
    impl DoubleEndedIterator<Item = Entry<T::Kind>> + use<'a, T>,
) {
    let offset = damage.moved(patch.from.bytes);
    let placed = move |(kind, span): Entry<T::Kind>| {
        (
            kind,
            offset.wrapping_add(span.start)..offset.wrapping_add(span.end),
        )
    };
    let new = Iter::new(&patch.new, 0..patch.new.totals().tokens);
    (Iter::new(old, patch.indices()), new.map(placed))
}

/// How many pairs are alike in kind and place, and the spans of the first pair that is not.
fn common<Kind: TokenKind>(
    mut olds: impl Iterator<Item = Entry<Kind>>,
    mut news: impl Iterator<Item = Entry<Kind>>,
    is_in_place: impl Fn([&Entry<Kind>; 2]) -> bool,
) -> (usize, [Option<Span>; 2]) {
    let number = |entry: &Entry<Kind>| entry.0.map(Kind::__index);
    let mut count = 0;
    loop {
        match [olds.next(), news.next()] {
            [Some(old), Some(new)] if number(&old) == number(&new) && is_in_place([&old, &new]) => {
                count += 1
            }
            unlike => return (count, unlike.map(|entry| Some(entry?.1))),
        }
    }
}
