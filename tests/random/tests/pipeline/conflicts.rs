//! Reported ties, overlaps and hidden rules, against the oracle's verdict on every short text.

use lexer_automata::analysis::conflicts::{Conflicts, Overlap};
use lexer_automata::base::limits::Limits;
use lexer_automata::{Automata, RuleId};
use lexer_oracle::{Oracle, Palette, Pattern, Rng, Rule, Spec};
use lexer_random_tests::{describe, rounds, setup};
use std::collections::BTreeMap;

/// Every text of at most `longest` of `letters`, the shorter first.
pub fn texts(letters: &str, longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut done = 0;
    while texts[done].chars().count() < longest {
        let stem = texts[done].clone();
        texts.extend(letters.chars().map(|letter| format!("{stem}{letter}")));
        done += 1;
    }
    texts
}

/// The texts to try, and all that can stand before and after them as far as the rules can tell.
struct Universe {
    lexemes: Vec<String>,
    surroundings: Vec<(String, String)>,
}

impl Universe {
    /// Each winner of `lexeme` with each rule that also matches it, itself included.
    fn contests(&self, oracle: &Oracle, lexeme: &str) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        for (before, after) in &self.surroundings {
            let text = format!("{before}{lexeme}{after}");
            let span = before.len()..before.len() + lexeme.len();
            let mut rules: Vec<usize> = (0..oracle.spec.rules.len()).collect();
            rules.retain(|&rule| oracle.is_lexeme(rule, text.as_bytes(), span.clone()));
            rules.sort_by_key(|&rule| std::cmp::Reverse(oracle.standing(rule)));
            pairs.extend(rules.iter().map(|&rule| (rules[0], rule)));
        }
        pairs
    }

    /// The numbers of ties and of hidden rules in `spec`, once they are found to be true.
    fn check(&self, spec: Spec) -> (usize, usize) {
        let automata = Automata::build(setup::grammar(&spec, Limits::DEFAULT)).unwrap();
        let conflicts = Conflicts::new(&automata);
        let (rules, oracle) = (describe(&spec), Oracle::new(spec));
        let tied = |(a, b)| oracle.standing(a) == oracle.standing(b);
        let mut shortest = BTreeMap::new();
        for lexeme in &self.lexemes {
            for pair in self.contests(&oracle, lexeme) {
                shortest.entry(pair).or_insert(lexeme.chars().count());
            }
        }

        let mut reported = Vec::new();
        for (list, are_ties) in [(&conflicts.ties, true), (&conflicts.overlaps, false)] {
            for overlap @ Overlap {
                winner,
                loser,
                text,
            } in list
            {
                let pair = (winner.index(), loser.index());
                let lexeme: String = text.iter().filter_map(|&c| char::from_u32(c)).collect();
                let holds = self.contests(&oracle, &lexeme).contains(&pair);
                assert!(
                    holds && tied(pair) == are_ties,
                    "{overlap:?} is false\n{rules}"
                );
                let least = *shortest.entry(pair).or_insert(text.len());
                assert_eq!(text.len(), least, "{overlap:?} is not shortest\n{rules}");
                reported.push(pair);
            }
        }
        for &pair @ (winner, loser) in shortest.keys() {
            assert!(
                winner == loser || reported.contains(&pair),
                "{pair:?} is missed\n{rules}"
            );
        }

        let witnesses = lexer_automata::analysis::witness::Witnesses::new(
            &automata.subsets.dfa,
            &automata.alphabet,
        );
        for rule in 0..oracle.spec.rules.len() {
            let mut competes = shortest.keys().any(|&pair| pair.1 == rule && tied(pair));
            // A rule may win only on a text longer than those tried. The oracle judges that text.
            let wins =
                |&&state: &&_| automata.subsets.dfa.accepted(state) == Some(RuleId::new(rule));
            if let Some(&state) = witnesses.reached().iter().find(wins) {
                let text = witnesses.text(&automata.alphabet, state).unwrap();
                let lexeme: String = text.into_iter().filter_map(char::from_u32).collect();
                competes |= self.contests(&oracle, &lexeme).contains(&(rule, rule));
            }
            let hidden = conflicts.hidden.contains(&RuleId::new(rule));
            assert_eq!(hidden, !competes, "whether rule {rule} is hidden\n{rules}");
        }
        (conflicts.ties.len(), conflicts.hidden.len())
    }

    fn check_many(
        &self,
        name: &str,
        grammars: usize,
        rules: usize,
        rule: impl Fn(&mut Rng) -> Rule,
    ) {
        let rng = &mut setup::rng(name);
        let (mut ties, mut hidden) = (0, 0);
        for _ in 0..rounds(grammars) {
            let mut spec = Spec {
                ordered: rng.chance(25),
                ..Spec::default()
            };
            for _ in 0..rules {
                let priority = rng.chance(40).then_some(2);
                spec.rules.push(Rule {
                    priority,
                    ..rule(rng)
                });
            }
            let found = self.check(spec);
            ties += found.0;
            hidden += found.1;
        }
        assert!(
            ties > 0 && hidden > 0,
            "{ties} ties and {hidden} hidden rules"
        );
    }
}

#[test]
fn without_guards() {
    let universe = Universe {
        lexemes: texts("abx", 5),
        surroundings: vec![Default::default()],
    };
    let palette = Palette {
        letters: "ab",
        classes: &["[ab]", "[^a]"],
        lazy: 15,
        ..Palette::PLAIN
    };
    universe.check_many("conflicts", 120, 4, |rng| palette.rule(rng));
}

#[test]
fn with_guards() {
    let afters = texts("abx \n", 2);
    let around = |before: &str| {
        afters
            .iter()
            .map(|after| (before.to_owned(), after.clone()))
            .collect::<Vec<_>>()
    };
    let universe = Universe {
        lexemes: texts("ab ", 2),
        surroundings: ["", "a", " ", "\n"].into_iter().flat_map(around).collect(),
    };
    // No guard looks further than the surroundings reach.
    let rule = |rng: &mut Rng| {
        let body = [
            rng.pick(&["", "", "", "^", "(?m:^)", r"\b", r"\B"]),
            rng.pick(&["a", "a", "[ab]", "a+", "[a ]", "ab?", r"[a ]\b[a ]"]),
            rng.pick(&["", "", "", "$", "(?m:$)", r"\b", r"\B"]),
        ];
        let context = rng.pick(&["a", "b", "[ab]", "ab", "a$|b", r"a\b", "[a ]b"]);
        let mut rule = Rule::guarded(body.concat(), rng.chance(50), context);
        if let (Pattern::Regex(branches), true) = (&mut rule.pattern, rng.chance(40)) {
            branches[0].contexts.clear();
        }
        rule
    };
    universe.check_many("guarded conflicts", 40, 4, rule);
    universe.check_many("crowded conflicts", 10, 12, rule);
}
