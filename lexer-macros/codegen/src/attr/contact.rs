//! What a closure can be seen, from its tokens alone, to do with its scanner.

use super::fragment::flattened;
use crate::syntax::{Unraw, is_punct, is_word};
use proc_macro2::TokenTree;

/// How much a callback has to do with its scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contact {
    /// Its value is the token's text, and it does nothing else.
    GivesSlice,
    /// It uses only that text and the extras, so it needs no record of what it looked at.
    Harmless,
    Unknown,
}

impl Contact {
    /// That of a closure with this first `parameter` and this `body`.
    pub(super) fn of(parameter: &[TokenTree], body: &[TokenTree]) -> Self {
        let (parameter, body) = (flattened(parameter), flattened(body));
        let name = match &parameter[..] {
            [TokenTree::Ident(name), rest @ ..]
                if rest.is_empty() || is_punct(rest.first(), ':') =>
            {
                name.unraw().to_string()
            }
            _ => return Self::Unknown,
        };
        if name == "_" {
            return Self::Harmless;
        }
        if let [TokenTree::Ident(receiver), .., TokenTree::Group(arguments)] = &body[..] {
            let is_call =
                body.len() == 4 && is_member(&body[1..], "slice") && arguments.stream().is_empty();
            if is_call && receiver.unraw() == name {
                return Self::GivesSlice;
            }
        }
        let (mut pending, placeholder) = (vec![body], format!("{{{name}"));
        while let Some(tokens) = pending.pop() {
            for (at, token) in tokens.iter().enumerate() {
                let rest = &tokens[at + 1..];
                match token {
                    TokenTree::Group(group) => {
                        // A macro can make anything of the name.
                        if at > 0
                            && is_punct(tokens.get(at - 1), '!')
                            && mentions(token, &name, &placeholder)
                        {
                            return Self::Unknown;
                        }
                        pending.push(group.stream().into_iter().collect());
                    }
                    TokenTree::Ident(word)
                        if word.unraw() == name
                            && !is_member(rest, "slice")
                            && !is_member(rest, "extras") =>
                    {
                        return Self::Unknown;
                    }
                    _ => {}
                }
            }
        }
        Self::Harmless
    }
}

fn is_member(tokens: &[TokenTree], name: &str) -> bool {
    is_punct(tokens.first(), '.') && is_word(tokens.get(1), name)
}

/// Whether `token` has the `name` in it, or its `placeholder` in a format string.
fn mentions(token: &TokenTree, name: &str, placeholder: &str) -> bool {
    let mut pending = vec![token.clone()];
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Ident(word) if word.unraw() == name => return true,
            TokenTree::Literal(text) if text.to_string().contains(placeholder) => return true,
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::Contact::{self, GivesSlice, Harmless, Unknown};
    use proc_macro2::{TokenStream, TokenTree};

    #[test]
    fn only_the_slice_and_the_extras_are_harmless() {
        let tokens = |code: &str| -> Vec<TokenTree> {
            code.parse::<TokenStream>().unwrap().into_iter().collect()
        };
        for (parameter, body, contact) in [
            ("s", "s.slice()", GivesSlice),
            ("r#s: &mut Scanner<T>", "s.slice()", GivesSlice),
            ("s", "other.slice()", Harmless),
            ("s", "s.slice().parse()", Harmless),
            ("s", "{ s.extras.push(f(s.slice())); vec![1] }", Harmless),
            ("_", "|_| 0", Harmless),
            ("s", "s.span()", Unknown),
            ("s", "{ f(&[r#s]); s.slice() }", Unknown),
            ("s", "format!(\"{s:?}\")", Unknown),
            ("s", "bump!(s.slice)", Unknown),
            ("Scanner { extras, .. }", "0", Unknown),
            ("mut s", "s.bump(1)", Unknown),
        ] {
            assert_eq!(
                Contact::of(&tokens(parameter), &tokens(body)),
                contact,
                "|{parameter}| {body}"
            );
        }
    }
}
