//! Matches the fields of a variant, or the parameters of a closure, with the groups of a rule.

use super::{Slot, Wanted, has_group, regexes};
use crate::attr::{Field, Parameter, Rule, Spec};
use crate::diagnostics::{Diagnostics, Lint, Location, Mistake, nearest};
use crate::grammar::Compiled;
use crate::syntax::Unraw;
use crate::warnings::allows;
use lexer_automata::base::ordered::Set;

/// What a field or a parameter gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filling {
    /// The whole token.
    Slice,
    /// This group, or if it takes no part, the whole token.
    Group(Slot),
    /// This group, if it takes part.
    Optional(Slot),
    /// `None`, since only another rule of the variant has the group.
    Absent,
}

/// Each variant's number with the name of each group that a rule of it has.
pub(super) type NamedGroups<'a> = Set<(usize, &'a str)>;

pub(super) fn named_groups<'a>(spec: &Spec, compiled: &'a Compiled) -> NamedGroups<'a> {
    let (grammar, mut named) = (&compiled.automata.grammar, Set::default());
    for id in grammar.rule_ids() {
        if let Some(variant) = compiled.origin(spec, id).variant {
            named.extend(
                grammar
                    .rule(id)
                    .pattern
                    .groups
                    .iter()
                    .map(|name| (variant.0, &**name)),
            );
        }
    }
    named
}

pub(super) fn fillings(
    spec: &Spec,
    rule: &Rule,
    named: &NamedGroups,
    wanted: &mut Wanted,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Filling>, Mistake> {
    if let Some(callback) = &rule.callback {
        let each = callback.groups.iter();
        return each
            .map(|parameter| argument(spec, rule, parameter, wanted))
            .collect();
    }
    let Some(id) = rule.variant.filter(|_| !rule.more) else {
        return Ok(Vec::new());
    };
    let fields = &spec.variant(id).fields;
    let is_alone = fields.len() == 1;
    let filling = |field: &Field| {
        let Some(ident) = &field.name else {
            let message = format!(
                "{} has no callback, so it cannot fill several unnamed fields; name each after a group \
                 `(?<name>..)`, or add a callback that returns a tuple",
                spec.describe(rule)
            );
            return is_alone
                .then_some(Filling::Slice)
                .ok_or_else(|| Mistake::new(rule.span, message));
        };
        let name = ident.unraw();
        let is_elsewhere = named.contains(&(id.0, &name));
        Ok(match wanted.add(&name) {
            Some((slot, false)) => Filling::Group(slot),
            // A lone reference can always take the whole token, so this is no error.
            Some((slot, true)) if is_alone && field.is("&") => {
                if !allows(spec, Some(rule), Lint::OptionalGroup) {
                    let message = format!(
                        "the group `{name}` may take no part in a match, and this field then gets the \
                         whole token; make it an `Option`"
                    );
                    diagnostics.warn(Lint::OptionalGroup, Location::of(&field.ty).first, message);
                }
                Filling::Group(slot)
            }
            Some((slot, true)) => Filling::Optional(slot),
            None if is_alone && !(is_elsewhere && field.is("Option")) => Filling::Slice,
            None if is_elsewhere => Filling::Absent,
            None => {
                let message =
                    wanted.missing(spec, rule, &name, "add a callback that returns a tuple");
                return Err(Mistake::new(ident.span(), message));
            }
        })
    };
    fields.iter().map(filling).collect()
}

/// Warns if the lone field of `rule`, which gets the whole token, was plainly meant to get a group.
/// `used` has the groups that serve another purpose.
pub(super) fn warn_missed_group(
    spec: &Spec,
    rule: &Rule,
    used: &Wanted,
    diagnostics: &mut Diagnostics,
) {
    let ident = rule
        .variant
        .and_then(|id| spec.variant(id).fields.first()?.name.as_ref());
    let Some(ident) = ident.filter(|_| !allows(spec, Some(rule), Lint::MissedGroup)) else {
        return;
    };
    let (name, source) = (ident.unraw(), rule.text.source());
    // A subpattern's group may be there for another rule, and any two short names are alike.
    let spare = used
        .pattern
        .groups
        .iter()
        .map(String::as_str)
        .filter(|&group| {
            used.pattern
                .group(group)
                .is_some_and(|id| !used.groups.contains(&id))
                && has_group(&source, group)
                && (name.len().min(group.len()) > 2 || name.eq_ignore_ascii_case(group))
        });
    let cause = if regexes(spec, rule)
        .iter()
        .any(|regex| has_group(regex, &name))
    {
        format!(
            "has the group `{name}` inside a look-ahead or a look-behind, where it takes no text; move it out, or rename the field"
        )
    } else if let Some(meant) = nearest(&name, spare) {
        format!("has no group `{name}`; for the group `{meant}`, give both one name")
    } else {
        return;
    };
    let message = format!(
        "this field gets the whole token, since {} {cause}",
        spec.describe(rule)
    );
    diagnostics.warn(Lint::MissedGroup, ident.span(), message);
}

fn argument(
    spec: &Spec,
    rule: &Rule,
    parameter: &Parameter,
    wanted: &mut Wanted,
) -> Result<Filling, Mistake> {
    let name = parameter.name.unraw();
    match wanted.add(&name) {
        Some((slot, false)) => Ok(Filling::Group(slot)),
        Some((slot, true)) => Ok(Filling::Optional(slot)),
        None => Err(Mistake::new(
            parameter.name.span(),
            wanted.missing(spec, rule, &name, "remove this parameter"),
        )),
    }
}
