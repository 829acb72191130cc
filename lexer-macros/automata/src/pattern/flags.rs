//! The flags of a pattern.

use regex_syntax::ast::{self, Flag};

/// Which differences of case a rule ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum IgnoreCase {
    /// None.
    #[default]
    No,
    /// Those of `A` to `Z`.
    Ascii,
    /// Those of Unicode's simple case folding.
    Unicode,
}

/// The flags in force at one place in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub(super) unicode: bool,
    pub(super) dot_matches_newline: bool,
    pub(super) crlf: bool,
    case: IgnoreCase,
    pub(super) multi_line: bool,
    pub(super) swap_greed: bool,
    /// The parser has applied it, but it makes equal texts different classes.
    pub(super) verbose: bool,
}

impl Flags {
    pub(super) fn new(unicode: bool, case: IgnoreCase) -> Self {
        Self {
            unicode,
            case,
            ..Self::default()
        }
    }

    pub(super) fn case(self) -> IgnoreCase {
        if self.unicode {
            self.case
        } else {
            self.case.min(IgnoreCase::Ascii)
        }
    }

    pub(super) fn apply(&mut self, flags: &ast::Flags) {
        if let Some(on) = flags.flag_state(Flag::CaseInsensitive) {
            self.case = if on {
                IgnoreCase::Unicode
            } else {
                IgnoreCase::No
            };
        }
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_newline),
            (Flag::CRLF, &mut self.crlf),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}
