//! Writes a set of symbols as a short regex that matches exactly its members.

use super::properties::{Properties, Term};
use crate::base::set::{Symbol, Unit};
use crate::grammar::Grammar;

/// Inclusive ranges in order, none touching another.
type Ranges = [(Symbol, Symbol)];

/// Writes the sets of one grammar, with the property names that it uses.
pub(crate) struct ClassWriter {
    pub(crate) unit: Unit,
    properties: Properties,
}

impl ClassWriter {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let spellings = match grammar.unit {
            Unit::Char => &grammar.sets.spellings[..],
            Unit::Byte => &[],
        };
        Self {
            unit: grammar.unit,
            properties: Properties::new(spellings),
        }
    }

    /// A character or class. For bytes, it is to be read under `(?-u)`.
    pub(crate) fn write(&self, set: &Ranges) -> String {
        let others = difference(&[(0, self.unit.end() - 1)], set);
        match (set, &others[..]) {
            ([], _) => return r"[^\s\S]".to_owned(),
            (_, []) => return "(?s:.)".to_owned(),
            // A bare space would not show on an edge.
            (&[(first, last)], _) if first == last && first != 0x20 => {
                return self.symbol(first, r"\.+*?()|[]{}^$");
            }
            _ => {}
        }
        let negated = others.len() < set.len()
            || others.len() == set.len() && set[set.len() - 1].1 == self.unit.end() - 1;
        let (caret, plain) = if negated {
            ("^", &others[..])
        } else {
            ("", set)
        };
        if plain.len() > 2 && plain[plain.len() - 2].1 >= 0x80 {
            if let Some(named) = self.by_properties(set, plain.len()) {
                return named;
            }
        }
        format!("[{caret}{}]", self.items(plain))
    }

    /// `set` as properties with exceptions, if that takes fewer than `most` ranges.
    fn by_properties(&self, set: &Ranges, most: usize) -> Option<String> {
        let (terms, members) = self.properties.approximate(set);
        let (added, removed) = (difference(set, &members), difference(&members, set));
        if terms.len() + added.len() + removed.len() >= most {
            return None;
        }
        let (added, removed) = (self.items(&added), self.items(&removed));
        let union = match terms[..] {
            [term] if term.with | term.without == 0 => return None,
            [term] if added.is_empty() => return Some(self.term(term, &removed)),
            _ => String::from_iter(terms.iter().map(|&term| self.term(term, ""))),
        };
        Some(match &*removed {
            "" => format!("[{union}{added}]"),
            _ => format!("[{union}{added}--[{removed}]]"),
        })
    }

    /// A term, less the items `removed`.
    fn term(&self, term: Term, removed: &str) -> String {
        let with = self.properties.names(term.with);
        let without = self.properties.names(term.without);
        match (&with[..], &without[..], removed) {
            ([], _, _) => format!("[^{}{removed}]", without.concat()),
            ([name], [], "") => (*name).to_owned(),
            (_, [], "") => format!("[{}]", with.join("&&")),
            (_, [name], "") => format!("[{}--{name}]", with.join("&&")),
            _ => format!("[{}--[{}{removed}]]", with.join("&&"), without.concat()),
        }
    }

    /// What goes between `[` and `]`.
    fn items(&self, ranges: &Ranges) -> String {
        const SPECIAL: &str = r"\[]^-";
        let mut text = String::new();
        for &(first, last) in ranges {
            // A range with U+D7FF runs on through the surrogates.
            let last = if last == 0xDFFF { 0xD7FF } else { last };
            text += &self.symbol(first, SPECIAL);
            text += if last > first + 1 { "-" } else { "" };
            if last > first {
                text += &self.symbol(last, SPECIAL);
            }
        }
        text
    }

    fn symbol(&self, symbol: Symbol, special: &str) -> String {
        match char::from_u32(symbol) {
            Some(c @ ' '..='~') if special.contains(c) => format!(r"\{c}"),
            Some(c @ ' '..='~') => c.into(),
            Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().collect(),
            Some(c) if self.unit == Unit::Char && stands_alone(c) => c.into(),
            _ if symbol < 0x100 => format!(r"\x{symbol:02X}"),
            _ => format!(r"\u{{{symbol:X}}}"),
        }
    }
}

/// Whether `c` is visible, and neither joins nor reorders its neighbours.
fn stands_alone(c: char) -> bool {
    let right_to_left = matches!(
        c,
        '\u{590}'..='\u{8FF}'
            | '\u{FB1D}'..='\u{FEFF}'
            | '\u{10800}'..='\u{10FFF}'
            | '\u{1E800}'..='\u{1EFFF}'
    );
    !right_to_left && c.escape_debug().len() == 1
}

/// The members of `set` that are not in `removed`.
fn difference(set: &Ranges, mut removed: &Ranges) -> Vec<(Symbol, Symbol)> {
    let mut left = Vec::new();
    for &(mut first, last) in set {
        while let [(from, to), rest @ ..] = removed {
            if *from > last {
                break;
            }
            if *from > first {
                left.push((first, from - 1));
            }
            if *to >= first {
                first = to + 1;
            }
            if *to > last {
                break;
            }
            removed = rest;
        }
        if first <= last {
            left.push((first, last));
        }
    }
    left
}
