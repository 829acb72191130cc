//! The invisible groups that `macro_rules!` puts around its fragments.

use super::list::trees;
use proc_macro2::{Delimiter, TokenTree};

/// The tokens of a fragment, however many macros passed it on.
pub(crate) fn contents(token: &TokenTree) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(group) = token else {
        return None;
    };
    if group.delimiter() != Delimiter::None {
        return None;
    }
    let inner = trees(group.stream());
    match &inner[..] {
        [only] => contents(only).or(Some(inner)),
        _ => Some(inner),
    }
}

/// The token of a fragment that has only one, or else `token` itself.
pub(crate) fn unwrapped(token: &TokenTree) -> TokenTree {
    match contents(token).as_deref() {
        Some([only]) => only.clone(),
        _ => token.clone(),
    }
}

/// `tokens` as if each fragment among them were written out.
pub(crate) fn flattened(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match contents(token) {
            Some(inner) => flat.extend(flattened(&inner)),
            None => flat.push(token.clone()),
        }
    }
    flat
}
