//! The groups that a finder gives are the oracle's, in every lexeme of random patterns.

use lexer_automata::base::limits::Limits;
use lexer_automata::groups::{self, Bound};
use lexer_automata::{Automata, GroupId};
use lexer_oracle::{Inputs, Oracle, Palette, Rng, Rule, Spec};
use lexer_random_tests::{rounds, setup};

const LIMITS: Limits = Limits {
    dfa_states: 2_000,
    ..Limits::DEFAULT
};

#[derive(Debug, Default)]
struct Counts {
    patterns: usize,
    fixed: usize,
    tracked: usize,
    absent: usize,
}

fn compare(rng: &mut Rng, rule: Rule, bytes: bool, counts: &mut Counts) {
    let (written, source) = (rule.groups(), rule.source());
    let spec = Spec {
        bytes,
        rules: vec![rule],
        ..Spec::default()
    };
    let Ok(automata) = Automata::build(setup::grammar(&spec, LIMITS)) else {
        return;
    };
    // The others still bear on the states of the finder.
    let asked: Vec<_> = GroupId::all(written.len())
        .filter(|_| rng.chance(80))
        .collect();
    let Ok(finder) = setup::finder(&automata, 0, &asked) else {
        return;
    };
    let (pattern, source) = (&automata.grammar.rules[0].pattern, source.escape_ascii());
    for &group in &asked {
        let written = &written[group.index()];
        assert_eq!(pattern.groups[group.index()], written.name, "in {source}");
        assert_eq!(
            groups::is_optional(pattern, group),
            written.optional,
            "in {source}"
        );
    }
    counts.patterns += 1;
    let (text, oracle) = (Inputs::new(&spec).mixed(rng, 14), Oracle::new(spec));
    for start in (0..text.len().min(14)).filter(|&at| oracle.spec.is_boundary(&text, at)) {
        let Some((_, end)) = oracle.longest(0, &text, start).winner else {
            continue;
        };
        let all = oracle.groups(0, &text, start..end);
        let expected: Vec<_> = asked
            .iter()
            .map(|group| all[group.index()].1.clone())
            .collect();
        assert_eq!(
            finder.find(&automata, &text, start..end),
            expected,
            "{asked:?} of {source} over {start}..{end} of \"{}\"",
            text.escape_ascii()
        );
        for (bounds, span) in finder.groups.iter().zip(expected) {
            *match (span, bounds.open, bounds.close) {
                (None, ..) => &mut counts.absent,
                (_, Bound::Tracked(_), _) | (.., Bound::Tracked(_)) => &mut counts.tracked,
                _ => &mut counts.fixed,
            } += 1;
        }
    }
}

fn check(name: &str, patterns: usize, bytes: bool, rule: impl Fn(&mut Rng) -> Rule) {
    let (rng, patterns, mut counts) = (&mut setup::rng(name), rounds(patterns), Counts::default());
    for _ in 0..patterns {
        let rule = std::iter::repeat_with(|| rule(rng)).find(|rule| !rule.groups().is_empty());
        compare(rng, rule.unwrap(), bytes, &mut counts);
    }
    let fewest = counts.fixed.min(counts.tracked).min(counts.absent);
    assert!(
        counts.patterns * 4 > patterns * 3 && fewest * 10 > patterns,
        "{counts:?}"
    );
}

fn of(palette: Palette, lazy: usize) -> impl Fn(&mut Rng) -> Rule {
    move |rng| {
        Palette {
            groups: 45,
            lazy,
            ..palette
        }
        .rule(rng)
    }
}

#[test]
fn greedy() {
    check("greedy groups", 600, false, of(Palette::PLAIN, 0));
}

#[test]
fn lazy() {
    check("lazy groups", 600, false, of(Palette::PLAIN, 40));
}

#[test]
fn unicode() {
    check("groups of characters", 200, false, of(Palette::UNICODE, 15));
}

#[test]
fn bytes() {
    check("groups of bytes", 200, true, of(Palette::BYTES, 15));
}

#[test]
fn guarded() {
    let palette = Palette {
        anchors: 10,
        looks: 15,
        contexts: 20,
        ..Palette::LINES
    };
    check("guarded groups", 400, false, of(palette, 15));
}

/// Loops in loops, most of which can go round with no text.
#[test]
fn empty_loops() {
    fn part(rng: &mut Rng, depth: usize, groups: &mut usize) -> String {
        if depth == 0 {
            return rng
                .pick(&["a", "a", "b", "[ab]", "", "", "(?=a)", r"\B"])
                .to_owned();
        }
        let mut inner = |rng: &mut Rng| {
            let depth = rng.pick(&[depth - 1, depth - 1, 0]);
            part(rng, depth, groups)
        };
        let body = match rng.below(3) {
            0 => inner(rng),
            1 => inner(rng) + &inner(rng),
            _ => format!("{}|{}", inner(rng), inner(rng)),
        };
        *groups += 1;
        let open = if rng.chance(60) {
            format!("(?<t{groups}>")
        } else {
            "(?:".into()
        };
        let repeat = rng.pick(&[
            "", "", "*", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{2,}", "{0}",
        ]);
        format!("{open}{body}){repeat}")
    }
    check("groups in empty loops", 1_500, false, |rng| {
        let depth = rng.within(1..=3);
        Rule::regex(part(rng, depth, &mut 0) + rng.pick(&["", "b", "c", "[ab]*c"]))
    });
}
