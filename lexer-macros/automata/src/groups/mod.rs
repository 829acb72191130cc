//! Finds the named groups of a lexeme that a rule is known to match.
//!
//! The main automaton knows nothing of groups, so they cannot change a token. An end of a group that
//! lies at a fixed distance from an end of the lexeme is simply worked out. The others take one
//! [`Pass`] over the lexeme.

mod build;
mod fixed;
mod merge;
mod pass;

pub use pass::{Edge, Pass, Register, State, Step, Tree, Value};

use crate::base::vectors::CollectVec;
use crate::pattern::{Pattern, Tag};
use crate::{Automata, GroupId, RuleId};
use std::ops::Range;

/// The most ends of groups that one pass can track.
pub const MOST_TRACKED: usize = u128::BITS as usize;

/// How to find some groups of one rule.
#[derive(Clone, Debug)]
pub struct Finder {
    /// For each group that was asked for, where its ends are.
    pub groups: Vec<Bounds>,
    /// What finds the tracked ends, if there are any.
    pub pass: Option<Pass>,
}

/// Where the ends of a group are.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    /// The group.
    pub group: GroupId,
    /// Its start. That of an optional group is tracked, and is unset if the group takes no part.
    pub open: Bound,
    /// Its end.
    pub close: Bound,
}

/// Where one end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// This many bytes after the start of the lexeme.
    FromStart(usize),
    /// This many bytes before its end.
    FromEnd(usize),
    /// Where this one of the pass's results says.
    Tracked(usize),
}

/// Finding the groups would take more states or more work than the limits allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooAmbiguous;

/// Whether `pattern` may match without `group`.
pub fn is_optional(pattern: &Pattern, group: GroupId) -> bool {
    !fixed::always_passes(&pattern.expr, Tag::Open(group))
}

impl Finder {
    /// The finder of `groups` in the matches of `rule`. Its steps are taken from `work`.
    pub fn new(
        automata: &Automata,
        rule: RuleId,
        groups: &[GroupId],
        work: &mut usize,
    ) -> Result<Self, TooAmbiguous> {
        let pattern = &automata.grammar.rule(rule).pattern;
        let (distances, mut tracked) = (fixed::distances(&automata.grammar, pattern), Vec::new());
        let mut bound = |tag, may_be_fixed: bool| {
            let fixed = may_be_fixed.then(|| distances.bound(tag)).flatten();
            fixed.unwrap_or_else(|| {
                tracked.push(tag);
                Bound::Tracked(tracked.len() - 1)
            })
        };
        let bounds = |&group: &GroupId| Bounds {
            group,
            open: bound(Tag::Open(group), !is_optional(pattern, group)),
            close: bound(Tag::Close(group), true),
        };
        let groups = groups.iter().map(bounds).collect_vec();
        if tracked.is_empty() {
            return Ok(Self { groups, pass: None });
        }
        let pass = build::pass(automata, rule, &tracked, work).ok_or(TooAmbiguous)?;
        let pass = merge::merged(pass, &automata.alphabet);
        // Each state becomes code.
        const DFA_STATES_FOR_ONE: usize = 20;
        if pass.states.len()
            > automata
                .grammar
                .limits
                .dfa_states
                .div_ceil(DFA_STATES_FOR_ONE)
        {
            return Err(TooAmbiguous);
        }
        Ok(Self {
            groups,
            pass: Some(pass),
        })
    }

    /// The groups of the match over `lexeme` in `text`.
    pub fn find(
        &self,
        automata: &Automata,
        text: &[u8],
        lexeme: Range<usize>,
    ) -> Vec<Option<Range<usize>>> {
        let tracked = (self.pass.as_ref()).map(|pass| pass.run(automata, text, lexeme.clone()));
        let place = |bound| match bound {
            Bound::FromStart(distance) => Some(lexeme.start + distance),
            Bound::FromEnd(distance) => Some(lexeme.end - distance),
            Bound::Tracked(result) => tracked.as_ref()?[result],
        };
        let span = |bounds: &Bounds| Some(place(bounds.open)?..place(bounds.close)?);
        self.groups.iter().map(span).collect_vec()
    }
}
