//! The values of literals, from the text of their tokens.

use lexer_automata::pattern::Text;

/// The value of a string or a byte string, raw or not.
pub(crate) fn text(literal: &str) -> Option<Text> {
    let (prefix, rest) = literal.split_once('"')?;
    let (body, _) = rest.rsplit_once('"')?;
    let is_bytes = prefix.starts_with('b');
    let bytes = match prefix.trim_end_matches('#') {
        "" | "b" => unescaped(body)?,
        "r" | "br" => body.as_bytes().to_vec(),
        _ => return None,
    };
    match is_bytes {
        true => Some(Text::Bytes(bytes)),
        false => String::from_utf8(bytes).ok().map(Text::Str),
    }
}

fn unescaped(mut body: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = body.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        body = escape.get(1..)?;
        match escape.as_bytes()[0] {
            b'0' => bytes.push(0),
            b'n' => bytes.push(b'\n'),
            b'r' => bytes.push(b'\r'),
            b't' => bytes.push(b'\t'),
            same @ (b'\\' | b'\'' | b'"') => bytes.push(same),
            b'x' => {
                bytes.push(digits(body.get(..2)?, 16)? as u8);
                body = &body[2..];
            }
            b'u' => {
                let (code, rest) = body.strip_prefix('{')?.split_once('}')?;
                let c = char::from_u32(u32::try_from(digits(code, 16)?).ok()?)?;
                bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
                body = rest;
            }
            b'\n' | b'\r' => body = body.trim_start_matches([' ', '\t', '\n', '\r']),
            _ => return None,
        }
    }
    bytes.extend_from_slice(body.as_bytes());
    Some(bytes)
}

/// The value of an integer in any base, with any suffix such as `usize`.
pub(crate) fn number(literal: &str) -> Option<usize> {
    let (radix, rest) = match literal.as_bytes() {
        [b'0', b'x', ..] => (16, &literal[2..]),
        [b'0', b'o', ..] => (8, &literal[2..]),
        [b'0', b'b', ..] => (2, &literal[2..]),
        _ => (10, literal),
    };
    let suffix = rest.trim_start_matches(|c: char| c == '_' || c.is_digit(radix));
    match suffix.as_bytes() {
        [] | [b'u' | b'i', ..] => digits(&rest[..rest.len() - suffix.len()], radix),
        _ => None,
    }
}

fn digits(text: &str, radix: u32) -> Option<usize> {
    let mut value = None;
    for c in text.chars() {
        if c != '_' {
            let shifted = usize::checked_mul(value.unwrap_or(0), radix as usize)?;
            value = Some(shifted.checked_add(c.to_digit(radix)? as usize)?);
        }
    }
    value
}
