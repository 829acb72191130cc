//! Fits the pairs that join, and those that are hard, into tables of 16 bytes.
//!
//! A table has a bit for each of 8 *rectangles*: any of some first bytes, then any of some second ones.
//! What does not fit is merged. That only ever adds pairs, and adds as few as it can.

use super::ascii::{Bytes, has, members};
use super::cutting::Cutting;
use crate::plan::budget::Budget;
use lexer_automata::base::vectors::CollectVec;

const MOST_RECTANGLES: usize = 8;
const MOST_CLASSES: usize = 16;
/// Spaces are common, so as to the harm of a false pair they count for this many bytes.
const WEIGHT_OF_SPACES: u32 = 60;

/// The first bytes and the second bytes.
type Rectangle = [Bytes; 2];

/// What a byte is to the masks, whatever is beside it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Flags {
    pub(crate) is_space: bool,
    pub(crate) is_digit: bool,
    /// Whether it is hard between quotes.
    pub(crate) is_escape: bool,
}

/// Bytes that act alike on one side of a pair.
#[derive(Clone, Copy, Default)]
pub(crate) struct Class {
    pub(crate) bytes: Bytes,
    /// A bit for each rectangle that it is in.
    pub(crate) joins: u8,
    pub(crate) hard: u8,
    pub(crate) flags: Flags,
}

/// The classes of first bytes, and those of second bytes. The first of each has all above ASCII.
pub(crate) struct Classes(pub(crate) [Vec<Class>; 2]);

impl Classes {
    pub(super) fn new(cutting: &Cutting, budget: &Budget) -> Option<Self> {
        let weight = |bytes: Bytes| {
            bytes.count_ones() + WEIGHT_OF_SPACES * u32::from(bytes & cutting.spaces != 0)
        };
        let joins = rectangles(&cutting.joins, &weight, budget)?;
        let hard = rectangles(&cutting.hard, &weight, budget)?;
        let (quotes, apart) = (&cutting.quotes, cutting.apart());
        let text = quotes
            .iter()
            .fold(Bytes::MAX, |text, quote| text & quote.text)
            | apart & !cutting.spaces;
        let mut sides = [Vec::new(), Vec::new()];
        for (side, classes) in sides.iter_mut().enumerate() {
            let bits = |rectangles: &[Rectangle], byte| {
                (rectangles.iter()).rfold(0, |bits, rectangle| {
                    bits << 1 | u8::from(has(rectangle[side], byte))
                })
            };
            classes.push(Class::default());
            classes[0].flags.is_escape = side == 1 && quotes.iter().any(|quote| !quote.takes_high);
            for byte in 0..128 {
                let flags = Flags {
                    is_space: side == 1 && has(cutting.spaces, byte),
                    is_digit: side == 1 && has(cutting.digits, byte),
                    is_escape: side == 1 && !has(text, byte),
                };
                let (joins, hard, bytes) = (bits(&joins, byte), bits(&hard, byte), 1 << byte);
                let is_same = |class: &&mut Class| {
                    class.joins == joins && class.hard == hard && class.flags == flags
                };
                match classes.iter_mut().find(is_same) {
                    Some(class) => class.bytes |= bytes,
                    None => classes.push(Class {
                        bytes,
                        joins,
                        hard,
                        flags,
                    }),
                }
            }
            // The pairs that `class` gains from `other`.
            let gain = |class: &Class, other: &Class| {
                let partners = |rectangles: &[Rectangle], bits: u8| {
                    members(bits.into())
                        .map(|bit| weight(rectangles[usize::from(bit)][1 - side]))
                        .sum::<u32>()
                };
                let partners = partners(&joins, other.joins & !class.joins)
                    + partners(&hard, other.hard & !class.hard);
                (class.bytes & apart == 0 || other.joins == 0)
                    .then(|| weight(class.bytes) * partners)
            };
            while classes.len() > MOST_CLASSES {
                budget.spend(10 * classes.len().pow(2))?;
                let cost = |a: &Class, b: &Class| {
                    Some(gain(a, b)? + gain(b, a)?).filter(|_| a.flags == b.flags)
                };
                let [kept, merged] = cheapest(&classes[1..], cost)?.0.map(|at| at + 1);
                let (merged, kept) = (classes.swap_remove(merged), &mut classes[kept]);
                (kept.bytes, kept.joins, kept.hard) = (
                    kept.bytes | merged.bytes,
                    kept.joins | merged.joins,
                    kept.hard | merged.hard,
                );
            }
        }
        Some(Self(sides))
    }

    /// For each first byte, the second bytes that join it and those that are hard, as the masks find them.
    pub(super) fn pairs(&self) -> [(Bytes, Bytes); 128] {
        let mut pairs = [(0, 0); 128];
        for first in &self.0[0] {
            let (mut joins, mut hard) = (0, 0);
            for second in &self.0[1] {
                joins |= if first.joins & second.joins != 0 {
                    second.bytes
                } else {
                    0
                };
                hard |= if first.hard & second.hard != 0 {
                    second.bytes
                } else {
                    0
                };
            }
            members(first.bytes).for_each(|byte| pairs[usize::from(byte)] = (joins, hard));
        }
        pairs
    }
}

/// Rectangles that have at least these `pairs`, starting from their rows or their columns, whichever is better.
fn rectangles(
    pairs: &[Bytes; 128],
    weight: &dyn Fn(Bytes) -> u32,
    budget: &Budget,
) -> Option<Vec<Rectangle>> {
    let mut rows: Vec<Rectangle> = Vec::new();
    for (first, &seconds) in pairs
        .iter()
        .enumerate()
        .filter(|(_, seconds)| **seconds != 0)
    {
        match rows.iter_mut().find(|row| row[1] == seconds) {
            Some(row) => row[0] |= 1 << first,
            None => rows.push([1 << first, seconds]),
        }
    }
    if rows.len() <= MOST_RECTANGLES / 2 {
        return Some(rows);
    }
    let mut columns = vec![[0, Bytes::MAX]];
    for [firsts, seconds] in &rows {
        let split = |[before, after]: Rectangle| {
            [
                [before | firsts, after & seconds],
                [before, after & !seconds],
            ]
        };
        columns = columns
            .into_iter()
            .flat_map(split)
            .filter(|column| column[1] != 0)
            .collect_vec();
    }
    columns.retain(|column| column[0] != 0);

    let area = |[firsts, seconds]: Rectangle| weight(firsts) * weight(seconds);
    let added = |a: &Rectangle, b: &Rectangle| {
        let (union, common) = ([a[0] | b[0], a[1] | b[1]], [a[0] & b[0], a[1] & b[1]]);
        Some((area(union) + area(common)).saturating_sub(area(*a) + area(*b)))
    };
    let mut choices = [(0, columns), (0, rows)];
    for (cost, rectangles) in &mut choices {
        while rectangles.len() > MOST_RECTANGLES {
            budget.spend(10 * rectangles.len().pow(2))?;
            let ([kept, merged], more) = cheapest(rectangles, added)?;
            let [firsts, seconds] = rectangles.swap_remove(merged);
            rectangles[kept] = [rectangles[kept][0] | firsts, rectangles[kept][1] | seconds];
            *cost += more;
        }
    }
    choices
        .into_iter()
        .min_by_key(|choice| choice.0)
        .map(|choice| choice.1)
}

/// The places, in order, of the two `items` that cost least to merge, and that cost.
fn cheapest<T>(items: &[T], cost: impl Fn(&T, &T) -> Option<u32>) -> Option<([usize; 2], u32)> {
    let pairs = (0..items.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    let costs = pairs.filter_map(|pair| Some((pair, cost(&items[pair[0]], &items[pair[1]])?)));
    costs.min_by_key(|&(_, cost)| cost)
}
