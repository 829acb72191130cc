//! Anchors, repeats and flags that lex or PCRE read otherwise.

use crate::pattern::remark::Remark;
use crate::pattern::syntax::{Syntax, range};
use regex_syntax::ast::{AssertionKind, Ast, Repetition, RepetitionKind, RepetitionRange};

const CHARACTER: &str = "for the character";

/// The warning about `ast` itself, whatever is inside it.
pub(super) fn warning(syntax: &Syntax, ast: &Ast) -> Option<Remark> {
    let (text, place) = (syntax.text(ast.span()), range(ast.span()));
    match ast {
        Ast::Assertion(_) => {
            let (side, bracket) = match text {
                r"\<" => ("start", "<"),
                r"\>" => ("end", ">"),
                _ => return None,
            };
            let remark = Remark::new(
                place,
                format!("this is an anchor for the {side} of a word, and matches no bracket"),
            );
            Some(
                remark
                    .fix(bracket, CHARACTER)
                    .fix(&format!(r"\b{{{side}}}"), "for the anchor"),
            )
        }
        Ast::Repetition(repetition) => repeat(syntax, repetition),
        Ast::Concat(concat) => concat
            .asts
            .windows(2)
            .find_map(|pair| enclosed_anchor(syntax, &pair[0], &pair[1])),
        Ast::Flags(_) if text == "(?R)" && place.start > 0 => {
            let rest = &syntax.source[place.end..];
            let affected = rest
                .replace("[^", "")
                .replace(r"\.", "")
                .contains(['.', '^', '$', '&']);
            let reason = "this sets the flag for CRLF, with nothing after it to affect; it does not \
                recurse as in PCRE, so use modes for text that nests";
            (rest.starts_with(')') || !affected).then(|| Remark::new(place, reason))
        }
        _ => None,
    }
}

fn repeat(syntax: &Syntax, repetition: &Repetition) -> Option<Remark> {
    let (body, operator) = (
        syntax.text(repetition.ast.span()),
        syntax.text(&repetition.op.span),
    );
    let remark = |reason: &str| Remark::new(range(&repetition.span), reason);
    let is_exact = |kind: &_| matches!(kind, RepetitionKind::Range(RepetitionRange::Exactly(_)));
    match &*repetition.ast {
        // After an exact count there is nothing to possess, so `{2}+` is meant as it is read.
        Ast::Repetition(inner) if operator == "+" && inner.greedy && !is_exact(&inner.op.kind) => {
            Some(
                remark("there are no possessive repeats, so this `+` repeats the repeat before it")
                    .fix(
                        body,
                        "for one repeat, and end the rule with `(?!..)` if it must not stop short",
                    )
                    .fix(&format!("(?:{body})+"), "for both"),
            )
        }
        _ if is_exact(&repetition.op.kind) && !repetition.greedy => {
            let counted = format!("{body}{}", operator.trim_end_matches('?'));
            let remark = remark("this `?` makes the count lazy, not optional as in lex");
            Some(
                remark
                    .fix(&format!("(?:{counted})?"), "to make it optional")
                    .fix(&counted, "to require it"),
            )
        }
        _ if body == r"\v" && matches!(operator, "+" | "*") => Some(
            Remark::new(
                range(repetition.ast.span()),
                "this is the vertical tab alone, unlike in PCRE",
            )
            .fix(r"[\n-\r]", "for the line breaks of ASCII too")
            .fix(r"\x0B", "for the tab"),
        ),
        _ => None,
    }
}

/// A `$` before text or a `^` after it, where lex takes either for the character.
fn enclosed_anchor(syntax: &Syntax, left: &Ast, right: &Ast) -> Option<Remark> {
    let (anchor, neighbour) = match (syntax.text(left.span()), syntax.text(right.span())) {
        ("$", _) => (left, right),
        (_, "^") => (right, left),
        _ => return None,
    };
    let fix = format!(r"\{}", syntax.text(anchor.span()));
    let remark = || {
        Remark::new(
            range(anchor.span()),
            "this is an anchor, which can never hold here",
        )
        .fix(&fix, CHARACTER)
    };
    takes_no_line_end(syntax, neighbour).then(remark)
}

/// Whether `ast` surely takes a character, and none that ends a line.
fn takes_no_line_end(syntax: &Syntax, ast: &Ast) -> bool {
    let text = syntax.text(ast.span());
    match ast {
        Ast::Literal(literal) => !literal.c.is_control(),
        Ast::ClassPerl(_) => text == r"\d" || text == r"\w",
        Ast::ClassBracketed(_) => !text.contains(|c: char| c.is_control() || r"^\:".contains(c)),
        Ast::Repetition(repetition) => {
            repetition.op.kind == RepetitionKind::OneOrMore
                && takes_no_line_end(syntax, &repetition.ast)
        }
        _ => false,
    }
}

/// `^` or `$` without `(?m)`, around a pattern that is plainly about a line.
pub(super) fn line_anchors(syntax: &Syntax, warnings: &mut Vec<Remark>) {
    let Ast::Concat(concat) = &syntax.ast else {
        return;
    };
    let is = |ast: &Ast, kind| matches!(ast, Ast::Assertion(anchor) if anchor.kind == kind);
    let repeats = |ast: &Ast, bodies: &[&str]| match ast {
        Ast::Repetition(repetition) => bodies.contains(&syntax.text(repetition.ast.span())),
        _ => false,
    };
    let is_blank = |ast| {
        repeats(
            ast,
            &[
                " ",
                "[ ]",
                r"\t",
                "\t",
                r"[ \t]",
                "[ \t]",
                r"[\t ]",
                "[\t ]",
                "[[:blank:]]",
            ],
        )
    };
    let is_rest_of_line = |ast| repeats(ast, &[".", r"[^\n]", "[^\n]", r"[^\r\n]", "[^\r\n]"]);
    let warning = |ast: &Ast, side: &str, for_lines: &str, for_input: &str| {
        Remark::new(
            range(ast.span()),
            format!("this holds only at the {side} of the input, unlike in lex"),
        )
        .fix(for_lines, &format!("for the {side} of each line"))
        .fix(for_input, "for that of the input")
    };
    if let [first, second, rest @ ..] = &concat.asts[..] {
        // `#!` begins a file, but other lines with `#` stand anywhere.
        let is_directive =
            syntax.text(second.span()) == "#" && !rest.is_empty() && !syntax.source.contains('!');
        if is(first, AssertionKind::StartLine) && (is_blank(second) || is_directive) {
            warnings.push(warning(first, "start", "(?m:^)", r"\A"));
        }
    }
    if let [.., before, last] = &concat.asts[..] {
        if is(last, AssertionKind::EndLine) && (is_blank(before) || is_rest_of_line(before)) {
            warnings.push(warning(last, "end", "(?m:$)", r"\z"));
        }
    }
}
