//! lex's `"text"`. Quotes are ordinary characters here, and most patterns that have them match
//! string literals, so only quotes around a plain word or operator are taken for lex's.

use super::remark::Remark;
use super::skim;

/// The advice for `source`, if it has quotes and all of them are plainly lex's.
pub(super) fn advice(source: &str) -> Option<Remark> {
    if !source.contains('"') || skim::names_flag(source, 'x') {
        return None;
    }
    let (mut ours, mut at, mut depth) = (String::new(), 0, 0);
    let (mut quoted, mut in_context) = (false, false);
    while let Some(c) = source[at..].chars().next() {
        let rest = &source[at + c.len_utf8()..];
        let mut end = at + c.len_utf8();
        match c {
            '"' => {
                let (text, after) = rest.split_once('"')?;
                // With no class beside it, this may be any one character in quotes.
                if !is_plain(text) || text == "." && !source.contains(['[', '{']) {
                    return None;
                }
                let text_here = regex_syntax::escape(text);
                let count = after.strip_prefix('{').unwrap_or_default();
                let repeated =
                    after.starts_with(['*', '+', '?']) || count.starts_with(char::is_numeric);
                ours += &if repeated && text.len() > 1 {
                    format!("(?:{text_here})")
                } else {
                    text_here
                };
                (quoted, at) = (true, source.len() - after.len());
                continue;
            }
            '/' if depth == 0 && !in_context && at > 0 && !rest.is_empty() => {
                if ours.replace(r"\|", "").contains('|') {
                    ours = format!("(?:{ours})");
                }
                ours += "(?=";
                (in_context, at) = (true, end);
                continue;
            }
            // lex would have quoted these too, so the quotes are part of the text, as in `"key": `.
            ' ' | '=' | ',' | '\'' | '#' | '@' | '/'
                if !source[..at].ends_with(char::is_numeric) =>
            {
                return None;
            }
            ':' if !source[..at].ends_with('?') => return None,
            '\\' if rest.starts_with('s') => return None,
            '\\' => end += rest.chars().next()?.len_utf8(),
            '[' => end = skim::class_end(source, at, false)?,
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
        ours += &source[at..end];
        at = end;
    }
    if in_context {
        ours.push(')');
    }
    let reason = match in_context {
        true => "quotes and `/` are ordinary characters here, unlike in lex",
        false => "quotes are ordinary characters here, unlike in lex",
    };
    quoted.then(|| Remark::new(0..source.len(), reason).fix(&ours, "for what lex means"))
}

/// Whether `text` is a word or an operator, and no pattern for the inside of a string.
fn is_plain(text: &str) -> bool {
    let only = |admitted: &str| text.chars().all(|c| admitted.contains(c));
    let is_operator = only("!#$%&*+,-./:;<=>?@^~ ")
        && ![".*", ".+", ".?", "#*", "#+", " *", " +"]
            .iter()
            .any(|repeat| text.contains(repeat));
    let bracket = [
        "(", ")", "()", "(*", "*)", "[", "]", "[[", "]]", "[]", "{", "}", "{{", "}}", "${", "{-",
        "-}", "|", "||", "|=",
    ];
    let word = text
        .trim_start_matches(['#', '%', '@', '<', '/'])
        .trim_end_matches('>');
    let is_word = !word.is_empty() && word.chars().all(skim::is_name_part);
    !text.is_empty() && (is_operator || is_word || bracket.contains(&text))
}
