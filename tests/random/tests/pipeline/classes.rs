//! Classes have the members that `regex-syntax` gives them, with and without case folding.

use lexer_automata::base::limits::Limits;
use lexer_automata::base::set::{SymbolSet, Unit};
use lexer_automata::pattern::{Expr, IgnoreCase, Parser, Problem, Text};
use lexer_oracle::Rng;
use lexer_random_tests::{rounds, setup};
use regex_syntax::hir::{Class, HirKind};

fn check(classes: &[String]) {
    let mut parser = parser();
    let mut parse = |class: &String| {
        let pattern = parser.regex(&Text::Str(class.clone()), IgnoreCase::No);
        let mut expr = pattern.unwrap().expr;
        loop {
            match expr {
                Expr::Set(set) => return set,
                Expr::Concat(mut parts) => expr = parts.pop().unwrap(),
                _ => panic!("{class} is no class"),
            }
        }
    };
    let ids: Vec<_> = classes.iter().map(&mut parse).collect();
    let sets = parser.finish();
    for (class, id) in classes.iter().zip(ids) {
        let ranges: Vec<(char, char)> = match regex_syntax::parse(class).unwrap().into_kind() {
            HirKind::Class(Class::Unicode(members)) => members
                .iter()
                .map(|range| (range.start(), range.end()))
                .collect(),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .map(|c| (c, c))
                .collect(),
            _ => Vec::new(),
        };
        let expected = SymbolSet::new(
            ranges
                .iter()
                .map(|&(first, last)| (first.into(), last.into())),
        );
        assert!(sets[id] == expected, "{class}");
    }
}

fn parser() -> Parser {
    Parser::new(Unit::Char, Limits::DEFAULT)
}

fn bracketed(rng: &mut Rng, depth: usize) -> String {
    const ITEMS: [&str; 24] = [
        "k",
        "S",
        "ſ",
        "ǅ",
        "ς",
        "0",
        "a-f",
        "K-ÿ",
        "ā-ǆ",
        "Ά-ώ",
        "Ⴀ-ᏽ",
        r"\x{2000}-\x{D7FF}",
        r"\x{10400}-\x{10410}",
        r"\w",
        r"\D",
        r"\s",
        r"\p{Lu}",
        r"\P{Ll}",
        r"\p{sc!=Greek}",
        r"\P{Any}",
        r"\p{Lt}",
        r"\p{Zl}",
        "[:upper:]",
        "[:^lower:]",
    ];
    let union = |rng: &mut Rng| -> String {
        let count = rng.within(1..=3);
        let item = |_| match depth > 0 && rng.chance(30) {
            true => bracketed(rng, depth - 1),
            false => rng.pick(&ITEMS).to_owned(),
        };
        (0..count).map(item).collect()
    };
    let mut body = union(rng);
    while rng.chance(35) {
        body += rng.pick(&["--", "&&", "~~"]);
        body += &union(rng);
    }
    format!("[{}{body}]", rng.pick(&["", "", "^"]))
}

#[test]
fn random_classes() {
    let rng = &mut setup::rng("classes");
    for _ in 0..rounds(3) {
        let class = |_| format!("{}{}", rng.pick(&["(?i)", "(?i)", ""]), bracketed(rng, 2));
        check(&(0..25).map(class).collect::<Vec<_>>());
    }
    let named = [
        r"\p{Lu}",
        r"\P{Lu}",
        r"\pL",
        r"\W",
        r"\w",
        r"\P{gc!=Ll}",
        r"\P{Any}",
        ".",
    ];
    check(&named.map(|class| format!("(?i){class}")));
}

/// Two cases of a letter differ in some bit, so one of these classes has only one of them.
#[test]
fn every_character_folds_to_its_other_cases() {
    let with_bit = |bit: u32| {
        let runs = (0..0x2_0000_u32)
            .step_by(1 << bit)
            .filter(move |first| first >> bit & 1 == 1);
        let ranges = runs.map(move |first| (first, first + (1 << bit) - 1));
        ranges.filter_map(|(first, last)| char::from_u32(first).zip(char::from_u32(last)))
    };
    for bit in 0..17 {
        use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
        let mut expected = ClassUnicode::new(
            with_bit(bit).map(|(first, last)| ClassUnicodeRange::new(first, last)),
        );
        expected.case_fold_simple();
        let expected = SymbolSet::new(
            expected
                .iter()
                .map(|range| (range.start().into(), range.end().into())),
        );
        let items: String = with_bit(bit)
            .map(|(first, last)| format!(r"\x{{{:x}}}-\x{{{:x}}}", first as u32, last as u32))
            .collect();
        let mut parser = parser();
        parser
            .regex(&Text::Str(format!("[{items}]")), IgnoreCase::Unicode)
            .unwrap();
        assert!(parser.finish().all() == [expected], "bit {bit}");
    }
}

#[test]
fn endless_classes_run_out_of_work_even_in_a_subpattern() {
    let mut parser = parser();
    let class = format!("[{}]", r"[\w--\pL]".repeat(6_000));
    parser.define("many", &Text::Str(class)).unwrap();
    let error = parser.regex(&Text::Str("(?&many)".into()), IgnoreCase::No);
    assert!(matches!(
        error.unwrap_err().problem,
        Problem::TooMuchWork(_)
    ));
}
