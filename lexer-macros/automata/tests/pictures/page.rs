//! The HTML page in headless Chromium, against the scans of the minimal DFA.
//!
//! The browser is the one that `CHROMIUM` names, or else the first found on `PATH`.

use crate::support::{HOSTILE, Random, build, hostile, with_modes};
use lexer_automata::dfa::Role;
use lexer_automata::export::{Action, Export, Lexeme, ModeChange};
use lexer_automata::set::Unit;
use lexer_automata::{Automata, ModeId, StateId};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// How many texts each lexer scans, and how many of those it is stepped through.
const CASES: usize = 150;
const STEPPED: usize = 12;

fn browser() -> PathBuf {
    let on_path = |name| {
        let path = env::var_os("PATH")?;
        env::split_paths(&path)
            .map(|dir| dir.join(name))
            .find(|file| file.is_file())
    };
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let found = env::var_os("CHROMIUM").map(PathBuf::from);
    let found = found.or_else(|| names.into_iter().find_map(on_path));
    found.expect("install Chromium, or set CHROMIUM to its path")
}

/// Opens `html`, and returns what the script in page.js reports.
fn open(test: &str, html: &str) -> Value {
    let dir =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("page-{test}-{}", std::process::id()));
    fs::create_dir_all(&dir).unwrap();
    fs::write(dir.join("page.html"), html).unwrap();
    let mut command = Command::new(browser());
    command.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--dump-dom",
    ]);
    // Chromium's sandbox refuses to run as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&dir.metadata().unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    command.arg(format!("--user-data-dir={}", dir.join("profile").display()));
    let output = command.arg(dir.join("page.html")).output().unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let Some((_, results)) = dom.split_once("<body>RESULTS ") else {
        panic!(
            "{} did not run: {}",
            dir.display(),
            String::from_utf8_lossy(&output.stderr)
        );
    };
    // The browser's other processes may still be writing there.
    let _ = fs::remove_dir_all(&dir);
    let pieces = results.split(' ').next().unwrap().split('%').skip(1);
    let mut bytes = Vec::new();
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    serde_json::from_slice(&bytes).unwrap()
}

/// The states of one scan. The page shows a test that minimisation dropped as the state after it.
fn path(automata: &Automata, mode: ModeId, text: &[u8], mut at: usize) -> Vec<StateId> {
    let (dfa, alphabet) = (&automata.minimal.dfa, &automata.alphabet);
    let mut states = vec![dfa.starts[mode.index()]];
    loop {
        let state = states[states.len() - 1];
        states.push(
            match (dfa.role(state), alphabet.unit().symbol_at(text, at)) {
                (Role::Test(guard), _) => {
                    dfa.branch(state, dfa.guard_holds(alphabet, guard, text, at))
                }
                (_, Some((symbol, length))) if state != StateId::DEAD => {
                    at += length;
                    dfa.next(state, alphabet.class_of(symbol))
                }
                _ => return states,
            },
        );
    }
}

/// The rows of the page's table of tokens, and the states that stepping goes through.
fn expected(
    automata: &Automata,
    actions: &[Action],
    mode: ModeId,
    text: &[u8],
) -> (Vec<String>, Vec<String>) {
    let (mut rows, mut states, mut pushed) = (Vec::new(), Vec::new(), Vec::new());
    let (mut mode, mut from, mut at) = (mode, 0, 0);
    while from < text.len() {
        states.extend(path(automata, mode, text, at));
        let scan = automata
            .minimal
            .dfa
            .scan(&automata.alphabet, mode, text, at);
        let first = automata
            .grammar
            .unit
            .symbol_at(text, at)
            .map_or(0, |symbol| symbol.1);
        let (mut name, mut lexeme) = ("error".to_owned(), Lexeme::Emit);
        let start = at;
        at = scan.reach.max(at + first);
        if let Some((rule, end)) = scan.accepted.filter(|&(_, end)| end > start) {
            at = end;
            let action = actions.get(rule.index()).copied().unwrap_or_default();
            let next = match action.mode {
                ModeChange::Stay => Some(mode),
                ModeChange::Switch(next) => Some(next),
                ModeChange::Pop => pushed.pop(),
                ModeChange::Push(next) => {
                    pushed.push(mode);
                    Some(next)
                }
            };
            if let Some(next) = next {
                (mode, lexeme) = (next, action.lexeme);
                name = automata.grammar.rule(rule).name.clone();
            }
        }
        let note = ["", " (skip)", " (more)"][lexeme as usize];
        rows.push(format!("{from}..{at} {name}{note}"));
        from = if lexeme == Lexeme::More { from } else { at };
    }
    if text.is_empty() {
        states = path(automata, mode, text, 0);
    }
    states.dedup();
    let shown = |state: &StateId| match state.index() {
        0 => "dead".to_owned(),
        number => number.to_string(),
    };
    (rows, states.iter().map(shown).collect())
}

/// Types random texts made of `pieces` into the page.
fn check(test: &str, automata: &Automata, actions: &[Action], pieces: &[&[u8]]) {
    let mut random = Random(7);
    let modes = automata.grammar.modes.len();
    let cases: Vec<_> = (0..CASES)
        .map(|_| (random.text(pieces, 10), random.below(modes)))
        .collect();
    let typed = |text: &[u8]| match automata.grammar.unit {
        Unit::Char => String::from_utf8_lossy(text)
            .replace('\\', r"\\")
            .replace('\r', r"\r"),
        Unit::Byte => String::from_iter(text.iter().map(|byte| format!(r"\x{byte:02x}"))),
    };
    let input = cases
        .iter()
        .map(|(text, mode)| json!({"text": typed(text), "mode": mode}));
    let input = Value::from_iter(input).to_string().replace('<', r"\u003c");
    let page = Export::new(automata, HOSTILE[0]).html(actions);
    let setup = format!(
        "const cases = {input}, stepped = {STEPPED}, errors = []; onerror = e => errors.push(e);"
    );
    let report = open(
        test,
        &format!("{page}<script>{setup}{}</script>", include_str!("page.js")),
    );
    assert_eq!(report["errors"], json!([]));
    assert_eq!(report["title"], HOSTILE[0]);
    assert_eq!(report["images"], 0);
    for (index, (text, mode)) in cases.iter().enumerate() {
        let (tokens, states) = expected(automata, actions, ModeId::new(*mode), text);
        let (shown, text) = (&report["results"][index], text.escape_ascii());
        assert_eq!(shown["tokens"], json!(tokens), "\"{text}\" in mode {mode}");
        if index < STEPPED {
            assert_eq!(shown["states"], json!(states), "\"{text}\" in mode {mode}");
        }
    }
}

const GUARDED: [&str; 9] = [
    r"(?mR)^#+$",
    r"\Aa",
    r"\bif\b",
    r"(?-u:\b)é",
    r"[0-9]+(?=\.\.\b)",
    r"[0-9]+(\.[0-9]+)?",
    r"/\*(?s:.*?)\*/",
    r"\B[aé😀](?!a+\z)",
    r"(?m)[ \r\n]$",
];

fn words(text: &str) -> Vec<&[u8]> {
    text.split('|').map(str::as_bytes).collect()
}

const PIECES: &str = "a|if|é|😀|#|\n|\r| |1|.|..|/*|*/|\\";

#[test]
#[ignore = "needs Chromium"]
fn guards() {
    check("guards", &build(Unit::Char, &GUARDED), &[], &words(PIECES));
}

#[test]
#[ignore = "needs Chromium"]
fn bytes() {
    let automata = build(
        Unit::Byte,
        &[&GUARDED[..], &[r"(?-u:[\x80-\xFF])\B"]].concat(),
    );
    let broken: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\xA9", b"\xED\xA0\x80", b"\xE0\x81\xA1"];
    check(
        "bytes",
        &automata,
        &[],
        &[&words(PIECES)[..], &broken].concat(),
    );
}

#[test]
#[ignore = "needs Chromium"]
fn modes_and_actions() {
    use {Lexeme::*, ModeChange::*};
    let (code, text) = (ModeId::new(0), ModeId::new(1));
    let rules = [
        (("Space", " +", 0), Skip, Stay),
        (("Name", "[a-z]+", 0), Emit, Stay),
        (("Open", "'", 0), More, Push(text)),
        (("End", r"\}", 0), Emit, Pop),
        (("Raw", "!", 0), Skip, Switch(text)),
        (("Body", "[a-z ]+", 1), More, Stay),
        (("Hole", r"\{", 1), Emit, Push(code)),
        (("String", "'", 1), Emit, Pop),
    ];
    let automata = with_modes(Unit::Char, &["Code", "Text"], &rules.map(|rule| rule.0));
    let actions = rules.map(|(_, lexeme, mode)| Action { lexeme, mode });
    check("modes", &automata, &actions, &words("a| |'|'|{|}|!|?"));
}

#[test]
#[ignore = "needs Chromium"]
fn an_empty_match_is_an_error() {
    let automata = build(Unit::Char, &["a*b*", "(cd)*", r"\b", ""]);
    check("empty", &automata, &[], &words("a|b|c|cd|é| "));
}

#[test]
#[ignore = "needs Chromium"]
fn hostile_names() {
    check("hostile", &hostile(), &[], &HOSTILE.map(str::as_bytes));
}
