//! The command, run as a user runs it.

use crate::support::assert_lines;
use serde_json::Value;
use std::io::Read;
use std::process::{Command, Stdio};

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexer-automata"));
    command.args(arguments);
    command
}

#[track_caller]
fn output(arguments: &[&str]) -> String {
    let output = command(arguments).output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn abb_has_four_minimal_states_by_either_construction() {
    for (construction, sizes) in [("thompson", [8, 4, 4]), ("direct", [6, 4, 4])] {
        let json = output(&[
            "(a|b)*abb",
            "--format",
            "json",
            "--construction",
            construction,
        ]);
        let json: Value = serde_json::from_str(&json).unwrap();
        let count = |stage| json[stage]["states"].as_array().unwrap().len();
        assert_eq!(["nfa", "dfa", "minimal"].map(count), sizes);
    }
}

#[test]
fn each_option_shows_what_it_says() {
    for (arguments, expected) in [
        (&["a"][..], "Where a scan can fall back"),
        (&["a", "--format", "dot"], "digraph \"Patterns minimal\""),
        (
            &["a", "--format", "dot", "--stage", "nfa"],
            "digraph \"Patterns nfa\"",
        ),
        (&["a", "--format", "mermaid"], "s1 -->|\"a\"| s2"),
        (&["a", "--format", "html"], "<!DOCTYPE html>"),
        (&["é", "--bytes", "--stage", "nfa"], r"\xC3 → 2"),
        (
            &["é", "--bytes", "--trace", "é"],
            r#"Token `é` b"\xc3\xa9" at 0..2"#,
        ),
        (
            &["a", "[a-c]", "b", "--regex"],
            "a\n  = a\n[a-c]\n  = [bc]\nb\n  never wins\n",
        ),
        (
            &["(a|b)*abb", "--construction", "direct"],
            "(a|b)*     yes       {1, 2}     {1, 2}",
        ),
        (
            &["(a|b)*abb", "--construction", "direct"],
            "a → 1   a → 2   a → 3",
        ),
        (
            &["--trace", "-1", "--", "-?1"],
            "Token `-?1` \"-1\" at 0..2",
        ),
        (&["a", "--trace", ""], "no tokens"),
    ] {
        let output = output(arguments);
        assert!(output.contains(expected), "{arguments:?}:\n{output}");
    }
}

#[test]
fn a_trace_shows_tests_falling_back_and_errors() {
    let expected = r#"Scan from byte 0

  at  step             NFA states  DFA   minimal  last accept
  0   start            {1, 4}      1     1        -
  1   read "a"         {2, 5}      3     3        -
  1   test (?=b): yes  {3, 5}      4     5        `a(?=b)` to 1
  2   read "b"         {6}         7     7        `a(?=b)` to 1
  4   read "é"         {}          dead  dead     `a(?=b)` to 1

  No rule can go on. Fall back to byte 1, giving up "b".
  Token `a(?=b)` "a" at 0..1
"#;
    let trace = output(&["a(?=b)", "abc", "--trace", "abé"]);
    assert!(trace.starts_with(expected), "{trace}");
    assert!(trace.ends_with("Error \"é\" at 2..4\n"), "{trace}");
}

#[test]
fn a_look_behind_is_traced_and_its_states_read_backwards() {
    let trace = output(&["(?<=aé)c", ".", "--trace", "aécc"]);
    for expected in [
        "3   test (?<=aé): yes",
        "Token `(?<=aé)c` \"c\" at 3..4",
        "4   test (?<=aé): no",
        "Token `.` \"c\" at 4..5",
    ] {
        assert!(trace.contains(expected), "{expected}:\n{trace}");
    }
    assert_lines(
        &output(&["(?<=ab)c", "--stage", "nfa"]),
        &["(?<=ab) → 4", "4                 b → 5"],
    );
}

#[test]
fn groups_are_traced_and_reported_by_either_construction() {
    const SIZE: &str = "(?<sign>[+-])(?<n>[0-9]+)(?<unit>kB)?";
    for construction in ["thompson", "direct"] {
        let trace = output(&[SIZE, "--construction", construction, "--trace", "+12kB-7"]);
        assert_lines(
            &trace,
            &[
                r#"Group `n` "12" at 1..3"#,
                r#"Group `unit` "kB" at 3..5"#,
                r#"Group `sign` "-" at 5..6"#,
                "Group `unit` takes no part",
            ],
        );
        let report = output(&[SIZE, "--construction", construction]);
        let expected = "`sign` is at a fixed place; `n` needs a pass";
        assert!(report.contains(expected), "{report}");
    }
}

#[test]
fn a_group_is_no_node_of_the_syntax_tree() {
    let [named, plain] = ["(?<n>a+)(?<unit>b)?", "(a+)(b)?"].map(|pattern| {
        let tables = output(&[pattern, "--construction", "direct"]);
        tables.split("NFA: ").next().unwrap().to_owned()
    });
    assert_eq!(named, plain);
}

#[test]
fn patterns_that_match_the_empty_text_are_drawn() {
    for construction in ["thompson", "direct"] {
        for (pattern, states) in [("(a|b)*", 1), ("a*b*", 2), ("a?", 2), ("", 1)] {
            let with =
                |option, value| output(&[pattern, "--construction", construction, option, value]);
            let json: Value = serde_json::from_str(&with("--format", "json")).unwrap();
            let minimal = json["minimal"]["states"].as_array().unwrap();
            assert_eq!(minimal.len(), states, "{pattern}");
            assert!(minimal.iter().all(|state| state["rule"] == 0), "{pattern}");
            for (format, expected) in [
                ("table", "can match the empty text"),
                ("dot", "peripheries=2"),
                ("mermaid", "s1((("),
                ("html", "<!DOCTYPE html>"),
            ] {
                let text = with("--format", format);
                assert!(text.contains(expected), "{pattern}:\n{text}");
            }
        }
    }
}

#[test]
fn only_an_empty_token_is_refused() {
    let trace = output(&["a*b*", "--trace", "abba"]);
    assert!(
        trace.contains("\"abb\" at 0..3") && trace.ends_with("\"a\" at 3..4\n"),
        "{trace}"
    );

    let output = command(&["a*", "--trace", "aéa"]).output().unwrap();
    let [trace, message] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        trace.contains("which is no token.\n  Error \"é\" at 1..3"),
        "{trace}"
    );
    assert!(trace.ends_with("Token `a*` \"a\" at 3..4\n"), "{trace}");
    assert!(
        message.contains("at byte 1, `a*` matches only the empty text"),
        "{message}"
    );
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn a_failure_names_its_cause_and_cure() {
    for (arguments, code, expected) in [
        (&["(a"][..], 1, "has no `)` to close it"),
        (&[r"(?-u)\xFF"], 1, "add --bytes"),
        (
            &["b", "[ab]*a[ab]{9}", "--dfa-limit", "99"],
            1,
            "in `[ab]*a[ab]{9}`: the DFA needs more than 99",
        ),
        (&["(a{999}){999}"], 1, "the NFA needs more than"),
        (
            &["a+?b", "--construction", "direct"],
            1,
            "a lazy repeat; use --construction thompson",
        ),
        (
            &["(?<=a)b", "--construction", "direct"],
            1,
            "an anchor or a look-around; use --construction thompson",
        ),
        (
            &["[ab]*(?<n>a[ab]{4})[ab]*", "--dfa-limit", "40"],
            1,
            "the groups take too many states to find",
        ),
        (
            &["abc", "--regex", "--regex-limit", "2"],
            1,
            "raise --regex-limit",
        ),
        (
            &["a", "--regex", "--format", "json"],
            2,
            "without --format json",
        ),
        (
            &["a", "--stage", "nfa", "--format", "json"],
            2,
            "without --stage",
        ),
        (&[], 2, "<PATTERN>"),
    ] {
        let output = command(arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(expected), "{arguments:?}: {message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(code), 0));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    // The output is far more than a pipe holds.
    let mut command = command(&["a", "--trace", &"a".repeat(20_000)]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}
