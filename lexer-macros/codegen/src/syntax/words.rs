//! Single tokens: names, keywords, punctuation and lifetimes.

use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

pub(crate) fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

pub(crate) fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether `word` cannot name anything. `gen` can, before edition 2024.
pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate \
        do dyn else enum extern false final fn for if impl in let loop macro match mod move mut \
        override priv pub ref return self static struct super trait true try type typeof unsafe \
        unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

pub(crate) trait Unraw {
    /// The name without any `r#`.
    fn unraw(&self) -> String;
}

impl Unraw for Ident {
    fn unraw(&self) -> String {
        let name = self.to_string();
        match name.strip_prefix("r#") {
            Some(bare) => bare.to_owned(),
            None => name,
        }
    }
}

/// A lifetime, by the name after its apostrophe.
pub(crate) struct Lifetime(pub(crate) Ident);

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.0.span());
        apostrophe.to_tokens(tokens);
        self.0.to_tokens(tokens);
    }
}
