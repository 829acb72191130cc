//! Reads a rule's regexes with `regex-syntax` alone.

use crate::spec::{Branch, Case, Pattern, Rule};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, RepetitionKind, RepetitionRange};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

/// The alternatives of any rule; a literal is one, with every symbol escaped.
pub(crate) fn branches(rule: &Rule) -> Vec<Branch> {
    let body = match &rule.pattern {
        Pattern::Regex(branches) => return branches.clone(),
        Pattern::Literal(text) if rule.byte_string => {
            text.iter().map(|byte| format!(r"\x{byte:02X}")).collect()
        }
        Pattern::Literal(text) => regex_syntax::escape(&String::from_utf8_lossy(text)),
    };
    let contexts = Vec::new();
    vec![Branch { body, contexts }]
}

pub(crate) fn parse(regex: &str) -> Ast {
    let parsed = ast::parse::Parser::new().parse(regex);
    parsed.unwrap_or_else(|error| panic!("{error}"))
}

/// `regex` under the options of `rule`.
pub(crate) fn translate(rule: &Rule, regex: &str) -> Hir {
    let mut ast = parse(regex);
    if rule.case == Case::Ascii {
        write_both_cases(&mut ast);
    }
    let translated = TranslatorBuilder::new()
        .utf8(false)
        .unicode(!rule.byte_string)
        .case_insensitive(rule.case == Case::Unicode)
        .build()
        .translate(regex, &ast);
    translated.unwrap_or_else(|error| panic!("{error}"))
}

/// The fewest characters or classes that `ast` must match.
pub(crate) fn least_length(ast: &Ast) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => 0,
        Ast::Group(group) => least_length(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().map(least_length).sum(),
        Ast::Alternation(choice) => choice.asts.iter().map(least_length).min().unwrap_or(0),
        Ast::Repetition(repeat) => {
            use RepetitionRange::{AtLeast, Bounded, Exactly};
            let times = match repeat.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => min,
            };
            times as usize * least_length(&repeat.ast)
        }
        _ => 1,
    }
}

/// Whether `ast` has a repeat marked lazy. The generator never writes `(?U)`.
pub(crate) fn has_lazy_repeat(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) => has_lazy_repeat(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(has_lazy_repeat),
        Ast::Alternation(choice) => choice.asts.iter().any(has_lazy_repeat),
        Ast::Repetition(repeat) => !repeat.greedy || has_lazy_repeat(&repeat.ast),
        _ => false,
    }
}

/// Puts the other case beside every ASCII letter that is written out, alone or in a range.
fn write_both_cases(ast: &mut Ast) {
    match ast {
        Ast::Group(group) => write_both_cases(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(write_both_cases),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(write_both_cases),
        Ast::Repetition(repeat) => write_both_cases(&mut repeat.ast),
        Ast::ClassBracketed(class) => widen_set(&mut class.kind),
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            *ast = parse(&format!("[{}{}]", literal.c, other_case(literal.c)));
        }
        _ => {}
    }
}

fn widen_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => widen_item(item),
        ClassSet::BinaryOp(operation) => {
            widen_set(&mut operation.lhs);
            widen_set(&mut operation.rhs);
        }
    }
}

fn widen_item(item: &mut ClassSetItem) {
    let (sample, range) = match item {
        ClassSetItem::Bracketed(class) => return widen_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(widen_item),
        ClassSetItem::Literal(literal) => (literal.clone(), literal.c..=literal.c),
        ClassSetItem::Range(range) => (range.start.clone(), range.start.c..=range.end.c),
        _ => return,
    };
    let letters = ('A'..='Z').chain('a'..='z').filter(|c| range.contains(c));
    let others = letters.map(|c| {
        ClassSetItem::Literal(ast::Literal {
            c: other_case(c),
            ..sample.clone()
        })
    });
    *item = ClassSetItem::Union(ast::ClassSetUnion {
        span: sample.span,
        items: others.chain([item.clone()]).collect(),
    });
}

fn other_case(letter: char) -> char {
    char::from(letter as u8 ^ 0x20)
}
