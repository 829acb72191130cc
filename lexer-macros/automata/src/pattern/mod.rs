//! Patterns: the syntax of `regex-syntax`, with trailing context and subpatterns added.

mod allowance;
mod class;
mod error;
mod lower;
mod symbols;
mod syntax;

pub use error::{PatternError, Problem};

use crate::SetId;
use crate::anchor::Anchor;
use crate::limits::Limits;
use crate::ordered::Map;
use crate::set::{Sets, Unit};
use lower::{Flags, Lowering};
use symbols::Symbols;
use syntax::Syntax;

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
}

/// The value of a string or byte-string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// A string: Unicode is on.
    Str(String),
    /// A byte string: as if under `(?-u)`.
    Bytes(Vec<u8>),
}

impl Text {
    /// The literal's bytes.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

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

/// Parses the patterns of one grammar.
#[derive(Debug)]
pub struct Parser {
    symbols: Symbols,
    limits: Limits,
    /// `None` for one whose syntax is wrong.
    subpatterns: Map<String, Option<Syntax>>,
}

impl Parser {
    /// A parser with no subpatterns.
    pub fn new(unit: Unit, limits: Limits) -> Self {
        Self {
            symbols: Symbols::new(unit, &limits),
            limits,
            subpatterns: Map::default(),
        }
    }

    /// Defines `(?&name)`. Once all are defined, [`check`](Self::check) finds their other faults.
    pub fn define(&mut self, name: &str, text: &Text) -> Result<(), PatternError> {
        let (syntax, result) = match Syntax::parse(text, &self.limits) {
            Ok(syntax) => (Some(syntax), Ok(())),
            Err(error) => (None, Err(error)),
        };
        self.subpatterns.insert(name.to_owned(), syntax);
        result
    }

    /// Finds the faults that a subpattern has wherever it is used.
    pub fn check(&self, name: &str) -> Result<(), PatternError> {
        // Scratch sets, so that an unused subpattern leaves no trace in the alphabet.
        let mut symbols = self.symbols.scratch();
        Lowering::new(&mut symbols, &self.subpatterns, &self.limits).subpattern(name)
    }

    /// Parses the regex of a rule, which must take some text.
    pub fn regex(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        let pattern = self.any_regex(text, case)?;
        if pattern.expr.is_nullable() {
            let source = syntax::source(text);
            return Err(PatternError::whole(Problem::MatchesEmpty, &source));
        }
        Ok(pattern)
    }

    /// Parses a regex that may match the empty text.
    pub fn any_regex(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        let syntax = Syntax::parse(text, &self.limits)?;
        Lowering::new(&mut self.symbols, &self.subpatterns, &self.limits).rule(&syntax, case)
    }

    /// The pattern that matches just `text`.
    pub fn literal(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        let whole = |problem| PatternError::whole(problem, &syntax::source(text));
        let flags = Flags::new(matches!(text, Text::Str(_)), case);
        let parts = match text {
            Text::Str(text) => text
                .chars()
                .map(|c| self.symbols.character(c, flags))
                .collect(),
            Text::Bytes(bytes) => self.symbols.bytes(bytes, flags).map_err(whole)?,
        };
        if parts.is_empty() {
            return Err(whole(Problem::MatchesEmpty));
        }
        let score = 2 * text.as_bytes().len();
        Ok(Pattern {
            expr: Expr::Concat(parts),
            score,
            lazy: false,
            anchored: false,
        })
    }

    /// The sets that the parsed patterns refer to.
    pub fn finish(self) -> Sets {
        self.symbols.sets
    }
}
