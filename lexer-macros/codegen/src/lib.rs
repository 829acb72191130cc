//! The work of `#[derive(Lexer)]`. Its interface serves `lexer-macros` and carries no promise of
//! stability; lexers depend on `lexer-runtime`.
//!
//! tokens (`syntax`) → attributes (`attr`) → grammar and automata (`grammar`) → `parts` and
//! `actions` → `plan` → `code`

extern crate proc_macro;

mod actions;
mod attr;
mod code;
mod diagnostics;
mod export;
mod format;
#[cfg(test)]
mod fuzz;
mod generics;
mod grammar;
#[cfg(test)]
mod growth;
mod lasts;
#[cfg(test)]
mod messages;
mod parts;
mod plan;
mod size;
mod syntax;
mod valid;
mod warnings;

use diagnostics::Diagnostics;
use proc_macro2::TokenStream;

/// The code for an enum, with its errors and warnings.
pub fn derive(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).into()
}

/// No stage stops at a mistake. It reports it and goes on without the faulty part, so that one
/// build shows every mistake, and there is still an impl for the user's code to compile against.
fn expand(input: TokenStream) -> TokenStream {
    let Some(input) = syntax::Item::parse(input) else {
        return quote::quote!(::core::compile_error! { "expected an enum" });
    };
    let mut diagnostics = Diagnostics::default();
    let spec = attr::parse(&input, &mut diagnostics);
    let signature = generics::Signature::new(&input, &spec.options, &mut diagnostics);
    let compiled = grammar::compile(&spec, &mut diagnostics);
    valid::check(&spec, &compiled, &mut diagnostics);
    let parts = parts::Parts::new(&spec, &compiled, &mut diagnostics);
    let actions = actions::Actions::new(&spec, parts);
    let plan = plan::Plan::new(&compiled, &actions);
    let (name, parts) = (&input.ident, &actions.parts);
    export::write(name, &spec, &compiled, parts, &plan, &mut diagnostics);
    let mut output = code::expand(&input, &spec, &signature, &compiled.lasts, &actions, &plan);
    output.extend(diagnostics.into_tokens());
    output
}
