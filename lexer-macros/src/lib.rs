//! The derive macro of `lexer-runtime`, which re-exports and documents it.
//!
//! Its work is done by `lexer-codegen`. Cargo starts on a library as soon as its dependencies are
//! type-checked, but on a macro only when they are wholly built.

// `logos` and `error` are claimed only to say what a port should write in their place.
#[allow(
    missing_docs,
    reason = "the runtime documents it, where its examples can run"
)]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos, error))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    lexer_codegen::derive(input)
}
