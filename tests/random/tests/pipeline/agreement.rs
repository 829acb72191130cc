//! The NFA, the DFA, the minimal DFA and the oracle give the same match at every place.

use crate::{minimality, simulation};
use lexer_automata::base::limits::Limits;
use lexer_automata::{Automata, ModeId, RuleId};
use lexer_oracle::{Family, Inputs, Oracle};
use lexer_random_tests::{describe, rounds, setup};

const LIMITS: Limits = Limits {
    dfa_states: 1_000,
    ..Limits::DEFAULT
};

fn check(family: Family, grammars: usize) {
    let rng = &mut setup::rng(&format!("{family:?}"));
    let (mut built, mut matches, mut errors) = (0, 0, 0);
    for turn in 0..rounds(grammars) {
        let spec = family.spec(turn, rng.bits());
        let Ok(automata) = Automata::build(setup::grammar(&spec, LIMITS)) else {
            continue;
        };
        built += 1;
        assert_eq!(
            minimality::flaw(&automata.minimal.dfa),
            None,
            "{}",
            describe(&spec)
        );
        let (inputs, oracle) = (Inputs::new(&spec), Oracle::new(spec));
        for length in [1, 3, 10, 20, 30] {
            let text = inputs.mixed(rng, length);
            for start in (0..text.len()).filter(|&at| oracle.spec.is_boundary(&text, at)) {
                let mode = rng.below(oracle.spec.mode_count());
                match compare(&automata, &oracle, mode, &text, start) {
                    true => matches += 1,
                    false => errors += 1,
                }
            }
        }
    }
    assert!(
        built * 4 >= rounds(grammars) * 3,
        "only {built} grammars fit"
    );
    assert!(
        matches > built && errors > 0,
        "{matches} matches and {errors} errors"
    );
}

/// Whether a rule matches at `start`, once all agree on it.
pub fn compare(
    automata: &Automata,
    oracle: &Oracle,
    mode: usize,
    text: &[u8],
    start: usize,
) -> bool {
    let place = || {
        let (text, rules) = (text.escape_ascii(), describe(&oracle.spec));
        format!("at {start} of \"{text}\" in mode {mode}\n{rules}")
    };
    let expected = oracle.longest(mode, text, start);
    let winner = expected.winner.map(|(rule, end)| (RuleId::new(rule), end));
    let mode = ModeId::new(mode);
    let simulated = simulation::longest_match(automata, mode, text, start);
    let [full, minimal] = [&automata.subsets.dfa, &automata.minimal.dfa]
        .map(|dfa| dfa.scan(&automata.alphabet, mode, text, start));
    assert_eq!(simulated, winner, "the NFA {}", place());
    assert_eq!(full.accepted, winner, "the DFA {}", place());
    assert_eq!(minimal.accepted, winner, "the minimal DFA {}", place());
    if winner.is_none() {
        assert_eq!(minimal.reach, expected.reach, "the error's end {}", place());
    }
    winner.is_some()
}

macro_rules! families {
    ($($name:ident: $family:ident * $grammars:literal,)*) => {$(
        #[test]
        fn $name() {
            check(Family::$family, $grammars);
        }
    )*};
}

families! {
    plain: Plain * 100,
    unicode: Unicode * 50,
    bytes: Bytes * 50,
    lazy: Lazy * 150,
    contexts: Contexts * 100,
    anchors: Anchors * 100,
    guards: Guards * 100,
    modes: Modes * 30,
    keywords: Keywords * 8,
    folded_keywords: FoldedKeywords * 8,
    odd_keywords: OddKeywords * 8,
    loops: Loops * 20,
    cycles: Cycles * 10,
    fallback: Fallback * 16,
    around: Around * 120,
    empty: Empty * 30,
}
