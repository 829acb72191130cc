//! Grammars that grow without reason are refused, naming the rule; large real ones fit.

use lexer_automata::analysis::conflicts::Conflicts;
use lexer_automata::base::limits::{Growth, Limits, TooLarge};
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;
use lexer_automata::pattern::{IgnoreCase, Parser, Problem, Text};
use lexer_automata::{Automata, ModeId, RuleId};
use lexer_oracle::{Case, Rng, Rule, Spec};
use lexer_random_tests::setup;
use std::collections::BTreeSet;

const UNITS: [Unit; 2] = [Unit::Char, Unit::Byte];

fn assert_blamed(unit: Unit, regex: &str, growth: Growth) {
    let rules = [
        "while",
        "[a-z_][a-z0-9_]*",
        regex,
        r#""([^"\\]|\\.)*""#,
        "[0-9a-f]{32}",
        r"\s+",
    ];
    let refusal = Automata::build(Grammar::from_regexes(unit, &rules).unwrap()).err();
    let rule = RuleId::new(2);
    assert_eq!(refusal, Some(TooLarge { rule, growth }), "{regex}");
}

macro_rules! refusals {
    ($($name:ident: $unit:ident $regex:literal => $growth:ident,)*) => {$(
        #[test]
        fn $name() {
            assert_blamed(Unit::$unit, $regex, Growth::$growth);
        }
    )*};
}

refusals! {
    exponential_dfa: Char "[ab]*a[ab]{30}" => DfaStates,
    exponential_dfa_of_bytes: Byte "[ab]*a[ab]{30}" => DfaStates,
    exponential_dfa_of_large_classes: Byte r"\w*a\w{12}" => DfaStates,
    nested_counts: Char "a{1000}{1000}" => NfaStates,
    long_optional_run: Char "(a?){5000}b" => DfaWork,
    repeats_of_nothing: Char "a((){9999}){9999}" => NfaStates,
    exponential_context: Char "x(?=[ab]*a[ab]{30}c)" => DfaStates,
}

#[test]
fn wide_rows_count_as_work_before_they_are_made() {
    let words: Vec<String> = ('\u{4E00}'..)
        .take(21_000)
        .map(|c| format!("{c}x"))
        .collect();
    // Were they not, the start state's successors would fill 1.6 GB and meet the limit on states.
    assert_blamed(Unit::Char, &words.join("|"), Growth::DfaWork);
}

#[test]
fn thousands_of_contexts_in_one_pattern() {
    let words: Vec<String> = (0..3_000).map(|n| format!("{n}(?![0-9])")).collect();
    let grammar = Grammar::from_regexes(Unit::Char, &[words.join("|")]).unwrap();
    let Automata {
        minimal, alphabet, ..
    } = Automata::build(grammar).unwrap();
    let scan = |text| {
        minimal
            .dfa
            .scan(&alphabet, ModeId::new(0), text, 0)
            .accepted
    };
    assert_eq!(
        (scan(b"2999"), scan(b"3000")),
        (Some((RuleId::new(0), 4)), None)
    );
}

#[test]
fn runaway_patterns_that_match_the_empty_text_are_refused_for_that() {
    for regex in ["(a?){5000}", "((){9999}){9999}"] {
        let error = Grammar::from_regexes(Unit::Char, &[regex]).unwrap_err();
        assert_eq!(error.problem, Problem::MatchesEmpty);
    }
}

/// What is wrong with `x(?&s{levels})`, where `define` writes each level given the one below.
fn tower(unit: Unit, base: &str, levels: usize, define: fn(&str) -> String) -> Problem {
    let mut parser = Parser::new(unit, Limits::DEFAULT);
    parser.define("s0", &Text::Str(base.into())).unwrap();
    for level in 0..levels {
        let text = Text::Str(define(&format!("(?&s{level})")));
        parser.define(&format!("s{}", level + 1), &text).unwrap();
    }
    let faulty = (0..=levels.min(200)).filter(|level| parser.check(&format!("s{level}")).is_err());
    assert!(faulty.min() > Some(3));
    let mut parse = |regex: String| parser.regex(&Text::Str(regex), IgnoreCase::No);
    let problem = parse(format!("x(?&s{levels})")).unwrap_err().problem;
    parse("x(?&s3)".into()).expect("a later rule that uses the lower levels is innocent");
    problem
}

#[test]
fn doubling_subpatterns() {
    for (unit, base) in [(Unit::Char, "a"), (Unit::Char, ""), (Unit::Byte, r"\w")] {
        let problem = tower(unit, base, 60, |below| below.repeat(2));
        assert_eq!(problem, Problem::TooLarge(Limits::DEFAULT.nfa_states));
    }
}

#[test]
fn patterns_that_each_fit_share_one_allowance() {
    let mut parser = Parser::new(Unit::Byte, Limits::DEFAULT);
    parser.define("long", &Text::Str(r"\w".repeat(40))).unwrap();
    let mut parse = || parser.regex(&Text::Str("(?&long)".into()), IgnoreCase::No);
    parse().unwrap();
    let error = (0..100).find_map(|_| parse().err()).unwrap();
    assert!(matches!(error.problem, Problem::TooMuchWork(_)));
}

#[test]
fn deep_nesting() {
    let too_deep = Problem::TooDeep(Limits::DEFAULT.nesting);
    assert_eq!(tower(Unit::Char, "a", 5_000, str::to_owned), too_deep);
    for (open, close) in [
        ("(", ")"),
        ("(?:b|", ")"),
        ("", "{1}"),
        ("[", "]"),
        ("(?:", ")+"),
    ] {
        let regex = format!("{}a{}", open.repeat(20_000), close.repeat(20_000));
        let error = Grammar::from_regexes(Unit::Char, &[regex]).unwrap_err();
        assert_eq!(error.problem, too_deep, "{open}a{close}");
    }
}

#[test]
fn seven_hundred_folded_keywords_fit_beside_unicode_identifiers() {
    let (rng, mut words) = (&mut Rng::new(700), BTreeSet::new());
    while words.len() < 700 {
        let letters = (0..rng.within(3..=14)).map(|_| rng.pick(b"abcdeefghiijklmnoopqrssttuvwxyz"));
        words.insert(letters.collect::<Vec<u8>>());
    }
    let keyword = |word: &Vec<u8>| Rule {
        case: Case::Unicode,
        ..Rule::literal(word.clone())
    };
    let mut rules: Vec<Rule> = words.iter().map(keyword).collect();
    rules.push(Rule::regex(r"\p{XID_Start}\p{XID_Continue}*"));
    for unit in UNITS {
        let spec = Spec {
            bytes: unit == Unit::Byte,
            rules: rules.clone(),
            ..Spec::default()
        };
        let automata = Automata::build(setup::grammar(&spec, Limits::DEFAULT)).unwrap();
        let conflicts = Conflicts::new(&automata);
        assert!(conflicts.ties.is_empty() && conflicts.hidden.is_empty());
        let winner = |text: &str| {
            let dfa = &automata.minimal.dfa;
            dfa.scan(&automata.alphabet, ModeId::new(0), text.as_bytes(), 0)
                .accepted
        };
        for (index, word) in words.iter().enumerate() {
            let word = String::from_utf8_lossy(word)
                .to_uppercase()
                .replace('K', "\u{212A}");
            assert_eq!(winner(&word), Some((RuleId::new(index), word.len())));
            assert_eq!(
                winner(&format!("{word}é")),
                Some((RuleId::new(700), word.len() + 2))
            );
        }
    }
}
