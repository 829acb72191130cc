//! The HTML page in headless Chromium, against the scans of the minimal DFA.

use crate::browser::visit;
use crate::support::{HOSTILE, Random, build, hostile, with_modes, words};
use lexer_automata::base::set::Unit;
use lexer_automata::dfa::Role;
use lexer_automata::export::{Action, Behavior, Export, Lexeme, ModeChange};
use lexer_automata::{Automata, ModeId, StateId};
use serde_json::json;

/// How many texts each lexer scans, and how many of those it is stepped through.
const CASES: usize = 150;
const STEPPED: usize = 12;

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
            let action = actions.get(rule.index()).cloned().unwrap_or_default();
            let next = match action.mode {
                ModeChange::Stay => Some(mode),
                ModeChange::Switch(next) => Some(next),
                ModeChange::Pop => pushed.pop(),
                ModeChange::Push(next) => {
                    pushed.push(mode);
                    Some(next)
                }
                other => unreachable!("{other:?} is tested against derived lexers"),
            };
            if let Some(next) = next {
                (mode, lexeme) = (next, action.lexeme);
                name = automata.grammar.rule(rule).name.clone();
            }
        }
        let note = match lexeme {
            Lexeme::Skip => " (skip)",
            Lexeme::More => " (more)",
            _ => "",
        };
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
    let behavior = Behavior {
        actions: actions.to_vec(),
        ..Behavior::default()
    };
    let page = Export::new(automata, HOSTILE[0]).with(behavior).html();
    let report = visit(test, &page, automata.grammar.unit, &cases, STEPPED);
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

const GUARDED: [&str; 12] = [
    r"(?<=é|if)[a1]",
    r"(?<!(?<=\ba)[😀 ](?=\.))\.(?=[.1])\.?",
    r"#(?<=\n#|(?-u:\b)#)a",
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
    let automata = with_modes(
        Unit::Char,
        &["Code", "Text"],
        &rules.each_ref().map(|rule| rule.0),
    );
    let actions = rules.map(|(_, lexeme, mode)| Action {
        lexeme,
        mode,
        ..Action::default()
    });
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
