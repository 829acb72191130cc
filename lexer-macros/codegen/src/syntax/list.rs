//! Finds where an item of a list ends. Angle brackets and a closure's bars are not groups, so a
//! comma between them is not the end.

use super::words::is_punct;
use proc_macro2::{Spacing, TokenStream, TokenTree};

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(crate) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for token in tokens {
        trees.push(token);
    }
    trees
}

/// Whether the token before `tokens[at]` is `c`, with no space between them.
fn is_joined_to(tokens: &[TokenTree], at: usize, c: char) -> bool {
    matches!(tokens[..at].last(), Some(TokenTree::Punct(punct))
        if punct.as_char() == c && punct.spacing() == Spacing::Joint)
}

/// How many tokens come before the first of `ends` that is outside all angle brackets. They must be
/// types, bounds or patterns, where `<` is never an operator.
pub(crate) fn type_len(tokens: &[TokenTree], ends: &str) -> usize {
    let mut angles = 0_usize;
    for at in 0..tokens.len() {
        let TokenTree::Punct(punct) = &tokens[at] else {
            continue;
        };
        match punct.as_char() {
            '>' if is_joined_to(tokens, at, '-') => {}
            c if angles == 0 && ends.contains(c) => return at,
            '<' => angles += 1,
            '>' => angles = angles.saturating_sub(1),
            _ => {}
        }
    }
    tokens.len()
}

/// The items of a list of types, fields or parameters, less any empty ones.
pub(crate) fn split(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (item, rest) = tokens.split_at(type_len(tokens, ","));
        if !item.is_empty() {
            items.push(item);
        }
        tokens = rest.get(1..).unwrap_or_default();
    }
    items
}

/// How many tokens come before the comma that ends an expression. There `<` opens a bracket only
/// in a type, or where an operand is due.
pub(crate) fn expression_len(tokens: &[TokenTree]) -> usize {
    let (mut angles, mut in_parameters) = (0_usize, false);
    let (mut in_type, mut operand_next) = (false, true);
    for at in 0..tokens.len() {
        let joined_to = |c| is_joined_to(tokens, at, c);
        match &tokens[at] {
            TokenTree::Punct(punct) => {
                match punct.as_char() {
                    ',' if angles == 0 && !in_parameters => return at,
                    '|' if in_parameters => in_parameters = false,
                    '|' if operand_next && !joined_to('|') => in_parameters = true,
                    '>' if joined_to('-') => in_type |= angles == 0,
                    '<' if is_punct(tokens.get(at + 1), '=') => in_type = false,
                    '<' if angles > 0 || in_type || operand_next && !joined_to('<') => angles += 1,
                    '>' if angles > 0 => angles -= 1,
                    ':' | '\'' => {}
                    _ => in_type &= operand_next || angles > 0,
                }
                operand_next = punct.as_char() != '?';
            }
            TokenTree::Ident(word) => {
                let word = word.to_string();
                in_type |= word == "as" && angles == 0;
                operand_next = matches!(&*word, "as" | "if" | "match" | "move" | "mut" | "return");
            }
            _ => {
                in_type &= angles > 0;
                operand_next = false;
            }
        }
    }
    tokens.len()
}
