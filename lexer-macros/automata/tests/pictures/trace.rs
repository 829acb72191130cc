//! The trace follows what the rules do, as the page does.

use crate::browser::visit;
use crate::support::{Random, assert_lines, build, words};
use lexer_automata::base::set::Unit;
use lexer_automata::export::{Action, Behavior, Export, Lexeme, ModeChange, Piece};
use lexer_automata::grammar::Grammar;
use lexer_automata::groups::Finder;
use lexer_automata::{Automata, GroupId, ModeId, RuleId};

const GROUP: GroupId = GroupId::new(0);

fn trace(export: &Export, mode: usize, text: &[u8]) -> String {
    let mut out = Vec::new();
    export.trace(ModeId::new(mode), text, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn text(text: &str) -> Piece {
    Piece::Text(text.into())
}

/// The action of a first rule that goes on through a quote and its one group.
fn raw(automata: &Automata) -> Action {
    let mut work = usize::MAX;
    Action {
        until: vec![text("'"), Piece::Group(GROUP)],
        finders: vec![Finder::new(automata, RuleId::new(0), &[GROUP], &mut work).unwrap()],
        ..Action::default()
    }
}

#[test]
fn a_token_goes_on_through_its_closing() {
    let automata = build(Unit::Char, &["r(?<hashes>#*)'", "0"]);
    let reject = Action {
        lexeme: Lexeme::Reject("no zero".to_owned()),
        ..Action::default()
    };
    let export = Export::new(&automata, "T").with(Behavior {
        actions: vec![raw(&automata), reject],
        ..Behavior::default()
    });
    assert_lines(
        &trace(&export, 0, b"r#'a'b'#0r#'c'"),
        &[
            r##"Go on through the closing "'#" at 6..8."##,
            r##"Token `r(?<hashes>#*)'` "r#'a'b'#" at 0..8"##,
            r##"Group `hashes` "#" at 1..2"##,
            r#"Error "0" at 8..9: no zero"#,
            r#"Error "r#'c'" at 9..14: the text ends inside a token"#,
        ],
    );
}

/// A lexer of two modes and two kinds of last token, whose rules do random things.
fn random_lexer(random: &mut Random) -> (Automata, Behavior) {
    let regexes = [
        "r(?<hashes>#*)'",
        "<",
        "a+",
        "#",
        "'",
        "(?=[ax])",
        r"(?<=#)|\z",
    ];
    let mut grammar = Grammar::from_any_regexes(Unit::Char, &regexes).unwrap();
    grammar.modes = ["A", "A after X", "B", "B after X"]
        .map(str::to_owned)
        .into();
    for rule in &mut grammar.rules {
        rule.modes = ModeId::all(4).filter(|_| random.below(4) > 0).collect();
    }
    let automata = Automata::build(grammar).unwrap();
    let mut actions = vec![Action::default(); regexes.len()];
    actions[0] = raw(&automata);
    (actions[1].until, actions[1].nested) = (vec![text("x")], vec![text("<")]);
    actions[1].folds = true;
    for action in &mut actions {
        use {Lexeme::*, ModeChange::*};
        let [one, other] = [0; 2].map(|_| ModeId::new(random.below(2)));
        let changes = [
            Stay,
            Push(one),
            Pop,
            PopIfAny,
            Switch(one),
            SwitchAndPush(one, other),
        ];
        action.lexeme = [Emit, Emit, Skip, More, Reject("no".to_owned())][random.below(5)].clone();
        (action.mode, action.last) = (random.pick(&changes), random.below(2));
        (action.always, action.is_trivia) = (random.below(2) == 0, random.below(4) == 0);
        action.may_be_empty = true;
    }
    let behavior = Behavior {
        actions,
        lasts: 2,
        merges_errors: random.below(2) == 0,
        error_last: random.pick(&[None, Some(0), Some(1)]),
        ..Behavior::default()
    };
    (automata, behavior)
}

/// The span and the rule of each outcome in a trace.
fn outcomes(trace: &str) -> Vec<String> {
    let outcome = |line: &str| {
        let (verb, rest) = line.trim().split_once(' ')?;
        let name = match verb {
            "Token" | "Skip" | "Keep" => rest.split('`').nth(1)?,
            "Error" => "error",
            _ => return None,
        };
        let span = rest.split(" at ").nth(1)?.split(':').next()?;
        Some(format!("{span} {name}"))
    };
    trace.lines().filter_map(outcome).collect()
}

#[test]
#[ignore = "needs Chromium"]
fn the_trace_and_the_page_agree() {
    let pieces = words("r'|r#'|'|#|<|x|X|a|?");
    for seed in 0..6 {
        let random = &mut Random(seed);
        let (automata, behavior) = random_lexer(random);
        let export = Export::new(&automata, "T").with(behavior);
        let case = |_| (random.text(&pieces, 10), random.below(2));
        let cases: Vec<_> = (0..150).map(case).collect();
        let report = visit("trace", &export.html(), Unit::Char, &cases, 0);
        for (index, (text, mode)) in cases.iter().enumerate() {
            let rows = report["results"][index]["tokens"]
                .as_array()
                .unwrap()
                .iter();
            let rows = rows.map(|row| row.as_str().unwrap().split(' ').take(2));
            let rows: Vec<_> = rows.map(|row| Vec::from_iter(row).join(" ")).collect();
            let trace = trace(&export, *mode, text);
            assert_eq!(outcomes(&trace), rows, "seed {seed}:\n{trace}");
        }
    }
}
