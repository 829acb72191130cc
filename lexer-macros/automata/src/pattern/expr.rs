//! What a pattern is parsed to.

use crate::SetId;
use crate::anchor::Anchor;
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
    /// The empty text, where a trailing context holds.
    Context {
        /// What must, or must not, come next.
        body: Box<Expr>,
        /// Whether it must not.
        negated: bool,
    },
}

impl Expr {
    /// Whether it can match the empty text, given that its anchors and contexts hold.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Alternation(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Anchor(_) | Self::Context { .. } => true,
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
    /// Its alternatives and lazy repeats outside trailing context, each after those inside it.
    pub choices: Vec<Choice>,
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
