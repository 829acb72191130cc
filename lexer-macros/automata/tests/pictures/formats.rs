//! What each exported file says.

use crate::support::{HOSTILE, assert_lines, build, hostile, with_modes};
use lexer_automata::Automata;
use lexer_automata::base::set::Unit;
use lexer_automata::export::{Action, Behavior, Export, Lexeme, Piece, Stage, printable};
use lexer_automata::grammar::{Grammar, RuleKind};
use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// For the rules of [`hostile`], with its names as messages and closings.
fn hostile_behavior() -> Behavior {
    let action = |text: &str| Action {
        lexeme: Lexeme::Reject(text.to_owned()),
        until: vec![Piece::Text(text.into())],
        ..Action::default()
    };
    Behavior {
        actions: HOSTILE.map(action).to_vec(),
        catch_all: Some(HOSTILE[0].to_owned()),
        end: Some(HOSTILE[1].to_owned()),
        ..Behavior::default()
    }
}

fn guarded() -> Automata {
    let rules = [("Low", "a(?=b)", 0), ("Hash", "(?m)^#", 1)];
    with_modes(Unit::Char, &["Code", "Text", "Empty"], &rules)
}

#[test]
fn files_stay_in_their_directory() {
    let automata = build(Unit::Char, &["a"]);
    let export = Export::new(&automata, "../T");
    let files = export.files(&[]);
    let names: Vec<_> = files
        .iter()
        .map(|file| file.0.strip_prefix("___T.").unwrap())
        .collect();
    assert_eq!(
        names.join(" "),
        "nfa.dot nfa.mmd dfa.dot dfa.mmd minimal.dot minimal.mmd table.txt report.txt json html"
    );
    assert_eq!(files[4].1, export.dot(Stage::Minimal));
    assert_eq!(files[5].1, export.mermaid(Stage::Minimal));
}

#[test]
fn a_lexer_with_no_rules_exports() {
    let files = Export::new(&build(Unit::Char, &[]), "T").files(&[]);
    assert_lines(
        &files[6].1,
        &["Minimal DFA: 0 states", "start matches nothing"],
    );
}

#[test]
fn tables_show_nfa_sets_and_merged_states() {
    let automata = with_modes(Unit::Char, &["start"], &[("X", "ac|bc", 0)]);
    let export = Export::new(&automata, "T");
    assert_lines(
        &export.table(Stage::Dfa),
        &[
            "state  accepts  NFA states  a  b  c",
            "1               {2, 5}      2  3  -",
        ],
    );
    assert_lines(
        &export.table(Stage::Minimal),
        &[
            "2               {2, 3}      -  -  3",
            "3      X        {4}         -  -  -",
        ],
    );
}

#[test]
fn every_format_shows_guards_modes_and_contexts() {
    let automata = guarded();
    let export = Export::new(&automata, "T");
    assert_lines(
        &export.table(Stage::Minimal),
        &["Code → 1", "Text → 2", "Empty matches nothing", "(?=b) → 3"],
    );
    assert!(
        export
            .table(Stage::Minimal)
            .contains("test (?m:^)   yes → 5")
    );
    let dot = export.dot(Stage::Minimal);
    assert_lines(
        &dot,
        &[
            r#"start1 [shape=plaintext, label="Text"];"#,
            "start1 -> 2;",
            "start3 -> 3;",
            r#"2 -> 5 [label="yes", style=dashed];"#,
        ],
    );
    assert!(
        dot.contains(r#"4 [label="4\n(?=b)", shape=diamond"#),
        "{dot}"
    );
    assert_lines(
        &export.mermaid(Stage::Minimal),
        &[
            "start1 --> s2",
            r#"s4{"4<br>#40;#63;#61;b#41;"}"#,
            r#"s4 -.->|"yes"| s7"#,
            r#"s7((("7<br>Low")))"#,
        ],
    );
    let json: Value = serde_json::from_str(&export.json()).unwrap();
    assert_eq!(json["minimal"]["states"][3]["test"], "(?=b)");
    assert_eq!(json["minimal"]["contexts"][0]["state"], 3);
    assert_eq!(json["minimal"]["starts"][1]["name"], "Text");
}

#[test]
fn the_report_explains_conflicts_and_falling_back() {
    let regexes = [
        "[a-z]+",
        "if",
        "[a-c]",
        r"[0-9]+(\.[0-9])?",
        "/",
        r"/\*[^/]*/",
        r"[^\s\S]",
        "[0-5]",
    ];
    let mut grammar = Grammar::from_regexes(Unit::Char, &regexes).unwrap();
    grammar.ordered = false;
    grammar.rules[2].priority = Some(1);
    grammar.rules[1].kind = RuleKind::Literal;
    grammar.rules[1].priority = Some(2);
    let automata = Automata::build(grammar).unwrap();
    let report = Export::new(&automata, "T").report(&["Keywords are hashed.".to_owned()]);
    assert_lines(
        &report,
        &[
            "`[a-c]` is hidden by `[a-z]+`.",
            r"`[^\s\S]` matches nothing.",
            r#"`[a-z]+` beats `[a-c]` on "a": priority 2 against 1."#,
            r#"`if` beats `[a-z]+` on "if": a literal beats a regex of equal priority."#,
            r#"`[0-9]+(\.[0-9])?` ties with `[0-5]` on "0": both have priority 2."#,
            r#"From minimal state 6 (as after "/*") to `/`, over any distance."#,
            r#"From minimal state 7 (as after "0.") to `[0-9]+(\.[0-9])?`."#,
            "Keywords are hashed.",
        ],
    );
    let report = Export::new(&build(Unit::Char, &["(a|b)*abb"]), "T").report(&[]);
    assert!(report.contains(r#"state 1 (as after "abbb")"#), "{report}");
}

#[test]
fn no_file_has_a_users_control_characters() {
    let speedups = HOSTILE.map(str::to_owned);
    let (automata, name) = (hostile(), HOSTILE.concat());
    let export = Export::new(&automata, &name).with(hostile_behavior());
    for (name, text) in export.files(&speedups) {
        let control = |c: char| c.is_control() && c != '\n' || c == '\u{2028}';
        assert!(!text.contains(control) && !text.contains("a\nb"), "{name}");
    }
}

#[test]
fn json_keeps_names_exactly_and_cannot_end_a_script() {
    let automata = hostile();
    let export = Export::new(&automata, HOSTILE[0]).with(hostile_behavior());
    let json: Value = serde_json::from_str(&export.json()).unwrap();
    for (index, name) in HOSTILE.into_iter().enumerate() {
        assert_eq!(json["rules"][index]["name"], name);
        assert_eq!(json["rules"][index]["message"], name);
        assert_eq!(json["dfa"]["starts"][index]["name"], name);
    }
    let plain = Export::new(&guarded(), "T").html();
    assert_eq!(
        export.html().matches('<').count(),
        plain.matches('<').count()
    );
}

#[test]
fn mermaid_labels_have_no_markup() {
    let automata = hostile();
    let export = Export::new(&automata, "T").with(hostile_behavior());
    let mermaid = export.mermaid(Stage::Minimal);
    let mut decoded = Vec::new();
    for line in mermaid.lines().filter(|line| line.contains('"')) {
        let [_, label, _] = line.split('"').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let label = label.replacen("<br>", " ", 1).replacen("<br>", "#10;", 1);
        let mut pieces = label.split('#');
        let mut plain = pieces.next().unwrap().to_owned();
        let mut text = plain.clone();
        for (code, rest) in pieces.map(|piece| piece.split_once(';').unwrap()) {
            text.push(char::from_u32(code.parse().unwrap()).unwrap());
            text += rest;
            plain += rest;
        }
        assert!(
            !plain.contains(|c: char| c.is_ascii_punctuation()),
            "{line}"
        );
        for markup in [r"\n", "$$", "fa:fa-"] {
            assert!(!text.contains(markup), "{line}");
        }
        assert!(!line.contains("direction TB"), "{line}");
        decoded.push(text.replace('\u{2060}', ""));
    }
    for name in HOSTILE {
        assert!(
            decoded
                .iter()
                .flat_map(|text| text.lines())
                .any(|text| text.trim_end() == printable(name)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Graphviz's dot"]
fn graphviz_draws_names_as_they_are() {
    let automata = hostile();
    let export = Export::new(&automata, HOSTILE[3]).with(hostile_behavior());
    let json: Value = serde_json::from_str(&export.json()).unwrap();
    for (stage, key) in Stage::ALL.into_iter().zip(["nfa", "dfa", "minimal"]) {
        let mut dot = Command::new("dot");
        let dot = dot
            .arg("-Tjson")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut dot = dot.spawn().expect("install Graphviz");
        dot.stdin
            .take()
            .unwrap()
            .write_all(export.dot(stage).as_bytes())
            .unwrap();
        let graph: Value = serde_json::from_slice(&dot.wait_with_output().unwrap().stdout).unwrap();
        let nodes = graph["objects"].as_array().unwrap();
        let count = |part: &str| json[key][part].as_array().unwrap().len();
        assert_eq!(
            nodes.len(),
            count("starts") + count("contexts") + count("states")
        );
        let drawn: Vec<_> = nodes
            .iter()
            .flat_map(|node| node["_ldraw_"].as_array().unwrap())
            .collect();
        for name in HOSTILE {
            // Once where it starts and once where it accepts.
            let times = drawn
                .iter()
                .filter(|draw| draw["text"] == printable(name))
                .count();
            assert_eq!(times, 2, "{name}");
        }
    }
}
