//! The semantic type of each kind of token.

use crate::Token;

/// The protocol's names of the types. A semantic token has an index into this.
pub const LEGEND: [&str; 8] = [
    "comment", "variable", "property", "number", "string", "regexp", "keyword", "operator",
];

/// The protocol's name for the type of `token`, or `None` for punctuation.
pub fn token_type(token: Token) -> Option<&'static str> {
    use Token::*;
    let among = |first: Token, last: Token| (first as u16..=last as u16).contains(&(token as u16));
    Some(match token {
        // The lexer skips other comments.
        Hashbang => "comment",
        Name | EscapedName => "variable",
        PropertyName | PrivateName => "property",
        Number | LegacyNumber | BigInt => "number",
        String | Template | TemplateHead | TemplateMiddle | TemplateTail => "string",
        Regex => "regexp",
        _ if among(Await, Using) => "keyword",
        _ if among(Less, CoalesceAssign) => "operator",
        _ => return None,
    })
}

/// The place of the type of `token` in [`LEGEND`].
pub fn type_index(token: Token) -> Option<u32> {
    let name = token_type(token)?;
    Some(LEGEND.iter().position(|&known| known == name)? as u32)
}
