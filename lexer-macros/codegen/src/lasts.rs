//! `after` and `not_after`: which tokens the rules tell apart.
//!
//! Variants that the same lists name are one kind of last token. Each pair of a mode and such a kind
//! is a start condition, and is what the automata know as a mode.

use crate::attr::{Rule, Spec, VariantId};
use crate::diagnostics::{Diagnostics, Lint, unknown};
use crate::format::MOST_LASTS;
use crate::syntax::Unraw;
use crate::warnings::allows;
use lexer_automata::ModeId;
use lexer_automata::base::ordered::{Map, Set};
use lexer_automata::base::vectors::{CollectVec, PushAll};
use proc_macro2::Ident;

/// Each rule lists the start conditions in which it applies.
const MOST_CONDITIONS: usize = 4096;

/// A kind of last token. 0 is that of the start, of an error, and of a variant that no list names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Last(pub(crate) usize);

pub(crate) struct Lasts {
    /// At least 1.
    pub(crate) count: usize,
    of_variants: Vec<Last>,
    /// The variants that the name of each variant and group stands for.
    members: Map<String, Vec<VariantId>>,
}

impl Lasts {
    pub(crate) fn new(spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let mut lasts = Self {
            count: 1,
            of_variants: vec![Last(0); spec.variants.len()],
            members: members(spec, diagnostics),
        };
        let modes = spec.options.modes.len().max(1);
        let most = (MOST_CONDITIONS / modes).clamp(1, MOST_LASTS as usize);
        let mut seen = Set::default();
        // A rule of its own would give the `end` variant before the end.
        let end = spec.end.filter(|end| {
            !spec
                .rules
                .iter()
                .any(|rule| rule.variant.is_some_and(|id| id.0 == end.0))
        });
        for rule in &spec.rules {
            if let Some(end) = end {
                lasts.warn_after_end(spec, rule, end, diagnostics);
            }
            for list in rule.after.iter().chain(&rule.not_after) {
                list.iter()
                    .for_each(|name| lasts.check(spec, name, diagnostics));
                if seen.insert(list) {
                    lasts.tell_apart(list);
                }
                if lasts.count > most {
                    let message = format!(
                        "`after` and `not_after` can tell apart at most {most} kinds of token in this \
                         lexer, and this rule needs more; name the same variants in more of the lists"
                    );
                    diagnostics.error(rule.span, message);
                    (lasts.count, lasts.members) = (1, Map::default());
                    lasts.of_variants.fill(Last(0));
                    return lasts;
                }
            }
        }
        lasts
    }

    pub(crate) fn of(&self, variant: VariantId) -> Last {
        self.of_variants[variant.0]
    }

    /// The start conditions in which `rule` competes, given its `modes`, unless a name is unknown.
    pub(crate) fn conditions(&self, rule: &Rule, modes: &[ModeId]) -> Option<Vec<ModeId>> {
        let mut admitted = vec![rule.after.is_none(); self.count];
        for (list, admits) in [(&rule.after, true), (&rule.not_after, false)] {
            for name in list.iter().flatten() {
                for &variant in self.named(name)? {
                    admitted[self.of(variant).0] = admits;
                }
            }
        }
        let mut conditions = Vec::new();
        for mode in modes {
            let lasts = (0..self.count).filter(|&last| admitted[last]);
            conditions.push_all(lasts.map(|last| ModeId::new(mode.index() * self.count + last)));
        }
        Some(conditions)
    }

    /// The mode of a start condition.
    pub(crate) fn mode_of(&self, condition: ModeId) -> ModeId {
        ModeId::new(condition.index() / self.count)
    }

    /// What pictures call the start conditions of these modes.
    pub(crate) fn names(&self, spec: &Spec, modes: &[String]) -> Vec<String> {
        const MOST_NAMED: usize = 3;
        let mut named = vec![Vec::new(); self.count];
        for (variant, last) in spec.variants.iter().zip(&self.of_variants) {
            named[last.0].push(variant.ident.unraw());
        }
        let mut names = Vec::new();
        for mode in modes {
            names.push(mode.clone());
            for variants in &named[1..] {
                let (shown, others) = variants.split_at(variants.len().min(MOST_NAMED));
                let others = if others.is_empty() { "" } else { ", …" };
                names.push(format!("{mode} after {}{others}", shown.join(", ")));
            }
        }
        names
    }

    fn named(&self, name: &Ident) -> Option<&[VariantId]> {
        Some(self.members.get(&name.unraw())?)
    }

    fn check(&self, spec: &Spec, name: &Ident, diagnostics: &mut Diagnostics) {
        let message = match self.named(name) {
            None => {
                let known = self
                    .members
                    .entries()
                    .iter()
                    .map(|entry| &*entry.0)
                    .collect_vec();
                unknown("variant or group", &name.to_string(), &known)
            }
            Some(variants) if variants.iter().all(|&id| spec.variant(id).is_trivia) => format!(
                "`{name}` is trivia, and so never the last token; remove it here, or remove its `trivia`"
            ),
            Some(_) => return,
        };
        diagnostics.error(name.span(), message);
    }

    fn warn_after_end(
        &self,
        spec: &Spec,
        rule: &Rule,
        end: VariantId,
        diagnostics: &mut Diagnostics,
    ) {
        let Some(names @ [first, ..]) = rule.after.as_deref() else {
            return;
        };
        let is_end = |name| matches!(self.named(name), Some([only]) if only.0 == end.0);
        if names.iter().all(is_end) && !allows(spec, Some(rule), Lint::UnreachableRule) {
            let message = format!(
                "{} can never match, since nothing is scanned after the `end` variant; to match at \
                 the end of the input, end the pattern with `\\z`",
                spec.describe(rule)
            );
            diagnostics.warn(Lint::UnreachableRule, first.span(), message);
        }
    }

    /// Splits each kind of which `list` names only some variants.
    fn tell_apart(&mut self, list: &[Ident]) {
        let mut is_named = vec![false; self.of_variants.len()];
        for variant in list.iter().filter_map(|name| self.named(name)).flatten() {
            is_named[variant.0] = true;
        }
        let mut kinds = vec![[None; 2]; self.count];
        (kinds[0][0], self.count) = (Some(Last(0)), 1);
        for (last, is_named) in self.of_variants.iter_mut().zip(is_named) {
            *last = *kinds[last.0][usize::from(is_named)].get_or_insert_with(|| {
                self.count += 1;
                Last(self.count - 1)
            });
        }
    }
}

fn members(spec: &Spec, diagnostics: &mut Diagnostics) -> Map<String, Vec<VariantId>> {
    let (mut members, name) = (Map::default(), |ident: &Ident| ident.unraw());
    let has_groups = spec
        .variants
        .iter()
        .any(|variant| !variant.groups.is_empty());
    if !has_groups && !spec.rules.iter().any(Rule::depends_on_last) {
        return members;
    }
    let variants = || spec.variants.iter().zip((0..).map(VariantId));
    for (variant, id) in variants() {
        for group in &variant.groups {
            members
                .get_or_insert_with(name(group), |_| Vec::new())
                .push(id);
        }
    }
    for (variant, id) in variants() {
        let ident = &variant.ident;
        if members.get(&name(ident)).is_some() {
            diagnostics.error(
                ident.span(),
                format!("`{ident}` is both a variant and a group; rename one"),
            );
        }
        members.insert(name(ident), vec![id]);
    }
    members
}
