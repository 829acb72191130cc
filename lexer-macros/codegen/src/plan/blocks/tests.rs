//! Cuts random texts by the planned tables, a byte at a time, and asks the minimal DFA about each piece.

use super::{Blocks, Masks, Verdict};
use crate::actions::{Actions, Outcome};
use crate::diagnostics::Diagnostics;
use crate::grammar::Compiled;
use crate::parts::Parts;
use crate::plan::Plan;
use crate::{attr, grammar};
use lexer_automata::ModeId;
use lexer_oracle::Rng;
use std::ops::Range;

/// Each list has the ways in which languages say one thing, with texts that they match or nearly do.
const CHOICES: &[&[(&str, &str)]] = &[
    &[
        (r"skip [ \n]+", ""),
        (r"skip \s", "\u{A0}"),
        (r"skip ([ \n]|#.*)+", "#x"),
        (r"skip [ ]+|\n\n", "\n"),
        (r"skip  \n?", ""),
        (r"[ \n]+", ""),
        (r"\n *", "\n  "),
    ],
    &[
        (r"[a-zA-Z_][a-zA-Z0-9_]*", "x1"),
        (r"\p{XID_Start}\p{XID_Continue}*", "é xé"),
        (r"[a-zA-Z]+\b", "X"),
        (r"[a-z][a-z0-9-]*[?!]?", "a-b x?"),
        (r"[a-zA-Z]{1,9}", "abcdefghij"),
        (r"[^ \n()]+", ""),
    ],
    &[
        (r"[a-z]+(?=\()", "f("),
        (r"[a-z]+(?= *:)", "a :"),
        (r"(?m)^[a-z]+", ""),
        (r"(?<=\.)[a-z]+", ".x"),
        (r"\$[a-z]+", "$x"),
        ("[A-Z][a-z]*", "Xy"),
    ],
    &[
        ("[0-9]+", ""),
        (
            r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e[+-]?[0-9]+)?",
            "-1 1.5 1e+5 012",
        ),
        ("0x[0-9a-f]+|[0-9][0-9_]*[ul]*", "0x1f 1_0 7ul"),
        (r"[0-9]+\.(?![.a-z])", "1. 1..2"),
        ("[0-9]{4}-[0-9]{2}", "2001-01"),
    ],
    &[
        (r#""([^"\\\n]|\\.)*""#, r#""a'b" "\"" "é""#),
        (r#""[^"]*"[a-z]*"#, r#""a"b"#),
        (r#"r?"[^"]+""#, r#"r"a""#),
        (r#"""""(?s:.*?)"""|"[ -!#-~]*""#, r#""""a""" "é""#),
        (r#"".*""#, r#""a"b""#),
    ],
    &[
        ("'([^']|'')*'", r#"'a''b' '"'"#),
        ("'[a-z]+|'.'", "'a 'a'"),
        (r#"'[^'"]*'"#, "'a'"),
        ("`[^`]*`", "`a`"),
    ],
    &[
        ("skip //.*", "//x"),
        (r"skip /\*(?s:.*?)\*/", "/*x*/"),
        ("--.*", "--x"),
        ("/[^/ ]+/", "/a/"),
    ],
    &[
        (
            "if|in|int|else|elsewhere_or_nowhere",
            "if in int else elsewhere_or_nowhere elsewhere_or_now",
        ),
        (
            "(?i-u)if|in|select|current_timestamp",
            "IF In sELECT ſelect current_timestamp CURRENT_TIMESTAMQ",
        ),
        ("true|false", "true false tru"),
    ],
    &[
        ("(?i)do|int|select", "DO inT"),
        ("x1|a_b|_", "a_b _"),
        (r#""use"|"a"|"b""#, r#""use""#),
        ("for|fn|a-b", "for fn"),
    ],
    &[
        ("[-+*/<>=]=?", "+= <="),
        (r"<<=?|>>>?|->|\.\.\.|::", "<<= >>> -> ... ::"),
        (r"[-+*/<>=~^|]+", "<*>"),
        (r"\[\[|\{\{|\^=|~=", "[[ {{ ^= ~="),
    ],
    &[
        (
            r"\+\+|--|&&|\|\||\*\*|##|\?\?|=>|<-|:=|<>|%%",
            "++ -- && || ** ## ?? => <- := <> %%",
        ),
        (r"\?\.(?![0-9])", "?. ?.5"),
    ],
    &[(r"[-+*/<>=.:(){}\[\]$#?]", "")],
];
const SYMBOLS: &str = "a x e r Z _ 0 1 9 + - * / < > = . : ( ) [ { $ # ? ! \" \" ' ` \\ é \0 \x7F";

/// The source of an enum, and the words for its texts.
fn random_enum(rng: &mut Rng) -> (String, Vec<&'static str>) {
    let (mut skips, mut variants) = (String::new(), String::new());
    let mut words: Vec<_> = SYMBOLS
        .split(' ')
        .chain([" ", " ", " ", "  ", "\n"])
        .collect();
    for (priority, choices) in CHOICES.iter().enumerate() {
        let (regex, texts) = rng.pick(choices);
        words.extend(texts.split(' '));
        if rng.chance(15) {
            continue;
        } else if let Some(regex) = regex.strip_prefix("skip ") {
            skips += &format!("skip({regex:?}, priority = {priority}),");
            continue;
        }
        let option = match rng.below(24) {
            0 => "after(Last)",
            1 => "not_after(Last)",
            2 => "until = \"!\"",
            _ => "",
        };
        variants += &format!("#[regex({regex:?}, priority = {priority}, {option})] V{priority},");
    }
    let utf8 = rng.chance(80);
    (
        format!("#[lexer({skips} utf8 = {utf8})] enum Token {{ {variants} #[token(\",\")] Last }}"),
        words,
    )
}

/// The pieces from the start of `text` up to a hard byte, by the rules that the runtime states.
fn pieces(masks: &Masks, text: &[u8]) -> Vec<Range<usize>> {
    let class = |side: usize, byte: u8| {
        let classes = &masks.classes.0[side];
        *(classes
            .iter()
            .find(|class| byte < 128 && class.bytes >> byte & 1 != 0))
        .unwrap_or(&classes[0])
    };
    let (mut pieces, mut start, mut quote) = (Vec::new(), None, None);
    for (at, &byte) in text.iter().enumerate() {
        let (before, own) = (
            class(0, at.checked_sub(1).map_or(0xFF, |at| text[at])),
            class(1, byte),
        );
        let joins = before.joins & own.joins != 0;
        let in_digits = start.is_some_and(|start| class(1, text[start]).flags.is_digit);
        let is_hard = match quote {
            Some(open) => own.flags.is_escape || byte == masks.quotes[0] && byte != open,
            None => {
                before.hard & own.hard != 0
                    || byte >= 128
                    || in_digits && joins && !own.flags.is_digit
            }
        };
        if is_hard {
            break;
        } else if quote.is_some() {
            quote = quote.filter(|&open| open != byte);
        } else if !joins {
            pieces.extend(start.map(|start| start..at));
            start = (!own.flags.is_space).then_some(at);
            quote = Some(byte).filter(|byte| masks.quotes.contains(byte));
        }
    }
    pieces
}

fn verdict(blocks: &Blocks, masks: &Masks, piece: &[u8], last: usize) -> Verdict {
    let (first, mut key) = (
        masks.firsts[usize::from(piece[0])],
        piece[..piece.len().min(15)].to_vec(),
    );
    key.resize(15, 0);
    key.push(piece.len().min(16) as u8);
    let mut entries = blocks.dictionaries[masks.dictionary].entries.iter();
    let entry = entries.find(|entry| (0..16).all(|at| key[at] | entry.fold[at] == entry.key[at]));
    let verdict = match first.looked_up >> (piece.len().min(8) - 1) & 1 {
        0 => first.verdict,
        _ => entry.map_or(first.otherwise, |entry| entry.verdict),
    };
    match verdict {
        Verdict::ByLast(row) => blocks.by_last[row][last],
        verdict => verdict,
    }
}

/// Checks the pieces from `from`, and counts those that have an outcome.
fn check(
    compiled: &Compiled,
    actions: &Actions,
    blocks: &Blocks,
    text: &[u8],
    from: usize,
    last: usize,
) -> Result<usize, String> {
    let (masks, automata) = (&blocks.masks[0], &compiled.automata);
    let scan = |at| {
        let found = automata
            .minimal
            .dfa
            .scan(&automata.alphabet, ModeId::new(last), text, at)
            .accepted;
        found.map(|(rule, end)| (actions.outcome_of(compiled.origins[rule.index()]), end))
    };
    let (mut at, mut count) = (from, 0);
    for piece in pieces(masks, &text[from..]) {
        let piece = from + piece.start..from + piece.end;
        while at < piece.start {
            at = match scan(at) {
                Some((outcome, end)) if Some(outcome) == actions.skip && end <= piece.start => end,
                other => return Err(format!("the spaces at {at} are {other:?}")),
            };
        }
        let found: Option<(Outcome, usize)> = scan(at);
        match verdict(blocks, masks, &text[piece.clone()], last) {
            Verdict::Is(outcome) if found == Some((outcome, piece.end)) => count += 1,
            Verdict::Is(outcome) => return Err(format!("{piece:?} is {found:?}, not {outcome:?}")),
            _ => {}
        }
        at = piece.end;
    }
    Ok(count)
}

#[test]
fn each_piece_with_an_outcome_is_the_longest_match() {
    let rounds = std::env::var("LEXER_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (mut accepted, mut seen) = (0, [0; 5]);
    for seed in 0..200 * rounds {
        let rng = &mut Rng::new(seed);
        let (source, words) = random_enum(rng);
        let diagnostics = &mut Diagnostics::default();
        let spec = attr::parse(&crate::syntax::item(&source), diagnostics);
        let compiled = grammar::compile(&spec, diagnostics);
        let actions = Actions::new(&spec, Parts::new(&spec, &compiled, diagnostics));
        assert!(!diagnostics.has_errors(), "{source}");
        let Some(blocks) = Plan::new(&compiled, &actions).blocks else {
            continue;
        };
        for _ in 0..20 {
            let text: String = (0..40).map(|_| rng.pick(&words)).collect();
            for from in (0..text.len()).filter(|&from| text.is_char_boundary(from)) {
                let last = rng.below(compiled.lasts.count);
                let count = check(&compiled, &actions, &blocks, text.as_bytes(), from, last);
                accepted +=
                    count.unwrap_or_else(|fault| panic!("{source}\n{text:?} from {from}: {fault}"));
            }
        }
        let (masks, dictionary) = (&blocks.masks[0], &blocks.dictionaries[0]);
        let has_digits = masks.classes.0[1].iter().any(|class| class.flags.is_digit);
        let is_full = masks.classes.0.iter().any(|side| side.len() == 16);
        let has = [
            masks.quotes.len() == 2,
            has_digits,
            is_full,
            dictionary.folds,
            !blocks.by_last.is_empty(),
        ];
        (0..5).for_each(|feature| seen[feature] += usize::from(has[feature]));
    }
    assert!(
        accepted > 100_000 && seen.iter().all(|&count| count >= 3),
        "{accepted} pieces, {seen:?}"
    );
}
