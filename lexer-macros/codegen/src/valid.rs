//! What only the automata can tell: ties, and rules and modes that can never be used.

use crate::attr::{ModeChange, Spec};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::Compiled;
use crate::warnings::{self, allows};
use lexer_automata::analysis::conflicts::{Conflicts, Overlap};
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::{ModeId, RuleId};

pub(crate) fn check(spec: &Spec, compiled: &Compiled, diagnostics: &mut Diagnostics) {
    warnings::check(spec, compiled, diagnostics);
    let conflicts = Conflicts::new(&compiled.automata);
    for tie in &conflicts.ties {
        report_tie(spec, compiled, tie, diagnostics);
    }
    for &rule in &conflicts.hidden {
        warn_hidden(spec, compiled, rule, &conflicts, diagnostics);
    }
    // A faulty rule may be the one that enters a mode.
    if !diagnostics.has_errors() && !allows(spec, None, Lint::UnreachableMode) {
        warn_unreachable_modes(spec, compiled, &conflicts, diagnostics);
    }
}

fn report_tie(spec: &Spec, compiled: &Compiled, tie: &Overlap, diagnostics: &mut Diagnostics) {
    let grammar = &compiled.automata.grammar;
    let (first, second) = (
        compiled.origin(spec, tie.winner),
        compiled.origin(spec, tie.loser),
    );
    let priority = grammar.priority(tie.winner);
    let message = format!(
        "{} and {} both match {}, and both have priority {priority}; \
         add `priority = {}` to the one that should win",
        spec.describe(first),
        spec.describe(second),
        grammar.unit.quote(&tie.text),
        priority.saturating_add(1),
    );
    diagnostics.error(second.span, message);
}

fn warn_hidden(
    spec: &Spec,
    compiled: &Compiled,
    id: RuleId,
    conflicts: &Conflicts,
    diagnostics: &mut Diagnostics,
) {
    let (grammar, rule) = (&compiled.automata.grammar, compiled.origin(spec, id));
    if allows(spec, Some(rule), Lint::UnreachableRule) {
        return;
    }
    let winners = conflicts
        .overlaps
        .iter()
        .filter(|overlap| overlap.loser == id)
        .map(|overlap| overlap.winner);
    let names = winners
        .clone()
        .map(|winner| spec.describe(compiled.origin(spec, winner)))
        .collect_vec();
    // These rules stand on the enum, above every variant.
    let can_move = rule.variant.is_none()
        || winners
            .clone()
            .all(|winner| compiled.origin(spec, winner).variant.is_some());
    let why = match winners.map(|winner| grammar.priority(winner)).max() {
        None => "it matches no text at all; correct or remove it".to_owned(),
        Some(highest) => format!(
            "all that it matches goes to {}; {}give it `priority = {}`, or remove it",
            names.join(" or "),
            if grammar.ordered && can_move {
                "write it earlier, "
            } else {
                ""
            },
            highest.saturating_add(1),
        ),
    };
    diagnostics.warn(
        Lint::UnreachableRule,
        rule.span,
        format!("{} can never win: {why}", spec.describe(rule)),
    );
}

fn warn_unreachable_modes(
    spec: &Spec,
    compiled: &Compiled,
    conflicts: &Conflicts,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &compiled.automata.grammar;
    let mut reached = vec![ModeId::default()];
    let mut visited = 0;
    while let Some(&mode) = reached.get(visited) {
        let applies = |id: &RuleId| {
            let mut conditions = grammar.rule(*id).modes.iter();
            conditions.any(|&condition| compiled.lasts.mode_of(condition) == mode)
                && !conflicts.hidden.contains(id)
        };
        for id in grammar.rule_ids().filter(applies) {
            let change = compiled.origin(spec, id).change.iter();
            for name in change.flat_map(ModeChange::targets) {
                reached.extend(spec.mode(name).filter(|target| !reached.contains(target)));
            }
        }
        visited += 1;
    }
    for (mode, name) in spec.options.modes.iter().enumerate() {
        if !reached.contains(&ModeId::new(mode)) {
            let message = format!(
                "no rule that can be reached enters the mode `{name}`; add `push({name})` or \
                 `switch({name})` to one, unless a callback or the parser sets it"
            );
            diagnostics.warn(Lint::UnreachableMode, name.span(), message);
        }
    }
}
