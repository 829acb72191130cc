//! What to write in place of syntax that is refused, most of it lex's or PCRE's.
//!
//! Each fix replaces the place of its remark. When a construct comes to be supported, delete its
//! row or arm in `escapes` or `groups`.

mod escapes;
mod groups;
mod refusal;

pub(super) use refusal::Refusal;

use super::remark::Remark;
use super::{lex_quotes, skim};
use crate::base::vectors::MapBoth;
use refusal::CHARACTER;
use regex_syntax::ast::ErrorKind;
use std::ops::Range;

impl Refusal<'_> {
    pub(super) fn advice(&self) -> Remark {
        let remark = lex_quotes::advice(self.source).or_else(|| self.foreign());
        remark.unwrap_or_else(|| self.plain())
    }

    /// The advice for the construct that the parser stopped in.
    fn foreign(&self) -> Option<Remark> {
        use ErrorKind::*;
        let Self { source, place, .. } = self;
        let rest = &source[place.start..];
        let start_of = |opener: &str| match rest.starts_with(opener) {
            true => Some(place.start),
            false => source[..place.start].rfind(opener),
        };
        let before = |opener| source[..place.start].rfind(opener);
        match self.kind {
            EscapeUnrecognized | UnsupportedBackreference | ClassEscapeInvalid => {
                self.escape(place.start)
            }
            EscapeHexInvalidDigit | EscapeUnexpectedEof => {
                let at = source[..place.start].rfind('\\');
                at.and_then(|at| escapes::short_hex(source, at))
                    .or_else(|| self.last_backslash())
            }
            RepetitionMissing if !rest.starts_with('{') => {
                groups::misplaced_repeat(source, place.start)
            }
            RepetitionMissing | RepetitionCountUnclosed => Some(self.brace(start_of("{")?)),
            RepetitionCountDecimalEmpty => Some(self.brace(before("{")?)),
            SpecialWordBoundaryUnclosed | SpecialWordBoundaryUnrecognized => {
                self.definition(start_of("{")?)
            }
            FlagUnrecognized | FlagDuplicate { .. } | GroupNameInvalid => {
                groups::group(source, before("(?")?)
            }
            ClassUnclosed => self.unclosed_class(),
            ClassRangeLiteral => {
                let dash = if source[place.end..].starts_with('-') {
                    place.end
                } else {
                    before("-")?
                };
                Some(
                    Remark::new(dash..dash + 1, "a range cannot begin or end with a class")
                        .fix(r"\-", CHARACTER),
                )
            }
            _ => None,
        }
    }

    /// The parser's reason, with a cure where it gives none.
    fn plain(&self) -> Remark {
        let remark = |cure: &str| Remark::new(self.place.clone(), format!("{}{cure}", self.kind));
        let start = self.place.start;
        let bracket = |reason| Remark::new(start..start + 1, reason);
        match self.kind {
            ErrorKind::GroupUnclosed => {
                bracket("this group has no `)` to close it").fix(r"\(", CHARACTER)
            }
            ErrorKind::GroupUnopened => remark("").fix(r"\)", CHARACTER),
            ErrorKind::FlagUnrecognized => {
                remark("; the flags are `i`, `m`, `s`, `x`, `u`, `U` and `R`")
            }
            ErrorKind::FlagDuplicate { .. } => remark("").fix("", ""),
            ErrorKind::GroupNameDuplicate { .. } => remark(
                "; rename one of the groups, or if both are to fill one field, give the variant a rule for each",
            ),
            ErrorKind::EscapeHexInvalidDigit | ErrorKind::EscapeUnexpectedEof => remark(
                r"; a character's number is written as in `\x7F` or `\x{20AC}`, and a backslash as `\\`",
            ),
            _ => remark(""),
        }
    }

    fn last_backslash(&self) -> Option<Remark> {
        let end = self.source.len();
        let backslashes = end - self.source.trim_end_matches('\\').len();
        let remark = || Remark::new(end - 1..end, "the pattern ends in an unfinished escape");
        (backslashes % 2 == 1 && self.place.end == end)
            .then(|| remark().fix(r"\\", "for a backslash"))
    }

    /// A `{` that begins no count.
    fn brace(&self, at: usize) -> Remark {
        let rest = &self.source[at..];
        let most = skim::leading(rest.strip_prefix("{,").unwrap_or_default(), |c| {
            c.is_ascii_digit()
        });
        if !most.is_empty() && rest[2 + most.len()..].starts_with('}') {
            let remark = Remark::new(at..at + most.len() + 3, "a count needs its lower bound");
            return remark.fix(&format!("{{0,{most}}}"), "");
        }
        let remark = self.definition(at).or_else(|| self.class_operator(at));
        let reason = "`{` begins a count, such as `{2}` or `{2,5}`, after what it repeats";
        remark.unwrap_or_else(|| Remark::new(at..at + 1, reason).fix(r"\{", CHARACTER))
    }

    /// lex's `{NAME}`.
    fn definition(&self, at: usize) -> Option<Remark> {
        let name = skim::leading(&self.source[at + 1..], |c| {
            skim::is_name_part(c) || c == '-'
        });
        let end = at + name.len() + 2;
        if !name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            || !self.source[end - 1..].starts_with('}')
        {
            return None;
        }
        let remark = Remark::new(at..end, "a name in braces is lex's way to use a definition");
        let ours = name.replace('-', "_");
        Some(
            match [ours.clone(), ours.to_lowercase()]
                .iter()
                .find(|name| (self.is_subpattern)(name))
            {
                Some(name) => remark.fix(&format!("(?&{name})"), ""),
                None => remark
                    .fix(
                        &format!("(?&{ours})"),
                        &format!("for a `#[lexer(subpattern {ours} = \"..\")]`"),
                    )
                    .fix(&format!(r"\{{{name}\}}"), "for that text with its braces"),
            },
        )
    }

    /// flex's `[a]{-}[b]` and `[a]{+}[b]`.
    fn class_operator(&self, at: usize) -> Option<Remark> {
        let operator = match self.source.get(at..at + 3)? {
            "{-}" => "--",
            "{+}" => "",
            _ => return None,
        };
        let classes = skim::classes(self.source);
        let left = classes.iter().find(|class| class.end == at)?;
        let right = classes.iter().find(|class| class.start == at + 3)?;
        let [first, second] = [left, right].map_both(|class| &self.source[class.clone()]);
        let remark = Remark::new(
            left.start..right.end,
            "classes are combined inside brackets here, unlike in flex",
        );
        Some(remark.fix(&format!("[{first}{operator}{second}]"), ""))
    }

    fn unclosed_class(&self) -> Option<Remark> {
        let start = self.class()?.start;
        let Some(end) = skim::class_end(self.source, start, false) else {
            if self.source[start..].starts_with("[^]") {
                let remark = Remark::new(
                    start..start + 3,
                    "a `]` that comes first is a member of its class",
                );
                return Some(remark.fix("(?s:.)", "for any character"));
            }
            return Some(
                Remark::new(start..start + 1, "this class has no `]` to close it")
                    .fix(r"\[", CHARACTER),
            );
        };
        // lex and PCRE would close it, so a member has a meaning of its own here.
        let mut at = start + 1;
        while at < end {
            let (reason, fix) = match self.source.as_bytes()[at] {
                b'[' if skim::posix_length(&self.source[at..]).is_none() => {
                    ("`[` opens a class even inside a class", r"\[")
                }
                b'#' if skim::names_flag(self.source, 'x') => (
                    "under `(?x)`, `#` begins a comment even inside a class",
                    r"\#",
                ),
                byte => {
                    at += 1 + usize::from(byte == b'\\');
                    continue;
                }
            };
            return Some(Remark::new(at..at + 1, reason).fix(fix, CHARACTER));
        }
        None
    }
}

/// The advice for a class that parses, but whose members cannot be found.
pub(super) fn for_class(source: &str, class: Range<usize>, unicode: bool) -> Option<Remark> {
    let text = &source[class.clone()];
    if !unicode {
        let reason = "this class needs Unicode, which is off in a byte string and under `(?-u)`";
        return Some(Remark::new(class, reason).fix(&format!("(?u:{text})"), ""));
    }
    let mut starts = text.match_indices('\\');
    starts.find_map(|(at, _)| escapes::property(&source[..class.end], class.start + at))
}

/// The advice for a pattern that matches the empty text because it is an unescaped operator.
pub(super) fn for_operators_alone(source: &str) -> Option<Remark> {
    let text = source.replace(r"\<", "<").replace(r"\>", ">");
    let is_operator = matches!(
        &*text,
        "^" | "$" | "|" | "||" | "|=" | "|>" | "<|" | "$$" | "^^" | "<" | ">" | "<<" | ">>" | "<>"
    );
    let remark = || {
        Remark::new(
            0..source.len(),
            "as a pattern this can match the empty text",
        )
    };
    is_operator.then(|| remark().fix(&regex_syntax::escape(&text), "for these very characters"))
}
