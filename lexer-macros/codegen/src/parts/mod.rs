//! What each rule does with the parts of its match: which groups go to its fields, to its callback
//! and into its delimiters.

mod caught;
mod delimiters;
mod fields;

pub(crate) use caught::Caught;
pub(crate) use delimiters::{Delimiters, Piece};
pub(crate) use fields::Filling;

use crate::attr::{Rule, Spec, WrittenRule};
use crate::diagnostics::{Diagnostics, Mistake, nearest};
use crate::format::MOST_EMPTY_RULES;
use crate::grammar::Compiled;
use crate::syntax::Unraw;
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use lexer_automata::grammar::RuleKind;
use lexer_automata::groups::{self, Finder};
use lexer_automata::pattern::Pattern;
use lexer_automata::{GroupId, RuleId};

pub(crate) struct Parts {
    /// By written rule; `None` for one with a mistake.
    rules: Vec<Option<RuleParts>>,
    /// What each field of the `catch_all` variant holds.
    pub(crate) caught: Vec<Caught>,
}

pub(crate) struct RuleParts {
    /// What each field gets, or with a callback, each of its parameters after the scanner.
    pub(crate) fillings: Vec<Filling>,
    /// What finds the groups that those name.
    pub(crate) finder: Option<Finder>,
    /// With what finds the groups that they name.
    pub(crate) delimiters: Option<(Delimiters, Option<Finder>)>,
    pub(crate) may_be_empty: bool,
}

/// A group, by its position among those of one [`Finder`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot(pub(crate) usize);

/// The groups of a pattern that one finder is to find.
struct Wanted<'a> {
    pattern: &'a Pattern,
    groups: Vec<GroupId>,
}

impl Parts {
    pub(crate) fn new(spec: &Spec, compiled: &Compiled, diagnostics: &mut Diagnostics) -> Self {
        let grammar = &compiled.automata.grammar;
        let mut reader = Reader {
            spec,
            compiled,
            named: fields::named_groups(spec, compiled),
            work: grammar.limits.work_or_default(),
        };
        let mut rules = spec.rules.iter().map(|_| None).collect_vec();
        let mut empty_rules = 0;
        for (id, &origin) in grammar.rule_ids().zip(&compiled.origins) {
            let parts = reader.rule(id, diagnostics);
            rules[origin.0] = diagnostics.keep(parts);
            let may_be_empty = rules[origin.0]
                .as_ref()
                .is_some_and(|parts| parts.may_be_empty);
            empty_rules += usize::from(may_be_empty);
            if may_be_empty && empty_rules == MOST_EMPTY_RULES + 1 {
                let message = format!(
                    "at most {MOST_EMPTY_RULES} rules may match the empty text; give one rule several \
                     modes with `mode(A, B)`, or join their patterns with `|`"
                );
                diagnostics.error(spec.rule(origin).span, message);
            }
        }
        Self {
            rules,
            caught: caught::fields(spec, diagnostics),
        }
    }

    pub(crate) fn of(&self, rule: WrittenRule) -> Option<&RuleParts> {
        self.rules[rule.0].as_ref()
    }
}

struct Reader<'a> {
    spec: &'a Spec,
    compiled: &'a Compiled,
    named: fields::NamedGroups<'a>,
    /// The steps that all finders have left between them.
    work: usize,
}

impl Reader<'_> {
    fn rule(&mut self, id: RuleId, diagnostics: &mut Diagnostics) -> Result<RuleParts, Mistake> {
        let (spec, grammar) = (self.spec, &self.compiled.automata.grammar);
        let (rule, pattern) = (self.compiled.origin(spec, id), &grammar.rule(id).pattern);
        let [mut by_fields, mut by_delimiters] = [(); 2].map_both(|()| Wanted {
            pattern,
            groups: Vec::new(),
        });
        let delimiters = Delimiters::new(spec, rule, &mut by_delimiters, diagnostics)?;
        let fillings = fields::fillings(spec, rule, &self.named, &mut by_fields, diagnostics)?;
        if fillings == [Filling::Slice] {
            fields::warn_missed_group(spec, rule, &by_delimiters, diagnostics);
        }
        let finder = self.finder(id, rule, &by_delimiters)?;
        Ok(RuleParts {
            fillings,
            delimiters: delimiters.map(|delimiters| (delimiters, finder)),
            finder: self.finder(id, rule, &by_fields)?,
            may_be_empty: pattern.expr.is_nullable(),
        })
    }

    fn finder(
        &mut self,
        id: RuleId,
        rule: &Rule,
        wanted: &Wanted,
    ) -> Result<Option<Finder>, Mistake> {
        if wanted.groups.is_empty() {
            return Ok(None);
        }
        let finder = Finder::new(&self.compiled.automata, id, &wanted.groups, &mut self.work);
        finder.map(Some).map_err(|_| {
            let message = format!(
                "the groups of {} take too many states to find, since the pattern can divide a text \
                 in very many ways; shorten its counted repeats, keep what ends a group out of that \
                 group, or raise the limit with `#[lexer(limits(dfa_states = ...))]`",
                self.spec.describe(rule)
            );
            Mistake::new(rule.span, message)
        })
    }
}

impl Wanted<'_> {
    /// The slot of the group `name`, if there is one, and whether it may take no part in a match.
    fn add(&mut self, name: &str) -> Option<(Slot, bool)> {
        let group = self.pattern.group(name)?;
        let known = self.groups.iter().position(|&other| other == group);
        let slot = Slot(known.unwrap_or(self.groups.len()));
        self.groups.extend(known.is_none().then_some(group));
        Some((slot, groups::is_optional(self.pattern, group)))
    }

    /// Says that the pattern of `rule` lacks the group `name`, and what to do, or else `otherwise`.
    fn missing(&self, spec: &Spec, rule: &Rule, name: &str, otherwise: &str) -> String {
        let is_written = regexes(spec, rule)
            .iter()
            .any(|regex| has_group(regex, name));
        let cure = match nearest(name, self.pattern.groups.iter().map(String::as_str)) {
            _ if is_written => {
                "one inside a look-ahead or a look-behind takes no text, so move it out".to_owned()
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("write `(?<{name}>..)` in a regex, or {otherwise}"),
        };
        format!("{} has no group `{name}`; {cure}", spec.describe(rule))
    }
}

/// The regex of `rule`, if it has one, and then those of the subpatterns that it reaches.
fn regexes(spec: &Spec, rule: &Rule) -> Vec<String> {
    let mut regexes = Vec::from_iter((rule.kind == RuleKind::Regex).then(|| rule.text.source()));
    let mut unused = spec.options.subpatterns.iter().collect_vec();
    let mut read = 0;
    while let Some(regex) = regexes.get(read).cloned() {
        unused.retain(|subpattern| {
            let is_used = regex.contains(&format!("(?&{})", subpattern.name.unraw()));
            regexes.extend(is_used.then(|| subpattern.text.source()));
            !is_used
        });
        read += 1;
    }
    regexes
}

/// Whether `regex` is written with the group `name`, be it inside a look-around.
fn has_group(regex: &str, name: &str) -> bool {
    let is_escaped = |at| {
        regex[..at]
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\')
            .count()
            % 2
            == 1
    };
    [format!("(?<{name}>"), format!("(?P<{name}>")]
        .iter()
        .any(|opening| regex.match_indices(opening).any(|(at, _)| !is_escaped(at)))
}
