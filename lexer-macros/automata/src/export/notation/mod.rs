//! Writes expressions and anchors in the syntax of patterns.

pub(crate) mod classes;
mod properties;

use crate::base::anchor::{Anchor, Boundary};
use crate::base::set::{Sets, Unit};
use crate::base::vectors::CollectVec;
use crate::pattern::{Expr, Side};
use classes::ClassWriter;

/// How tightly the surroundings of an expression bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternation,
    Concat,
    Repeat,
}

/// `expr` as a regex. For bytes, it is to be read under `(?-u)`.
pub(crate) fn regex(expr: &Expr, sets: &Sets, writer: &ClassWriter) -> String {
    nested(expr, sets, writer, Binding::Alternation)
}

fn nested(expr: &Expr, sets: &Sets, writer: &ClassWriter, outer: Binding) -> String {
    let each = |parts: &[Expr], binding| -> Vec<String> {
        let written = parts.iter().map(|part| nested(part, sets, writer, binding));
        written.collect_vec()
    };
    let (text, binding) = match expr {
        Expr::Set(set) if sets[*set].ranges() == [(0x20, 0x20)] => return " ".to_owned(),
        Expr::Set(set) => return writer.write(sets[*set].ranges()),
        Expr::Anchor(condition) => return anchor(*condition, writer.unit),
        Expr::Context {
            body,
            negated,
            side,
        } => {
            return context(&regex(body, sets, writer), *side, *negated);
        }
        Expr::Tag(_) => return String::new(),
        Expr::Alternation(parts) if parts.is_empty() => return r"[^\s\S]".to_owned(),
        Expr::Alternation(parts) => (
            each(parts, Binding::Alternation).join("|"),
            Binding::Alternation,
        ),
        Expr::Concat(parts) if matches!(parts[..], [Expr::Tag(_), _, Expr::Tag(_)]) => {
            return nested(&parts[1], sets, writer, outer);
        }
        Expr::Concat(parts) => (each(parts, Binding::Concat).concat(), Binding::Concat),
        Expr::Repeat {
            body,
            min,
            max,
            lazy,
        } => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if min == max => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            let body = nested(body, sets, writer, Binding::Repeat);
            let lazy = if *lazy { "?" } else { "" };
            (format!("{body}{count}{lazy}"), Binding::Concat)
        }
    };
    if binding < outer {
        format!("({text})")
    } else {
        text
    }
}

/// A context around `body`.
pub(super) fn context(body: &str, side: Side, negated: bool) -> String {
    let side = if side == Side::Behind { "<" } else { "" };
    format!("(?{side}{}{body})", if negated { '!' } else { '=' })
}

/// An anchor as a regex.
pub(super) fn anchor(anchor: Anchor, unit: Unit) -> String {
    let word = |boundary| match boundary {
        Boundary::Either => r"\b",
        Boundary::Not => r"\B",
        Boundary::Start => r"\b{start}",
        Boundary::End => r"\b{end}",
        Boundary::StartHalf => r"\b{start-half}",
        Boundary::EndHalf => r"\b{end-half}",
    };
    let text = match anchor {
        Anchor::Start => r"\A",
        Anchor::End => r"\z",
        Anchor::LineStart => "(?m:^)",
        Anchor::LineEnd => "(?m:$)",
        Anchor::CrlfLineStart => "(?mR:^)",
        Anchor::CrlfLineEnd => "(?mR:$)",
        Anchor::UnicodeWord(boundary) if unit == Unit::Byte => {
            return format!("(?u:{})", word(boundary));
        }
        Anchor::UnicodeWord(boundary) => word(boundary),
        Anchor::AsciiWord(boundary) => return format!("(?-u:{})", word(boundary)),
    };
    text.to_owned()
}
