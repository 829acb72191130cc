//! Chooses random grammars that the derive must accept, and writes each as an enum with a test.

mod attributes;
mod print;
#[path = "../src/setup.rs"]
mod setup;

use lexer_automata::analysis::conflicts::Conflicts;
use lexer_automata::base::limits::Limits;
use lexer_automata::{Automata, GroupId};
use lexer_oracle::{Event, Family, Inputs, Oracle, Rng, Spec, Tally};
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
    (Family::Around, 10),
    (Family::Groups, 10),
    (Family::Until, 8),
    (Family::Last, 8),
    (Family::Empty, 8),
    (Family::Mixed, 10),
];

/// The grammars whose callbacks run random scripts.
const SCRIPTED: &[(Family, usize)] = &[
    (Family::Modes, 5),
    (Family::Guards, 3),
    (Family::Bytes, 3),
    (Family::Fallback, 3),
    (Family::Around, 2),
    (Family::Until, 2),
    (Family::Empty, 2),
    (Family::Mixed, 3),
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
        Family::Groups => 5..=40,
        Family::Around | Family::Until | Family::Last | Family::Empty | Family::Mixed => 5..=200,
        _ => 5..=60,
    }
}

/// What must happen in a grammar's scans for it to be worth its place.
fn wanted_events(family: Family, turn: usize) -> Vec<Event> {
    use Event::*;
    let (always, in_turn): (&[_], &[_]) = match family {
        // These two keep in step with the seven palettes of their families.
        Family::Around => (
            &[],
            &[
                NestedLook, LookBehind, LookAhead, Subpattern, NestedLook, Subpattern, LookBehind,
            ],
        ),
        Family::Groups => (
            &[],
            &[
                UnparsedGroup,
                GroupInClosure,
                DefaultCase,
                AbsentGroup,
                UnparsedGroup,
                DefaultCase,
                GroupInField,
            ],
        ),
        Family::Until => (
            &[Closed],
            &[
                ClosedInOtherCase,
                ClosedByLongText,
                ClosedByGroup,
                ClosedAfterNesting,
            ],
        ),
        Family::Last => (&[], &[Trivia, AfterGroup, NotAfter, After]),
        Family::Empty => (&[Empty], &[EmptyAgain, EmptyBarred, EmptyAtEnd, PopOfNone]),
        Family::Mixed => (
            &[],
            &[ChangeAfterError, Reject, SwitchAndPush, Peek, Caught],
        ),
        _ => return Vec::new(),
    };
    [always, &[in_turn[turn % in_turn.len()]]].concat()
}

fn shows(spec: Spec, events: &[Event]) -> bool {
    if events.is_empty() {
        return true;
    }
    let (inputs, oracle, rng) = (Inputs::new(&spec), Oracle::new(spec), &mut Rng::new(0));
    let mut tally = Tally::default();
    (0..10).for_each(|_| tally.add(oracle.tally(&inputs.mixed(rng, 20))));
    events.iter().all(|&event| tally.of(event) >= 3)
}

fn has_small_finders(automata: &Automata) -> bool {
    (automata.grammar.rules.iter().enumerate()).all(|(number, rule)| {
        let groups: Vec<_> = GroupId::all(rule.pattern.groups.len()).collect();
        setup::finder(automata, number, &groups)
            .is_ok_and(|finder| finder.pass.is_none_or(|pass| pass.states.len() <= 25))
    })
}

fn is_suitable(spec: &Spec, states: RangeInclusive<usize>) -> bool {
    let limits = Limits {
        dfa_states: 5_000,
        ..Limits::DEFAULT
    };
    Automata::build(setup::grammar(spec, limits)).is_ok_and(|automata| {
        states.contains(&automata.minimal.dfa.state_count())
            && Conflicts::new(&automata).ties.is_empty()
            && has_small_finders(&automata)
    })
}

/// The family, turn and seed of each of `grammars`, up to `most` of a family.
fn choose(name: &str, grammars: &[(Family, usize)], most: usize) -> Vec<(Family, usize, u64)> {
    let mut chosen = Vec::new();
    for &(family, count) in grammars {
        let rng = &mut setup::rng(&format!("{name} {family:?}"));
        for turn in 0..count.min(most) {
            let suits = |&seed: &u64| {
                let spec = family.spec(turn, seed);
                is_suitable(&spec, wanted_states(family, turn))
                    && shows(spec, &wanted_events(family, turn))
            };
            let seed = (0..1_000).map(|_| rng.bits()).find(suits);
            let seed = seed.unwrap_or_else(|| panic!("no seed suits {family:?} {turn}"));
            chosen.push((family, turn, seed));
        }
    }
    chosen
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=LEXER_SEED");
    println!("cargo::rerun-if-env-changed=LEXER_GRAMMARS");
    println!("cargo::rerun-if-env-changed=LEXER_RELEXERS");
    let relexers = setup::number("LEXER_RELEXERS").unwrap_or(2) as usize;
    let most = setup::number("LEXER_GRAMMARS").unwrap_or(3) as usize;
    println!("cargo::rustc-check-cfg=cfg(all_grammars)");
    if GRAMMARS.iter().all(|&(_, count)| count <= most) {
        println!("cargo::rustc-cfg=all_grammars");
    }
    let chosen = choose("derived", GRAMMARS, most);
    let derived = chosen
        .iter()
        .map(|&(family, turn, seed)| print::module(family, turn, seed, turn < relexers));
    let derived = derived.chain([print::list(&chosen)]);
    let scripted = choose("scripted", SCRIPTED, most).into_iter().enumerate();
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
