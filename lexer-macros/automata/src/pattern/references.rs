//! Subpatterns inside `[...]`.
//!
//! The parser reads `(?&name)` there as so many characters. They are replaced by the members of the
//! subpattern, which then take part in `^`, `--` and the rest as any others do.

use super::error::{PatternError, Problem};
use super::syntax::{self, Syntax};
use crate::base::set::{Symbol, SymbolSet};
use crate::base::vectors::{MapBoth, PushAll};
use regex_syntax::ast::{
    ClassSet, ClassSetItem, ClassSetRange, HexLiteralKind, Literal, LiteralKind, Position, Span,
};

const OPENING: &str = "(?&";

/// Gives the members of the subpattern of a name.
pub(super) type Members<'a> = dyn FnMut(&str) -> Result<SymbolSet, Problem> + 'a;

/// Whether the text of a class may name a subpattern.
pub(super) fn may_be_in(class: &str) -> bool {
    class.contains(OPENING)
}

/// Writes out each subpattern in `set`.
pub(super) fn expand(
    syntax: &Syntax,
    set: &mut ClassSet,
    members: &mut Members<'_>,
) -> Result<(), PatternError> {
    match set {
        ClassSet::Item(item) => expand_item(syntax, item, members),
        ClassSet::BinaryOp(operation) => {
            expand(syntax, &mut operation.lhs, members)?;
            expand(syntax, &mut operation.rhs, members)
        }
    }
}

fn expand_item(
    syntax: &Syntax,
    item: &mut ClassSetItem,
    members: &mut Members<'_>,
) -> Result<(), PatternError> {
    let union = match item {
        ClassSetItem::Bracketed(class) => return expand(syntax, &mut class.kind, members),
        ClassSetItem::Union(union) => union,
        _ => return Ok(()),
    };
    let mut written = std::mem::take(&mut union.items).into_iter();
    while let Some(mut item) = written.next() {
        let (last, in_range) = match &item {
            ClassSetItem::Range(range) => (&range.end.span, true),
            other => (other.span(), false),
        };
        let Some((name, span)) = reference_at(syntax, last.start) else {
            expand_item(syntax, &mut item, members)?;
            union.items.push(item);
            continue;
        };
        let closing = written.find(|item| item.span().end.offset >= span.end.offset);
        if in_range || !matches!(closing, Some(ClassSetItem::Literal(_))) {
            return Err(syntax.error(Problem::ReferenceInRange, &span));
        }
        let set = members(name).map_err(|problem| syntax.error(problem, &span))?;
        let range = |&(first, last)| {
            let [start, end] = [first, last].map_both(|symbol| literal(symbol, span));
            ClassSetItem::Range(ClassSetRange { span, start, end })
        };
        union.items.push_all(set.ranges().iter().map(range));
    }
    Ok(())
}

/// The name and the place of the `(?&name)` that starts at `start`.
fn reference_at(syntax: &Syntax, start: Position) -> Option<(&str, Span)> {
    let name = syntax::reference(syntax.source[start.offset..].strip_prefix(OPENING)?)?;
    let end = Position {
        offset: start.offset + OPENING.len() + name.len() + 1,
        ..start
    };
    Some((name, Span::new(start, end)))
}

/// `symbol` as `\x..`, which is a byte where Unicode is off.
fn literal(symbol: Symbol, span: Span) -> Literal {
    Literal {
        span,
        kind: LiteralKind::HexFixed(HexLiteralKind::X),
        c: char::from_u32(symbol).unwrap_or('\u{D7FF}'),
    }
}
