//! Keywords inside an identifier rule, which generated code takes out of the automaton and hashes.

use crate::{Action, Case, Rng, Rule, Spec};

const IDENTIFIERS: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    r"[\p{XID_Start}_]\p{XID_Continue}*",
    "(?i:[a-z_][a-z0-9_]*)",
    r"[^ \n(:;]+",
    r"[\x00-\x08@-\x7F0-9éÉ]+",
    "[a-zA-Z]+(-[a-zA-Z0-9]+)*[?!]?",
    "[a-z]+",
    "[a-zA-Z_]{1,16}",
];

/// Rules that read past a keyword and may fall back to it, or that take its text away.
const RIVALS: &[&str] = &[
    "[a-zA-Z]+ :=",
    "[a-z]+:[a-z]*;",
    r"[ks]'[^']*'",
    "[a-zA-Z]+::",
    "[A-Z][a-z]+[0-9]",
];

/// Lengths in bytes, on each side of a machine word and of a vector.
const LENGTHS: [usize; 8] = [1, 7, 8, 9, 15, 16, 17, 30];

/// A grammar whose keywords are spelt with `letters`, each ignoring one of `cases`.
pub(super) fn grammar(rng: &mut Rng, turn: usize, letters: &str, cases: &[Case]) -> Spec {
    let ordered = rng.chance(30);
    let exact = cases.contains(&Case::Exact);
    let mut words = words(rng, letters, exact).into_iter();
    let mut rules = Vec::new();
    while let Some(word) = words.next() {
        let escaped = regex_syntax::escape(&word);
        let mut rule = match rng.below(24) {
            0..3 => {
                let others = words
                    .by_ref()
                    .take(2)
                    .map(|word| regex_syntax::escape(&word));
                Rule::regex(others.fold(escaped, |all, other| format!("{all}|{other}")))
            }
            3 => Rule::regex(format!("{escaped}[sz]?")),
            4 if turn % 3 == 2 => Rule::regex(format!(r"{escaped}\b")),
            5 if turn % 3 == 2 => Rule::guarded(escaped, true, r"\("),
            6 => Rule::literal(format!("{word} {word}")),
            _ => Rule::literal(word),
        };
        rule.case = rng.pick(cases);
        if rule.case == Case::Exact && cases.len() > 1 {
            rule.priority = Some(70);
        } else if rng.chance(5) {
            rule.priority = Some(0);
        }
        rules.push(rule);
    }
    let mut identifier = Rule::regex(IDENTIFIERS[turn % IDENTIFIERS.len()]);
    identifier.priority = (!ordered).then_some(1);
    rules.insert(rules.len() - rng.below(2), identifier);
    if rng.chance(60) {
        rules.push(Rule::regex(rng.pick(RIVALS)));
    }
    if rng.chance(25) {
        let mut usurper = Rule::regex(rng.pick(&["k[a-z]*", "[a-z]{8}", "[a-z]*s"]));
        usurper.priority = Some(15);
        rules.push(usurper);
    }
    rules.extend([Rule::literal("("), Rule::literal(":")]);
    rules.push(Rule::regex(r"[ \n]+").with(Action::Skip));
    Spec {
        ordered,
        bytes: rng.chance(20),
        rules,
        ..Spec::default()
    }
}

/// Distinct words, many of them one step from another.
fn words(rng: &mut Rng, letters: &str, may_differ_in_case: bool) -> Vec<String> {
    let letters: Vec<char> = letters.chars().collect();
    let longest = rng.pick(&[8, 16, 30, 30]);
    let lengths = LENGTHS.into_iter().filter(|&length| length <= longest);
    let mut words: Vec<String> = lengths.map(|length| word(rng, &letters, length)).collect();
    for _ in 0..rng.within(4..=14) {
        let mut near: Vec<char> = rng.pick(&words).chars().collect();
        let at = rng.below(near.len());
        match rng.below(6) {
            0 => near.push(rng.pick(&letters)),
            1 => near.truncate(at + 1),
            2 => near[at] = rng.pick(&letters),
            3 if may_differ_in_case => near[at].make_ascii_uppercase(),
            _ => near = (0..rng.within(2..=6)).map(|_| rng.pick(&letters)).collect(),
        }
        let near = String::from_iter(near);
        if !words.contains(&near) {
            words.insert(rng.below(words.len()), near);
        }
    }
    words
}

/// A word of `length` bytes that starts with an ASCII letter.
pub(super) fn word(rng: &mut Rng, letters: &[char], length: usize) -> String {
    let mut word = String::new();
    while word.len() < length {
        let letter = rng.pick(letters);
        let fits = word.len() + letter.len_utf8() <= length;
        if fits && (!word.is_empty() || letter.is_ascii_alphabetic()) {
            word.push(letter);
        }
    }
    word
}
