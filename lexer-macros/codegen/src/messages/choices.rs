//! Alternatives and lazy repeats that never take part.

use super::{Outcome, follow, literals};
use lexer_automata::analysis::choices::{self, Cause};
use lexer_oracle::Rng;

#[test]
fn lazy_repeats_that_never_repeat() {
    follow("#.*?", 0, &["#ab"]);
    follow("[0-9]+?", 0, &["12"]);
    follow("ab??", 0, &["ab"]);
    follow("a{1,3}?b*", 0, &["aaab"]);
    follow("(?U)a+", 0, &["aa"]);
}

#[test]
fn alternatives_that_are_shut_out() {
    for (pattern, words) in [
        ("'[^']*'|'''(?s:.*?)'''", "put it before"),
        (r"'(?:.|\\')*?'", "put it before"),
        (r"\w?<.*?(>|>>)", "put it before"),
        ("'(?:[^']|'')*?'", "use a greedy repeat"),
    ] {
        literals(pattern)
            .iter()
            .for_each(|literal| Outcome::of_regex(literal).says(words));
    }
    for (literal, text) in [
        (r#""'''(?s:.*?)'''|'[^']*'""#, "'''a'''"),
        (r#"r"'(?:\\'|.)*?'""#, r"'a\'b'"),
        (r#""'(?:[^']|'')*'""#, "'a''b'"),
    ] {
        let outcome = Outcome::of_regex(literal);
        outcome.is_silent();
        assert_eq!(outcome.length(text), Some(text.len()));
    }
}

#[test]
fn a_part_of_a_subpattern_need_serve_only_one_use() {
    let with = |rules| {
        Outcome::of_enum(&format!(
            r#"#[lexer(subpattern end = ">|>>")] enum T {{ {rules} A }}"#
        ))
    };
    with(r#"#[regex("<.*?(?&end)")]"#).says(">|>>\n      ^^");
    with(r#"#[regex("<.*?(?&end)")] #[regex("(?&end)")]"#).is_silent();
}

#[test]
fn the_search_gives_up_in_silence() {
    let automata = Outcome::of_regex(r#""a.*?""#).automata;
    assert_eq!(choices::unused(&automata, choices::WORK).len(), 1);
    assert_eq!(choices::unused(&automata, 20).len(), 0);
    Outcome::of_regex(r#""[ab]*a[ab]{12}c.*?""#).is_silent();
    Outcome::of_regex(r#""[ab]*a[ab]{2}c.*?""#).says("lazy repeat");
}

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng
            .pick(&["a", "b", "a", "b", "[ab]", "[^a]", "-", r"(?-u:\b)", "é"])
            .to_owned();
    }
    let (left, right) = (
        random_pattern(rng, depth - 1),
        random_pattern(rng, depth - 1),
    );
    match rng.below(3) {
        0 => format!("(?:{left}|{right})"),
        1 => left + &right,
        _ => format!(
            "(?:{left}){}{right}",
            rng.pick(&["*?", "+?", "??", "{1,2}?", "*", "?"])
        ),
    }
}

/// Taking out what is reported must not change any match.
#[test]
fn what_is_reported_is_never_needed() {
    let mut texts = vec![String::from("a")];
    for at in 0..85 {
        texts.extend(["a", "b", "-", "é"].map(|next| texts[at].clone() + next));
    }
    let (mut repeats, mut alternatives) = (0, 0);
    for seed in 0..250 {
        // The repeat that never happens keeps the rule lazy.
        let pattern = format!("a{}(?:z*?){{0}}", random_pattern(&mut Rng::new(seed), 3));
        let build = |pattern: &str| {
            Outcome::of_enum(&format!(
                "#[allow(warnings)] #[lexer(utf8 = {})] enum T {{ #[regex({pattern:?})] A }}",
                seed % 2 == 0
            ))
        };
        let whole = build(&pattern);
        for unused in choices::unused(&whole.automata, choices::WORK) {
            let (mut without, place) = (pattern.clone(), unused.choice.place.clone());
            let replacement = match &pattern[place.clone()] {
                _ if unused.cause != Cause::NeverRepeats => "z",
                "*?" | "??" => "{0}",
                _ => "{1}",
            };
            *if replacement == "z" {
                &mut alternatives
            } else {
                &mut repeats
            } += 1;
            without.replace_range(place, replacement);
            let reduced = build(&without);
            for text in &texts {
                assert_eq!(
                    whole.length(text),
                    reduced.length(text),
                    "{pattern} and {without} on {text}"
                );
            }
        }
    }
    assert!(
        repeats > 10 && alternatives > 5,
        "{repeats} repeats, {alternatives} alternatives"
    );
}
