//! Prints the names of tokens and modes, and the list of literals.

use super::{mention, number};
use crate::attr::{Rule, Spec};
use crate::syntax::{Item, Unraw};
use lexer_automata::base::ordered::Set;
use lexer_automata::base::set::Unit;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::grammar::RuleKind;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Not `Self::Error`, which could also be the trait's type.
pub(super) fn variant_path(token: &Ident, variant: &Ident) -> TokenStream {
    let (token, variant) = (mention(token), mention(variant));
    quote!(#token::#variant)
}

/// Whether a rule gives a token for a fixed text.
fn is_literal(rule: &Rule) -> bool {
    rule.kind == RuleKind::Literal
        && !rule.more
        && rule.until.is_none()
        && !rule.text.as_bytes().is_empty()
}

fn literal_rules(spec: &Spec) -> impl Iterator<Item = &Rule> {
    spec.rules.iter().filter(|rule| is_literal(rule))
}

/// That text as a message shows it, if the rule has one.
pub(super) fn spelling(rule: &Rule) -> Option<String> {
    let bytes = rule.text.as_bytes();
    is_literal(rule).then(|| {
        std::str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned)
    })
}

fn distinct_literals(spec: &Spec) -> impl Iterator<Item = &[u8]> {
    let mut seen = Set::default();
    literal_rules(spec)
        .map(|rule| rule.text.as_bytes())
        .filter(move |&text| seen.insert(text))
}

/// The literals that are text.
pub(super) fn text_literals(spec: &Spec) -> TokenStream {
    let texts = distinct_literals(spec).filter_map(|bytes| std::str::from_utf8(bytes).ok());
    quote!(&[#(#texts),*])
}

/// `Lexer::LITERALS`.
pub(super) fn literals(spec: &Spec) -> TokenStream {
    if spec.options.unit() == Unit::Char {
        return quote!(*<__Machine as __rt::Machine>::SUGGESTIONS);
    }
    let bytes = distinct_literals(spec).map(Literal::byte_string);
    quote!(&[#(#bytes),*])
}

/// The body of `Lexer::token_name`.
pub(super) fn token_name(input: &Item, spec: &Spec) -> TokenStream {
    if !input.is_enum {
        return quote!("");
    }
    let mut names = spec
        .variants
        .iter()
        .map(|variant| variant.name.clone())
        .collect_vec();
    for (rule, variant) in literal_rules(spec).filter_map(|rule| Some((rule, rule.variant?))) {
        names[variant.0] = names[variant.0].take().or_else(|| spelling(rule));
    }
    let arms = spec.variants.iter().zip(names).map(|(variant, name)| {
        let (path, name) = (
            variant_path(&input.ident, &variant.ident),
            name.unwrap_or_else(|| variant.ident.unraw()),
        );
        quote!(#path { .. } => #name,)
    });
    quote!(match *self { #(#arms)* })
}

/// The enum of modes, and the items of `Modal`.
pub(super) fn modes(input: &Item, spec: &Spec) -> Option<(TokenStream, TokenStream)> {
    let modes = &spec.options.modes;
    let first = modes.first()?;
    let (visibility, token) = (&input.visibility, input.ident.unraw());
    let name = format_ident!("{token}Mode", span = super::generated(input.ident.span()));
    let doc = format!("The modes of the `{token}` lexer. It starts in `{first}`.");
    let variants = modes.iter().map(|mode| {
        let (doc, default) = (
            format!("The mode `{mode}`."),
            (mode == first).then(|| quote!(#[default])),
        );
        quote!(#[doc = #doc] #default #mode)
    });
    let definition = quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants),* }
    };
    let (modes, ids): (Vec<_>, _) = (
        modes.iter().map(mention).collect_vec(),
        (0..modes.len()).map(number),
    );
    let items = quote! {
        type Mode = #name;
        const __MODES: &'static [#name] = &[#(#name::#modes),*];

        #[inline]
        fn __mode_id(__mode: #name) -> __rt::ModeId {
            __rt::ModeId(match __mode { #(#name::#modes => #ids),* })
        }
    };
    Some((definition, items))
}
