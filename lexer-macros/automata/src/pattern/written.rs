//! A pattern as its author wrote it: messages quote that text, and spell their advice to fit it.

use super::text::Text;
use crate::base::set::SymbolSet;
use crate::base::vectors::{CollectVec, PushAll};
use regex_syntax::hir::HirKind;
use std::ops::Range;
use std::sync::OnceLock;

/// The most characters shown of a place, and on each side of it.
const SHOWN: usize = 40;

/// The text between a literal's quotes, and how it maps to the pattern.
#[derive(Debug)]
pub struct Written {
    body: String,
    quoting: Quoting,
    /// For each character or byte of the value, its start in the pattern and its place in `body`.
    pieces: Vec<(usize, Range<usize>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Quoting {
    /// Anything can stand in it: `r#".."#`, or no literal at all.
    Free,
    /// `r".."`, which cannot hold a quote.
    Raw,
    /// `".."`, where Rust reads the escapes first.
    Escaped,
}

impl Written {
    /// A pattern that stands in no literal.
    pub fn plain(pattern: &str) -> Self {
        let piece = |(at, c): (usize, char)| (at, at..at + c.len_utf8());
        Self {
            body: pattern.to_owned(),
            quoting: Quoting::Free,
            pieces: pattern.char_indices().map(piece).collect_vec(),
        }
    }

    /// The Rust string or byte string `literal`, quotes and all, whose value is `text`.
    pub fn literal(literal: &str, text: &Text) -> Self {
        let (source, starts) = text.source_with_starts();
        let (prefix, rest) = literal.split_once('"').unwrap_or_default();
        let body = rest.rsplit_once('"').unwrap_or_default().0;
        let quoting = match prefix {
            "" | "b" => Quoting::Escaped,
            "r" | "br" => Quoting::Raw,
            _ => Quoting::Free,
        };
        let places = places(body, quoting);
        if places.len() != starts.len() {
            return Self {
                quoting,
                ..Self::plain(&source)
            };
        }
        Self {
            body: body.to_owned(),
            quoting,
            pieces: starts.into_iter().zip(places).collect_vec(),
        }
    }

    /// Each of Rust's escapes in the literal, after its start in the pattern.
    pub(super) fn escapes(&self) -> Vec<(usize, &str)> {
        let pieces = self
            .pieces
            .iter()
            .map(|(at, place)| (*at, &self.body[place.clone()]));
        pieces
            .filter(|(_, piece)| piece.len() > 1 && piece.starts_with('\\'))
            .collect_vec()
    }

    /// What to type in this literal to get the piece of pattern `text`.
    pub(super) fn spell(&self, text: &str) -> String {
        let (mut spelt, mut escaped) = (String::new(), false);
        for c in text.chars() {
            let backslash = if escaped { "" } else { r"\" };
            match (c, self.quoting) {
                ('"' | '\\', Quoting::Escaped) => spelt.extend(['\\', c]),
                (_, Quoting::Escaped) if c.is_control() => spelt += &control(c),
                ('"', Quoting::Raw) => spelt += &format!("{backslash}x22"),
                _ if c.is_control() => spelt += &format!("{backslash}{}", &control(c)[1..]),
                _ => spelt.push(c),
            }
            escaped = c == '\\' && !escaped;
        }
        spelt
    }

    /// `prose`, with the backslashes of the patterns in it as this literal needs them.
    pub(super) fn spell_backslashes(&self, prose: &str) -> String {
        match self.quoting {
            Quoting::Escaped => prose.replace('\\', r"\\"),
            _ => prose.to_owned(),
        }
    }

    /// The line on which `place` of the pattern begins, and carets under the place.
    pub(super) fn excerpt(&self, place: &Range<usize>) -> String {
        let body = &self.body;
        if body.is_empty() {
            return String::new();
        }
        let piece = |at| self.pieces.partition_point(|piece| piece.0 < at);
        let (first, past) = (piece(place.start), piece(place.end));
        let start = self
            .pieces
            .get(first)
            .map_or(body.len(), |piece| piece.1.start);
        let end = if past > first {
            self.pieces[past - 1].1.end
        } else {
            start
        };
        let line_start = body[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = body[start..].find('\n').map_or(body.len(), |at| start + at);
        let end = end.min(line_end);

        let before = &body[line_start..start];
        let mut before = printable(if line_start > 0 {
            before.trim_start()
        } else {
            before
        });
        let mut place = printable(&body[start..end]);
        let mut after = printable(&body[end..line_end]);
        if before.len() > SHOWN {
            before.drain(..before.len() - SHOWN - 1);
            before[0] = '…';
        }
        if place.len() > SHOWN {
            place.truncate(SHOWN);
            after = vec!['…'];
        } else if after.len() > SHOWN {
            after.truncate(SHOWN);
            after.push('…');
        }
        let line = String::from_iter([&before[..], &place, &after].concat());
        let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&place).max(1)));
        format!("\n\n    {line}\n    {indent}{carets}")
    }
}

/// Where each character or byte of a literal's value stands in its `body`.
fn places(body: &str, quoting: Quoting) -> Vec<Range<usize>> {
    let (mut places, mut at) = (Vec::new(), 0);
    while let Some(c) = body[at..].chars().next() {
        let rest = &body[at..];
        let length = match rest.as_bytes() {
            _ if quoting != Quoting::Escaped => c.len_utf8(),
            [b'\\', b'\n' | b'\r', ..] => {
                at = body.len() - rest[1..].trim_start_matches([' ', '\t', '\n', '\r']).len();
                continue;
            }
            [b'\\', b'x', ..] => 4,
            [b'\\', b'u', ..] => rest.find('}').map_or(2, |close| close + 1),
            [b'\\', ..] => 2,
            _ => c.len_utf8(),
        };
        if !rest.is_char_boundary(length) {
            break;
        }
        places.push(at..at + length);
        at += length;
    }
    places
}

/// An escape for a control character that Rust and patterns both read.
fn control(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' | '\u{80}'.. => c.escape_default().to_string(),
        _ => format!(r"\x{:02X}", u32::from(c)),
    }
}

/// `text` with its control characters escaped.
fn printable(text: &str) -> Vec<char> {
    let mut shown = Vec::new();
    for c in text.chars() {
        if c.is_control() {
            shown.push_all(control(c).chars())
        } else {
            shown.push(c)
        }
    }
    shown
}

/// The columns that `text` takes in a terminal. The tables that `regex-syntax` has anyway come
/// close enough to spare every build a crate for this.
fn width(text: &[char]) -> usize {
    const NONE: &str = r"[\p{Mn}\p{Me}\p{Cf}\x{1160}-\x{11FF}--\xAD]";
    const TWO: &str = r"[\p{Emoji_Presentation}\x{1100}-\x{115F}\x{2E80}-\x{A4CF}\x{AC00}-\x{D7A3}\x{F900}-\x{FAFF}\x{FE30}-\x{FE6F}\x{FF01}-\x{FF60}\x{FFE0}-\x{FFE6}\x{20000}-\x{3FFFD}--\p{Regional_Indicator}]";
    static SETS: OnceLock<[SymbolSet; 2]> = OnceLock::new();
    let set = |class| match regex_syntax::parse(class).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(class)) => SymbolSet::from_class(&class),
        _ => unreachable!("{class} is a class"),
    };
    let sets = || SETS.get_or_init(|| [set(NONE), set(TWO)]);
    let columns = |&c: &char| match c {
        _ if c.is_ascii() => 1,
        _ if sets()[0].contains(c.into()) => 0,
        _ => 1 + usize::from(sets()[1].contains(c.into())),
    };
    text.iter().map(columns).sum()
}
