//! Checks Hopcroft's result by Moore's algorithm.

use lexer_automata::StateId;
use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::{Automata, base::set::Unit, grammar::Grammar};
use std::collections::{BTreeMap, HashSet};

/// The number of states that some text, or some answers to guards, can tell apart.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let (mut blocks, mut count) = (vec![0; dfa.state_count()], 1);
    loop {
        let mut numbers = BTreeMap::new();
        let refine = |state: StateId| {
            let row: Vec<usize> = dfa.row(state).iter().map(|to| blocks[to.index()]).collect();
            let fresh = numbers.len();
            *numbers.entry((dfa.role(state), row)).or_insert(fresh)
        };
        blocks = StateId::all(dfa.state_count()).map(refine).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

/// What keeps `dfa` from being minimal, if anything.
pub fn flaw(dfa: &Dfa) -> Option<&'static str> {
    let mut pending = [&dfa.starts[..], &dfa.contexts, &[StateId::DEAD]].concat();
    let mut reached = HashSet::new();
    while let Some(state) = pending.pop() {
        if reached.insert(state) {
            pending.extend(dfa.row(state));
        }
    }
    let idle =
        |state| matches!((dfa.role(state), dfa.row(state)), (Role::Test(_), [a, b]) if a == b);
    if distinguishable_states(dfa) < dfa.state_count() {
        Some("two states are equivalent")
    } else if reached.len() < dfa.state_count() {
        Some("a state cannot be reached")
    } else {
        dfa.live_states()
            .any(idle)
            .then_some("a test decides nothing")
    }
}

#[test]
fn the_check_sees_what_minimisation_removes() {
    let grammar = Grammar::from_regexes(Unit::Char, &["ac|bc"]).unwrap();
    let automata = Automata::build(grammar).unwrap();
    assert_eq!(
        flaw(&automata.subsets.dfa),
        Some("two states are equivalent")
    );
    assert_eq!(flaw(&automata.minimal.dfa), None);
}
