//! Numbers what the rules do, so that rules that act alike share their states.

use crate::attr::{Rule, Spec, VariantId, WrittenRule};
use lexer_automata::ordered::Map;

/// What a match calls for. The runtime has a type of the same name and meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome(pub(crate) usize);

/// The outcomes of an enum: first the plain ones, then the others.
pub(crate) struct Actions {
    /// The unit variants that a rule gives with no callback and no change of mode. Taken in the
    /// enum's order, they mostly turn into tokens with no code at all.
    pub(crate) plain: Vec<VariantId>,
    /// For each other outcome, a rule that has it.
    pub(crate) others: Vec<WrittenRule>,
    /// The outcome that only drops its text.
    pub(crate) skip: Option<Outcome>,
    outcomes: Vec<Outcome>,
}

impl Actions {
    pub(crate) fn new(spec: &Spec) -> Self {
        let simple = |rule: &Rule| rule.callback.is_none() && rule.change.is_none();
        let plain_variant = |rule: &Rule| {
            rule.variant
                .filter(|&id| simple(rule) && !rule.more && spec.variant(id).field.is_none())
        };
        let mut plain: Vec<_> = spec.rules.iter().filter_map(plain_variant).collect();
        plain.dedup();
        let mut others: Vec<WrittenRule> = Vec::new();
        let mut shared = Map::default();
        let outcome = |(position, rule): (usize, &Rule)| {
            if let Some(variant) = plain_variant(rule) {
                return Outcome(plain.partition_point(|earlier| earlier.0 < variant.0));
            }
            let next = others.len();
            let number = match simple(rule) {
                true => {
                    *shared.get_or_insert_with((rule.variant.map(|id| id.0), rule.more), |_| next)
                }
                false => next,
            };
            if number == next {
                others.push(WrittenRule(position));
            }
            Outcome(plain.len() + number)
        };
        let outcomes: Vec<_> = spec.rules.iter().enumerate().map(outcome).collect();
        let skip = spec
            .rules
            .iter()
            .position(|rule| simple(rule) && rule.variant.is_none() && !rule.more);
        Self {
            plain,
            others,
            skip: skip.map(|rule| outcomes[rule]),
            outcomes,
        }
    }

    pub(crate) fn outcome_of(&self, rule: WrittenRule) -> Outcome {
        self.outcomes[rule.0]
    }
}
