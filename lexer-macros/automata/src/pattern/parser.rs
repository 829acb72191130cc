//! The way in: from the text of each rule and subpattern to its [`Pattern`].

use super::advice;
use super::error::{PatternError, Problem};
use super::expr::{Expr, Pattern};
use super::flags::{Flags, IgnoreCase};
use super::lower::Lowering;
use super::symbols::Symbols;
use super::syntax::Syntax;
use super::text::Text;
use crate::base::limits::Limits;
use crate::base::ordered::Map;
use crate::base::set::{Sets, Unit};
use crate::base::vectors::CollectVec;

/// How a rule was written. At equal priority, a literal beats a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleKind {
    /// `#[regex]`, `skip` or `reject`.
    Regex,
    /// `#[token]`.
    Literal,
}

/// Where a rule may match the empty text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Empty {
    /// Nowhere.
    Never,
    /// Where an anchor or a context of its pattern holds.
    UnderGuard,
    /// Wherever the rule applies.
    Anywhere,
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
        let (syntax, result) = match self.parse(text) {
            Ok(syntax) => (Some(syntax), Ok(())),
            Err(error) => (None, Err(error)),
        };
        self.subpatterns.insert(name.to_owned(), syntax);
        result
    }

    /// Finds the faults that a subpattern has wherever it is used.
    pub fn check(&self, name: &str) -> Result<(), PatternError> {
        // Scratch sets, so that an unused subpattern leaves no trace in the alphabet.
        let mut symbols = self.symbols.scratch(self.symbols.unit);
        Lowering::new(&mut symbols, &self.subpatterns, &self.limits).subpattern(name)
    }

    /// Parses the pattern of a rule, which may match the empty text as far as `empty` says.
    pub fn rule(
        &mut self,
        kind: RuleKind,
        text: &Text,
        case: IgnoreCase,
        empty: Empty,
    ) -> Result<Pattern, PatternError> {
        let pattern = match kind {
            RuleKind::Literal => self.spelt(text, case)?,
            RuleKind::Regex => {
                let syntax = self.parse(text)?;
                Lowering::new(&mut self.symbols, &self.subpatterns, &self.limits)
                    .rule(&syntax, case)?
            }
        };
        if empty == Empty::Anywhere || !pattern.expr.is_nullable() {
            return Ok(pattern);
        }
        let problem = match (pattern.expr.is_nullable_anywhere(), empty) {
            (true, Empty::Never) => Problem::MatchesEmpty,
            (true, _) => Problem::EmptyWithoutCondition,
            (false, Empty::Never) => Problem::EmptyWithoutChange,
            (false, _) => return Ok(pattern),
        };
        let source = text.source();
        let advice = advice::for_operators_alone(&source).filter(|_| kind == RuleKind::Regex);
        Err(match advice {
            Some(remark) => PatternError::advised(remark, &source),
            None => PatternError::whole(problem, &source),
        })
    }

    /// Parses a regex that must take some text.
    pub fn regex(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        self.rule(RuleKind::Regex, text, case, Empty::Never)
    }

    /// The pattern that matches just `text`, which must not be empty.
    pub fn literal(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        self.rule(RuleKind::Literal, text, case, Empty::Never)
    }

    fn spelt(&mut self, text: &Text, case: IgnoreCase) -> Result<Pattern, PatternError> {
        let whole = |problem| PatternError::whole(problem, &text.source());
        let flags = Flags::new(matches!(text, Text::Str(_)), case);
        let parts = match text {
            Text::Str(text) => text
                .chars()
                .map(|c| self.symbols.character(c, flags))
                .collect_vec(),
            Text::Bytes(bytes) => self.symbols.bytes(bytes, flags).map_err(whole)?,
        };
        let score = 2 * text.as_bytes().len();
        Ok(Pattern {
            expr: Expr::Concat(parts),
            score,
            lazy: false,
            anchored: false,
            choices: Vec::new(),
            groups: Vec::new(),
        })
    }

    fn parse(&self, text: &Text) -> Result<Syntax, PatternError> {
        Syntax::parse(text, &self.limits, &|name| {
            self.subpatterns.get(name).is_some()
        })
    }

    /// The sets that the parsed patterns refer to.
    pub fn finish(self) -> Sets {
        self.symbols.sets
    }
}
