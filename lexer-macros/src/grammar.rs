//! From the rules as written to their automata.

use crate::attr::{ModeChange, Modes, Rule, Spec, WrittenRule};
use crate::diagnostics::{Diagnostics, unknown};
use lexer_automata::grammar::{self, Grammar, RuleKind};
use lexer_automata::pattern::{Parser, PatternError, Problem, Text, Written};
use lexer_automata::set::Sets;
use lexer_automata::{Automata, ModeId, RuleId};
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

const NO_MODES: &str = "this enum has no modes; declare them with `#[lexer(modes(First, Second))]`";

/// The automata of the rules that have no mistakes.
pub(crate) struct Compiled {
    pub(crate) automata: Automata,
    /// For each of their rules, where it was written.
    pub(crate) origins: Vec<WrittenRule>,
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
    let name = |ident: &Ident| ident.unraw().to_string();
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

    let (mut rules, mut origins) = (Vec::new(), Vec::new());
    for (position, rule) in spec.rules.iter().enumerate() {
        let pattern = match rule.kind {
            RuleKind::Literal => parser.literal(&rule.text, rule.ignore),
            RuleKind::Regex => parser.regex(&rule.text, rule.ignore),
        };
        let pattern = report(pattern, (&rule.text, &rule.written, rule.span), diagnostics)
            .filter(|_| !rule.faulty);
        if let Some((pattern, modes)) = pattern.zip(modes_of(spec, rule, diagnostics)) {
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
        modes => modes.iter().map(name).collect(),
    };
    let empty = Grammar {
        unit,
        sets: Sets::default(),
        rules: Vec::new(),
        modes,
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
    Compiled { automata, origins }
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
    if let (Some(ModeChange::Pop(span)), _) | (_, Some(Modes::All(span))) =
        (&rule.change, &rule.modes)
    {
        if declared.is_empty() {
            let callback = "; a callback named `pop` is written `callback = pop`";
            let is_pop = matches!(rule.change, Some(ModeChange::Pop(_)));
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
            let names: Vec<_> = declared.iter().map(Ident::to_string).collect();
            let names: Vec<_> = names.iter().map(String::as_str).collect();
            diagnostics.error(name.span(), unknown("mode", &name.to_string(), &names));
        }
        mode
    };
    rule.change
        .as_ref()
        .and_then(ModeChange::target)
        .map(&mut find);
    match &rule.modes {
        None => Some(vec![ModeId::default()]),
        Some(Modes::All(_)) => Some(ModeId::all(declared.len().max(1)).collect()),
        Some(Modes::Named(names)) => names
            .iter()
            .map(find)
            .collect::<Vec<_>>()
            .into_iter()
            .collect(),
    }
}
