//! The escapes of lex and PCRE that are refused here.

use super::refusal::{BACK_REFERENCE, CHARACTER, RECURSION, Refusal};
use crate::pattern::remark::Remark;
use crate::pattern::skim;

/// An escape's letter, its meaning, and what to write with Unicode on and with it off.
const EQUIVALENTS: [(char, &str, &str, &str); 9] = [
    ('e', "for the escape character", r"\x1B", r"\x1B"),
    ('h', "for horizontal space", r"[\t\p{Zs}]", r"[\t\x20]"),
    (
        'H',
        "for all but horizontal space",
        r"[^\t\p{Zs}]",
        r"[^\t\x20]",
    ),
    (
        'V',
        "for all but vertical space",
        r"[^\n-\r\x85\u2028\u2029]",
        r"[^\n-\r]",
    ),
    ('N', "for all but a line feed", r"[^\n]", r"[^\n]"),
    (
        'R',
        "for a line break",
        r"(?:\r\n|[\n-\r\x85\u2028\u2029])",
        r"(?:\r\n|[\n-\r])",
    ),
    (
        'Z',
        "for the end of the input, but for a last line feed",
        r"(?=\n?\z)",
        r"(?=\n?\z)",
    ),
    (
        'X',
        "for a character with its combining marks, which is close to a grapheme",
        r"(?:\P{M}\p{M}*)",
        r"(?u:\P{M}\p{M}*)",
    ),
    (
        'C',
        "for any byte, with `#[lexer(utf8 = false)]`",
        "(?s-u:.)",
        "(?s:.)",
    ),
];

/// PCRE's own Unicode properties, and their members.
const PROPERTIES: [(&str, &str); 6] = [
    ("L&", r"\p{LC}"),
    ("Xan", r"\p{L}\p{N}"),
    ("Xsp", r"\s"),
    ("Xps", r"\s"),
    ("Xwd", r"\p{L}\p{N}\p{Mn}\p{Pc}"),
    ("Xuc", r"$@\x60\xA0-\x{10FFFF}"),
];

impl Refusal<'_> {
    /// The escape that begins at `at`.
    pub(super) fn escape(&self, at: usize) -> Option<Remark> {
        let letter = self.source[at..].strip_prefix('\\')?.chars().next()?;
        let after = at + 1 + letter.len_utf8();
        let rest = &self.source[after..];
        let in_class = self.class().is_some();
        let unicode = self.unicode != skim::names_flag(&self.source[..at], 'u');
        // Each takes the length of what follows the letter.
        let remark = |length: usize, reason: &str| Remark::new(at..after + length, reason);
        let unknown = |length| remark(length, "there is no such escape here");
        let braced = |open: &str, radix| {
            let digits = rest.strip_prefix(open)?.split_once('}')?.0;
            let number = u32::from_str_radix(digits, radix).ok()?;
            Some(unknown(open.len() + digits.len() + 1).fix(&hex(number), CHARACTER))
        };
        Some(match letter {
            '0'..='7' => self.octal(at, in_class, unicode),
            '8' | '9' | 'k' if !in_class => remark(0, BACK_REFERENCE),
            'g' if !in_class && rest.starts_with(['<', '\'']) => remark(0, RECURSION),
            'g' if !in_class => remark(0, BACK_REFERENCE),
            'o' if rest.starts_with('{') => braced("{", 8)?,
            'N' if rest.starts_with("{U+") => braced("{U+", 16)?,
            'c' if rest.starts_with(|c: char| c.is_ascii_graphic()) => {
                let control = rest.as_bytes()[0].to_ascii_uppercase() ^ 0x40;
                unknown(1).fix(&hex(control.into()), "for the control character")
            }
            'Q' => {
                let (text, close) = rest
                    .split_once(r"\E")
                    .map_or((rest, 0), |(text, _)| (text, 2));
                let mut escaped = regex_syntax::escape(text);
                if skim::names_flag(self.source, 'x') {
                    escaped = escaped.replace(' ', r"\x20");
                }
                remark(text.len() + close, "text cannot be quoted here").fix(&escaped, "")
            }
            'E' => remark(0, "this ends no quoted text").fix("", ""),
            'G' => remark(0, "every token starts where the last one ended").fix("", ""),
            'K' => remark(
                0,
                "a token cannot drop the start of its match; make the text before this \
                a token or a skip of its own, or cut it off in a callback",
            ),
            'b' => remark(0, "an anchor cannot stand in a class").fix(r"\x08", "for a backspace"),
            '<' | '>' | 'A' | 'B' | 'z' => {
                remark(0, "an anchor cannot stand in a class").fix(&letter.to_string(), CHARACTER)
            }
            _ => match EQUIVALENTS.iter().find(|row| row.0 == letter) {
                Some(&(_, meaning, on, off)) if !(in_class && on.starts_with('(')) => {
                    unknown(0).fix(if unicode { on } else { off }, meaning)
                }
                Some(&('R', ..)) => unknown(0).fix(r"\n-\r", "for the characters of a line break"),
                _ => unknown(0)
                    .fix(&letter.to_string(), CHARACTER)
                    .fix(&format!(r"\\{letter}"), "for a backslash before it"),
            },
        })
    }

    /// `\` and a digit: an octal escape, or in PCRE a back-reference if there is such a group.
    fn octal(&self, at: usize, in_class: bool, unicode: bool) -> Remark {
        let digits = skim::leading(&self.source[at + 1..], |c| c.is_digit(8));
        let digits = &digits[..digits.len().min(3)];
        let number = u32::from_str_radix(digits, 8).unwrap_or_default();
        let place = at..at + 1 + digits.len();
        if digits.len() == 1 && number > 0 && !in_class && self.source[..at].contains('(') {
            return Remark::new(place, BACK_REFERENCE)
                .fix(&hex(number), "if this is lex's octal escape");
        }
        let purpose = match number {
            0x80..0x100 if unicode => {
                "for that character; to match that byte, put it in a byte \
                string with `#[lexer(utf8 = false)]`"
            }
            _ => "",
        };
        Remark::new(place, "there are no octal escapes here").fix(&hex(number), purpose)
    }
}

/// `\x` and one digit, at `at`.
pub(super) fn short_hex(source: &str, at: usize) -> Option<Remark> {
    let digits = skim::leading(source[at..].strip_prefix(r"\x")?, |c| c.is_ascii_hexdigit());
    let remark = || {
        Remark::new(at..at + 3, "this escape needs two digits").fix(&format!(r"\x0{digits}"), "")
    };
    (digits.len() == 1).then(remark)
}

/// A `\p{..}` at `at` that only PCRE knows.
pub(super) fn property(source: &str, at: usize) -> Option<Remark> {
    let rest = &source[at..];
    let inside = rest
        .strip_prefix(r"\p{")
        .or(rest.strip_prefix(r"\P{"))?
        .split_once('}')?
        .0;
    let name = inside.trim_start_matches('^');
    let negated = rest.starts_with(r"\P") != (name != inside);
    let ours = match PROPERTIES.iter().find(|row| row.0 == name) {
        Some((_, members)) => format!("[{}{members}]", if negated { "^" } else { "" }),
        None if name != inside => format!(r"\{}{{{name}}}", if negated { 'P' } else { 'p' }),
        None => return None,
    };
    Some(Remark::new(at..at + inside.len() + 4, "only PCRE names a property so").fix(&ours, ""))
}

fn hex(number: u32) -> String {
    match number {
        0..0x100 => format!(r"\x{number:02X}"),
        _ => format!(r"\x{{{number:X}}}"),
    }
}
