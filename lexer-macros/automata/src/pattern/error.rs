//! What can be wrong with a pattern.

use super::remark::Remark;
use super::written::Written;
use std::fmt;
use std::ops::Range;

/// A fault in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// Its syntax is wrong, for this reason.
    Syntax(String),
    /// It can match the empty text.
    MatchesEmpty,
    /// It can match the empty text under a condition, and its rule does not change the mode.
    EmptyWithoutChange,
    /// Its rule changes the mode, and it can match the empty text under no condition.
    EmptyWithoutCondition,
    /// It could match part of a character, in a `str` lexer.
    SplitsCharacter,
    /// It has a look-behind of no bounded length.
    UnboundedLookBehind,
    /// It has a look-ahead of no bounded length before its end.
    UnboundedLookAhead,
    /// Its contexts nest deeper than this.
    ContextsTooDeep(usize),
    /// It has `(?&` with no name and `)` after it.
    MalformedReference,
    /// It has this subpattern inside `[...]`, and that is not one class or character.
    NotAClass(String),
    /// It has `(?&name)` at one end of a range.
    ReferenceInRange,
    /// It names a subpattern that does not exist.
    UnknownSubpattern {
        /// The name used.
        name: String,
        /// The names that exist.
        known: Vec<String>,
    },
    /// It is a subpattern that uses itself, by way of these.
    Cycle(Vec<String>),
    /// It uses a subpattern whose own fault is reported separately.
    BrokenSubpattern(String),
    /// It nests deeper than this limit.
    TooDeep(usize),
    /// Its subpatterns expand to more than this limit of NFA states.
    TooLarge(usize),
    /// Its classes take more work than the limits allow. The text says why, and what to do.
    TooMuchWork(String),
}

/// A [`Problem`] and its place. It displays as a message, the pattern and a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// What is wrong.
    pub problem: Problem,
    pattern: String,
    remark: Box<Remark>,
}

impl PatternError {
    pub(super) fn new(problem: Problem, pattern: &str, place: Range<usize>) -> Self {
        Self {
            remark: Box::new(Remark::new(place, problem.to_string())),
            problem,
            pattern: pattern.to_owned(),
        }
    }

    /// A fault of syntax, with what to write in its place.
    pub(super) fn advised(mut remark: Remark, pattern: &str) -> Self {
        let problem = Problem::Syntax(remark.reason);
        remark.reason = problem.to_string();
        Self {
            problem,
            pattern: pattern.to_owned(),
            remark: Box::new(remark),
        }
    }

    /// The message, for the pattern as it was `written`.
    pub fn show(&self, written: &Written) -> String {
        self.remark.show(written)
    }

    pub(super) fn whole(problem: Problem, pattern: &str) -> Self {
        Self::new(problem, pattern, 0..pattern.len())
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(reason) => write!(f, "invalid regex: {reason}"),
            Self::MatchesEmpty => f.write_str(
                "this pattern can match the empty text, so the scanner would never advance; \
                 make it match at least one character (`+` in place of `*`, say)",
            ),
            Self::SplitsCharacter => f.write_str(
                "this can match part of a character, which would split a `str`; match whole \
                 characters, or lex bytes with `#[lexer(utf8 = false)]`",
            ),
            Self::EmptyWithoutChange => f.write_str(
                "this pattern can match the empty text, which a rule may do only if it changes the \
                 mode, or gives a token under `after(..)` or `not_after(..)`; make it match at least \
                 one character, or add `push(..)`, `pop`, `switch(..)` or one of those",
            ),
            Self::EmptyWithoutCondition => f.write_str(
                r"this pattern can match the empty text anywhere, and a rule may do so only under a condition; make it match at least one character (`+` in place of `*`, say), or add a condition, such as `(?![a-z])` or `\z`",
            ),
            Self::UnboundedLookBehind => f.write_str(
                "a look-behind must be of bounded length; write a count such as `{1,8}` in place of \
                 `+` or `*`, or, to ask about the last token, give the rule `after(..)`",
            ),
            Self::UnboundedLookAhead => f.write_str(
                "a look-ahead must be of bounded length, unless it ends the rule or a top-level \
                 alternative; write a count such as `{1,8}` in place of `+` or `*`, or move it there",
            ),
            Self::ContextsTooDeep(limit) => write!(
                f,
                "look-aheads and look-behinds nest at most {limit} deep; write them side by side"
            ),
            Self::MalformedReference => f.write_str("a subpattern is used as `(?&name)`"),
            Self::NotAClass(name) => write!(
                f,
                "the subpattern `{name}` is not one class or character of the kind that this \
                 `[...]` holds; make it one, or move it out: `(?:(?&{name})|[...])` adds it, and \
                 `(?!(?&{name}))[...]` leaves it out, as `^` or `--` would"
            ),
            Self::ReferenceInRange => f.write_str(
                r"a subpattern cannot be an end of a range; write `\-` for a hyphen, or `--` to take one class from another",
            ),
            Self::UnknownSubpattern { name, known } => {
                write!(f, "there is no subpattern `{name}`; ")?;
                if !known.is_empty() {
                    write!(f, "use one of `{}`, or ", known.join("`, `"))?;
                }
                write!(f, "define it with `#[lexer(subpattern {name} = \"...\")]`")
            }
            Self::Cycle(names) => write!(
                f,
                "a subpattern cannot use itself ({}); use a repeat, or modes for text that nests",
                names.join(" -> ")
            ),
            Self::BrokenSubpattern(name) => write!(f, "the subpattern `{name}` has an error"),
            Self::TooDeep(limit) => write!(
                f,
                "this pattern nests more than {limit} deep; flatten it, or raise the limit with \
                 `#[lexer(limits(nesting = ...))]`"
            ),
            Self::TooMuchWork(explanation) => f.write_str(explanation),
            Self::TooLarge(limit) => write!(
                f,
                "this pattern needs more than {limit} NFA states, since each use of a subpattern or \
                 class copies it; use fewer, or raise the limit with \
                 `#[lexer(limits(nfa_states = ...))]`"
            ),
        }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.show(&Written::plain(&self.pattern)))
    }
}

impl std::error::Error for PatternError {}
