//! What a pattern is parsed to.

use crate::base::anchor::Anchor;
use crate::{GroupId, SetId};
use std::ops::Range;

/// A regular expression over the symbols of a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One symbol of a set.
    Set(SetId),
    /// Each part in turn. With no parts, the empty text.
    Concat(Vec<Expr>),
    /// Any one part, the earlier preferred. With no parts, nothing.
    Alternation(Vec<Expr>),
    /// A repeat.
    Repeat {
        /// What is repeated.
        body: Box<Expr>,
        /// The fewest times.
        min: u32,
        /// The most times, if bounded.
        max: Option<u32>,
        /// Whether fewer are preferred.
        lazy: bool,
    },
    /// The empty text, where an anchor holds.
    Anchor(Anchor),
    /// The empty text, where a look-ahead or a look-behind holds.
    Context {
        /// What must, or must not, stand there.
        body: Box<Expr>,
        /// Whether it must not.
        negated: bool,
        /// Where it looks.
        side: Side,
    },
    /// The empty text, at one end of a named group. Only [`crate::groups`] heeds it.
    Tag(Tag),
}

/// Where a context looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// At the text that follows.
    Ahead,
    /// At the text before.
    Behind,
}

/// One end of a named group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// Its start.
    Open(GroupId),
    /// Its end.
    Close(GroupId),
}

impl Expr {
    /// Whether it can match the empty text, given that its anchors and contexts hold.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Anchor(_) | Self::Context { .. } | Self::Tag(_) => true,
        }
    }

    /// Whether it matches the empty text by a way with no anchor and no context.
    pub fn is_nullable_anywhere(&self) -> bool {
        match self {
            Self::Set(_) | Self::Anchor(_) | Self::Context { .. } => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable_anywhere),
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable_anywhere),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable_anywhere(),
            Self::Tag(_) => true,
        }
    }

    /// The most bytes that it can match, unless it has a loop. `width` gives those of one symbol.
    pub fn longest(&self, width: &dyn Fn(SetId) -> usize) -> Option<usize> {
        match self {
            Self::Set(set) => Some(width(*set)),
            Self::Concat(parts) => parts.iter().try_fold(0, |sum: usize, part| {
                Some(sum.saturating_add(part.longest(width)?))
            }),
            Self::Alternation(parts) => {
                (parts.iter()).try_fold(0, |most: usize, part| Some(most.max(part.longest(width)?)))
            }
            Self::Repeat { body, max, .. } => {
                Some(body.longest(width)?.saturating_mul((*max)? as usize))
            }
            Self::Anchor(_) | Self::Context { .. } | Self::Tag(_) => Some(0),
        }
    }

    /// The most bytes before its start that it can look at.
    pub fn look_back(&self, width: &dyn Fn(SetId) -> usize) -> usize {
        match self {
            Self::Set(_) | Self::Tag(_) => 0,
            Self::Concat(parts) | Self::Alternation(parts) => {
                (parts.iter()).fold(0, |most, part| most.max(part.look_back(width)))
            }
            Self::Anchor(anchor) if anchor.looks_back() => char::MAX.len_utf8(),
            Self::Anchor(_) => 0,
            Self::Context {
                body,
                side: Side::Behind,
                ..
            } => (body.longest(width).unwrap_or(0)).saturating_add(body.look_back(width)),
            Self::Repeat { body, .. } | Self::Context { body, .. } => body.look_back(width),
        }
    }
}

/// The parsed pattern of a rule.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What it matches.
    pub expr: Expr,
    /// Its default priority.
    pub score: usize,
    /// Whether it has a lazy repeat, and so takes its preferred match and not its longest.
    pub lazy: bool,
    /// Whether it has an anchor.
    pub anchored: bool,
    /// Its alternatives and lazy repeats outside contexts, each after those inside it.
    pub choices: Vec<Choice>,
    /// The names of its groups, by [`GroupId`]. Those inside a context are not among them.
    pub groups: Vec<String>,
}

impl Pattern {
    /// The group of this name.
    pub fn group(&self, name: &str) -> Option<GroupId> {
        let position = self.groups.iter().position(|group| group == name);
        position.map(GroupId::new)
    }
}

/// A way that a match may go, and where it was written.
///
/// The alternations and repeats of an [`Expr`] are numbered from 0, each before those inside it.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The number of its alternation or repeat.
    pub node: usize,
    /// Which alternative it is, or `None` for a further turn of a lazy repeat.
    pub alternative: Option<usize>,
    /// The numbers of the nodes inside it.
    pub inner: Range<usize>,
    /// The subpattern whose text has it, or `None` for the rule's own.
    pub subpattern: Option<String>,
    /// The place of the alternative, or of the repeat's operator, in that text.
    pub place: Range<usize>,
}
