//! Classes that lex or PCRE read otherwise.

use crate::base::vectors::CollectVec;
use crate::pattern::remark::Remark;
use crate::pattern::syntax::{Syntax, range};
use regex_syntax::ast::{
    ClassAsciiKind, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem,
};

/// The warning about an outermost class. It is `verbose` if `(?x)` may be in force.
pub(super) fn warning(syntax: &Syntax, class: &ClassBracketed, verbose: bool) -> Option<Remark> {
    let (text, place) = (syntax.text(&class.span), range(&class.span));
    let remark = |reason: &str| Remark::new(place.clone(), reason);
    let inside = &text[1 + usize::from(class.negated)..text.len() - 1];
    let is_name = |name: &str| ClassAsciiKind::from_name(name.trim_start_matches('^')).is_some();
    let mut between_colons = inside.split(':');
    between_colons.next();
    between_colons.next_back();
    let names = between_colons.filter(|name| is_name(name)).collect_vec();
    if !names.is_empty() && !inside.contains('[') {
        let ours = names.iter().fold(text.to_owned(), |text, name| {
            text.replacen(&format!(":{name}:"), &format!("[:{name}:]"), 1)
        });
        return Some(remark("this is a class of `:` and these letters, since a named class stands inside brackets").fix(&ours, ""));
    }
    let word_edge = "this is a class of two characters, not an anchor as in PCRE";
    match text {
        "[[:<:]]" => return Some(remark(word_edge).fix(r"\b{start}", "")),
        "[[:>:]]" => return Some(remark(word_edge).fix(r"\b{end}", "")),
        r"[^\v]" => {
            let remark = remark("this leaves out the vertical tab alone, unlike in PCRE");
            return Some(
                remark
                    .fix(r"[^\n-\r]", "to leave out the line breaks of ASCII too")
                    .fix(r"[^\x0B]", "for the tab"),
            );
        }
        _ => {}
    }
    let members = match &class.kind {
        ClassSet::BinaryOp(operation) => return operator(syntax, operation),
        ClassSet::Item(item) => members(item),
    };
    let nested = members.iter().find_map(|member| match member {
        ClassSetItem::Bracketed(nested) => posix_form(syntax, nested),
        _ => None,
    });
    nested.or_else(|| lost_space(syntax, class, members).filter(|_| verbose))
}

fn members(item: &ClassSetItem) -> &[ClassSetItem] {
    match item {
        ClassSetItem::Union(union) => &union.items,
        ClassSetItem::Empty(_) => &[],
        item => std::slice::from_ref(item),
    }
}

/// `[:name:]` with an unknown name, `[.a.]` or `[=a=]`, each of which is a nested class here.
fn posix_form(syntax: &Syntax, nested: &ClassBracketed) -> Option<Remark> {
    let remark = |reason: &str| Remark::new(range(&nested.span), reason);
    match syntax.text(&nested.span).as_bytes() {
        [_, b':', name @ .., b':', _] if name.last().is_some_and(u8::is_ascii_alphabetic) => Some(remark(
            "there is no class of this name, so this stands for `:` and these letters; the names are \
             alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit",
        )),
        &[_, open @ (b'.' | b'='), member, close, _] if open == close => Some(
            remark("there are no collating elements, so the marks around this character are members too")
                .fix(&regex_syntax::escape(&char::from(member).to_string()), ""),
        ),
        _ => None,
    }
}

/// `&&`, `--` or `~~` where it is of no use as an operator.
fn operator(syntax: &Syntax, operation: &ClassSetBinaryOp) -> Option<Remark> {
    let (ClassSet::Item(left), ClassSet::Item(right)) = (&*operation.lhs, &*operation.rhs) else {
        return match &*operation.lhs {
            ClassSet::BinaryOp(first) => operator(syntax, first),
            ClassSet::Item(_) => None,
        };
    };
    let start = left.span().end.offset;
    let (left, right) = (members(left), members(right));
    let is_mark = |item: &_| matches!(item, ClassSetItem::Literal(literal) if literal.c.is_ascii_punctuation());
    let (left_marks, right_marks) = (left.iter().all(is_mark), right.iter().all(is_mark));
    let (written, ours, useless) = match operation.kind {
        ClassSetBinaryOpKind::Intersection => ("&&", "&", left_marks || right_marks),
        ClassSetBinaryOpKind::Difference => ("--", r"\-", left_marks),
        ClassSetBinaryOpKind::SymmetricDifference => ("~~", "~", left_marks && right_marks),
    };
    if !(useless || left.is_empty() || right.is_empty())
        || !syntax.source[start..].starts_with(written)
    {
        return None;
    }
    let reason = format!("in a class, `{written}` is an operator on the sets on either side of it");
    let remark = Remark::new(start..start + 2, reason);
    Some(match left.last() {
        Some(ClassSetItem::Literal(first)) if written == "--" && first.c < '-' => remark
            .fix(r"-\-", "for the range that ends at `-`")
            .fix(ours, "for the character"),
        _ => remark.fix(ours, "for the character"),
    })
}

/// A lone space that `(?x)` drops from a class, where it cannot be there to part the members.
fn lost_space(syntax: &Syntax, class: &ClassBracketed, members: &[ClassSetItem]) -> Option<Remark> {
    let (before, after) = syntax.text(&class.span).split_once(' ')?;
    let at = class.span.start.offset + before.len();
    let is_member = |item: &ClassSetItem| range(item.span()).contains(&at);
    let telling = matches!(before, "[" | "[^")
        || after == "]"
        || before.ends_with(r"\t")
        || after.starts_with(r"\t");
    let remark = || {
        Remark::new(
            at..at + 1,
            "`(?x)` ignores a space even inside a class, unlike in PCRE and flex",
        )
    };
    (telling && !after.contains([' ', '\n']) && !members.iter().any(is_member))
        .then(|| remark().fix(r"\x20", "for the space"))
}
