//! Many guards at one place: their cost, the winner, and the conflicts.

use crate::agreement::compare;
use crate::conflicts::texts;
use lexer_automata::analysis::conflicts::Conflicts;
use lexer_automata::base::limits::Limits;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;
use lexer_automata::{Automata, ModeId, RuleId};
use lexer_oracle::{Oracle, Pattern, Rule, Spec};
use lexer_random_tests::{rounds, setup};

/// A rule for each number, and then `[a-z]+`. `#` in `shape` stands for the number.
fn build(shape: &str, count: usize, ordered: bool) -> Automata {
    let mut rules: Vec<_> = (0..count)
        .map(|n| shape.replace('#', &n.to_string()))
        .collect();
    rules.push("[a-z]+".into());
    let mut grammar = Grammar::from_regexes(Unit::Char, &rules).unwrap();
    grammar.ordered = ordered;
    grammar.rules[count].priority = (!ordered).then_some(1);
    Automata::build(grammar).unwrap()
}

fn winner(automata: &Automata, text: &str) -> Option<(usize, usize)> {
    let scan = automata
        .minimal
        .dfa
        .scan(&automata.alphabet, ModeId::new(0), text.as_bytes(), 0);
    scan.accepted.map(|(rule, end)| (rule.index(), end))
}

#[test]
fn states_and_work_grow_with_the_number_of_contexts() {
    for (shape, text, expected) in [
        ("[a-z]+(?=:#;)", "ab:137;", (137, 2)),
        ("[a-z]+(?= *#;)", "ab  199;", (199, 2)),
        ("[a-z]+(?!:#;)", "ab:0;", (1, 2)),
        ("[a-z]+?(?=:#;)", "ab:77;", (77, 2)),
        (r"[a-z]+(?=:#)(?!:#\.)\b", "ab:19.", (1, 2)),
        ("[a-z]+(?=[0-9]*#;)", "ab5150;", (0, 2)),
    ] {
        let [few, many] = [50, 200].map(|count| build(shape, count, true));
        let [states, work] = [
            |a: &Automata| a.subsets.dfa.state_count(),
            |a: &Automata| a.subsets.work,
        ];
        assert!(
            states(&many) < 6 * states(&few) && states(&many) < 3_000,
            "{shape}: {}",
            states(&many)
        );
        assert!(
            work(&many) < 6 * work(&few),
            "{shape}: {} and {}",
            work(&few),
            work(&many)
        );
        assert_eq!(winner(&many, text), Some(expected), "{shape}");
    }
}

#[test]
fn hundreds_of_contexts_on_one_rule() {
    let contexts: String = (0..300).map(|n| format!("(?!:{n};)")).collect();
    for (body, accepted) in [("a+", (0, 2)), ("aa+?", (0, 2))] {
        let automata = build(&format!("{body}{contexts}"), 1, true);
        assert_eq!(winner(&automata, "aa:300;"), Some(accepted));
        assert_eq!(winner(&automata, "aa:299;"), Some((1, 2)));
    }
}

#[test]
fn contexts_that_exclude_each_other_do_not_tie() {
    for shape in ["[a-z]+(?=:#;)", "[a-z]+(?= *#;)"] {
        let conflicts = Conflicts::new(&build(shape, 200, false));
        assert!(conflicts.ties.is_empty() && conflicts.hidden.is_empty());
        assert_eq!(conflicts.overlaps.len(), 200);
    }
}

#[test]
fn a_tie_or_a_hidden_rule_is_found_among_hundreds() {
    // `:1` begins `:10` to `:19` and `:100`, and so on.
    let hidden = Conflicts::new(&build("[a-z]+(?=:#)", 101, true)).hidden;
    assert_eq!(hidden, (10..101).map(RuleId::new).collect::<Vec<_>>());
    let ties = Conflicts::new(&build("[a-z]+(?=:#)", 101, false)).ties;
    let mut pairs: Vec<_> = ties
        .iter()
        .map(|tie| (tie.loser.index(), tie.winner.index()))
        .collect();
    pairs.sort();
    let first_digit = |n: usize| if n == 100 { 1 } else { n / 10 };
    assert_eq!(
        pairs,
        (10..101).map(|n| (n, first_digit(n))).collect::<Vec<_>>()
    );
}

#[test]
fn contexts_with_too_many_combinations_are_tried_in_pairs() {
    let independent = Conflicts::new(&build("[a-z]+(?=:.{#}x)", 40, false));
    assert!(independent.ties.len() >= 39 && independent.hidden.is_empty());
    let ranked = Conflicts::new(&build("[a-z]+(?=:.{#}x)", 40, true));
    assert!(ranked.ties.is_empty() && ranked.hidden.is_empty());
}

#[test]
fn crowds_of_guards_agree_with_the_oracle() {
    const ANCHORS: [&str; 10] = [
        "^",
        "$",
        "(?m:^)",
        "(?m:$)",
        r"\b",
        r"\B",
        r"\<",
        r"\>",
        r"(?-u:\b)",
        r"\b{end-half}",
    ];
    let (rng, texts) = (&mut setup::rng("crowds"), texts("ab: \n", 3));
    let mut matches = 0;
    for _ in 0..rounds(30) {
        let mut spec = Spec {
            ordered: true,
            ..Spec::default()
        };
        for _ in 0..14 {
            let [before, after] = [70, 25].map(|chance| {
                if rng.chance(chance) {
                    rng.pick(&ANCHORS)
                } else {
                    ""
                }
            });
            let body = [
                before,
                rng.pick(&["a", "[ab]+", "[ab]+", "a+?", "[a:]+?", "ab?"]),
                after,
            ]
            .concat();
            let mut guarded = || {
                let context = rng.pick(&["a", "b", ":", "::", " *:", "[ab]:", ":|$", r":\b", " "]);
                Rule::guarded(body.clone(), rng.chance(30), context)
            };
            let (mut rule, other) = (guarded(), guarded());
            if let (Pattern::Regex(branches), Pattern::Regex(more), true) =
                (&mut rule.pattern, other.pattern, rng.chance(40))
            {
                branches[0].contexts.extend(more[0].contexts.clone());
            }
            spec.rules.push(rule);
        }
        // No text is an error, whose end the oracle finds without regard to what guards exclude.
        spec.rules.push(Rule::regex("(?s)."));
        let automata = Automata::build(setup::grammar(&spec, Limits::DEFAULT)).unwrap();
        let oracle = Oracle::new(spec);
        for text in &texts {
            for start in 0..text.len().min(2) {
                matches += usize::from(compare(&automata, &oracle, 0, text.as_bytes(), start));
            }
        }
    }
    assert!(matches > 1_000);
}
