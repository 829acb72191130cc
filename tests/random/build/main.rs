//! Chooses random grammars that the derive must accept, and writes each as an enum with a test.

mod print;
#[path = "../src/setup.rs"]
mod setup;

use lexer_automata::Automata;
use lexer_automata::analysis::conflicts::Conflicts;
use lexer_automata::limits::Limits;
use lexer_oracle::{Family, Spec};
use std::ops::RangeInclusive;
use std::path::PathBuf;

const GRAMMARS: &[(Family, usize)] = &[
    (Family::Plain, 5),
    (Family::Unicode, 8),
    (Family::Bytes, 6),
    (Family::Lazy, 7),
    (Family::Contexts, 8),
    (Family::Anchors, 7),
    (Family::Guards, 9),
    (Family::Modes, 7),
    (Family::Callbacks, 6),
    (Family::Keywords, 8),
    (Family::FoldedKeywords, 8),
    (Family::OddKeywords, 6),
    (Family::Loops, 14),
    (Family::Cycles, 8),
    (Family::FirstBytes, 12),
    (Family::Fallback, 12),
    (Family::Chains, 4),
    (Family::Huge, 2),
];

/// The grammars whose callbacks run random scripts.
const SCRIPTED: &[(Family, usize)] = &[
    (Family::Modes, 5),
    (Family::Guards, 3),
    (Family::Bytes, 3),
    (Family::Fallback, 3),
];

/// The size of minimal DFA that is worth its time to compile.
fn wanted_states(family: Family, turn: usize) -> RangeInclusive<usize> {
    match family {
        Family::Huge => 2_001..=3_000,
        Family::Chains if turn % 2 == 1 => 257..=600,
        Family::Chains | Family::Keywords | Family::FoldedKeywords | Family::OddKeywords => {
            30..=900
        }
        Family::FirstBytes => 5..=120,
        _ => 5..=60,
    }
}

fn is_suitable(spec: &Spec, states: RangeInclusive<usize>) -> bool {
    let limits = Limits {
        dfa_states: 5_000,
        ..Limits::DEFAULT
    };
    Automata::build(setup::grammar(spec, limits)).is_ok_and(|automata| {
        states.contains(&automata.minimal.dfa.state_count())
            && Conflicts::new(&automata).ties.is_empty()
    })
}

/// The family, turn and seed of each of `grammars`.
fn choose(name: &str, grammars: &[(Family, usize)]) -> Vec<(Family, usize, u64)> {
    let mut chosen = Vec::new();
    for &(family, count) in grammars {
        let rng = &mut setup::rng(&format!("{name} {family:?}"));
        for turn in 0..count {
            let suits =
                |&seed: &u64| is_suitable(&family.spec(turn, seed), wanted_states(family, turn));
            let seed = (0..200).map(|_| rng.bits()).find(suits);
            let seed = seed.unwrap_or_else(|| panic!("no seed suits {family:?} {turn}"));
            chosen.push((family, turn, seed));
        }
    }
    chosen
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=LEXER_SEED");
    let derived = choose("derived", GRAMMARS).into_iter();
    let derived = derived.map(|(family, turn, seed)| print::module(family, turn, seed));
    let scripted = choose("scripted", SCRIPTED).into_iter().enumerate();
    let scripted = scripted
        .map(|(number, (family, turn, seed))| print::scripted_module(family, turn, seed, number));
    let directory = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let files: [(_, String); 2] = [
        ("grammars.rs", derived.collect()),
        ("scripted.rs", scripted.collect()),
    ];
    for (file, code) in files {
        std::fs::write(directory.join(file), code).expect("OUT_DIR is writable");
    }
}
