//! Numbers what the rules do, so that rules that act alike share their states.

use crate::attr::{Contact, Rule, Spec, VariantId, WrittenRule};
use crate::parts::{Filling, Parts};
use lexer_automata::base::ordered::Map;
use lexer_automata::base::vectors::CollectVec;

/// What a match calls for. The runtime has a type of the same name and meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Outcome(pub(crate) usize);

/// The outcomes of an enum: first the plain ones, then the others.
pub(crate) struct Actions {
    /// The unit variants that have rules; one with no callback and no change of mode gives just that.
    /// Where no other variant comes before them, an outcome turns into its token with no code at all.
    pub(crate) plain: Vec<VariantId>,
    /// For each other outcome, a rule that has it.
    pub(crate) others: Vec<WrittenRule>,
    /// How many of those, the first, only put the token's text in a variant.
    pub(crate) sliced: usize,
    /// The outcome that only drops its text.
    pub(crate) skip: Option<Outcome>,
    /// Those of the rules that can match the empty text.
    pub(crate) empty: Vec<Outcome>,
    pub(crate) parts: Parts,
    outcomes: Vec<Outcome>,
    /// For each of `others`, whether its rule changes the mode or the token's extent.
    moving: Vec<bool>,
}

impl Actions {
    pub(crate) fn new(spec: &Spec, parts: Parts) -> Self {
        let rules = || (0..spec.rules.len()).map(WrittenRule);
        let simple = |id| is_simple(spec, &parts, id);
        let plain_variant = |id| {
            let Rule { variant, more, .. } = *spec.rule(id);
            variant
                .filter(|&variant| simple(id) && !more && spec.variant(variant).fields.is_empty())
        };
        let mut plain = spec
            .rules
            .iter()
            .filter_map(|rule| rule.variant)
            .collect_vec();
        plain.retain(|&variant| spec.variant(variant).fields.is_empty());
        plain.dedup();
        let mut others: Vec<WrittenRule> = Vec::new();
        let mut shared = Map::default();
        for id in rules().filter(|&id| simple(id) && plain_variant(id).is_none()) {
            if let Rule {
                variant: Some(variant),
                more: false,
                ..
            } = *spec.rule(id)
            {
                shared.get_or_insert_with((Some(variant.0), false), |_| {
                    others.push(id);
                    others.len() - 1
                });
            }
        }
        let mut by_callback = Map::default();
        for id in rules().filter(|&id| gives_slice(spec, &parts, id)) {
            by_callback.get_or_insert_with(id.0, |_| others.len());
            others.push(id);
        }
        let sliced = others.len();
        let outcome = |id| {
            let rule = spec.rule(id);
            if let Some(variant) = plain_variant(id) {
                return Outcome(plain.partition_point(|earlier| earlier.0 < variant.0));
            }
            let next = others.len();
            let number = match simple(id) {
                true => {
                    *shared.get_or_insert_with((rule.variant.map(|id| id.0), rule.more), |_| next)
                }
                false => by_callback.get(&id.0).copied().unwrap_or(next),
            };
            if number == next {
                others.push(id);
            }
            Outcome(plain.len() + number)
        };
        let outcomes = rules().map(outcome).collect_vec();
        let skip = rules()
            .find(|&id| simple(id) && spec.rule(id).variant.is_none() && !spec.rule(id).more);
        let empty = rules().filter(|&id| parts.of(id).is_some_and(|parts| parts.may_be_empty));
        let moves = |rule: &Rule| rule.change.is_some() || rule.more || rule.until.is_some();
        Self {
            moving: others.iter().map(|&id| moves(spec.rule(id))).collect_vec(),
            plain,
            others,
            sliced,
            skip: skip.map(|rule| outcomes[rule.0]),
            empty: empty.map(|rule| outcomes[rule.0]).collect_vec(),
            parts,
            outcomes,
        }
    }

    /// How many outcomes there are.
    pub(crate) fn count(&self) -> usize {
        self.plain.len() + self.others.len()
    }

    /// Whether the rule of `outcome` changes the mode or the token's extent. A callback may too.
    pub(crate) fn moves(&self, outcome: Outcome) -> bool {
        (outcome.0.checked_sub(self.plain.len())).is_some_and(|other| self.moving[other])
    }

    pub(crate) fn outcome_of(&self, rule: WrittenRule) -> Outcome {
        self.outcomes[rule.0]
    }
}

/// Whether a rule does no more than give its variant, with the whole token if that has a field.
fn is_simple(spec: &Spec, parts: &Parts, id: WrittenRule) -> bool {
    spec.rule(id).callback.is_none() && only_matches(spec, parts, id)
}

/// Whether it does the same by a callback, as `|s| s.slice()`.
fn gives_slice(spec: &Spec, parts: &Parts, id: WrittenRule) -> bool {
    let rule = spec.rule(id);
    (rule.callback.as_ref()).is_some_and(|callback| callback.contact == Contact::GivesSlice)
        && rule.variant.is_some()
        && !rule.more
        && !rule.peeks()
        && only_matches(spec, parts, id)
}

/// Whether a rule has nothing to do beside its callback, or its variant's slice.
fn only_matches(spec: &Spec, parts: &Parts, id: WrittenRule) -> bool {
    let rule = spec.rule(id);
    rule.change.is_none()
        && rule.rejection.is_none()
        && parts.of(id).is_some_and(|parts| {
            parts.delimiters.is_none()
                && !parts.may_be_empty
                && parts
                    .fillings
                    .iter()
                    .all(|&filling| filling == Filling::Slice)
        })
}
