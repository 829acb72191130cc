//! The groups and verbs of PCRE that are refused here.

use super::refusal::{BACK_REFERENCE, CHARACTER, RECURSION};
use crate::pattern::remark::Remark;
use crate::pattern::skim;

const ATOMIC: &str =
    "there are no atomic groups; a rule takes its longest match however its parts share the text";
const FOR_ATOMIC: &str =
    "for a plain group, and end the rule with `(?!..)` if it must not stop short";
const LOOK_AHEAD: &str = "look-ahead is spelt otherwise here";

/// How a group opens, why that is refused, and the opening to write in its place, with its purpose.
const OPENINGS: [(&str, &str, &str, &str); 8] = [
    ("(?|", "groups are not numbered here", "(?:", ""),
    ("(?>", ATOMIC, "(?:", FOR_ATOMIC),
    ("(*atomic:", ATOMIC, "(?:", FOR_ATOMIC),
    ("(?*", LOOK_AHEAD, "(?=", ""),
    ("(*pla:", LOOK_AHEAD, "(?=", ""),
    ("(*positive_lookahead:", LOOK_AHEAD, "(?=", ""),
    ("(*nla:", LOOK_AHEAD, "(?!", ""),
    ("(*negative_lookahead:", LOOK_AHEAD, "(?!", ""),
];

/// How a group opens that nothing in a pattern can replace, and what to do.
const UNSUPPORTED: [(&str, &str); 7] = [
    ("(?P=", BACK_REFERENCE),
    ("(?P>", RECURSION),
    (
        "(?(DEFINE)",
        "parts are defined outside the pattern, with `#[lexer(subpattern name = \"..\")]`, and used as `(?&name)`",
    ),
    (
        "(?(",
        "there are no conditional groups; write each case out in full, as an alternative or a rule",
    ),
    (
        "(?C",
        "a pattern cannot call code; give the rule a callback",
    ),
    (
        "(?{",
        "a pattern cannot call code; give the rule a callback",
    ),
    (
        "(?[",
        "classes are combined inside brackets here, as in `[a-z&&[^x]]` or `[a-z--x]`",
    ),
];

/// The group that opens at `at`.
pub(super) fn group(source: &str, at: usize) -> Option<Remark> {
    let rest = &source[at..];
    let remark = |length: usize, reason: &str| Remark::new(at..at + length, reason);
    if let Some((open, reason, ours, purpose)) = OPENINGS.iter().find(|row| rest.starts_with(row.0))
    {
        return Some(remark(open.len(), reason).fix(ours, purpose));
    }
    if let Some((open, reason)) = UNSUPPORTED.iter().find(|row| rest.starts_with(row.0)) {
        return Some(remark(open.len(), reason));
    }
    let whole = || Some(rest.find(')')? + 1);
    Some(match rest.as_bytes() {
        [_, b'?', b'#', ..] => remark(
            whole()?,
            "a comment needs `(?x)`, and runs from `#` to the end of its line",
        )
        .fix("", ""),
        [_, b'?', b'\'', ..] => {
            let name = rest[3..].split_once('\'')?.0;
            remark(name.len() + 4, "a group's name stands in angle brackets")
                .fix(&format!("(?<{name}>"), "")
        }
        [_, b'?', b'0'..=b'9', ..] | [_, b'?', b'+' | b'-', b'0'..=b'9', ..] => {
            remark(whole()?, RECURSION)
        }
        [_, b'?', b'^', ..] => {
            let on = skim::leading(&rest[3..], |c| "imsx".contains(c));
            let off: String = "imsx".chars().filter(|&flag| !on.contains(flag)).collect();
            let ours = format!("(?{on}-{off}");
            remark(3 + on.len(), "flags are turned off by name here")
                .fix(ours.trim_end_matches('-'), "")
        }
        [_, b'*', ..] => {
            let name = skim::leading(&rest[2..], skim::is_name_part);
            if name.is_empty() || !rest[2 + name.len()..].starts_with([')', ':', '=']) {
                return None;
            }
            match name {
                "UTF" | "UTF8" | "UCP" => {
                    remark(whole()?, "Unicode is already on in a string").fix("", "")
                }
                "ANYCRLF" | "CRLF" => {
                    remark(whole()?, "a flag sets the line ends here").fix("(?R)", "")
                }
                _ => remark(
                    whole()?,
                    "there are no verbs, since a scanner does not backtrack; let a \
                    pattern match just the text to take, and give text to pass over to a `skip` rule",
                ),
            }
        }
        _ => return None,
    })
}

/// A `*`, `+` or `?` at `at` with nothing before it to repeat.
pub(super) fn misplaced_repeat(source: &str, at: usize) -> Option<Remark> {
    let operator = source.get(at..at + 1)?;
    let (before, rest) = source.split_at(at);
    if before.ends_with("(?R)") {
        return Some(Remark::new(at - 4..at, RECURSION));
    }
    let reason = "this has nothing before it to repeat";
    if before.ends_with('(') && rest.starts_with('*') {
        // With no `)` of its own to follow, the bracket is text too, as in Pascal's comments.
        let closed = rest.replace(r"\)", "").replace("*)", "").contains(')');
        let as_text = || Remark::new(at - 1..at + 1, reason).fix(r"\(\*", "for these characters");
        if let Some(remark) = group(source, at - 1).or((!closed).then(as_text)) {
            return Some(remark);
        }
    }
    Some(Remark::new(at..at + 1, reason).fix(&format!(r"\{operator}"), CHARACTER))
}
