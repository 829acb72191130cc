//! The members of a Unicode class.
//!
//! `regex-syntax` folds case by visiting every code point of a range, and sorts a class again for
//! each item that it adds. So it is asked only for named classes and for the operations on sets.

use super::budget::Budget;
use super::error::Problem;
use crate::base::ordered::Map;
use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use std::sync::OnceLock;

/// With no more characters than this, visiting each is quicker than making the table of cases.
const NARROW: usize = 256;

/// Works out classes, and counts the ranges that it handles.
#[derive(Debug, Default)]
pub(super) struct Classes {
    /// Named classes, by their names and by whether they are folded.
    named: Map<(String, bool), ClassUnicode>,
    /// What has not been charged to the budget yet.
    work: usize,
}

/// The settings of one class.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) fold: bool,
    pub(super) budget: &'a Budget,
}

type Members = Result<ClassUnicode, Problem>;

impl Classes {
    /// The members of `ast`, unless it is `.`.
    pub(super) fn members(&mut self, ast: &Ast, request: Request) -> Option<Members> {
        Some(match ast {
            Ast::ClassBracketed(class) => self.bracketed(class, request),
            Ast::ClassUnicode(class) => {
                self.item(&ClassSetItem::Unicode((**class).clone()), request)
            }
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()), request),
            _ => return None,
        })
    }

    fn spend(&mut self, work: usize, request: Request) -> Result<(), Problem> {
        request
            .budget
            .spend_ranges(work + std::mem::take(&mut self.work))
    }

    fn bracketed(&mut self, class: &ClassBracketed, request: Request) -> Members {
        let mut members = self.folded(&class.kind, request)?;
        if class.negated {
            members.negate();
        }
        Ok(members)
    }

    fn folded(&mut self, set: &ClassSet, request: Request) -> Members {
        let members = match set {
            ClassSet::Item(item) => {
                let members = self.item(item, request)?;
                self.fold(members, request)
            }
            // Its operands are folded, and so its result is.
            ClassSet::BinaryOp(op) => {
                let mut left = self.folded(&op.lhs, request)?;
                let right = self.folded(&op.rhs, request)?;
                match op.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersect(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
                }
                left
            }
        };
        self.spend(members.ranges().len(), request)?;
        Ok(members)
    }

    fn item(&mut self, item: &ClassSetItem, request: Request) -> Members {
        let range = |first, last| ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        let (name, negated) = match item {
            ClassSetItem::Empty(_) => return Ok(ClassUnicode::empty()),
            ClassSetItem::Literal(literal) => return Ok(range(literal.c, literal.c)),
            ClassSetItem::Range(ends) => return Ok(range(ends.start.c, ends.end.c)),
            ClassSetItem::Bracketed(class) => return self.bracketed(class, request),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item, request)?.ranges());
                }
                return Ok(ClassUnicode::new(ranges));
            }
            ClassSetItem::Ascii(class) => (format!("{:?}", class.kind), class.negated),
            ClassSetItem::Unicode(class) => (format!("{:?}", class.kind), class.is_negated()),
            ClassSetItem::Perl(class) => (format!("Perl{:?}", class.kind), class.negated),
        };
        // `\w`, `\d` and `\s` have both cases already.
        let fold = request.fold && !matches!(item, ClassSetItem::Perl(_));
        let key = (name, fold);
        let mut members = match self.named.get(&key) {
            Some(members) => members.clone(),
            None => {
                let mut members = look_up(item)?;
                // Case is folded before a class is negated.
                if negated {
                    members.negate();
                }
                // Some, such as the ages, are put together from many tables.
                self.work += 20 * members.ranges().len();
                let members = self.fold(members, Request { fold, ..request });
                self.named.insert(key, members.clone());
                members
            }
        };
        if negated {
            members.negate();
        }
        self.spend(members.ranges().len(), request)?;
        Ok(members)
    }

    fn fold(&mut self, mut members: ClassUnicode, request: Request) -> ClassUnicode {
        if !request.fold {
            return members;
        }
        let size: usize = members.iter().map(ClassUnicodeRange::len).sum();
        if size <= NARROW {
            self.work += size;
            members.case_fold_simple();
            return members;
        }
        // A character of the table costs a fraction of what a range does.
        self.work += cases().len() / 8;
        let (cases, mut ranges) = (cases(), members.ranges());
        let (inside, hit) = (
            &mut vec![false; cases.len()][..],
            &mut vec![false; cases.len()][..],
        );
        let mut at = 0;
        while let [range, rest @ ..] = ranges {
            let (first, last) = (range.start(), range.end());
            while at < cases.len() && cases[at].0 <= last {
                if cases[at].0 >= first {
                    (inside[at], hit[cases[at].1]) = (true, true);
                }
                at += 1;
            }
            ranges = rest;
        }
        let mut missing = Vec::new();
        at = 0;
        while at < cases.len() {
            if hit[cases[at].1] && !inside[at] {
                missing.push(ClassUnicodeRange::new(cases[at].0, cases[at].0));
            }
            at += 1;
        }
        self.work += missing.len();
        if !missing.is_empty() {
            members.union(&ClassUnicode::new(missing));
        }
        members
    }
}

/// The members of a named class, as written and with no folding.
fn look_up(item: &ClassSetItem) -> Members {
    translate(&Ast::class_bracketed(ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item.clone()),
    }))
}

fn translate(ast: &Ast) -> Members {
    let hir = Translator::new().translate("", ast);
    let hir = hir.map_err(|error| Problem::Syntax(error.kind().to_string()))?;
    Ok(match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        // A class with one member comes back as a literal.
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => ClassUnicode::empty(),
    })
}

/// The characters that may have other cases, in order, each with the position of its first case.
fn cases() -> &'static [(char, usize)] {
    static CASES: OnceLock<Vec<(char, usize)>> = OnceLock::new();
    CASES.get_or_init(|| {
        let cased = regex_syntax::parse(r"\p{Changes_When_Casemapped}").map(|hir| hir.into_kind());
        let Ok(HirKind::Class(Class::Unicode(cased))) = cased else {
            unreachable!("it is a class");
        };
        let mut cases: Vec<(char, usize)> = Vec::new();
        for c in cased.iter().flat_map(|range| range.start()..=range.end()) {
            let mut alike = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            alike.case_fold_simple();
            let least = alike.ranges()[0].start();
            cases.push((c, cases.partition_point(|&(other, _)| other < least)));
        }
        cases
    })
}
