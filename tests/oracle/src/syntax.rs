//! Reads a rule's regexes with `regex-syntax` alone.
//!
//! That has no look-around, so each is read as a group with a name that says what it was.

use crate::options::Case;
use crate::spec::{Branch, Group, Pattern, Rule, SUBPATTERNS};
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

/// A kind of look-around.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub(crate) behind: bool,
    pub(crate) negated: bool,
}

/// How each kind opens. The generator writes these texts for nothing else.
pub(crate) const LOOKS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];

impl Look {
    /// What the group of this name stands for, if it is a look-around.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let kind = name.strip_prefix("look")?.as_bytes()[0] - b'0';
        Some(Self {
            behind: kind >= 2,
            negated: kind % 2 == 1,
        })
    }
}

fn name(group: &ast::Group) -> Option<&str> {
    match &group.kind {
        ast::GroupKind::CaptureName { name, .. } => Some(&name.name),
        _ => None,
    }
}

fn is_look(group: &ast::Group) -> bool {
    name(group).and_then(Look::named).is_some()
}

pub(crate) fn parse(regex: &str) -> Ast {
    let mut regex = regex.to_owned();
    for (name, text) in SUBPATTERNS.iter().rev() {
        regex = regex.replace(&format!("(?&{name})"), text);
    }
    for (kind, opening) in LOOKS.into_iter().enumerate() {
        while let Some(at) = regex.rfind(opening) {
            regex.replace_range(at..at + opening.len(), &format!("(?<look{kind}_{at}>"));
        }
    }
    let parsed = ast::parse::Parser::new().parse(&regex);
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
        Ast::Group(group) if is_look(group) => 0,
        Ast::Group(group) => least_length(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().map(least_length).sum(),
        Ast::Alternation(choice) => choice.asts.iter().map(least_length).min().unwrap_or(0),
        Ast::Repetition(repeat) => least_turns(repeat) * least_length(&repeat.ast),
        _ => 1,
    }
}

fn least_turns(repeat: &ast::Repetition) -> usize {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match repeat.op.kind {
        RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
        RepetitionKind::OneOrMore => 1,
        RepetitionKind::Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => min as usize,
    }
}

/// Adds the named groups of `ast`, which is itself `optional` or not.
pub(crate) fn named_groups(ast: &Ast, optional: bool, groups: &mut Vec<Group>) {
    match ast {
        Ast::Group(group) if !is_look(group) => {
            let name = name(group).map(str::to_owned);
            groups.extend(name.map(|name| Group { name, optional }));
            named_groups(&group.ast, optional, groups);
        }
        Ast::Concat(concat) => {
            (concat.asts.iter()).for_each(|part| named_groups(part, optional, groups));
        }
        Ast::Alternation(choice) => {
            (choice.asts.iter()).for_each(|part| named_groups(part, true, groups));
        }
        Ast::Repetition(repeat) => {
            named_groups(&repeat.ast, optional || least_turns(repeat) == 0, groups);
        }
        _ => {}
    }
}

/// Whether `ast` has a repeat marked lazy. The generator never writes `(?U)`.
pub(crate) fn has_lazy_repeat(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) => !is_look(group) && has_lazy_repeat(&group.ast),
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
