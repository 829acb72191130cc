//! Reads the texts of `until` and `nested`.

use super::{Slot, Wanted, regexes};
use crate::attr::{Delimiter, Rule, Spec};
use crate::diagnostics::{Diagnostics, Lint, Mistake};
use crate::format::MOST_GROUPS;
use crate::warnings::allows;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::RuleKind;
use lexer_automata::pattern::IgnoreCase;

/// The runtime has a type of the same name and meaning.
pub(crate) struct Delimiters {
    pub(crate) closing: Vec<Piece>,
    pub(crate) nested: Vec<Piece>,
    pub(crate) folds: bool,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Piece {
    Text(Vec<u8>),
    Group(Slot),
}

impl Delimiters {
    /// Those of `rule`, if it has `until`.
    pub(super) fn new(
        spec: &Spec,
        rule: &Rule,
        wanted: &mut Wanted,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Self>, Mistake> {
        let Some(until) = &rule.until else {
            let message = "`nested` counts the openings before the text that `until` looks for; add `until = \"..\"`";
            return (rule.nested.as_ref())
                .map_or(Ok(None), |nested| Err(Mistake::new(nested.span, message)));
        };
        if wanted.pattern.expr.is_nullable() {
            let message = "this opening can match the empty text; with `until`, make it match at least one character";
            return Err(Mistake::new(rule.span, message));
        }
        let mut delimiters = Self {
            closing: pieces(spec, rule, until, wanted)?,
            nested: Vec::new(),
            folds: false,
        };
        if let Some(nested) = &rule.nested {
            delimiters.nested = pieces(spec, rule, nested, wanted)?;
        }
        if wanted.groups.len() > MOST_GROUPS {
            let message = format!(
                "`until` and `nested` can name at most {MOST_GROUPS} groups between them; put \
                 neighbouring groups in one"
            );
            return Err(Mistake::new(until.span, message));
        }
        let nested = rule
            .nested
            .as_ref()
            .map(|nested| (nested, &delimiters.nested));
        for (delimiter, pieces) in [(until, &delimiters.closing)].into_iter().chain(nested) {
            if is_meant_as_regex(spec, rule, pieces)
                && !allows(spec, Some(rule), Lint::RegexInUntil)
            {
                let message = "`until` and `nested` take plain text, not a pattern, so this looks \
                    for a backslash; write the characters themselves, as in `\"*/\"` or `\"\\n\"`";
                diagnostics.warn(Lint::RegexInUntil, delimiter.span, message);
            }
        }
        (delimiters.fold(spec.ignored_by(rule)))
            .map_err(|message| Mistake::new(until.span, message))?;
        match &rule.nested {
            Some(nested) if delimiters.nested == delimiters.closing => Err(Mistake::new(
                nested.span,
                "this is the text of `until`, so it always closes; remove `nested`, or give it the text that opens",
            )),
            Some(nested) if starts_with(&delimiters.nested, &delimiters.closing) => {
                Err(Mistake::new(
                    nested.span,
                    "this starts with the text of `until`, so it always closes; remove `nested`, or lengthen `until` so that they differ",
                ))
            }
            _ => Ok(Some(delimiters)),
        }
    }

    /// Makes the letters that are written out match in either case, if the rule ignores case.
    fn fold(&mut self, case: IgnoreCase) -> Result<(), &'static str> {
        let mut has_group = false;
        for piece in self.closing.iter_mut().chain(&mut self.nested) {
            let Piece::Text(text) = piece else {
                has_group = true;
                continue;
            };
            let has_cases = |c: char| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase());
            if case == IgnoreCase::Unicode && String::from_utf8_lossy(text).contains(has_cases) {
                return Err(
                    "`until` and `nested` ignore the case of ASCII letters only; give the rule \
                    `ignore(ascii_case)` or `ignore(none)`, and use `(?i)` in its pattern",
                );
            } else if case != IgnoreCase::No && text.iter().any(u8::is_ascii_alphabetic) {
                text.make_ascii_lowercase();
                self.folds = true;
            }
        }
        if self.folds && has_group {
            return Err(
                "a group must recur exactly, so the letters beside it cannot ignore case; give \
                the rule `ignore(none)`, and use `(?i)` in its pattern",
            );
        }
        Ok(())
    }
}

fn starts_with(text: &[Piece], start: &[Piece]) -> bool {
    match (text, start) {
        ([Piece::Text(text), ..], [Piece::Text(start)]) => text.starts_with(start),
        ([first, text @ ..], [other, start @ ..]) => first == other && starts_with(text, start),
        (_, start) => start.is_empty(),
    }
}

/// Whether each backslash in a delimiter reads as a regex's escape, and one of them plainly is: that
/// of a line end, or of a sign that the opening has too. The `\.` that ends SQL's `COPY` is neither.
fn is_meant_as_regex(spec: &Spec, rule: &Rule, pieces: &[Piece]) -> bool {
    let (literal, regexes) = (rule.text.source(), regexes(spec, rule));
    let opening_has = |sign: char| match rule.kind {
        RuleKind::Literal => literal.contains(sign),
        RuleKind::Regex => {
            let code = u32::from(sign);
            let spellings = [
                format!(r"\{sign}"),
                format!("[{sign}]"),
                format!(r"\x{code:x}"),
                format!(r"\x{code:X}"),
            ];
            (regexes.iter()).any(|regex| spellings.iter().any(|spelling| regex.contains(spelling)))
        }
    };
    let mut is_plain = false;
    for piece in pieces {
        let Piece::Text(text) = piece else { continue };
        for escape in text.split(|&byte| byte == b'\\').skip(1) {
            is_plain |= match escape {
                [b'n' | b'r', next, ..] if next.is_ascii_lowercase() => return false,
                [b'n' | b'r', ..] => true,
                [b'(' | b')', ..] => opening_has('(') || opening_has(')'),
                [b'[' | b']', ..] => opening_has('[') || opening_has(']'),
                [b'{' | b'}', ..] => opening_has('{') || opening_has('}'),
                [sign, ..] if b".+*?|^$#/-".contains(sign) => opening_has(char::from(*sign)),
                _ => return false,
            };
        }
    }
    is_plain && !opening_has('\\')
}

fn pieces(
    spec: &Spec,
    rule: &Rule,
    delimiter: &Delimiter,
    wanted: &mut Wanted,
) -> Result<Vec<Piece>, Mistake> {
    let fail = |message: &str| Mistake::new(delimiter.span, message);
    let mut rest = delimiter.text.as_bytes();
    if rest.is_empty() {
        return Err(fail(
            "this text is empty, so it would be found at once; write the delimiter to look for",
        ));
    } else if spec.options.unit() == Unit::Char && std::str::from_utf8(rest).is_err() {
        return Err(fail(
            "this could match part of a character, which would split a `str`; write whole characters, \
             or lex bytes with `#[lexer(utf8 = false)]`",
        ));
    }
    let mut pieces = Vec::new();
    loop {
        let (byte, after) = match rest {
            [] => return Ok(pieces),
            [b'{', b'{', after @ ..] | [b'}', b'}', after @ ..] => (rest[0], after),
            [b'{' | b'}', ..] => {
                let name = group_name(rest).ok_or_else(|| {
                    fail(
                        "a brace here starts or ends `{name}`, a group of the opening; for the \
                        brace itself, double it: `{{` or `}}`",
                    )
                })?;
                let Some((slot, _)) = wanted.add(name) else {
                    return Err(fail(&wanted.missing(
                        spec,
                        rule,
                        name,
                        "write `{{` and `}}` for braces",
                    )));
                };
                pieces.push(Piece::Group(slot));
                rest = &rest[name.len() + 2..];
                continue;
            }
            [byte, after @ ..] => (*byte, after),
        };
        match pieces.last_mut() {
            Some(Piece::Text(text)) => text.push(byte),
            _ => pieces.push(Piece::Text(vec![byte])),
        }
        rest = after;
    }
}

/// The name in `{name}...`.
fn group_name(text: &[u8]) -> Option<&str> {
    let inner = text.strip_prefix(b"{")?;
    let name = std::str::from_utf8(&inner[..inner.iter().position(|&byte| byte == b'}')?]).ok()?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_name.then_some(name)
}
