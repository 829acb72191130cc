use crate::run::JSON;
use serde_json::Value;
use std::io::{BufRead, BufReader, Write};

#[test]
fn it_indents_and_keeps_spellings() {
    assert_eq!(
        JSON.output(r#"{"a":[1.0E2,{},"\u00e9"],"b":[ ]}"#),
        "{\n  \"a\": [\n    1.0E2,\n    {},\n    \"\\u00e9\"\n  ],\n  \"b\": []\n}\n"
    );
}

#[test]
fn a_document_of_many_buffers_keeps_its_value() {
    let text = format!("[{}]", vec![JSON.sample(); 3000].join(","));
    let value = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert!(value(&JSON.output(&text)) == value(&text));
    JSON.rejects(&format!("{text} 1"), "9001:3", "expected the end");
}

#[test]
fn it_accepts_what_serde_json_does() {
    let text = r#"{"a":[-1.5e2,"\n",[]],"b":null}"#;
    for at in 0..text.len() {
        for replacement in ["", ",", "]", "0"] {
            let changed = format!("{}{replacement}{}", &text[..at], &text[at + 1..]);
            let code = i32::from(serde_json::from_str::<Value>(&changed).is_err());
            assert_eq!(JSON.run(&changed).code, Some(code), "{changed}");
        }
    }
}

#[test]
fn it_answers_before_the_input_ends() {
    let mut child = JSON.command().spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    stdin.write_all(b"[12, 3").unwrap();
    assert_eq!(lines.nth(1).unwrap().unwrap(), "  12,");
    stdin.write_all(b"4]").unwrap();
    drop(stdin);
    assert_eq!(lines.next().unwrap().unwrap(), "  34");
    assert!(child.wait().unwrap().success());
}

#[test]
fn errors_name_their_cause_and_place() {
    JSON.rejects("", "1:1", "expected a value");
    JSON.rejects("[1,\n]", "2:1", "expected a value after the comma");
    JSON.rejects("{\"a\" 1}", "1:6", "expected `:`");
    JSON.rejects("[1}", "1:3", "expected `,` or `]`");
    JSON.rejects("[1", "1:3", "expected `,` or `]`");
    JSON.rejects("[NaN]", "1:2", "finite");
    JSON.rejects("[007]", "1:2", "leading zero");
    JSON.rejects("[\"a\\q\"]", "1:2", "invalid escape");
    JSON.rejects("[\"a\tb\"]", "1:2", "control character");
    JSON.rejects("[\"a\r\n]", "1:2", "not closed");
    JSON.rejects("[\"a", "1:2", "not closed");
    JSON.rejects("['a']", "1:2", "double quotes");
    JSON.rejects("// note\n1", "1:1", "no comments");
    JSON.rejects(&"[".repeat(5000), "1:1001", "nested too deeply");
    assert!(JSON.run("[ture]").stderr.contains("did you mean `true`?"));
}
