//! The report, the tables, the graphs and the JSON show what the attributes say.

use super::read;
use crate::support::assert_lines;
use serde_json::{Value, json};

#[test]
fn the_report_has_options_groups_and_empty_matches() {
    let report = read("Script.report.txt");
    assert_lines(
        &report,
        &[
            "Modes: 3",
            "Kinds of last token: 2",
            r#"`skip`: until = "*/", nested = "/*""#,
            r#"`reject`: "unclosed", pop(always)"#,
            r#"`Raw`: until = "'{hashes}""#,
            r#"`Bold`: until = "</b>", ignore(ascii_case), switch(Tail, always)"#,
            "`Pattern`: not_after(Operand)",
            "`Note`: trivia",
            "`Text`: switch(Tail), push(Text)",
            "`Close`: pop(if_any)",
            "`Raw`: `hashes` is at a fixed place.",
            "`Resume` can match the empty text, once in a place unless a `pop` leaves fewer modes saved.",
        ],
    );
    assert!(report.contains("`Size`: `n` needs a pass of "), "{report}");
    assert!(report.contains("; `spare` is not used."), "{report}");
    assert!(!report.contains("cannot have"), "{report}");
    assert_lines(
        &read("Packet.report.txt"),
        &[r#"`reject`: "doubled", until = "\xfe""#],
    );
}

#[test]
fn tables_and_graphs_have_options_and_start_conditions() {
    for (file, expected) in [
        ("table.txt", r#"Raw (until = "'{hashes}")"#),
        ("table.txt", "Text after Name, Size → "),
        ("table.txt", "test (?<=[0-9é])"),
        ("table.txt", r"[\p{L}_] → "),
        ("table.txt", "[Kk] → "),
        ("nfa.dot", r#"\nClose\npop(if_any)""#),
        (
            "minimal.dot",
            r#"\nreject\n\"a number has no leading zero\"""#,
        ),
        ("minimal.mmd", "<br>Note<br>trivia"),
    ] {
        let text = read(&format!("Script.{file}"));
        assert!(text.contains(expected), "{expected}:\n{text}");
    }
}

#[test]
fn json_has_what_each_rule_does() {
    let json: Value = serde_json::from_str(&read("Script.json")).unwrap();
    assert_eq!(json["lasts"], 2);
    let rules = json["rules"].as_array().unwrap();
    let hashes = json!({"name": "hashes", "open": {"from_start": 1}, "close": {"from_end": 1}});
    // One is for the field, and one for `until`.
    let finder = json!({"groups": [hashes]});
    for expected in [
        json!({"name": "reject", "action": "reject", "message": "unclosed", "may_be_empty": true}),
        json!({"name": "Name", "last": 1}),
        json!({"name": "Note", "trivia": true}),
        json!({"name": "Raw", "until": [b"'", "hashes"], "finders": [finder, finder]}),
        json!({"name": "skip", "until": [b"*/"], "nested": [b"/*"]}),
        json!({"name": "Bold", "folds": true, "switch": 2, "always": true}),
        json!({"name": "Text", "switch": 2, "push": 1}),
        json!({"name": "Close", "pop": true, "if_any": true}),
    ] {
        let fields = expected.as_object().unwrap();
        let has_all = |rule: &Value| fields.iter().all(|(key, value)| rule[key] == *value);
        assert!(rules.iter().any(has_all), "{expected}");
    }
}
