//! `until` and `nested`, by trying each place in turn.

use crate::options::{Case, Piece};
use crate::spec::Rule;
use std::ops::Range;

/// The delimiters of one token, with its groups filled in.
#[derive(Clone, Debug)]
pub struct Delimiters {
    /// The text of `until`.
    pub closing: Vec<u8>,
    /// The text of `nested`, or nothing.
    pub nested: Vec<u8>,
    /// Whether ASCII letters match in either case.
    pub folds: bool,
}

impl Delimiters {
    /// Those of `rule`, where `group` gives the text of each name.
    pub(crate) fn new(rule: &Rule, group: impl Fn(&str) -> Vec<u8>) -> Self {
        let spell = |pieces: &[Piece]| {
            let each = pieces.iter().flat_map(|piece| match piece {
                Piece::Text(text) => text.clone().into_bytes(),
                Piece::Group(name) => group(name),
            });
            each.collect()
        };
        let mut pieces = rule.until.iter().chain(&rule.nested);
        Self {
            closing: spell(&rule.until),
            nested: spell(&rule.nested),
            folds: rule.case != Case::Exact && pieces.all(|piece| matches!(piece, Piece::Text(_))),
        }
    }

    /// The closing of an opening that ends at `at`, and how many nested openings lie between.
    pub fn find(&self, text: &[u8], mut at: usize) -> Option<(Range<usize>, usize)> {
        let stands = |needle: &[u8], at: usize| {
            let here = text[at..].get(..needle.len());
            here.is_some_and(|here| {
                here == needle || self.folds && here.eq_ignore_ascii_case(needle)
            })
        };
        let (mut opened, mut closed) = (0, 0);
        while at <= text.len() {
            if stands(&self.closing, at) {
                if closed == opened {
                    return Some((at..at + self.closing.len(), opened));
                }
                (at, closed) = (at + self.closing.len(), closed + 1);
            } else if !self.nested.is_empty() && stands(&self.nested, at) {
                (at, opened) = (at + self.nested.len(), opened + 1);
            } else {
                at += 1;
            }
        }
        None
    }
}
