//! Finds the Unicode properties that make up a set of characters.
//!
//! The properties that a grammar mentions cut the characters above ASCII into cells. An edge has
//! nearly all or nearly none of each cell, so it is close to a union of cells, and that union is
//! written as a sum of products, as in logic minimisation.

use crate::base::ordered::sort_by_key;
use crate::base::set::{Symbol, SymbolSet, Unit, append_range};
use crate::base::vectors::CollectVec;
use regex_syntax::hir::HirKind;

/// A set of properties, one bit for each.
type Mask = u64;

/// The characters that have all of some properties and none of some others.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) with: Mask,
    pub(super) without: Mask,
}

impl Term {
    fn covers(self, cell: Mask) -> bool {
        cell & self.with == self.with && cell & self.without == 0
    }
}

/// The properties that a grammar's patterns mention.
pub(super) struct Properties {
    names: Vec<String>,
    /// The properties that the characters of each cell have.
    cells: Vec<Mask>,
    /// The first character, the last and the cell of each interval, in order.
    intervals: Vec<(Symbol, Symbol, usize)>,
}

impl Properties {
    /// Collects `\p{..}`, `\w`, `\d` and `\s` from the text of classes.
    pub(super) fn new(spellings: &[String]) -> Self {
        let (mut names, mut sets) = (Vec::new(), Vec::new());
        for name in spellings.iter().flat_map(|class| mentioned(class)) {
            if names.len() == Mask::BITS as usize || names.contains(&name) {
                continue;
            }
            if let Ok(HirKind::Class(class)) = regex_syntax::parse(&name).map(|hir| hir.into_kind())
            {
                names.push(name);
                sets.push(SymbolSet::from_class(&class));
            }
        }
        // Each end of a range flips its property's bit.
        let mut flips: Vec<(Symbol, Mask)> = vec![(0x80, 0), (Unit::Char.end(), 0)];
        for (bit, set) in sets.iter().enumerate() {
            for &(first, last) in set.ranges() {
                flips.extend([(first, 1 << bit), (last + 1, 1 << bit)]);
            }
        }
        sort_by_key(&mut flips, |&(at, _)| at as usize);
        let (mut cells, mut intervals) = (Vec::new(), Vec::new());
        let (mut first, mut mask) = (0, 0);
        for (at, flip) in flips {
            if at > first {
                let known = cells.iter().position(|&cell| cell == mask);
                intervals.push((first, at - 1, known.unwrap_or(cells.len())));
                cells.extend(known.is_none().then_some(mask));
            }
            (first, mask) = (at, mask ^ flip);
        }
        Self {
            names,
            cells,
            intervals,
        }
    }

    /// The names of the properties in `mask`.
    pub(super) fn names(&self, mask: Mask) -> Vec<&str> {
        let bits = (0..self.names.len()).filter(|bit| mask >> bit & 1 == 1);
        bits.map(|bit| &*self.names[bit]).collect_vec()
    }

    /// Terms whose union is close to `ranges` above ASCII, and the members of that union.
    pub(super) fn approximate(
        &self,
        mut ranges: &[(Symbol, Symbol)],
    ) -> (Vec<Term>, Vec<(Symbol, Symbol)>) {
        // For each cell, its members in the set less those outside.
        let mut votes = vec![0_i64; self.cells.len()];
        for &(first, last, cell) in self.intervals.iter().filter(|range| range.0 >= 0x80) {
            votes[cell] -= i64::from(last - first + 1);
            while let [(from, to), rest @ ..] = ranges {
                if *from <= last && *to >= first {
                    votes[cell] += 2 * i64::from(last.min(*to) - first.max(*from) + 1);
                }
                if *to > last {
                    break;
                }
                ranges = rest;
            }
        }
        let cells = || self.cells.iter().copied().zip(&votes);
        let fits = |term: Term| cells().all(|(cell, &vote)| vote >= 0 || !term.covers(cell));
        let covered = |terms: &[Term], cell| terms.iter().any(|term| term.covers(cell));
        let mut terms = Vec::new();
        for (cell, _) in cells().filter(|&(_, &vote)| vote > 0) {
            if !covered(&terms, cell) {
                terms.push(self.widest(cell, fits));
            }
        }
        for index in (0..terms.len()).rev() {
            let term = terms.remove(index);
            if cells().any(|(cell, &vote)| vote > 0 && !covered(&terms, cell)) {
                terms.insert(index, term);
            }
        }
        sort_by_key(&mut terms, |term| term.with as usize);
        let inside: Vec<bool> = cells().map(|(cell, _)| covered(&terms, cell)).collect_vec();
        let mut members = Vec::new();
        for &(first, last, cell) in &self.intervals {
            if inside[cell] {
                append_range(&mut members, first, last);
            }
        }
        (terms, members)
    }

    /// A term around `cell` from which no condition can be dropped.
    fn widest(&self, cell: Mask, fits: impl Fn(Term) -> bool) -> Term {
        let bits = || (0..self.names.len()).map(|bit| 1 << bit);
        let mut term = Term {
            with: cell,
            without: bits().sum::<Mask>() & !cell,
        };
        // Exclusions go first, since a class reads better by what it has.
        for bit in bits().filter(|bit| cell & bit == 0).chain(bits()) {
            let wider = Term {
                with: term.with & !bit,
                without: term.without & !bit,
            };
            if fits(wider) {
                term = wider;
            }
        }
        term
    }
}

/// The properties in the text of a class, each in its positive form.
fn mentioned(class: &str) -> Vec<String> {
    let (mut names, mut chars) = (Vec::new(), class.chars());
    while chars.any(|c| c == '\\') {
        match chars.next().map(|c| c.to_ascii_lowercase()) {
            Some(letter @ ('w' | 'd' | 's')) => names.push(format!(r"\{letter}")),
            Some('p') => {
                let name: String = match chars.next() {
                    Some('{') => chars.by_ref().take_while(|&c| c != '}').collect(),
                    letter => letter.into_iter().collect(),
                };
                // The parser ignores the other characters in a name.
                let name = name.replace(|c: char| !c.is_ascii_graphic(), "");
                names.push(format!(r"\p{{{name}}}"));
            }
            _ => {}
        }
    }
    names
}
