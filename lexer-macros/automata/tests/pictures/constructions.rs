//! The direct construction and the state equations, each against Thompson's route.

use crate::support::{Random, build, with_modes};
use lexer_automata::base::limits::Growth;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;
use lexer_automata::textbook::direct::{Direct, Refusal};
use lexer_automata::textbook::equations::{self, TooLong};
use lexer_automata::{Automata, ModeId, RuleId};

const MODE: ModeId = ModeId::new(0);
const FIRST: RuleId = RuleId::new(0);

fn regex(random: &mut Random, depth: usize, repeats: &[&str]) -> String {
    let choice = if depth == 0 { 0 } else { random.below(7) };
    if choice == 0 {
        let atoms = [
            "a", "a", "b", "b", "c", "[ab]", "[^a]", "é", " ", r"\*", "", r"[^\s\S]",
        ];
        return random.pick(&atoms).to_owned();
    }
    let mut part = || regex(random, depth - 1, repeats);
    match choice {
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), random.pick(repeats)),
    }
}

const GREEDY: [&str; 9] = ["*", "+", "?", "*", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

/// One to three patterns, each between two of `guards`.
fn patterns(random: &mut Random, repeats: &[&str], guards: &[(&str, &str)]) -> Vec<String> {
    let mut patterns = Vec::new();
    let count = 1 + random.below(3);
    while patterns.len() < count {
        let (before, after) = random.pick(guards);
        let pattern = format!("{before}{}{after}", regex(random, 3, repeats));
        if Grammar::from_any_regexes(Unit::Char, &[&pattern]).is_ok() {
            patterns.push(pattern);
        }
    }
    patterns
}

#[test]
fn direct_minimises_to_the_same_automaton() {
    for seed in 0..1500 {
        let random = &mut Random(seed);
        let patterns = patterns(random, &GREEDY, &[("", ""), ("(?<name>", ")")]);
        let unit = random.pick(&[Unit::Char, Unit::Char, Unit::Byte]);
        let mut grammar = Grammar::from_any_regexes(unit, &patterns).unwrap();
        grammar.modes.push("other".to_owned());
        for rule in &mut grammar.rules {
            rule.priority = Some(random.below(2));
            let modes = random.pick(&[&[0][..], &[1], &[0, 1]]);
            rule.modes = modes.iter().map(|&mode| ModeId::new(mode)).collect();
        }
        let thompson = Automata::build(grammar.clone()).unwrap();
        let direct = Direct::build(grammar).unwrap().automata;
        assert!(
            direct.minimal.dfa == thompson.minimal.dfa,
            "seed {seed}: {patterns:?}"
        );
    }
}

#[test]
fn direct_refuses_what_it_cannot_express_or_afford() {
    let refusal = |regex| {
        let mut grammar = Grammar::from_any_regexes(Unit::Char, &["x", regex]).unwrap();
        grammar.limits.dfa_states = 100;
        Direct::build(grammar).unwrap_err()
    };
    let second = RuleId::new(1);
    assert_eq!(refusal("a+?b"), Refusal::Lazy(second));
    assert_eq!(refusal("^a"), Refusal::Guard(second));
    for regex in ["a(?!b)", "a(?=b)[bc]", "(?<=a)b", "(?<name>(?<!a)b)"] {
        assert_eq!(refusal(regex), Refusal::Guard(second), "{regex}");
    }
    for (regex, growth) in [
        ("[ab]*a[ab]{20}", Growth::DfaStates),
        ("(a?){5000}b", Growth::DfaWork),
        ("((){1000000}){1000000}b", Growth::DfaWork),
    ] {
        let Refusal::TooLarge(error) = refusal(regex) else {
            panic!("{regex}")
        };
        assert_eq!((error.rule, error.growth), (second, growth), "{regex}");
    }
}

/// Parsed again, a share must minimise to the DFA of its rule's wins.
#[test]
fn a_printed_share_parses_back_to_the_same_language() {
    let (mut solved, mut hidden) = (0, 0);
    for seed in 0..400 {
        let random = &mut Random(seed);
        let patterns = patterns(random, &[&GREEDY[..], &["*?", "+?"]].concat(), &[("", "")]);
        let unit = random.pick(&[Unit::Char, Unit::Char, Unit::Byte]);
        let automata =
            Automata::build(Grammar::from_any_regexes(unit, &patterns).unwrap()).unwrap();
        for rule in automata.grammar.rule_ids() {
            let dfa = &automata.minimal.dfa;
            let wins = dfa
                .live_states()
                .any(|state| dfa.accepted(state) == Some(rule));
            let Ok(share) = equations::share(&automata, MODE, rule, 500) else {
                continue;
            };
            assert_eq!(share.is_some(), wins, "seed {seed}: {patterns:?}");
            let Some(share) = share else {
                hidden += 1;
                continue;
            };
            // One grammar gives both one alphabet; the share has a mode to itself.
            let mut rules: Vec<_> = patterns.iter().map(|regex| ("", &**regex, 0)).collect();
            rules.push(("", &share.regex, 1));
            let both = with_modes(unit, &["rules", "share"], &rules);
            let last = RuleId::new(patterns.len());
            let mut parsed = equations::winning_dfa(&both, ModeId::new(1), last);
            parsed.rename_rules(|_| rule);
            let same = parsed == equations::winning_dfa(&both, MODE, rule);
            assert!(
                same,
                "seed {seed}: {} for {rule:?} of {patterns:?}",
                share.regex
            );
            solved += 1;
        }
    }
    assert!(
        solved > 500 && hidden > 20,
        "{solved} solved and {hidden} hidden"
    );
}

/// An unbounded look-ahead can end up inside a share, where no pattern may have one, so this skips the parser.
#[test]
fn a_share_with_guards_matches_where_its_rule_wins() {
    let guards = [
        ("", ""),
        ("", "(?=a)"),
        ("", "(?!b+c)"),
        ("^", ""),
        (r"\b", r"\b"),
        ("", "$"),
        ("(?<=a)", ""),
        ("(?<!b|(?<=c)a)", "(?<=[ab]{2})"),
        ("(?!ab)(?<name>", ")(?=b)[bc]?"),
    ];
    let mut matches = 0;
    for seed in 0..300 {
        let random = &mut Random(seed);
        let patterns = patterns(random, &GREEDY, &guards);
        let grammar = Grammar::from_any_regexes(Unit::Char, &patterns).unwrap();
        let automata = Automata::build(grammar.clone()).unwrap();
        let rule = RuleId::new(patterns.len() - 1);
        let Ok(Some(share)) = equations::share(&automata, MODE, rule, 500) else {
            continue;
        };
        let mut alone = grammar;
        alone.rules.truncate(1);
        (alone.rules[0].pattern.expr, alone.sets) = (share.expr, share.sets);
        let alone = Automata::build(alone).unwrap();
        let wins = equations::winning_dfa(&automata, MODE, rule);
        for _ in 0..40 {
            let text = random.text(&[b"a", b"b", b"c", b" "], 7);
            for start in 0..text.len() {
                let expected = wins.scan(&automata.alphabet, MODE, &text, start).accepted;
                let found = alone
                    .minimal
                    .dfa
                    .scan(&alone.alphabet, MODE, &text, start)
                    .accepted;
                assert_eq!(
                    found,
                    expected.map(|(_, end)| (FIRST, end)),
                    "seed {seed}: {patterns:?}"
                );
                matches += usize::from(found.is_some());
            }
        }
    }
    assert!(matches > 1000, "{matches}");
}

#[test]
fn shares_are_short() {
    for (regexes, expected) in [
        (&["[a-z]+"][..], "[a-z]+"),
        (&["a", "[a-c]"], "[bc]"),
        (&["[0-9]", "[0-9]+"], "[0-9][0-9]+"),
        (&[r#""([^"\\]|\\.)*""#], r#""([^"\\]|\\[^\n])*""#),
        (&["a(?=b)", "a"], "a(?!b)"),
        (&["a+(?=b)"], "a+(?=b)"),
        (&["(?<=ab)c", "c"], "(?<!ab)c"),
        (&["a(?=b)[bc]"], "a(?=b)[bc]"),
        (&["(?<n>a+)(?<unit>b)?"], "a+b?"),
        (&["(a|b)*"], "[ab]*"),
        (&["a*b*"], "a*b*"),
        (&["a+", "a*"], "()"),
    ] {
        let last = RuleId::new(regexes.len() - 1);
        let share = equations::share(&build(Unit::Char, regexes), MODE, last, 100);
        assert_eq!(share.unwrap().unwrap().regex, expected);
    }
}

#[test]
fn a_share_has_a_size_limit() {
    let automata = build(Unit::Char, &["[ab]*a[ab]{5}"]);
    assert_eq!(
        equations::share(&automata, MODE, FIRST, 500).unwrap_err(),
        TooLong
    );
}
