//! The error for a grammar that is past a limit.

use crate::attr::{Spec, WrittenRule};
use crate::diagnostics::Diagnostics;
use lexer_automata::analysis::cause::Oversize;
use lexer_automata::base::limits::{Growth, Limits};

/// `origins` says where each rule of the grammar was written.
pub(crate) fn report(
    spec: &Spec,
    origins: &[WrittenRule],
    oversize: Box<Oversize>,
    diagnostics: &mut Diagnostics,
) {
    let ((cause, rule), growth) = (oversize.cause(), oversize.too_large.growth);
    let (rule, limits) = (spec.rule(origins[rule.index()]), spec.options.limits());
    let (key, can_rise) = if growth == Growth::NfaStates {
        ("nfa_states", limits.nfa_states < Limits::MAX.nfa_states)
    } else {
        ("dfa_states", limits.dfa_states < Limits::MAX.dfa_states)
    };
    let mut message = if cause.is_one_rule() {
        format!("{} makes the lexer too large: ", spec.describe(rule))
    } else {
        "the lexer is too large: ".to_owned()
    };
    message += &cause.explain(growth, &limits);
    if can_rise {
        message += &format!(", or raise the limit with `#[lexer(limits({key} = ...))]`");
    }
    diagnostics.error(rule.span, message);
}
