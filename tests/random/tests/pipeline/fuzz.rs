//! Mutated patterns through the parser, its error messages and the pipeline: nothing panics, and
//! what is accepted means the same to the NFA and to the minimal DFA.

use crate::simulation;
use lexer_automata::analysis::{conflicts::Conflicts, fallback::Fallback, words};
use lexer_automata::base::limits::Limits;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::{Grammar, Rule, RuleKind};
use lexer_automata::pattern::{IgnoreCase, Parser, PatternError, Text};
use lexer_automata::{Automata, GroupId, ModeId, groups};
use lexer_oracle::Rng;
use lexer_random_tests::{rounds, setup};
use std::panic::catch_unwind;

/// Low, so that a pattern that grows is refused quickly.
const LIMITS: Limits = Limits {
    nfa_states: 1_000,
    dfa_states: 200,
    nesting: 8,
};

const SEEDS: &[&str] = &[
    "a",
    "[a-c]+",
    r"/\*(?s:.*?)\*/",
    r"[0-9]+\.(?![.a-z])",
    "a(?=b)|c(?!d$)",
    "(?&one)+(?&two)",
    "a(?=(?&one))",
    r"(?m)^#\b.*$",
    "(?x) a (?= b ) # (?&one)\n",
    r"(?-u)\xC3\xA9[\x00-\x7F]",
    "(?i)é{1,3}k",
    r"[[:alpha:]&&[^b]]\x{10FFFF}",
    "(?P<name>a|)b*?",
    r"\(?=[(?!]\(?&a",
    "(?U)a+b",
    r"[\x{D7FF}-\x{E000}]\p{Greek}",
    r"a(?=b)(?!bc)\B",
    "(?<=a|bc)(?<!(?=a).)[a-c]",
    "(?:(?!b(?<=^.{1,3})).)+",
    "(?<x>a*)(?<y>(?<z>[ab])|c)+?",
    "[^(?&one)_]",
    "[(?&two)--[(?&one)]]",
];

const FRAGMENTS: &[&str] = &[
    "(?=",
    "(?!",
    "(?<=",
    "(?<!",
    "(?&",
    "(?&one)",
    "(?&two)",
    "(?&é)",
    "(?=a)",
    "(?!b)",
    "(?<=a)",
    "(?<x>",
    "(?<w>.)",
    "[(?&one)]",
    "(?",
    "(?:",
    "(",
    ")",
    "()",
    "[",
    "]",
    "[^",
    "|",
    "*",
    "+",
    "?",
    "{",
    "}",
    "{0}",
    "{2,}",
    "{4294967295}",
    "\\",
    "^",
    "$",
    r"\b",
    r"\b{",
    "(?x)",
    "(?x:",
    "(?-u)",
    "(?i)",
    "(?R)",
    " ",
    "#",
    "\n",
    "\t",
    "\0",
    "&",
    "=",
    "!",
    "<",
    "-",
    ":",
    ".",
    "é",
    "𝄞",
    "\u{301}",
    "\u{2003}",
    r"\xFF",
    r"\x{D7FF}",
    r"\x{E000}",
    r"\p{",
    r"\d",
    r"[^\x00-\x{10FFFF}]",
    "a",
    "b",
    "( ?",
    "?#",
];

fn mutant(rng: &mut Rng, most_changes: usize) -> Text {
    let mut text: Vec<char> = rng.pick(SEEDS).chars().collect();
    for _ in 0..rng.within(0..=most_changes) {
        let start = rng.within(0..=text.len());
        let end = rng.within(start..=text.len().min(start + 6));
        match rng.below(8) {
            0 => drop(text.drain(start..end)),
            1 => drop(text.splice(start..start, text[start..end].repeat(rng.pick(&[1, 2, 20])))),
            2 => drop(text.splice(start..start, rng.pick(SEEDS).chars())),
            3 => drop(text.splice(start..end, rng.pick(FRAGMENTS).chars())),
            _ => drop(text.splice(start..start, rng.pick(FRAGMENTS).chars())),
        }
    }
    let text = String::from_iter(text);
    if rng.chance(85) {
        return Text::Str(text);
    }
    let mut bytes = text.into_bytes();
    if rng.chance(30) {
        bytes.insert(rng.within(0..=bytes.len()), rng.pick(b"\x80\xC3\xFF"));
    }
    Text::Bytes(bytes)
}

#[derive(Debug)]
struct Case {
    unit: Unit,
    ignore: IgnoreCase,
    subpatterns: [Text; 2],
    rules: Vec<(RuleKind, Text)>,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let kinds = [
            RuleKind::Regex,
            RuleKind::Regex,
            RuleKind::Regex,
            RuleKind::Literal,
        ];
        Self {
            unit: rng.pick(&[Unit::Char, Unit::Byte]),
            ignore: rng.pick(&[
                IgnoreCase::No,
                IgnoreCase::No,
                IgnoreCase::Ascii,
                IgnoreCase::Unicode,
            ]),
            subpatterns: [mutant(rng, 1), mutant(rng, 2)],
            rules: (0..3).map(|_| (rng.pick(&kinds), mutant(rng, 4))).collect(),
        }
    }

    /// The number of rules that parse.
    fn run(&self) -> usize {
        let mut parser = Parser::new(self.unit, LIMITS);
        for (name, text) in ["one", "two"].into_iter().zip(&self.subpatterns) {
            parser.define(name, text).unwrap_or_else(check_message);
        }
        for name in ["one", "two"] {
            parser.check(name).unwrap_or_else(check_message);
        }
        let mut rules = Vec::new();
        for (kind, text) in &self.rules {
            let parsed = match kind {
                RuleKind::Regex => parser.regex(text, self.ignore),
                RuleKind::Literal => parser.literal(text, self.ignore),
            };
            rules.extend(parsed.map_err(check_message).map(|pattern| Rule {
                name: String::new(),
                pattern,
                priority: None,
                kind: *kind,
                modes: vec![ModeId::new(0)],
            }));
        }
        let parsed = rules.len();
        match Automata::build(Grammar {
            unit: self.unit,
            sets: parser.finish(),
            rules,
            modes: vec![Grammar::ONLY_MODE.into()],
            ordered: false,
            limits: LIMITS,
        }) {
            Ok(automata) => analyse(&automata),
            Err(refusal) => assert!(refusal.rule.index() < parsed),
        }
        parsed
    }
}

/// A message is one line, then the pattern on one short line with carets under it.
fn check_message(error: PatternError) {
    let message = error.to_string();
    match message.split('\n').collect::<Vec<_>>()[..] {
        [reason] => assert!(!reason.is_empty()),
        [_, "", pattern, carets] => {
            let width = pattern.chars().count();
            assert!(
                width < 130 && !pattern.contains(char::is_control),
                "{message}"
            );
            assert!(
                carets.ends_with('^') && carets.len() <= width + 1,
                "{message}"
            );
        }
        _ => panic!("a message of the wrong shape: {message}"),
    }
}

fn analyse(automata: &Automata) {
    let (dfa, mode) = (&automata.minimal.dfa, ModeId::new(0));
    let conflicts = Conflicts::new(automata);
    for tie in &conflicts.ties {
        assert!(automata.grammar.unit.quote(&tie.text).len() > 2);
    }
    Fallback::new(dfa);
    for rule in automata.grammar.rule_ids() {
        words::words(&automata.nfa, rule, 16, 32);
    }
    let rules = automata.grammar.rules.iter().enumerate();
    let finders = rules.map(|(number, rule)| {
        setup::finder(
            automata,
            number,
            &Vec::from_iter(GroupId::all(rule.pattern.groups.len())),
        )
    });
    let finders: Vec<_> = finders.collect();
    let text = "#aabc cd\n1./*é*/ÉK\u{D7FF}α".as_bytes();
    for start in (0..text.len()).filter(|&at| text[at] & 0xC0 != 0x80) {
        let accepted = dfa.scan(&automata.alphabet, mode, text, start).accepted;
        assert_eq!(
            accepted,
            simulation::longest_match(automata, mode, text, start)
        );
        let Some((rule, end)) = accepted else {
            continue;
        };
        assert!(end > start);
        let Ok(finder) = &finders[rule.index()] else {
            continue;
        };
        let pattern = &automata.grammar.rule(rule).pattern;
        for (group, span) in finder
            .find(automata, text, start..end)
            .into_iter()
            .enumerate()
        {
            match span {
                Some(span) => assert!([start, span.start, span.end, end].is_sorted()),
                None => assert!(groups::is_optional(pattern, GroupId::new(group))),
            }
        }
    }
}

#[test]
fn mutated_patterns() {
    let (rng, cases) = (&mut setup::rng("fuzz"), rounds(1_500));
    let mut parsed = 0;
    for _ in 0..cases {
        let case = Case::random(rng);
        parsed += catch_unwind(|| case.run()).unwrap_or_else(|_| panic!("on {case:?}"));
    }
    assert!(
        (cases..cases * 5 / 2).contains(&parsed),
        "{parsed} rules parsed"
    );
}

#[test]
fn what_only_looks_like_a_context_or_a_subpattern_keeps_its_meaning() {
    for (regex, text, length) in [
        (r"\(?=a(?=b)", "=ab", Some(2)),
        (r"\(?=a(?=b)", ":ab", None),
        (r"\(?&one\)", "(&one)", Some(6)),
        ("[(?!]+(?!a)", "(?!!a", Some(3)),
        ("[(?!]", ":", None),
        ("[(?!-#]+", "!\"#:", Some(3)),
        ("(?x)[(?! - \\#]+", "!\"#:", Some(3)),
        ("(?x)a # (?&none) (?=\n(?=b)", "ab", Some(1)),
        ("a(?=-)|b(?! )", "a-", Some(1)),
    ] {
        let grammar = Grammar::from_regexes(Unit::Char, &[regex]).unwrap();
        let automata = Automata::build(grammar).unwrap();
        let found = simulation::longest_match(&automata, ModeId::new(0), text.as_bytes(), 0);
        assert_eq!(found.map(|(_, end)| end), length, "{regex} on {text}");
    }
}
