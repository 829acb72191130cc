//! Every check of one grammar.

use crate::drivers::{self, Caller, End, Transcript};
use crate::script::{self, Daring};
use crate::subject::Subject;
use lexer_automata::base::limits::Limits;
use lexer_oracle::{Inputs, Rng, Spec};
use lexer_random_tests::{describe, edits, rounds, setup};
use std::cell::Cell;

pub fn everything<T: Subject>(name: &str, spec: &Spec) {
    let (rng, inputs) = (&mut setup::rng(name), Inputs::new(spec));
    // Shown only if the test fails.
    println!("{}", describe(spec));
    keep_misuse_quiet();
    let has_extras = size_of::<T::State>() > 0;
    // After a morph or a move back, only 16 bytes are sure to be there for a look-behind.
    let looks_far_back = setup::grammar(spec, Limits::DEFAULT).look_back() > 16;
    let finished = [const { Cell::new(0) }; 4];
    for round in 0..rounds(160) {
        use Daring::{Greedy, Moving, Patient, Reckless};
        let daring = [Patient, Moving, Greedy, Reckless][round % 4];
        let scripts = script::choose(rng, spec, daring);
        let text = &text(rng, spec, &inputs);
        let turn = |rng: &mut Rng| [rng.below(4), rng.below(3)];
        let caller = &Caller {
            skips_bom: rng.chance(50),
            turns: (0..rng.pick(&[0, 0, 1, 3])).map(|_| turn(rng)).collect(),
        };
        let may_stop = match daring {
            _ if looks_far_back && (daring >= Greedy || !caller.turns.is_empty()) => true,
            Patient => false,
            Moving => has_extras,
            Greedy => has_extras || spec.extra_modes > 0,
            Reckless => true,
        };
        let expected = drivers::whole::<T>(text, caller);
        let check = |how: &dyn std::fmt::Debug, (lines, end): Transcript| {
            let stopped = may_stop && end == End::CutShort && expected.0.starts_with(&lines);
            assert!(
                stopped || (&lines, end) == (&expected.0, expected.1),
                "\"{}\" by {how:?}, for {caller:?}\nscripts {scripts:?}\n\
                 gives {lines:#?} {end:?}\nand not {expected:#?}",
                text.escape_ascii()
            );
            let count = &finished[round % 4];
            count.set(count.get() + usize::from(end == End::Done));
        };
        let boundaries: Vec<_> = (0..=text.len())
            .filter(|&at| spec.is_boundary(text, at))
            .collect();
        let mut some: Vec<_> = (0..4).map(|_| rng.pick(&boundaries)).collect();
        some.sort_unstable();
        for cuts in boundaries.chunks(1).chain([&boundaries[..], &some]) {
            let stride = rng.pick(&[1, 2, usize::MAX]);
            let transcript = drivers::in_pieces::<T>(text, caller, cuts, stride);
            check(&(cuts, stride), transcript);
        }
        for _ in 0..if caller.turns.is_empty() { 4 } else { 0 } {
            let transcript = drivers::through_reader::<T>(text, caller.skips_bom, rng);
            check(&"a reader", transcript);
        }
    }
    assert!(
        finished.iter().all(|count| count.get() > 20),
        "too few scans reach the end: {finished:?}"
    );
}

pub fn after_edits(name: &str, spec: &Spec, subject: &mut dyn edits::Subject) {
    let (rng, inputs) = (&mut setup::rng(name), Inputs::new(spec));
    println!("{}", describe(spec));
    keep_misuse_quiet();
    let piece = &mut |rng: &mut Rng| {
        let mut piece = text(rng, spec, &inputs);
        piece.truncate(spec.symbol_end(&piece, piece.len().min(15)));
        piece
    };
    let mut compared = 0;
    for round in 0..rounds(40) {
        use Daring::{Greedy, Moving, Patient, Reckless};
        let daring = [Patient, Moving, Greedy, Reckless][round % 4];
        let scripts = script::choose(rng, spec, daring);
        compared += edits::check(subject, spec, &scripts, rng, piece, 8);
    }
    assert!(compared > 150, "only {compared} edits have no misuse");
}

fn text(rng: &mut Rng, spec: &Spec, inputs: &Inputs) -> Vec<u8> {
    const MARK: &[u8] = "\u{FEFF}".as_bytes();
    let mut text = match rng.chance(15) {
        true => inputs.overshooting(rng, 40),
        false => inputs.mixed(rng, 12),
    };
    text.truncate(spec.symbol_end(&text, text.len().min(70)));
    if rng.chance(20) {
        let at = rng.pick(&[0, spec.symbol_end(&text, 0)]);
        text.splice(at..at, MARK.iter().copied());
    }
    text
}

/// Scripts misuse the scanner thousands of times, and each panic is compared, not shown.
fn keep_misuse_quiet() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if !drivers::is_misuse(info.payload()) {
                usual(info);
            }
        }));
    });
}
