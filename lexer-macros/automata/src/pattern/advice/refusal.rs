//! A place where the parser stopped, and the phrases that several kinds of advice share.

use crate::pattern::skim;
use regex_syntax::ast::ErrorKind;
use std::ops::Range;

pub(super) const CHARACTER: &str = "for the character";
pub(super) const BACK_REFERENCE: &str = "back-references are not supported; to end a token with the text that opened it, name that \
    group, as in `(?<quote>..)`, and give the rule `until = \"{quote}\"`";
pub(super) const RECURSION: &str = "a pattern cannot call a group or itself; share a part with \
    `#[lexer(subpattern name = \"..\")]` and `(?&name)`, and use modes for text that nests";

/// An error of the parser.
pub(crate) struct Refusal<'a> {
    pub(crate) source: &'a str,
    pub(crate) kind: &'a ErrorKind,
    pub(crate) place: Range<usize>,
    /// Whether the pattern starts with Unicode on.
    pub(crate) unicode: bool,
    pub(crate) is_subpattern: &'a dyn Fn(&str) -> bool,
}

impl Refusal<'_> {
    /// The outermost class that the parser stopped in.
    pub(super) fn class(&self) -> Option<Range<usize>> {
        let classes = skim::classes(self.source);
        classes
            .into_iter()
            .find(|class| class.contains(&self.place.start))
    }
}
