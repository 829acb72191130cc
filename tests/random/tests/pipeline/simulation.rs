//! The textbook simulation of the pipeline's NFA: one rule at a time, with no alphabet.

use lexer_automata::nfa::{Guard, NfaState};
use lexer_automata::{Automata, ModeId, NfaStateId, RuleId};

/// The winning rule at `start`, and the end of its lexeme.
pub fn longest_match(
    automata: &Automata,
    mode: ModeId,
    text: &[u8],
    start: usize,
) -> Option<(RuleId, usize)> {
    let grammar = &automata.grammar;
    let mut ends = Vec::new();
    for id in grammar
        .rule_ids()
        .filter(|&id| grammar.rule(id).modes.contains(&mode))
    {
        let (first, lazy) = (
            automata.nfa.rule_starts[id.index()],
            grammar.rule(id).pattern.lazy,
        );
        ends.extend(match_end(automata, first, lazy, text, start).map(|end| (id, end)));
    }
    let longest = ends.iter().map(|&(_, end)| end).max()?;
    ends.retain(|&(_, end)| end == longest);
    Some((grammar.winner(ends.iter().map(|&(id, _)| id))?, longest))
}

fn match_end(
    automata: &Automata,
    first: NfaStateId,
    lazy: bool,
    text: &[u8],
    mut at: usize,
) -> Option<usize> {
    let (mut kernel, mut end) = (vec![first], None);
    while !kernel.is_empty() {
        let mut closure = Vec::new();
        for state in kernel.drain(..) {
            close(automata, state, text, at, &mut closure);
        }
        let symbol = automata.grammar.unit.symbol_at(text, at);
        for state in closure {
            match (automata.nfa.state(state), symbol) {
                (NfaState::Accept(_), _) => {
                    end = Some(at);
                    if lazy {
                        break;
                    }
                }
                (&NfaState::Read(set, next), Some((symbol, _))) => {
                    kernel.extend(automata.grammar.sets[set].contains(symbol).then_some(next));
                }
                _ => {}
            }
        }
        at += symbol.map_or(0, |(_, length)| length);
    }
    end
}

fn matches_backwards(automata: &Automata, state: NfaStateId, text: &[u8], at: usize) -> bool {
    let mut closure = Vec::new();
    close(automata, state, text, at, &mut closure);
    let symbol = automata.grammar.unit.symbol_before(text, at);
    closure
        .into_iter()
        .any(|state| match (automata.nfa.state(state), symbol) {
            (NfaState::Accept(_), _) => true,
            (&NfaState::Read(set, next), Some((symbol, length))) => {
                automata.grammar.sets[set].contains(symbol)
                    && matches_backwards(automata, next, text, at - length)
            }
            _ => false,
        })
}

/// Adds the ε-closure of `state`, in order of preference.
fn close(
    automata: &Automata,
    state: NfaStateId,
    text: &[u8],
    at: usize,
    closure: &mut Vec<NfaStateId>,
) {
    if closure.contains(&state) {
        return;
    }
    closure.push(state);
    match automata.nfa.state(state) {
        NfaState::Split(targets) => {
            for &next in targets {
                close(automata, next, text, at, closure);
            }
        }
        &NfaState::Test { guard, holds, next } => {
            let answer = match guard {
                Guard::Anchor(anchor) => anchor.holds_at(text, at),
                Guard::Context(context) => {
                    let first = automata.nfa.contexts[context.index()].start;
                    match_end(automata, first, true, text, at).is_some()
                }
                Guard::Behind(context) => {
                    let first = automata.nfa.contexts[context.index()].start;
                    matches_backwards(automata, first, text, at)
                }
            };
            if answer == holds {
                close(automata, next, text, at, closure);
            }
        }
        NfaState::Read(..) | NfaState::Accept(_) => {}
    }
}
