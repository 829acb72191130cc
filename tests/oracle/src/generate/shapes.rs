//! Grammars whose automata have the shapes that generated code treats specially.

use super::keywords;
use crate::{Action, Rng, Rule, Spec};

fn ordered(bytes: bool, rules: Vec<Rule>) -> Spec {
    Spec {
        bytes,
        ordered: true,
        rules,
        ..Spec::default()
    }
}

/// A class of `ranges` ranges that do not touch, often ending where signed and unsigned differ.
fn class(rng: &mut Rng, ranges: usize, bytes: bool) -> String {
    let last = if bytes {
        0xFF
    } else {
        rng.pick(&[0x7F, 0x7F, 0x17F])
    };
    let room = (last + 1) / ranges;
    let mut text = String::from(if rng.chance(35) { "[^" } else { "[" });
    for index in 0..ranges {
        let floor = index * room;
        let ceiling = if index + 1 == ranges {
            last
        } else {
            floor + room - 2
        };
        let first = if rng.chance(25) {
            floor
        } else {
            rng.within(floor + 1..=ceiling)
        };
        let end = match rng.below(4) {
            0 => first,
            1 if first > 0 => ceiling,
            _ => rng.within(first..=ceiling.min(first + room / 2)),
        };
        text += &match bytes {
            true => format!(r"\x{first:02X}-\x{end:02X}"),
            false => format!(r"\x{{{first:X}}}-\x{{{end:X}}}"),
        };
    }
    if ranges <= 3 && rng.chance(40) {
        // Ranges that differ only in the bit of case, which one comparison may cover.
        text += rng.pick(&[
            "@-F`-f",
            r"\x01-\x05!-%",
            r"X-\x61x-\x7F",
            r"\xC0-\xDF\xE1-\xFF",
        ]);
    }
    if !bytes && rng.chance(20) {
        text += r"\x{80}-\x{10FFFF}";
    }
    if bytes {
        format!("(?-u:{text}])")
    } else {
        text + "]"
    }
}

/// Self-loops on sets of 1 to 10 ranges, alone, overlapping and in a row.
pub(super) fn loops(rng: &mut Rng, turn: usize) -> Spec {
    let bytes = turn % 2 == 1;
    let mut rules = Vec::new();
    for (index, open) in ["<", "'", "#"].into_iter().enumerate() {
        let set = class(rng, (turn / 2 * 3 + index) % 10 + 1, bytes);
        let ranges = rng.within(1..=3);
        let other = class(rng, ranges, bytes);
        rules.push(Rule::regex(match rng.below(6) {
            0 | 1 => format!("{open}{set}*"),
            2 => format!("{open}{set}*{open}"),
            3 => format!("{open}{set}+{other}*"),
            _ => format!("{set}+"),
        }));
    }
    if rng.chance(50) {
        rules[2].action = Action::Skip;
    }
    rules.push(Rule::regex(rng.pick(&[" +", r"\s+", "[0-9]+", "(?s:.)"])));
    ordered(bytes, rules)
}

/// Cycles of several states, as strings, comments and numbers have.
pub(super) fn cycles(rng: &mut Rng) -> Spec {
    const RULES: &[&str] = &[
        r#""([^"\\]|\\.)*""#,
        r#""([^"\\\n]|\\[nt"\\]|\\u[0-9a-f]{4})*""#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"/\*(?s:.*?)\*/",
        "<!--.*?-->",
        r"'''(?s:\\.|.)*?'''",
        r"//([^\n\\]|\\(?s:.))*",
        r"[0-9]+(_[0-9]+)*(\.[0-9]+)?(e[+-]?[0-9]+)?",
        r"[a-z]+(\.[a-z]+)*",
        "(ab|cé|€d)+",
        "([a-c][0-9])+",
        "'([^']|'')*'",
        r"( |\r?\n|#[^\n]*\n)+",
    ];
    let mut rules: Vec<Rule> = (0..4).map(|_| Rule::regex(rng.pick(RULES))).collect();
    rules.push(Rule::regex(r"[/*<.'-]"));
    rules.push(Rule::regex(r"[ \n]+").with(Action::Skip));
    ordered(rng.chance(25), rules)
}

/// Rules that read without bound past a shorter match.
pub(super) fn fallback(rng: &mut Rng, turn: usize) -> Spec {
    const SETS: &[&[&str]] = &[
        &["a*b", "a"],
        &["(12)+3", "(21)+4", "1", "2"],
        &[r"/\*(?s:.*?)\*/", "/", r"\*", "[a-z]+"],
        &["(aaa)+b", "(aa)+c", "a"],
        &["[aé]+€x", "é[aé]*y", "[aé€]"],
        &["<[^>]*>", r"\[[^\]]*\]", r"[<\[a]"],
        &["a[ab]*c[ab]*d", "b[ab]*e", "ab", "[abc]"],
        &[r"x[xy ]*;\b", "y[xy]*(?m:$)", "[xy]"],
    ];
    let mut rules: Vec<Rule> = SETS[turn % SETS.len()]
        .iter()
        .map(|&r| Rule::regex(r))
        .collect();
    if rng.chance(40) {
        rules.extend(rng.pick(SETS).iter().map(|&regex| Rule::regex(regex)));
    }
    if rng.chance(25) {
        rules.insert(0, Rule::guarded("[a1]+", rng.chance(50), "[ab12]*!"));
    }
    rules.push(Rule::literal(" ").with(Action::Skip));
    ordered(rng.chance(25), rules)
}

/// Long chains of states; every other grammar has more than 256.
pub(super) fn chains(rng: &mut Rng, turn: usize) -> Spec {
    let long = match turn % 4 {
        0 => "[a-z]{100}".to_owned(),
        1 => format!("[a-zé]{{{}}}", rng.within(257..=300)),
        2 => format!("(ab|c){{{},40}}d", rng.within(10..=30)),
        _ => "[ab]*a[ab]{7}c?".to_owned(),
    };
    let short = rng.pick(&["[a-z]", "[a-z]{1,3}", "[a-c]+"]);
    let digits: String = (0..rng.within(17..=70))
        .map(|_| rng.pick(&['0', '1']))
        .collect();
    let space = Rule::literal(" ").with(Action::Skip);
    ordered(
        false,
        vec![
            Rule::regex(long),
            Rule::regex(short),
            Rule::literal(digits),
            space,
        ],
    )
}

/// More than 2,000 states: a trie that no identifier rule covers, or one large cycle.
pub(super) fn huge(rng: &mut Rng, turn: usize) -> Spec {
    let letters: Vec<char> = ('a'..='h').collect();
    let mut rules: Vec<Rule> = match turn % 2 {
        0 => (0..130)
            .map(|_| Rule::literal(keywords::word(rng, &letters, 18)))
            .collect(),
        _ => vec![Rule::regex("[ab]*a[ab]{10}")],
    };
    rules.push(Rule::regex("[a-h]"));
    rules.push(Rule::literal(" ").with(Action::Skip));
    ordered(false, rules)
}

pub(super) fn first_bytes(rng: &mut Rng, turn: usize) -> Spec {
    const OPERATORS: &[&str] = &[
        "(", ")", ",", ";", "=", "==", "=>", "-", "->", "-é", ".", "...", "<", "<<=", "#", "'", "_",
    ];
    const PREFIXED: &[&str] = &[
        "(r|br)'[a-z ]*'",
        "r#[a-z]+",
        "[xn]é'",
        "u8<[0-9]*>",
        "[a-z_]+!",
    ];
    const ANCHORED: &[&str] = &[
        "(?m)^#[a-z]+",
        "^-",
        r"(?-u:\b)[0-9]+",
        r"(?-u:\B)\.[a-z]",
        "(?m)^ +",
        "(?m)^r",
    ];
    const NAMES: &[&str] = &["[a-z_][a-z0-9_]*", "[a-zé]+", r"[a-z[^\x00-\x7F]]+"];
    let mut rules = vec![Rule::regex(r"[ \n]+").with(Action::Skip)];
    if turn % 2 == 1 {
        rules.extend((0..2).map(|_| Rule::regex(rng.pick(ANCHORED))));
    }
    rules.extend(
        OPERATORS
            .iter()
            .filter(|_| rng.chance(75))
            .map(|&text| Rule::literal(text)),
    );
    rules.extend((0..2).map(|_| Rule::regex(rng.pick(PREFIXED))));
    rules.extend(["if", "in", "ref", "break"].map(Rule::literal));
    let name = NAMES[turn % NAMES.len()];
    if turn % 4 == 2 {
        rules.push(Rule::guarded(
            name,
            false,
            rng.pick(&[r"\(", " *=", "[a-c]"]),
        ));
    }
    rules.push(match turn % 12 {
        0 => Rule::regex(format!(r"{name}\b")),
        7 => Rule::regex(format!(r"{name}(?-u:\b)")),
        9 => Rule::guarded(name, true, "[a-z(]"),
        _ => Rule::regex(name),
    });
    if turn % 6 == 4 {
        // With one loop before every rule, the start state lies on a cycle.
        let after_loop = |text| Rule::regex(format!("([a-z] )*{text}"));
        rules = ["1", "2", "3+", "=", "=>", ";", ","].map(after_loop).into();
    }
    ordered(turn % 4 == 3, rules)
}
