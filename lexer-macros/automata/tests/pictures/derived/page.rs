//! The page gives the tokens, groups and errors that the derived lexer does.

use super::lexers::{Idle, Packet, Script};
use super::read;
use crate::browser::visit;
use crate::support::{Random, words};
use lexer_automata::base::set::Unit;
use lexer_runtime::{ErrorKind, LexError, Lexer, MAX_MODE_DEPTH, Span};
use serde_json::Value;
use std::collections::BTreeSet;
use std::fmt::Debug;

const CASES: usize = 500;
const STEPPED: usize = 10;

/// Each item as `0..2 Size { n: 0..2, unit: None }` or `2..3 Unmatched`.
fn spelt<T: Debug>(items: impl Iterator<Item = (Result<T, LexError>, Span)>) -> Vec<String> {
    let spell = |(item, span): (Result<T, LexError>, Span)| match item {
        Ok(token) => format!("{span:?} {token:?}")
            .replace("Some(", "")
            .replace(')', ""),
        Err(error) => format!("{span:?} {:?}", error.kind()),
    };
    items.map(spell).collect()
}

fn kind(fault: &str) -> ErrorKind {
    match fault {
        "No rule matches" => ErrorKind::Unmatched,
        "There is no mode to pop" => ErrorKind::ModeUnderflow,
        "Too many modes are saved" => ErrorKind::ModeOverflow,
        _ if fault.starts_with("The text ends") => ErrorKind::Unterminated,
        _ if fault.starts_with("Rejected") => ErrorKind::Rejected,
        _ => panic!("{fault}"),
    }
}

fn strings(list: &Value) -> Vec<&str> {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item.as_str().unwrap()).collect()
}

/// The page's table in the same form, without what gives no item.
fn shown(result: &Value) -> Vec<String> {
    let mut items = Vec::new();
    for (index, row) in strings(&result["tokens"]).into_iter().enumerate() {
        let [span, name, note @ ..] = &row.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let field = |note: &str| match note.strip_suffix(" takes no part") {
            Some(name) => format!("{name}: None"),
            None => {
                let (name, span) = (note.split(' ').next(), note.rsplit(' ').next());
                format!("{}: {}", name.unwrap(), span.unwrap())
            }
        };
        let notes = strings(&result["notes"][index]);
        items.push(match (*name, note) {
            ("skip", _) | (_, ["(more)"]) => continue,
            ("error", _) => format!("{span} {:?}", kind(strings(&result["faults"])[index])),
            _ if notes.is_empty() || note == ["(error)"] => format!("{span} {name}"),
            _ => {
                let fields: Vec<_> = notes.into_iter().map(field).collect();
                format!("{span} {name} {{ {} }}", fields.join(", "))
            }
        });
    }
    items
}

/// Compares the page with `scan` on `texts`, which must give each of the items `named`.
fn check(name: &str, unit: Unit, texts: Vec<Vec<u8>>, scan: fn(&[u8]) -> Vec<String>, named: &str) {
    let cases: Vec<_> = texts.into_iter().map(|text| (text, 0)).collect();
    let report = visit(name, &read(&format!("{name}.html")), unit, &cases, STEPPED);
    let mut seen = BTreeSet::new();
    for (index, (text, _)) in cases.iter().enumerate() {
        let (items, text) = (scan(text), text.escape_ascii());
        assert_eq!(shown(&report["results"][index]), items, "\"{text}\"");
        seen.extend(
            items
                .iter()
                .map(|item| item.split(' ').nth(1).unwrap().to_owned()),
        );
    }
    assert_eq!(seen, named.split(' ').map(str::to_owned).collect());
}

fn texts(pieces: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut random = Random(11);
    (0..CASES).map(|_| random.text(pieces, 12)).collect()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn closings_groups_modes_and_the_last_token() {
    let pieces = "a|é| | |1|07|Kb|!|/|/a/|/*|*/|r'|R#'|'|'|'#|#|<b>|</B>|\n|.|`|{|}|)";
    check(
        "Script",
        Unit::Char,
        texts(&words(pieces)),
        |bytes| spelt(Script::lexer(text(bytes)).spanned()),
        "Name Size Pattern Slash Raw Bold Note Semicolon Member Text Open Close Leave Resume \
         Unmatched Unterminated Rejected ModeUnderflow",
    );
}

#[test]
#[ignore = "needs Chromium"]
fn rules_that_take_no_text() {
    let mut texts = texts(&words("x|y|z|a|(|(|)|<|!|-|?"));
    texts.push(("[".repeat(MAX_MODE_DEPTH + 1) + "-x").into_bytes());
    check(
        "Idle",
        Unit::Char,
        texts,
        |bytes| spelt(Idle::lexer(text(bytes)).spanned()),
        "There Back Deeper Up Long Inserted End \
         Unmatched Unterminated Rejected ModeUnderflow ModeOverflow",
    );
}

#[test]
#[ignore = "needs Chromium"]
fn bytes_and_a_variant_for_errors() {
    let mut pieces = words("[[|[=[|[a[|]]|]=]|a|a|é|=|=|;|;|<");
    pieces.extend([&b"\xFF"[..], b"\xFF\xFF", b"\xFE"]);
    check(
        "Packet",
        Unit::Byte,
        texts(&pieces),
        |bytes| spelt(Packet::lexer(bytes).spanned()),
        "Block Marked List Rest Unknown",
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_steps_say_what_the_scanner_does() {
    let cases = ["r#'a'b'# x #07}`", "<b>"].map(|text| (text.into(), 0));
    let report = visit("stories", &read("Script.html"), Unit::Char, &cases, 2);
    let stories = [0, 1]
        .map(|case| strings(&report["results"][case]["stories"]))
        .concat();
    for expected in [
        "Raw wins with the opening “r#'”, and goes on through “'#”: “r#'a'b'#” is a token.",
        "Note wins: “#” is a token. It is trivia, so the last token stays.",
        "Rejected with “a number has no leading zero”: “07” is an error.",
        "Close wins: “}” is a token. There is no mode to pop, so it stays.",
        "Text wins: “`” is kept for the next token. Switch to mode Tail. Push mode Text.",
        "Bold wins with the opening “<b>”. The text ends before the closing: “<b>” is an error. \
         Switch to mode Tail.",
    ] {
        assert!(stories.contains(&expected), "{expected}\n{stories:#?}");
    }
    let start = "Start at byte 12, from “Code after Name, Size”.";
    assert!(stories.contains(&start), "{stories:#?}");
}
