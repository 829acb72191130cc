//! Draws a random text that a regex matches, if its guards happen to hold.

use crate::Rng;
use crate::syntax::Look;
use regex_syntax::hir::{Class, Hir, HirKind};

/// The bytes of one character, or one raw byte.
pub(super) type Symbol = Vec<u8>;

/// The drawing of one text from a regex.
pub(super) struct Draw<'a> {
    rng: &'a mut Rng,
    /// How often the next unbounded loop goes round beyond its minimum.
    turns: usize,
    /// Whether to keep to ASCII where a class allows, as long runs of vector code need.
    ascii: bool,
    /// The name and the text of each group drawn, the latest last.
    groups: Vec<(Box<str>, Vec<u8>)>,
}

impl<'a> Draw<'a> {
    pub(super) fn new(rng: &'a mut Rng, turns: usize) -> Self {
        let ascii = rng.chance(60);
        Self {
            rng,
            turns,
            ascii,
            groups: Vec::new(),
        }
    }

    /// The text last drawn for the group `name`.
    pub(super) fn group(&self, name: &str) -> Vec<u8> {
        let found = self.groups.iter().rfind(|group| &*group.0 == name);
        found.map(|group| group.1.clone()).unwrap_or_default()
    }

    pub(super) fn append(&mut self, hir: &Hir, text: &mut Vec<Symbol>) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.extend(symbols(&literal.0)),
            HirKind::Class(class) => text.extend(self.symbol(class)),
            HirKind::Capture(group) => {
                let (name, start) = (group.name.clone().unwrap_or_default(), text.len());
                // What a look-around wants may stand in its place, or be left to its neighbours.
                let percent =
                    Look::named(&name).map(|look| if look.behind && start == 0 { 70 } else { 25 });
                if percent.is_none_or(|percent| self.rng.chance(percent)) {
                    self.append(&group.sub, text);
                }
                self.groups.push((name, text[start..].concat()));
            }
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.append(part, text)),
            HirKind::Alternation(parts) => {
                let part = &parts[self.rng.below(parts.len())];
                self.append(part, text);
            }
            HirKind::Repetition(repeat) => {
                let extra = match repeat.max {
                    Some(max) => self.rng.within(0..=(max - repeat.min) as usize),
                    None => std::mem::replace(&mut self.turns, self.rng.below(3)),
                };
                for _ in 0..repeat.min as usize + extra {
                    self.append(&repeat.sub, text);
                }
            }
        }
    }

    fn symbol(&mut self, class: &Class) -> Option<Symbol> {
        let mut ranges = ranges(class);
        if ranges.first()?.0 < 0x80 && (self.ascii || self.rng.chance(60)) {
            ranges.retain(|range| range.0 < 0x80);
            ranges
                .iter_mut()
                .for_each(|range| range.1 = range.1.min(0x7F));
        }
        let (first, last) = self.rng.pick(&ranges);
        let inside = self.rng.within(first as usize..=last as usize) as u32;
        member(class, self.rng.pick(&[first, last, inside, inside]))
    }
}

/// The first ranges of a class, and its last.
pub(super) fn ranges(class: &Class) -> Vec<(u32, u32)> {
    match class {
        Class::Unicode(class) => (class.iter().take(20).chain(class.ranges().last()))
            .map(|range| (range.start().into(), range.end().into()))
            .collect(),
        Class::Bytes(class) => (class.iter())
            .map(|range| (range.start().into(), range.end().into()))
            .collect(),
    }
}

/// The symbol numbered `value`, of the kind that `class` holds. A `str` lexer has classes of bytes
/// too, within ASCII.
pub(super) fn member(class: &Class, value: u32) -> Option<Symbol> {
    match class {
        Class::Bytes(_) if !class.is_utf8() => Some(vec![u8::try_from(value).ok()?]),
        _ => char::from_u32(value).map(encode),
    }
}

pub(super) fn encode(c: char) -> Symbol {
    c.encode_utf8(&mut [0; 4]).as_bytes().into()
}

/// The characters of `text`, and the bytes that are part of none.
pub(super) fn symbols(text: &[u8]) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for chunk in text.utf8_chunks() {
        symbols.extend(chunk.valid().chars().map(encode));
        symbols.extend(chunk.invalid().iter().map(|&byte| vec![byte]));
    }
    symbols
}
