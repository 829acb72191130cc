//! Cuts the symbols into the classes that the rules tell apart.
//!
//! The ends of all ranges cut the symbols into intervals. Each set then refines a partition of the
//! intervals, in time proportional to the number that it covers.

use crate::base::ordered::sort_by_key;
use crate::base::set::{Symbol, SymbolSet, Unit};
use crate::base::vectors::CollectVec;
use crate::grammar::Grammar;
use crate::{ClassId, SetId};

/// A partition of the symbols, such that every set of the grammar is a union of classes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    unit: Unit,
    intervals: Vec<(Symbol, ClassId)>,
    members: Vec<SymbolSet>,
    classes_of_sets: Vec<Vec<ClassId>>,
}

impl Alphabet {
    /// The coarsest alphabet for `grammar`. Classes are numbered by their least symbols.
    pub fn new(grammar: &Grammar) -> Self {
        Self::within(grammar, usize::MAX).expect("no count passes the greatest")
    }

    /// The same, unless the sets cover more than `allowed` intervals between them.
    pub fn within(grammar: &Grammar, allowed: usize) -> Option<Self> {
        let seen_by_anchors = anchor_sets(grammar);
        let sets = || grammar.sets.all().iter().chain(&seen_by_anchors);
        let end = grammar.unit.end();
        let mut cuts = vec![0, end];
        for &(first, last) in sets().flat_map(SymbolSet::ranges) {
            cuts.extend([first, last + 1]);
        }
        sort_by_key(&mut cuts, |&cut| cut as usize);
        cuts.dedup();

        let covered = sets().map(|set| covered(set, &cuts)).collect_vec();
        let runs = covered.iter().flatten();
        if runs.fold(0, |sum, (from, to)| usize::saturating_add(sum, to - from)) > allowed {
            return None;
        }
        let block_of = &mut vec![0; cuts.len() - 1][..];
        let mut blocks = vec![Block::of(block_of.len())];
        let mut unused = Vec::new();
        for (set, runs) in covered.iter().enumerate() {
            for &(mut interval, end) in runs {
                while interval < end {
                    let (old, fresh) = (block_of[interval], blocks.len());
                    let block = &mut blocks[old];
                    block.size -= 1;
                    let (emptied, first) = (block.size == 0, block.split_by != set);
                    if first {
                        (block.split_by, block.into) = (set, unused.pop().unwrap_or(fresh));
                    }
                    let new = block.into;
                    if new == fresh {
                        blocks.push(Block::of(0));
                    }
                    blocks[new].size += 1;
                    block_of[interval] = new;
                    if emptied {
                        unused.push(old);
                    }
                    interval += 1;
                }
            }
        }

        let mut class_of_block = vec![None; blocks.len()];
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut intervals = Vec::with_capacity(block_of.len());
        for (interval, &block) in block_of.iter().enumerate() {
            let class = *class_of_block[block].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId::new(ranges.len() - 1)
            });
            ranges[class.index()].push((cuts[interval], cuts[interval + 1] - 1));
            intervals.push((cuts[interval], class));
        }
        let (last_seen_in, by_interval) = (&mut vec![usize::MAX; ranges.len()][..], &intervals[..]);
        let classes_of = |(set, runs): (usize, &Vec<(usize, usize)>)| {
            let mut classes = Vec::new();
            for &(mut interval, end) in runs {
                while interval < end {
                    let class = by_interval[interval].1;
                    if last_seen_in[class.index()] != set {
                        last_seen_in[class.index()] = set;
                        classes.push(class);
                    }
                    interval += 1;
                }
            }
            classes
        };
        let classes_of_sets = covered.iter().enumerate().map(classes_of).collect_vec();
        let members = ranges.into_iter().map(SymbolSet::new).collect_vec();
        Some(Self {
            unit: grammar.unit,
            intervals,
            members,
            classes_of_sets,
        })
    }

    /// What the symbols are.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The number of classes; there is at least one.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    /// Every class.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        ClassId::all(self.class_count())
    }

    /// The class of `symbol`.
    pub fn class_of(&self, symbol: Symbol) -> ClassId {
        self.intervals[self
            .intervals
            .partition_point(|&(first, _)| first <= symbol)
            - 1]
        .1
    }

    /// The classes that make up a set of the grammar, in order.
    pub fn classes_in(&self, set: SetId) -> &[ClassId] {
        &self.classes_of_sets[set.index()]
    }

    /// The symbols of a class.
    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.members[class.index()]
    }

    /// The first symbol and the class of each interval, in order.
    pub fn intervals(&self) -> &[(Symbol, ClassId)] {
        &self.intervals
    }

    /// A member of `class` to show in a message: a letter, digit or visible ASCII if it has one.
    pub fn example(&self, class: ClassId) -> Symbol {
        let members = self.members(class);
        let preferred = (b'a'..=b'z')
            .chain(b'0'..=b'9')
            .chain(b'A'..=b'Z')
            .chain(b' '..=b'~');
        let found = preferred
            .map(Symbol::from)
            .find(|&symbol| members.contains(symbol));
        found.unwrap_or(members.ranges()[0].0)
    }
}

/// The sets that anchors tell apart, so that the analyses can decide them class by class.
fn anchor_sets(grammar: &Grammar) -> Vec<SymbolSet> {
    if !grammar.rules.iter().any(|rule| rule.pattern.anchored) {
        return Vec::new();
    }
    let word = [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
    vec![
        SymbolSet::single(b'\n'.into()),
        SymbolSet::single(b'\r'.into()),
        SymbolSet::new(word.map(|(first, last)| (first.into(), last.into()))),
        match grammar.unit {
            Unit::Char => SymbolSet::unicode_word().clone(),
            Unit::Byte => SymbolSet::new([(0x80, 0xFF)]),
        },
    ]
}

/// Intervals that no set so far tells apart.
struct Block {
    size: usize,
    /// The last set that split it, and the block that was split off.
    split_by: usize,
    into: usize,
}

impl Block {
    fn of(size: usize) -> Self {
        Self {
            size,
            split_by: usize::MAX,
            into: 0,
        }
    }
}

/// The intervals between `cuts` that lie in `set`, as the start and the end of each run of them.
fn covered(set: &SymbolSet, cuts: &[Symbol]) -> Vec<(usize, usize)> {
    let mut at = 0;
    // The next cut is mostly near, so the search goes out in doubling strides.
    let mut find = |cut: Symbol| {
        while cuts[at] < cut {
            let mut stride = 1;
            while at + 2 * stride < cuts.len() && cuts[at + 2 * stride] <= cut {
                stride *= 2;
            }
            at += stride;
        }
        at
    };
    let ranges = set.ranges().iter();
    ranges
        .map(|&(first, last)| (find(first), find(last + 1)))
        .collect_vec()
}
