//! The input of the pipeline: rules, and the order in which they win.

use crate::base::limits::Limits;
use crate::base::set::{Sets, Unit};
pub use crate::pattern::RuleKind;
use crate::pattern::{Empty, IgnoreCase, Parser, Pattern, PatternError, Text};
use crate::{ModeId, RuleId};

/// One rule of a grammar.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What pictures and reports call it.
    pub name: String,
    /// What it matches.
    pub pattern: Pattern,
    /// Its `priority = n`, if it has one.
    pub priority: Option<usize>,
    /// How it was written.
    pub kind: RuleKind,
    /// The modes in which it applies.
    pub modes: Vec<ModeId>,
}

/// A set of rules.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Whether it reads characters or bytes.
    pub unit: Unit,
    /// The sets that the patterns refer to.
    pub sets: Sets,
    /// The rules in the order written.
    pub rules: Vec<Rule>,
    /// The names of the modes; there is at least one.
    pub modes: Vec<String>,
    /// Whether the rule written first wins ties, as in lex.
    pub ordered: bool,
    /// How large its automata may grow.
    pub limits: Limits,
}

/// A rule's standing among matches of one length: the greater wins, and equal ones tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub(crate) priority: usize,
    pub(crate) tiebreak: usize,
}

impl Grammar {
    /// An ordered grammar of one mode, whose rules are named by their regexes.
    pub fn from_regexes(unit: Unit, regexes: &[impl AsRef<str>]) -> Result<Self, PatternError> {
        Self::parsed_by(Empty::Never, unit, regexes)
    }

    /// As [`from_regexes`](Self::from_regexes), but a rule may match the empty text. Such a grammar
    /// has automata to look at, though no lexer can be made of it.
    pub fn from_any_regexes(unit: Unit, regexes: &[impl AsRef<str>]) -> Result<Self, PatternError> {
        Self::parsed_by(Empty::Anywhere, unit, regexes)
    }

    fn parsed_by(
        empty: Empty,
        unit: Unit,
        regexes: &[impl AsRef<str>],
    ) -> Result<Self, PatternError> {
        let limits = Limits::DEFAULT;
        let mut parser = Parser::new(unit, limits);
        let mut rules = Vec::new();
        for regex in regexes {
            let name = regex.as_ref().to_owned();
            let pattern = parser.rule(
                RuleKind::Regex,
                &Text::Str(name.clone()),
                IgnoreCase::No,
                empty,
            )?;
            let modes = vec![ModeId::default()];
            rules.push(Rule {
                name,
                pattern,
                priority: None,
                kind: RuleKind::Regex,
                modes,
            });
        }
        let modes = vec![Self::ONLY_MODE.to_owned()];
        Ok(Self {
            unit,
            sets: parser.finish(),
            rules,
            modes,
            ordered: true,
            limits,
        })
    }

    /// The name of the mode in a grammar that declares none.
    pub const ONLY_MODE: &str = "start";

    /// The rule with this id.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The ids of all rules.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        RuleId::all(self.rules.len())
    }

    /// The most bytes before a token that any rule can look at.
    pub fn look_back(&self) -> usize {
        let width = |set| self.unit.widths(&self.sets[set])[1];
        let each = self.rules.iter();
        each.fold(0, |most, rule| {
            most.max(rule.pattern.expr.look_back(&width))
        })
    }

    /// The priority of a rule, given or by default.
    pub fn priority(&self, id: RuleId) -> usize {
        let rule = self.rule(id);
        rule.priority
            .unwrap_or(if self.ordered { 0 } else { rule.pattern.score })
    }

    /// The standing of a rule.
    pub fn rank(&self, id: RuleId) -> Rank {
        let tiebreak = if self.ordered {
            self.rules.len() - id.index()
        } else {
            self.rule(id).kind as usize
        };
        Rank {
            priority: self.priority(id),
            tiebreak,
        }
    }

    /// Which of the rules that match one text wins. A tie goes to the one written first.
    pub fn winner(&self, rules: impl IntoIterator<Item = RuleId>) -> Option<RuleId> {
        rules
            .into_iter()
            .max_by_key(|&id| (self.rank(id), std::cmp::Reverse(id)))
    }
}
