//! What a scanner does with the matches that its automata find.

use crate::groups::Finder;
use crate::{GroupId, ModeId, RuleId};

/// All that the automata do not say of a lexer. By default, each match is a token.
#[derive(Clone, Debug)]
pub struct Behavior {
    /// For each rule, in the order of the grammar. A rule with no entry gets the default.
    pub actions: Vec<Action>,
    /// How many kinds of last token `after` and `not_after` tell apart: at least 1. The automata
    /// have a start state for each mode and kind, numbered `mode * lasts + last`.
    pub lasts: usize,
    /// Whether a run of unmatched text is one error.
    pub merges_errors: bool,
    /// The name of the variant that takes the place of errors.
    pub catch_all: Option<String>,
    /// The kind of last token that an error is, or `None` if `catch_all` makes it trivia.
    pub error_last: Option<usize>,
    /// The name of the variant that comes at the end of the input.
    pub end: Option<String>,
}

/// What a scanner does when a rule matches. The default emits a token and keeps the mode.
#[derive(Clone, Debug, Default)]
pub struct Action {
    /// What becomes of the lexeme.
    pub lexeme: Lexeme,
    /// What becomes of the mode.
    pub mode: ModeChange,
    /// Whether the mode changes even if the match is an error.
    pub always: bool,
    /// Whether an empty match counts.
    pub may_be_empty: bool,
    /// Whether its token leaves the last token as it is.
    pub is_trivia: bool,
    /// The kind of last token that its token is otherwise.
    pub last: usize,
    /// Its `after(..)` and `not_after(..)`, as they are to be shown.
    pub conditions: Vec<String>,
    /// The closing that its token goes on through, or nothing.
    pub until: Vec<Piece>,
    /// The text that needs a closing of its own on the way, or nothing.
    pub nested: Vec<Piece>,
    /// Whether those two ignore ASCII case. If so, they are texts in lower case.
    pub folds: bool,
    /// What finds the groups that are used.
    pub finders: Vec<Finder>,
}

/// What becomes of a rule's lexeme.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Lexeme {
    /// It is a token.
    #[default]
    Emit,
    /// It is dropped.
    Skip,
    /// It is kept as the start of the next token.
    More,
    /// It is an error with this message.
    Reject(String),
}

/// How a rule changes the mode. These modes are the declared ones, whatever the last token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModeChange {
    /// It does not.
    #[default]
    Stay,
    /// `push(..)`.
    Push(ModeId),
    /// `pop`.
    Pop,
    /// `pop(if_any)`.
    PopIfAny,
    /// `switch(..)`.
    Switch(ModeId),
    /// `switch(..), push(..)`.
    SwitchAndPush(ModeId, ModeId),
}

/// A part of the text of `until` or `nested`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// These bytes.
    Text(Vec<u8>),
    /// The text of this group of the opening.
    Group(GroupId),
}

impl Default for Behavior {
    fn default() -> Self {
        Self {
            actions: Vec::new(),
            lasts: 1,
            merges_errors: false,
            catch_all: None,
            error_last: Some(0),
            end: None,
        }
    }
}

impl Behavior {
    pub(super) fn action(&self, rule: RuleId) -> &Action {
        &self.actions[rule.index()]
    }
}
