//! Patterns that are valid, but nearly certain not to mean what their author meant.
//!
//! A warning that a correct grammar could raise does not belong here: users deny warnings.

mod classes;
mod operators;
mod token;

pub use token::is_meant_as_regex;

use super::remark::Remark;
use super::syntax::Syntax;
use super::text::Text;
use super::written::Written;
use super::{lex_quotes, skim};
use crate::base::limits::Limits;
use crate::base::vectors::{CollectVec, PushAll};
use regex_syntax::ast::Ast;

/// More warnings than this about one pattern would only repeat themselves.
const MOST: usize = 6;

/// What the warnings about a pattern depend on, beside its text.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    /// The grammar's limits.
    pub limits: &'a Limits,
    /// The names of the grammar's modes.
    pub modes: &'a [String],
    /// Whether it is a subpattern, and `(?m)` or `(?s)` may be in force where it is used.
    pub inherits_line_flags: bool,
}

/// Whether `text` changes what `^`, `$` or `.` do at the end of a line.
pub fn has_line_flags(text: &Text) -> bool {
    let source = text.source();
    skim::names_flag(&source, 'm') || skim::names_flag(&source, 's')
}

/// The warnings about a regex, in no particular order. One that does not parse has none.
pub fn about_regex(text: &Text, written: &Written, setting: &Setting) -> Vec<Remark> {
    let Ok(syntax) = Syntax::parse(text, setting.limits, &|_| false) else {
        return Vec::new();
    };
    let source = &*syntax.source;
    // The rest of a lex rule is best judged once its frame is gone.
    let frame = lex_rule(source, setting.modes).or_else(|| lex_quotes::advice(source));
    if let Some(remark) = frame {
        return vec![remark];
    }
    let mut warnings = about_literal(text, written);
    warnings.extend(escaped_operator(source, written));
    if !setting.inherits_line_flags && !has_line_flags(text) {
        operators::line_anchors(&syntax, &mut warnings);
    }
    let verbose = skim::names_flag(source, 'x');
    let mut pending = vec![&syntax.ast];
    while let Some(ast) = pending.pop().filter(|_| warnings.len() < MOST) {
        warnings.extend(operators::warning(&syntax, ast));
        match ast {
            Ast::Concat(concat) => pending.push_all(concat.asts.iter().rev()),
            Ast::Alternation(alternation) => pending.push_all(alternation.asts.iter().rev()),
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::ClassBracketed(class) => {
                warnings.extend(classes::warning(&syntax, class, verbose))
            }
            _ => {}
        }
    }
    warnings
}

/// The warnings about the way that any literal is written: C's octal escapes are not Rust's.
pub fn about_literal(text: &Text, written: &Written) -> Vec<Remark> {
    let source = text.source();
    let octal = |(at, escape): (usize, &str)| {
        let digits = source.get(at + 1..at + 3).filter(|_| escape == r"\0")?;
        let byte = u8::from_str_radix(digits, 8)
            .ok()
            .filter(|byte| (1..0x20).contains(byte))?;
        let remark = Remark::new(
            at..at + 3,
            "Rust has no octal escapes, so this is a NUL and two digits",
        );
        digits
            .starts_with(char::is_numeric)
            .then(|| remark.fix(&char::from(byte).to_string(), ""))
    };
    written
        .escapes()
        .into_iter()
        .filter_map(octal)
        .take(MOST)
        .collect_vec()
}

/// An operator that Rust makes of an escape such as `\x2E`, before the pattern is read.
fn escaped_operator(source: &str, written: &Written) -> Option<Remark> {
    let mut operators = written.escapes();
    operators.retain(|&(at, _)| {
        source[at..].starts_with(['.', '*', '+', '?', '|', '^', '$'])
            && !source[..at].ends_with('\\')
    });
    let classes = skim::classes(source);
    let in_class = |at: usize| {
        let class = classes.get(classes.partition_point(|class| class.end <= at));
        class.is_some_and(|class| class.contains(&at))
    };
    let &(at, _) = operators.iter().find(|&&(at, _)| !in_class(at))?;
    let operator = &source[at..=at];
    let reason =
        format!("Rust turns this escape into `{operator}`, which the pattern reads as an operator");
    Some(Remark::new(at..at + 1, reason).fix(&format!(r"\{operator}"), "for the character"))
}

/// lex's `<<EOF>>`, and its `<STATE>` before a rule.
fn lex_rule(source: &str, modes: &[String]) -> Option<Remark> {
    if let Some(before) = source.strip_suffix("<<EOF>>") {
        let reason = "this matches the text `<<EOF>>`; for the end of the input, mark a variant \
            `#[lexer(end)]` in place of this rule";
        return Some(Remark::new(before.len()..source.len(), reason));
    }
    let (list, rule) = source.strip_prefix('<')?.split_once('>')?;
    // Markup has a closing tag, or nothing after the opening one.
    if rule.is_empty() || rule.contains("</") || rule.contains(r"<\/") {
        return None;
    }
    // Placeholders come in rows, as in `<PAD>|<UNK>`, and no rule starts with an operator.
    if rule.starts_with(['|', '*', '+', '?', ')']) || rule.starts_with('<') && rule.contains('>') {
        return None;
    }
    let is_lex = lex_quotes::advice(rule).is_some();
    let mut names = Vec::new();
    for name in list.split(',') {
        let is_name = name.starts_with(|c: char| c.is_uppercase() || is_lex && c.is_alphabetic())
            && name.chars().all(skim::is_name_part);
        let declared = modes
            .iter()
            .find(|mode| mode.eq_ignore_ascii_case(&name.replace('_', "")) || *mode == name);
        names.push(match declared {
            Some(mode) if is_name => mode,
            _ if name == "INITIAL" => modes.first().map_or(name, |mode| mode),
            _ if is_name && is_lex => name,
            _ if list == "*" || is_name && name.len() > 2 && name == name.to_uppercase() => name,
            _ => return None,
        });
    }
    let purpose = format!(
        "and give the rule `mode({})`, from `#[lexer(modes(..))]`",
        names.join(", ")
    );
    let reason = "this is matched as text, and is not a start condition as in lex";
    Some(Remark::new(0..list.len() + 2, reason).fix("", &purpose))
}
