//! Builds the runtime's tables of characters above ASCII: the trie `CharMap`, and `MultibyteSet`.

use crate::format::{LEAF_BITS, MIDDLE_BITS};
use lexer_automata::ClassId;
use lexer_automata::alphabet::Alphabet;
use lexer_automata::base::ordered::Map;
use lexer_automata::base::set::{Symbol, SymbolSet, Unit};
use lexer_automata::base::vectors::CollectVec;

const LEAF: Symbol = 1 << LEAF_BITS;
const MIDDLE: Symbol = 1 << MIDDLE_BITS;

#[derive(Default)]
pub(crate) struct CharMap {
    pub(crate) top: Vec<u16>,
    pub(crate) middle: Blocks,
    pub(crate) leaves: Blocks,
    pub(crate) rest: u16,
}

/// Blocks of one length, end to end, with no two equal.
#[derive(Default)]
pub(crate) struct Blocks {
    pub(crate) values: Vec<u16>,
    numbers: Map<Vec<u8>, u16>,
}

impl Blocks {
    fn number(&mut self, block: &[u16]) -> u16 {
        let next = self.numbers.entries().len() as u16;
        // As bytes, keys compare by `memcmp`, which is fast even here.
        *self
            .numbers
            .get_or_insert_with(super::table::little_endian(block), |_| {
                self.values.extend_from_slice(block);
                next
            })
    }
}

impl CharMap {
    pub(crate) fn of_classes(alphabet: &Alphabet) -> Self {
        if alphabet.unit() == Unit::Byte {
            return Self::default();
        }
        let intervals = alphabet.intervals().iter();
        Self::new(
            &intervals
                .map(|&(first, class)| (first, class.index() as u16))
                .collect_vec(),
        )
    }

    pub(crate) fn of_word_chars() -> Self {
        let ranges = SymbolSet::unicode_word().ranges().iter();
        let ends = ranges.flat_map(|&(first, last)| [(first, 1), (last + 1, 0)]);
        Self::new(&[(0, 0)].into_iter().chain(ends).collect_vec())
    }

    /// `intervals` has the first code point and the value of each, starting from 0.
    fn new(mut intervals: &[(Symbol, u16)]) -> Self {
        let (last_start, rest) = intervals[intervals.len() - 1];
        let mut map = Self {
            rest,
            ..Self::default()
        };
        if last_start <= 0x80 {
            return map;
        }
        // The value at `code`, and whether it lasts for `len` code points.
        let mut at = |code: Symbol, len: Symbol| {
            while matches!(intervals, [_, (next, _), ..] if *next <= code) {
                intervals = &intervals[1..];
            }
            (
                intervals[0].1,
                !matches!(intervals, [_, (next, _), ..] if *next < code + len),
            )
        };
        // Most blocks have one value throughout, and are made once for each.
        let (mut flat_leaves, mut flat_middles) = (Map::default(), Map::default());
        for start in (0..last_start).step_by(MIDDLE as usize) {
            let (value, flat) = at(start, MIDDLE);
            if let Some(&number) = flat_middles.get(&value).filter(|_| flat) {
                map.top.push(number);
                continue;
            }
            let leaf = |start| match at(start, LEAF) {
                (value, true) => *flat_leaves
                    .get_or_insert_with(value, |_| map.leaves.number(&[value; LEAF as usize])),
                _ => map.leaves.number(
                    &(start..start + LEAF)
                        .map(|code| at(code, 1).0)
                        .collect_vec(),
                ),
            };
            let leaves = (start..start + MIDDLE)
                .step_by(LEAF as usize)
                .map(leaf)
                .collect_vec();
            let number = map.middle.number(&leaves);
            if flat {
                flat_middles.insert(value, number);
            }
            map.top.push(number);
        }
        map
    }
}

/// The runtime's `MultibyteSet`: the characters above ASCII that a state loops on.
pub(crate) struct MultibyteSet {
    pub(crate) classes: Vec<ClassId>,
    /// A bit for each code point of the Basic Multilingual Plane, up to the last member.
    pub(crate) basic: Vec<u8>,
    /// By class, 1 or 0.
    pub(crate) by_class: Vec<u8>,
}

impl MultibyteSet {
    pub(crate) fn new(alphabet: &Alphabet, classes: &[ClassId]) -> Self {
        let mut basic = vec![0; 0x1_0000 / 8];
        let bits = &mut basic[..];
        for &(first, last) in classes
            .iter()
            .flat_map(|&class| alphabet.members(class).ranges())
        {
            let (mut code, end) = (first as usize, last.min(0xFFFF) as usize + 1);
            while code < end {
                let len = if code % 8 == 0 && end - code >= 8 {
                    8
                } else {
                    1
                };
                bits[code / 8] |= if len == 8 { 0xFF } else { 1 << (code % 8) };
                code += len;
            }
        }
        basic.truncate(
            basic
                .iter()
                .rposition(|&byte| byte != 0)
                .map_or(0, |last| last + 1),
        );
        let mut by_class = vec![0; alphabet.class_count()];
        for class in classes {
            by_class[class.index()] = 1;
        }
        Self {
            classes: classes.to_vec(),
            basic,
            by_class,
        }
    }
}
