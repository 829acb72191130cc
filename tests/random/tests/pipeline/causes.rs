//! A grammar that is too large is told the true cause, and fits once it follows the advice.

use lexer_automata::analysis::cause::Cause;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::Grammar;
use lexer_automata::{Automata, ModeId};

fn grammar(unit: Unit, rules: &[impl AsRef<str>]) -> Grammar {
    let mut grammar = Grammar::from_regexes(unit, rules).unwrap();
    (grammar.limits.nfa_states, grammar.limits.dfa_states) = (20_000, 2_000);
    grammar
}

fn text(rules: &[impl AsRef<str>]) -> Grammar {
    grammar(Unit::Char, rules)
}

fn numbered(count: usize, rule: impl Fn(usize, char) -> String) -> Vec<String> {
    (0..count)
        .zip('\u{4E00}'..)
        .map(|(n, c)| rule(n, c))
        .collect()
}

#[track_caller]
fn check(large: Grammar, cause: Cause, cured: Grammar) {
    assert_eq!(
        Automata::build_or_keep(large)
            .map(drop)
            .unwrap_err()
            .cause()
            .0,
        cause
    );
    Automata::build(cured).expect("the cure works");
}

#[test]
fn one_rule() {
    check(text(&["a{3000}"]), Cause::LongRepeat, text(&["a+"]));
    check(text(&["a{300}{300}"]), Cause::LongRepeat, text(&["a+"]));
    check(
        text(&["[ab]*a[ab]{12}"]),
        Cause::AmbiguousRepeat,
        text(&["[ab]*a[ab]{8}"]),
    );
    check(
        text(&[r"\b[ab]*a[ab]{12}(?!c)"]),
        Cause::AmbiguousRepeat,
        text(&[r"\b[ab]*a[ab]{8}(?!c)"]),
    );
    check(
        text(&["ab".repeat(1_500)]),
        Cause::LongPattern,
        text(&["[ab]+"]),
    );
    let spelt_out = format!("[ab]*a{}", "[ab]".repeat(12));
    check(text(&[spelt_out]), Cause::Ambiguity, text(&["b*a[ab]+"]));
}

#[test]
fn unicode_classes_in_bytes() {
    for rules in [
        vec![r"\w{40}".to_owned()],
        vec![r"\w*a\w{6}".to_owned()],
        numbered(9, |n, _| format!(r"{n}:\w+")),
    ] {
        let ascii: Vec<_> = rules.iter().map(|rule| format!("(?-u){rule}")).collect();
        check(
            grammar(Unit::Byte, &rules),
            Cause::UnicodeInBytes,
            grammar(Unit::Byte, &ascii),
        );
        Automata::build(text(&rules)).unwrap();
    }
    let hopeless = grammar(Unit::Byte, &[r"\w*a\w{12}"]);
    check(
        hopeless,
        Cause::AmbiguousRepeat,
        grammar(Unit::Byte, &[r"\w*a\w"]),
    );
}

#[test]
fn many_rules() {
    for count in [500, 5_000] {
        let words = numbered(count, |n, _| format!("{n}_word"));
        check(
            text(&words),
            Cause::ManyRules(count),
            text(&["[0-9]+_word"]),
        );
    }
    let beside_words = |rule: &str| {
        let words = numbered(400, |n, _| format!("{n}_wd"));
        text(&[words, vec![rule.to_owned()]].concat())
    };
    check(
        beside_words("[ab]*a[ab]{30}"),
        Cause::AmbiguousRepeat,
        beside_words("[ab]*a[ab]{3}"),
    );
    let letters = || ('a'..='n').enumerate();
    let loops: Vec<_> = letters()
        .map(|(n, c)| format!("[a-z]*{c}[a-z]*{n}"))
        .collect();
    check(text(&loops), Cause::Ambiguity, text(&["[a-z]+[0-9]+"]));
}

#[test]
fn many_modes() {
    let with_large_rule_in = |count| {
        let mut rules = numbered(8, |n, _| format!("[a-z]+{n}"));
        rules.push("[a-z]*a[a-z]{8}".into());
        let mut grammar = text(&rules);
        grammar.modes = numbered(8, |n, _| format!("M{n}"));
        for (rule, mode) in grammar.rules.iter_mut().zip(ModeId::all(8)) {
            rule.modes = vec![mode];
        }
        grammar.rules[8].modes = ModeId::all(count).collect();
        grammar
    };
    check(
        with_large_rule_in(8),
        Cause::ManyModes(8),
        with_large_rule_in(2),
    );
}

#[test]
fn many_characters() {
    let pairs = numbered(1_500, |_, c| format!("{c}x"));
    check(
        text(&pairs),
        Cause::WideAlphabet(1_502),
        text(&[r"\p{Han}x"]),
    );
    let others = numbered(6_000, |_, c| format!("[^{c}]"));
    check(text(&others), Cause::ManyClasses(6_000), text(&["."]));
}

#[test]
fn guards() {
    let lazy = numbered(14, |_, c| format!("<.*?>(?={c})"));
    let greedy = numbered(14, |_, c| format!("<[^>]*>(?={c})"));
    check(text(&lazy), Cause::BranchingGuards, text(&greedy));

    let keywords = numbered(100, |n, _| format!("w{n}"));
    let apart = [
        numbered(30, |_, c| format!("[a-z0-9]+(?={c})")),
        keywords.clone(),
    ]
    .concat();
    let joined = format!("[a-z0-9]+(?={})", numbered(30, |_, c| c.into()).join("|"));
    check(
        text(&apart),
        Cause::RepeatedGuards(30),
        text(&[keywords, vec![joined]].concat()),
    );
}
