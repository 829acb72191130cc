//! Tells a rule's options from its callback, which may be any expression.

use super::cursor::Cursor;
use crate::diagnostics::nearest;
use crate::syntax::fragment::flattened;
use crate::syntax::{Unraw, Variant, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

pub(super) const RULE_KEYS: [&str; 14] = [
    "callback",
    "priority",
    "ignore",
    "mode",
    "push",
    "pop",
    "switch",
    "more",
    "allow_greedy",
    "until",
    "nested",
    "after",
    "not_after",
    "peeks",
];

/// A call of anything like one of this many first keys is an option. The others must leave alone a
/// call such as `until('"')`, which makes a callback.
const RESERVED: usize = 9;

/// The names that the enum declares, known even to a rule that is written before them.
#[derive(Default)]
pub(super) struct Foreseen {
    pub(super) modes: Vec<Ident>,
    /// The variants and their groups.
    pub(super) tokens: Vec<Ident>,
}

impl Foreseen {
    /// Whether the item is an option, right or misspelt, and not a callback.
    pub(super) fn starts_with_key(&self, cursor: &Cursor) -> bool {
        let Some(TokenTree::Ident(word)) = cursor.peek(0) else {
            return false;
        };
        let word = word.to_string();
        if cursor.item_ends(1) {
            return word == "pop" || word == "more";
        }
        let is_call_of_key = |arguments: Group| {
            nearest(&word, RULE_KEYS[..RESERVED].iter().copied()).is_some()
                || self.is_after(&word, &arguments)
        };
        is_punct(cursor.peek(1).as_ref(), '=')
            || (cursor.item_ends(2) || matches!(cursor.peek(2), Some(TokenTree::Ident(_))))
                && cursor.peek_parentheses(1).is_some_and(is_call_of_key)
            || matches!(
                cursor.peek(1),
                Some(TokenTree::Literal(_) | TokenTree::Ident(_))
            ) && !["move", "if", "match"].contains(&word.as_str())
    }

    /// Whether a fragment is an option. `push(x)` could also call a function that makes a callback,
    /// so it is an option only if `x` is a mode; and likewise for the others.
    pub(super) fn is_option(&self, fragment: &[TokenTree]) -> bool {
        let (key, group) = match &flattened(fragment)[..] {
            [TokenTree::Ident(_), TokenTree::Punct(sign), ..] => return sign.as_char() == '=',
            [TokenTree::Ident(key), TokenTree::Group(group)]
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                (key.to_string(), group.clone())
            }
            _ => return false,
        };
        let is_any = |name: &Ident, words: &[&str]| words.iter().any(|word| name == word);
        let fits = |argument: &TokenTree| match (key.as_str(), argument) {
            (_, TokenTree::Punct(mark)) => matches!(mark.as_char(), ',' | '*'),
            ("ignore", TokenTree::Ident(flag)) => is_any(flag, &["case", "ascii_case", "none"]),
            ("pop", TokenTree::Ident(flag)) => is_any(flag, &["always", "if_any"]),
            (_, TokenTree::Ident(name)) => name == "always" || is_among(name, &self.modes),
            _ => false,
        };
        let arguments = arguments(&group);
        ["ignore", "mode", "push", "pop", "switch"].contains(&key.as_str())
            && !arguments.is_empty()
            && arguments.iter().all(fits)
            || self.is_after(&key, &group)
    }

    /// Whether `word(..)` is `after` or `not_after`, with what look like the names of variants.
    fn is_after(&self, word: &str, group: &Group) -> bool {
        let is_camel_case =
            |name: &str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        let is_token = |argument: &TokenTree| {
            matches!(argument, TokenTree::Ident(name)
                if is_among(name, &self.tokens) || is_camel_case(&name.to_string()))
        };
        let mut arguments = arguments(group);
        arguments.retain(|argument| !is_punct(Some(argument), ','));
        let is_plain = |argument: &TokenTree| matches!(argument, TokenTree::Ident(_));
        let names_variant = |argument: &TokenTree| matches!(argument, TokenTree::Ident(name) if is_among(name, &self.tokens));
        match word {
            "after" | "not_after" => {
                arguments.iter().all(is_plain) && arguments.iter().any(is_token)
            }
            _ => {
                nearest(word, ["after", "not_after"]).is_some()
                    && !arguments.is_empty()
                    && arguments.iter().all(names_variant)
            }
        }
    }

    /// Notes a variant, and the names in its `group(..)`.
    pub(super) fn add_variant(&mut self, variant: &Variant) {
        self.tokens.push(variant.ident.clone());
        for attribute in &variant.attributes {
            let ("lexer", Some(options)) = (&*attribute.name, &attribute.arguments) else {
                continue;
            };
            for pair in arguments(options).windows(2) {
                let (true, TokenTree::Group(group)) = (is_word(pair.first(), "group"), &pair[1])
                else {
                    continue;
                };
                for argument in arguments(group) {
                    if let TokenTree::Ident(name) = argument {
                        self.tokens.push(name);
                    }
                }
            }
        }
    }
}

fn arguments(group: &Group) -> Vec<TokenTree> {
    flattened(&Vec::from_iter(group.stream()))
}

fn is_among(name: &Ident, names: &[Ident]) -> bool {
    let name = name.unraw();
    names.iter().any(|other| other.unraw() == name)
}
