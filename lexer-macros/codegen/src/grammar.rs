//! From the rules as written to their automata.

use crate::attr::{ModeChange, Modes, Operation, Rule, Spec, WrittenRule};
use crate::diagnostics::{Diagnostics, unknown};
use crate::lasts::Lasts;
use crate::syntax::Unraw;
use lexer_automata::base::set::Sets;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::grammar::{self, Grammar};
use lexer_automata::pattern::{Empty, Parser, PatternError, Problem, Text, Written};
use lexer_automata::{Automata, ModeId, RuleId};
use proc_macro2::{Ident, Span};

const NO_MODES: &str = "this enum has no modes; declare them with `#[lexer(modes(First, Second))]`";

/// The automata of the rules that have no mistakes.
pub(crate) struct Compiled {
    pub(crate) automata: Automata,
    /// For each of their rules, where it was written.
    pub(crate) origins: Vec<WrittenRule>,
    pub(crate) lasts: Lasts,
}

impl Compiled {
    pub(crate) fn origin<'a>(&self, spec: &'a Spec, rule: RuleId) -> &'a Rule {
        spec.rule(self.origins[rule.index()])
    }
}

pub(crate) fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Compiled {
    let options = &spec.options;
    let (unit, limits) = (options.unit(), options.limits());
    let mut parser = Parser::new(unit, limits);
    let name = |ident: &Ident| ident.unraw();
    for subpattern in &options.subpatterns {
        report(
            parser.define(&name(&subpattern.name), &subpattern.text),
            (&subpattern.text, &subpattern.written, subpattern.span),
            diagnostics,
        );
    }
    for subpattern in &options.subpatterns {
        report(
            parser.check(&name(&subpattern.name)),
            (&subpattern.text, &subpattern.written, subpattern.span),
            diagnostics,
        );
    }

    let lasts = Lasts::new(spec, diagnostics);
    let (mut rules, mut origins) = (Vec::new(), Vec::new());
    for (position, rule) in spec.rules.iter().enumerate() {
        let pattern = parser.rule(
            rule.kind,
            &rule.text,
            spec.ignored_by(rule),
            emptiness(rule),
        );
        let pattern = report(pattern, (&rule.text, &rule.written, rule.span), diagnostics)
            .filter(|_| !rule.faulty);
        let modes =
            modes_of(spec, rule, diagnostics).and_then(|modes| lasts.conditions(rule, &modes));
        if let Some((pattern, modes)) = pattern.zip(modes) {
            let (name, priority, kind) = (spec.rule_name(rule), rule.priority, rule.kind);
            rules.push(grammar::Rule {
                name,
                pattern,
                priority,
                kind,
                modes,
            });
            origins.push(WrittenRule(position));
        }
    }

    let modes = match &options.modes[..] {
        [] => vec![Grammar::ONLY_MODE.to_owned()],
        modes => modes.iter().map(name).collect_vec(),
    };
    let empty = Grammar {
        unit,
        sets: Sets::default(),
        rules: Vec::new(),
        modes: lasts.names(spec, &modes),
        ordered: options.ordered,
        limits,
    };
    let automata = Automata::build_or_keep(Grammar {
        sets: parser.finish(),
        rules,
        ..empty.clone()
    });
    let automata = automata.unwrap_or_else(|too_large| {
        crate::size::report(spec, &origins, too_large, diagnostics);
        origins.clear();
        Automata::build(empty).expect("no rules are within any limits")
    });
    Compiled {
        automata,
        origins,
        lasts,
    }
}

/// A rule may take no text if it changes what can match next: the mode, or the last token.
fn emptiness(rule: &Rule) -> Empty {
    let gives_item = rule.variant.is_some() && !rule.more || rule.rejection.is_some();
    match (rule.depends_on_last(), rule.change.is_some()) {
        // What is wrong with it has been said.
        _ if rule.faulty => Empty::Anywhere,
        (true, changes) if changes || gives_item => Empty::Anywhere,
        (_, true) => Empty::UnderGuard,
        (_, false) => Empty::Never,
    }
}

/// The value of `result`, or its error reported at the literal that it came from.
fn report<T>(
    result: Result<T, PatternError>,
    (text, written, span): (&Text, &str, Span),
    diagnostics: &mut Diagnostics,
) -> Option<T> {
    let report = |error: PatternError| {
        if !matches!(error.problem, Problem::BrokenSubpattern(_)) {
            diagnostics.error(span, error.show(&Written::literal(written, text)));
        }
    };
    result.map_err(report).ok()
}

/// The modes in which `rule` applies, if they exist. Its change of mode is checked too.
fn modes_of(spec: &Spec, rule: &Rule, diagnostics: &mut Diagnostics) -> Option<Vec<ModeId>> {
    let declared = &spec.options.modes;
    let operation = rule.change.as_ref().map(|change| &change.operation);
    if let (Some(Operation::Pop(span) | Operation::PopIfAny(span)), _)
    | (_, Some(Modes::All(span))) = (operation, &rule.modes)
    {
        if declared.is_empty() {
            let callback = "; a callback named `pop` is written `callback = pop`";
            let is_pop = matches!(operation, Some(Operation::Pop(_)));
            diagnostics.error(
                *span,
                format!("{NO_MODES}{}", if is_pop { callback } else { "" }),
            );
        }
    }
    let mut find = |name: &Ident| {
        let mode = spec.mode(name);
        if declared.is_empty() {
            diagnostics.error(name.span(), format!("unknown mode `{name}`: {NO_MODES}"));
        } else if mode.is_none() {
            let names = declared.iter().map(Ident::to_string).collect_vec();
            let names = names.iter().map(String::as_str).collect_vec();
            diagnostics.error(name.span(), unknown("mode", &name.to_string(), &names));
        }
        mode
    };
    for target in rule.change.iter().flat_map(ModeChange::targets) {
        find(target);
    }
    match &rule.modes {
        None => Some(vec![ModeId::default()]),
        Some(Modes::All(_)) => Some(ModeId::all(declared.len().max(1)).collect_vec()),
        Some(Modes::Named(names)) => names.iter().map(find).collect_vec().into_iter().collect(),
    }
}
