//! What the shape of a pattern alone says of its groups.

use super::Bound;
use crate::grammar::Grammar;
use crate::pattern::{Expr, Pattern, Tag};

/// A number of bytes, if it is the same for every match.
type Length = Option<usize>;

/// A tag, and its distances from the two ends of some part of the pattern.
struct Place {
    tag: Tag,
    before: Length,
    after: Length,
}

/// The places of a pattern's tags. One in a subpattern has a place for each use.
pub(super) struct Distances(Vec<Place>);

pub(super) fn distances(grammar: &Grammar, pattern: &Pattern) -> Distances {
    let mut places = Vec::new();
    measure(grammar, &pattern.expr, &mut places);
    Distances(places)
}

impl Distances {
    /// Where `tag` is in every match that passes it, if that is fixed.
    pub(super) fn bound(&self, tag: Tag) -> Option<Bound> {
        let agreed = |distance: fn(&Place) -> Length| {
            let mut all = self.0.iter().filter(|place| place.tag == tag).map(distance);
            all.next()?
                .filter(|&first| all.all(|other| other == Some(first)))
        };
        let from_start = agreed(|place| place.before).map(Bound::FromStart);
        from_start.or(agreed(|place| place.after).map(Bound::FromEnd))
    }
}

/// The length of `expr`. The places of its tags are added to `places`.
fn measure(grammar: &Grammar, expr: &Expr, places: &mut Vec<Place>) -> Length {
    let sum = |one: Length, other: Length| one?.checked_add(other?);
    match expr {
        Expr::Set(set) => {
            let [fewest, most] = grammar.unit.widths(&grammar.sets[*set]);
            (fewest == most).then_some(most)
        }
        Expr::Anchor(_) | Expr::Context { .. } => Some(0),
        &Expr::Tag(tag) => {
            let (before, after) = (Some(0), Some(0));
            places.push(Place { tag, before, after });
            Some(0)
        }
        Expr::Concat(parts) => {
            let (mut before, mut measured) = (Some(0), Vec::new());
            for part in parts {
                let first = places.len();
                let length = measure(grammar, part, places);
                for place in &mut places[first..] {
                    place.before = sum(before, place.before);
                }
                before = sum(before, length);
                measured.push((first..places.len(), length));
            }
            let mut after = Some(0);
            for (own, length) in measured.into_iter().rev() {
                for place in &mut places[own] {
                    place.after = sum(after, place.after);
                }
                after = sum(after, length);
            }
            before
        }
        Expr::Alternation(parts) => {
            let lengths = parts.iter().map(|part| measure(grammar, part, places));
            lengths.reduce(|one, other| one.filter(|_| one == other))?
        }
        Expr::Repeat { body, min, max, .. } => {
            let first = places.len();
            let length = measure(grammar, body, places);
            if max.is_none_or(|max| max > 1) {
                for place in &mut places[first..] {
                    (place.before, place.after) = (None, None);
                }
            }
            length
                .filter(|_| Some(*min) == *max)?
                .checked_mul(*min as usize)
        }
    }
}

/// Whether every way through `expr` passes `tag`.
pub(super) fn always_passes(expr: &Expr, tag: Tag) -> bool {
    match expr {
        Expr::Tag(other) => *other == tag,
        Expr::Concat(parts) => parts.iter().any(|part| always_passes(part, tag)),
        Expr::Alternation(parts) => {
            !parts.is_empty() && parts.iter().all(|part| always_passes(part, tag))
        }
        Expr::Repeat { body, min, .. } => *min > 0 && always_passes(body, tag),
        Expr::Set(_) | Expr::Anchor(_) | Expr::Context { .. } => false,
    }
}
