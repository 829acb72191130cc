//! Cuts the symbols into the classes that the rules tell apart.
//!
//! The ends of all ranges cut the symbols into intervals. Each set then refines a partition of the
//! intervals, in time proportional to the number that it covers.

use crate::grammar::Grammar;
use crate::ordered::sort_by_key;
use crate::set::{Symbol, SymbolSet, Unit};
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
        let seen_by_anchors = anchor_sets(grammar);
        let sets = || grammar.sets.all().iter().chain(&seen_by_anchors);
        let end = grammar.unit.end();
        let mut cuts = vec![0, end];
        for &(first, last) in sets().flat_map(SymbolSet::ranges) {
            cuts.extend([first, last + 1]);
        }
        sort_by_key(&mut cuts, |&cut| cut as usize);
        cuts.dedup();

        let covered: Vec<Vec<usize>> = sets().map(|set| covered(set, &cuts)).collect();
        let mut block_of = vec![0; cuts.len() - 1];
        // For each block, the last set that split it and the block that was split off.
        let mut split = vec![(usize::MAX, 0)];
        for (set, intervals) in covered.iter().enumerate() {
            for &interval in intervals {
                let block = block_of[interval];
                if split[block].0 != set {
                    split[block] = (set, split.len());
                    split.push((usize::MAX, 0));
                }
                block_of[interval] = split[block].1;
            }
        }

        let mut class_of_block = vec![None; split.len()];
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
        let classes_of = |covered: &Vec<usize>| {
            let mut seen = vec![false; ranges.len()];
            let classes = covered.iter().map(|&interval| intervals[interval].1);
            classes
                .filter(|class| !std::mem::replace(&mut seen[class.index()], true))
                .collect()
        };
        let classes_of_sets = covered.iter().map(classes_of).collect();
        let members = ranges.into_iter().map(SymbolSet::new).collect();
        Self {
            unit: grammar.unit,
            intervals,
            members,
            classes_of_sets,
        }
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

/// The intervals between `cuts` that lie in `set`.
fn covered(set: &SymbolSet, cuts: &[Symbol]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let Some(&(least, _)) = set.ranges().first() else {
        return intervals;
    };
    let mut at = cuts.partition_point(|&cut| cut < least);
    for &(first, last) in set.ranges() {
        while cuts[at] <= last {
            if cuts[at] >= first {
                intervals.push(at);
            }
            at += 1;
        }
    }
    intervals
}
