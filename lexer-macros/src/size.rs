//! The error for a grammar that is past a limit.

use crate::attr::{Spec, WrittenRule};
use crate::diagnostics::Diagnostics;
use lexer_automata::limits::{Growth, TooLarge};

/// `origins` says where each rule of the grammar was written.
pub(crate) fn report(
    spec: &Spec,
    origins: &[WrittenRule],
    TooLarge { rule, growth }: TooLarge,
    diagnostics: &mut Diagnostics,
) {
    let rule = spec.rule(origins[rule.index()]);
    let key = if growth == Growth::NfaStates {
        "nfa_states"
    } else {
        "dfa_states"
    };
    let (culprit, why) = (spec.describe(rule), growth.explain(&spec.options.limits()));
    let raise = format!("or raise the limit with `#[lexer(limits({key} = ...))]`");
    diagnostics.error(
        rule.span,
        format!("{culprit} makes the lexer too large: {why}, {raise}"),
    );
}
