//! Warnings for patterns that compile, but do not do what they seem to.

use crate::attr::{Rule, Spec};
use crate::diagnostics::{Diagnostics, Lint};
use crate::grammar::Compiled;
use crate::syntax::Unraw;
use lexer_automata::analysis::choices::{self, Cause, Unused};
use lexer_automata::base::vectors::{CollectVec, PushAll};
use lexer_automata::grammar::RuleKind;
use lexer_automata::pattern::warnings::{self, Setting};
use lexer_automata::pattern::{Remark, Text, Written};
use proc_macro2::Span;

/// The literal of a rule or of a subpattern.
struct Literal<'a> {
    text: &'a Text,
    written: &'a str,
    span: Span,
    /// `None` for a subpattern.
    rule: Option<&'a Rule>,
}

impl<'a> Literal<'a> {
    fn of_rule(rule: &'a Rule) -> Self {
        Self {
            text: &rule.text,
            written: &rule.written,
            span: rule.span,
            rule: Some(rule),
        }
    }

    fn written(&self) -> Written {
        Written::literal(self.written, self.text)
    }
}

/// Whether the enum allows `lint`, or the variant of `rule` does.
pub(crate) fn allows(spec: &Spec, rule: Option<&Rule>, lint: Lint) -> bool {
    let variant = rule.and_then(|rule| rule.variant);
    spec.options.allowed.contains(&lint)
        || variant.is_some_and(|variant| spec.variant(variant).allowed.contains(&lint))
}

pub(crate) fn check(spec: &Spec, compiled: &Compiled, diagnostics: &mut Diagnostics) {
    let mut warn = |lint, literal: &Literal, remark: Remark| {
        if !allows(spec, literal.rule, lint) {
            diagnostics.warn(lint, literal.span, remark.show(&literal.written()));
        }
    };
    let subpatterns = &spec.options.subpatterns;
    let mut literals = (subpatterns.iter())
        .map(|subpattern| Literal {
            text: &subpattern.text,
            written: &subpattern.written,
            span: subpattern.span,
            rule: None,
        })
        .collect_vec();
    literals.push_all(spec.rules.iter().map(Literal::of_rule));

    let grammar = &compiled.automata.grammar;
    let modes = (spec.options.modes.iter())
        .map(|mode| mode.unraw())
        .collect_vec();
    let line_flags = !subpatterns.is_empty()
        && literals
            .iter()
            .any(|literal| warnings::has_line_flags(literal.text));
    for literal in &literals {
        let text = literal.text;
        let remarks = if literal
            .rule
            .is_some_and(|rule| rule.kind == RuleKind::Literal)
        {
            if warnings::is_meant_as_regex(text, &grammar.limits) {
                let reason = "a `#[token]` matches just this text, character for character; to match \
                    it as a pattern, write `#[regex(..)]` in place of `#[token(..)]`";
                warn(
                    Lint::RegexInToken,
                    literal,
                    Remark::new(0..text.source().len(), reason),
                );
            }
            warnings::about_literal(text, &literal.written())
        } else {
            let setting = Setting {
                limits: &grammar.limits,
                modes: &modes,
                inherits_line_flags: line_flags && literal.rule.is_none(),
            };
            warnings::about_regex(text, &literal.written(), &setting)
        };
        for remark in remarks {
            warn(Lint::SuspiciousPattern, literal, remark);
        }
    }

    // A faulty rule may be the one that uses all of a subpattern.
    let complete = compiled.origins.len() == spec.rules.len();
    for unused in choices::unused(&compiled.automata, choices::WORK) {
        let rule = compiled.origin(spec, unused.rule);
        let own = Literal::of_rule(rule);
        let literal = match &unused.choice.subpattern {
            None => Some(&own),
            Some(name) => (subpatterns.iter())
                .position(|subpattern| complete && subpattern.name.unraw() == *name)
                .map(|position| &literals[position]),
        };
        if let Some(literal) = literal.filter(|_| !allows(spec, Some(rule), Lint::UnreachablePart))
        {
            warn(
                Lint::UnreachablePart,
                literal,
                explain(unused, literal.text),
            );
        }
    }
}

fn explain(Unused { choice, cause, .. }: Unused, text: &Text) -> Remark {
    const NEVER: &str = "this alternative is never taken, since a rule with a lazy repeat takes its \
        first match and not its longest";
    let remark = |reason: String| Remark::new(choice.place.clone(), reason);
    match cause {
        Cause::ComesLate => remark(format!("{NEVER}; put it before the other alternatives")),
        Cause::CutShort => remark(format!(
            "{NEVER}; use a greedy repeat over a class that leaves out the closing text, in place of the lazy one"
        )),
        Cause::NeverRepeats => {
            let operator = &text.source()[choice.place.clone()];
            // Under `(?U)` it is the operator without `?` that is lazy.
            let greedy = match operator.strip_suffix('?') {
                Some(greedy) if !greedy.is_empty() => greedy.to_owned(),
                _ => format!("{operator}?"),
            };
            let reason = "this lazy repeat never takes more than it must, since the rule matches without \
                more; follow it with the text that ends it";
            remark(reason.to_owned()).fix(&greedy, "to take all that it can")
        }
    }
}
