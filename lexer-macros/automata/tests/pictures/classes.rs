//! Edges read as short classes, and each class has exactly the symbols of its edge.

use crate::support::{Random, build};
use lexer_automata::base::set::{SymbolSet, Unit};
use lexer_automata::export::Export;
use lexer_automata::grammar::Grammar;
use lexer_automata::{Automata, StateId};
use serde_json::Value;

/// The label and the symbols of each edge of the minimal DFA.
fn edges(automata: &Automata) -> Vec<(String, SymbolSet)> {
    let json: Value = serde_json::from_str(&Export::new(automata, "").json()).unwrap();
    let (alphabet, dfa) = (&automata.alphabet, &automata.minimal.dfa);
    let id = |value: &Value| StateId::new(value.as_u64().unwrap() as usize);
    let mut edges = Vec::new();
    for state in json["minimal"]["states"].as_array().unwrap() {
        for edge in state["edges"].as_array().unwrap() {
            let leads = |&class: &_| dfa.next(id(&state["id"]), class) == id(&edge["to"]);
            let classes = alphabet.classes().filter(leads);
            let ranges = classes.flat_map(|class| alphabet.members(class).ranges());
            let label = edge["label"].as_str().unwrap().to_owned();
            edges.push((label, SymbolSet::new(ranges.copied())));
        }
    }
    edges
}

fn labels(unit: Unit, regexes: &[&str]) -> Vec<String> {
    edges(&build(unit, regexes))
        .into_iter()
        .map(|edge| edge.0)
        .collect()
}

#[test]
fn a_class_reads_as_it_was_written() {
    for class in [
        "[a-z]",
        r"\p{L}",
        r#"[^"\\]"#,
        r"\w",
        r"\d",
        r"\s",
        r"\p{Greek}",
        r"[^\s()]",
        r"\*",
        "é",
        "[ ]",
        "(?s:.)",
        r"[\p{XID_Start}_]",
        r"[\p{L}&&\p{Greek}]",
        r"[\w--\d]",
        r"[\p{L}\p{N}]",
        r"[\t\n ]",
        "[α-ω]",
        r"\u{200B}",
    ] {
        assert_eq!(labels(Unit::Char, &[class]), [class]);
    }
    assert_eq!(labels(Unit::Byte, &[r"(?-u)[\x80-\xBF]"]), [r"[\x80-\xBF]"]);
}

#[test]
fn keywords_take_a_few_letters_from_a_property() {
    let labels = labels(
        Unit::Char,
        &["if", "in", "λ", r"\p{XID_Start}\p{XID_Continue}*"],
    );
    for label in [
        r"[\p{XID_Start}--[iλ]]",
        r"[\p{XID_Continue}--[fn]]",
        r"\p{XID_Continue}",
    ] {
        assert!(
            labels.iter().any(|other| other == label),
            "{label} in {labels:?}"
        );
    }
}

#[test]
fn a_class_with_no_short_name_is_cut_off() {
    let scattered: String = ('\u{4E00}'..'\u{5200}').step_by(3).collect();
    let labels = labels(Unit::Char, &[&format!("[{scattered}]")]);
    assert!(labels[0].ends_with('…') && labels[0].chars().count() < 100);
}

#[test]
fn labels_are_exact() {
    let shared = [
        r"\w", r"\d", r"\S", "a-f", r"\-", r"\]", r"\[", r"\^", r"\&", r"\~", r"\\", ":", " ", ",",
        r"\n", r"\x00",
    ];
    let wide = [
        r"\p{L}",
        r"\P{Lu}",
        r"\p{Greek}",
        r"\pN",
        "é",
        r"\u{D7FF}",
        r"\u{E000}",
        r"\u{10FFFF}",
        r"\u{301}",
        "א",
    ];
    let mut random = Random(1);
    let mut checked = 0;
    for round in 0..120 {
        let (unit, flags, items) = match round % 3 {
            0 => (
                Unit::Byte,
                "(?-u)",
                [&shared[..], &[r"\x80-\xBF", r"\xFF"]].concat(),
            ),
            _ => (Unit::Char, "", [&shared[..], &wide].concat()),
        };
        let classes = [(); 3].map(|()| {
            let items: String = (0..=random.below(3)).map(|_| random.pick(&items)).collect();
            format!("{flags}[{}{items}]", random.pick(&["", "", "^"]))
        });
        for (label, symbols) in edges(&build(unit, &classes.each_ref().map(String::as_str))) {
            let parsed = Grammar::from_regexes(unit, &[format!("{flags}{label}")]);
            let parsed = parsed.unwrap_or_else(|error| panic!("{classes:?}: {error}"));
            assert!(parsed.sets.all() == [symbols], "{label} from {classes:?}");
            checked += 1;
        }
    }
    assert!(checked > 200);
}
