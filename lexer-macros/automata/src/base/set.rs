//! Symbols, which are characters or bytes, and sets of them.

use crate::SetId;
use crate::base::ordered::{Map, sort_by_key};
use crate::base::vectors::CollectVec;
use regex_syntax::hir::{Class, HirKind};
use std::sync::OnceLock;

/// A code point in a `str` lexer, a byte in a byte lexer.
pub type Symbol = u32;

/// What a grammar's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Unicode scalar values.
    Char,
    /// Bytes.
    Byte,
}

impl Unit {
    /// One more than the greatest symbol.
    pub fn end(self) -> Symbol {
        match self {
            Self::Char => 0x11_0000,
            Self::Byte => 0x100,
        }
    }

    /// The symbol at `at` in `text` and its length in bytes, or `None` at the end.
    pub fn symbol_at(self, text: &[u8], at: usize) -> Option<(Symbol, usize)> {
        match self {
            Self::Char => first_char(text.get(at..)?).map(|c| (c.into(), c.len_utf8())),
            Self::Byte => text.get(at).map(|&byte| (byte.into(), 1)),
        }
    }

    /// The symbol that ends at `at` in `text` and its length in bytes, or `None` at the start.
    pub fn symbol_before(self, text: &[u8], at: usize) -> Option<(Symbol, usize)> {
        let ending_there = |length: usize| {
            let symbol = self.symbol_at(text, at.checked_sub(length)?)?;
            (symbol.1 == length).then_some(symbol)
        };
        (1..=4).find_map(ending_there)
    }

    /// The fewest and the most bytes that a member of `set` takes.
    pub fn widths(self, set: &SymbolSet) -> [usize; 2] {
        let ends = set.ranges.first().zip(set.ranges.last());
        let symbols = ends.map_or([0; 2], |(first, last)| [first.0, last.1]);
        symbols.map(|symbol| match self {
            Self::Char => char::from_u32(symbol).map_or(3, char::len_utf8),
            Self::Byte => 1,
        })
    }

    /// `symbols` as a Rust literal, for messages.
    pub fn quote(self, symbols: &[Symbol]) -> String {
        match self {
            Self::Char => {
                format!(
                    "{:?}",
                    symbols
                        .iter()
                        .filter_map(|&s| char::from_u32(s))
                        .collect::<String>()
                )
            }
            Self::Byte => {
                let bytes: Vec<u8> = symbols.iter().map(|&symbol| symbol as u8).collect_vec();
                format!("b\"{}\"", bytes.escape_ascii())
            }
        }
    }
}

/// The character that `bytes` begin with, if they begin with valid UTF-8.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}

/// Which run of 256 symbols `symbol` is in.
pub(crate) fn page(symbol: Symbol) -> Symbol {
    symbol >> 8
}

/// A set of symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The union of inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut sorted = ranges.into_iter().collect_vec();
        if !sorted.is_sorted() {
            sort_by_key(&mut sorted, |&(first, _)| first as usize);
        }
        let mut ranges: Vec<(Symbol, Symbol)> = Vec::with_capacity(sorted.len());
        for (first, last) in sorted {
            // Surrogates are no characters. They go with U+D7FF, so that they never form a class.
            let last = if last == 0xD7FF { 0xDFFF } else { last };
            match ranges.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
                _ => ranges.push((first, last)),
            }
        }
        Self { ranges }
    }

    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> Self {
        Self::new([(symbol, symbol)])
    }

    /// The characters of `\w`.
    pub fn unicode_word() -> &'static Self {
        static WORD: OnceLock<SymbolSet> = OnceLock::new();
        WORD.get_or_init(
            || match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
                Ok(HirKind::Class(class)) => Self::from_class(&class),
                _ => unreachable!(r"\w is a class"),
            },
        )
    }

    pub(crate) fn from_class(class: &Class) -> Self {
        match class {
            Class::Unicode(class) => Self::new(
                class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            ),
            Class::Bytes(class) => Self::new(
                class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            ),
        }
    }

    /// Inclusive ranges in order, none touching another. A range with U+D7FF runs on through the
    /// surrogates.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges
            .get(after)
            .is_some_and(|range| range.0 <= symbol)
    }

    /// Whether every member is ASCII.
    pub fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|range| range.1 < 0x80)
    }

    /// The members in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }
}

/// The distinct sets of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    sets: Vec<SymbolSet>,
    /// By the page of the first member, so that no one map grows long.
    ids: Map<Symbol, Map<SymbolSet, SetId>>,
    /// The classes as the patterns write them, so that pictures can use the same names.
    pub(crate) spellings: Vec<String>,
}

impl Sets {
    /// The id of `set`, which is added if it is new.
    pub fn intern(&mut self, set: SymbolSet) -> SetId {
        let page = set.ranges.first().map_or(0, |range| page(range.0));
        let ids = self.ids.get_or_insert_with(page, |_| Map::default());
        *ids.get_or_insert_with(set, |set| {
            self.sets.push(set.clone());
            SetId::new(self.sets.len() - 1)
        })
    }

    /// The sets in the order of their ids.
    pub fn all(&self) -> &[SymbolSet] {
        &self.sets
    }
}

impl std::ops::Index<SetId> for Sets {
    type Output = SymbolSet;

    fn index(&self, id: SetId) -> &SymbolSet {
        &self.sets[id.index()]
    }
}

/// Adds a range that lies after all of `ranges`.
pub(crate) fn append_range(ranges: &mut Vec<(Symbol, Symbol)>, first: Symbol, last: Symbol) {
    match &mut ranges[..] {
        [.., previous] if previous.1 + 1 == first => previous.1 = last,
        _ => ranges.push((first, last)),
    }
}
