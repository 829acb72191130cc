//! A rough reading of a pattern's text, for advice on patterns that may not parse.

use std::ops::Range;

/// The outermost classes of `source`. One that is not closed runs to the end.
pub(super) fn classes(source: &str) -> Vec<Range<usize>> {
    let (mut classes, mut at) = (Vec::new(), 0);
    while let Some(&byte) = source.as_bytes().get(at) {
        match byte {
            b'\\' => at += 2,
            b'[' => {
                let end = class_end(source, at, true).unwrap_or(source.len());
                classes.push(at..end);
                at = end;
            }
            _ => at += 1,
        }
    }
    classes
}

/// The end of the class that opens at `at`. Classes `nest` here, but not in lex or PCRE.
pub(super) fn class_end(source: &str, mut at: usize, nest: bool) -> Option<usize> {
    let mut depth = 0;
    loop {
        match &source.as_bytes().get(at..)? {
            [] => return None,
            [b'\\', ..] => at += 1,
            [b'[', b':', ..] if depth > 0 && posix_length(&source[at..]).is_some() => {
                at += posix_length(&source[at..])? - 1;
            }
            [b'[', rest @ ..] if depth == 0 || nest => {
                depth += 1;
                // A bracket that comes first is a member.
                at += match rest {
                    [b'^', b']', ..] => 2,
                    [b']', ..] => 1,
                    _ => 0,
                };
            }
            [b']', ..] if depth == 1 => return Some(at + 1),
            [b']', ..] => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}

/// The length of the `[:name:]` that `text` begins with.
pub(super) fn posix_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix("[:")?;
    let rest = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '^');
    rest.starts_with(":]").then(|| text.len() - rest.len() + 2)
}

/// Whether any group of `source` names `flag`, to set or to clear it.
pub(super) fn names_flag(source: &str, flag: char) -> bool {
    let flags = |rest| leading(rest, |c| c.is_ascii_alphabetic() || c == '-');
    source
        .split("(?")
        .skip(1)
        .any(|rest| flags(rest).contains(flag))
}

/// The longest start of `text` whose characters `admit` admits.
pub(super) fn leading(text: &str, admit: fn(char) -> bool) -> &str {
    &text[..text.find(|c| !admit(c)).unwrap_or(text.len())]
}

pub(super) fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}
