//! Prints the kinds of the tokens: their enum, their groups and what messages call them.

use super::names::{spelling, variant_path};
use super::{mention, number};
use crate::attr::{Spec, VariantId};
use crate::generics::Signature;
use crate::syntax::{Item, Unraw};
use lexer_automata::base::ordered::Map;
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The enum that `kind = Name` asks for.
pub(super) fn definition(input: &Item, spec: &Spec) -> Option<TokenStream> {
    let (name, visibility, token) = (
        spec.options.kind.as_ref()?,
        &input.visibility,
        input.ident.unraw(),
    );
    let doc = format!("The kinds of `{token}`: its variants without their fields.");
    let variants = spec.variants.iter().map(|variant| {
        let (doc, ident) = (
            format!("The kind of `{token}::{}`.", variant.ident.unraw()),
            mention(&variant.ident),
        );
        quote!(#[doc = #doc] #ident)
    });
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants),* }
    })
}

/// The impls for the enum of kinds, or for a token enum that can be its own.
pub(super) fn impls(input: &Item, spec: &Spec, signature: &Signature) -> Option<TokenStream> {
    let Signature {
        source,
        parameters,
        ty,
        where_clause,
        name: token,
        ..
    } = signature;
    let has_kind = |bound: &TokenStream, kind: &Ident, body: TokenStream| {
        quote! {
            #[automatically_derived]
            impl<#(#parameters),*> __lexer::HasKind<#source> for #ty #bound {
                type Kind = #kind;

                #[inline(always)]
                fn kind(&self) -> #kind { #body }

                #[inline]
                fn __lex_error(__error: &<Self as __lexer::Lexer<#source>>::Error) -> __rt::Option<__lexer::LexError> {
                    __rt::AnyError(__error).lex_error()
                }
            }
        }
    };
    let paths = |name| {
        spec.variants
            .iter()
            .map(move |variant| variant_path(name, &variant.ident))
    };
    let Some(kind) = &spec.options.kind else {
        let can_be_own = input.is_enum
            && input.parameters.is_empty()
            && spec
                .variants
                .iter()
                .all(|variant| variant.fields.is_empty());
        // The macro cannot see whether it is `Copy`. With `for`, a bound that fails is no error.
        let (token, bound) = (
            mention(token),
            quote!(where for<'__any> #ty: ::core::marker::Copy),
        );
        return can_be_own.then(|| {
            let mut impls = has_kind(&bound, &token, quote!(*self));
            impls.extend(of_kind(input, spec, &token, &bound));
            impls
        });
    };
    let (tokens, kinds, kind) = (paths(token), paths(kind).collect_vec(), mention(kind));
    let mut impls = has_kind(
        where_clause,
        &kind,
        quote!(match *self { #(#tokens { .. } => #kinds,)* }),
    );
    impls.extend(of_kind(input, spec, &kind, &quote!()));
    let numbers = (0..kinds.len()).map(number);
    impls.extend(quote! {
        #[automatically_derived]
        impl ::core::convert::From<#kind> for __rt::u16 {
            #[inline]
            fn from(__kind: #kind) -> Self { __lexer::TokenKind::__index(__kind) as Self }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<__rt::u16> for #kind {
            type Error = __rt::u16;

            #[inline]
            fn try_from(__number: __rt::u16) -> __rt::Result<Self, __rt::u16> {
                match __number { #(#numbers => __rt::Ok(#kinds),)* _ => __rt::Err(__number) }
            }
        }
    });
    Some(impls)
}

/// `TokenKind`, and the constants of the groups.
fn of_kind(input: &Item, spec: &Spec, kind: &Ident, bound: &TokenStream) -> TokenStream {
    let words = spec.variants.len().div_ceil(64);
    let paths = spec
        .variants
        .iter()
        .map(|variant| variant_path(kind, &variant.ident));
    let (indices, namings) = ((0..spec.variants.len()).map(number), namings(spec));
    let mut groups = Map::default();
    for (index, variant) in spec.variants.iter().enumerate() {
        for group in &variant.groups {
            let (_, bits) =
                groups.get_or_insert_with(group.unraw(), |_| (group, vec![0_u64; words]));
            bits[index / 64] |= 1 << (index % 64);
        }
    }
    let is_variant = |name: &String| {
        spec.variants
            .iter()
            .any(|variant| variant.ident.unraw() == *name)
    };
    groups.retain(|name| !is_variant(name));
    let constants = groups.entries().iter().map(|(name, (ident, bits))| {
        let (doc, ident, visibility) = (format!("The kinds in the group `{name}`."), mention(ident), &input.visibility);
        quote!(#[doc = #doc] #visibility const #ident: __lexer::KindSet<Self> = __rt::kind_set(&[#(#bits),*]);)
    });
    let constants = (!groups.entries().is_empty()).then(|| quote!(impl #kind { #(#constants)* }));
    let end = spec.end.map(|VariantId(index)| {
        let index = number(index);
        quote!(const __END: __rt::Option<__rt::usize> = __rt::Some(#index);)
    });
    quote! {
        #[automatically_derived]
        impl __lexer::TokenKind for #kind #bound {
            type Bits = [__rt::u64; #words];
            const __NAMINGS: &'static [__rt::Naming] = &[#(#namings),*];
            #end

            #[inline(always)]
            fn __index(self) -> __rt::usize { match self { #(#paths { .. } => #indices,)* } }
        }

        #constants
    }
}

fn namings(spec: &Spec) -> Vec<TokenStream> {
    // For each variant: its literals, and whether it has any other rule that gives it.
    let mut rules = vec![(Vec::new(), false); spec.variants.len()];
    for rule in spec.rules.iter().filter(|rule| !rule.more) {
        let Some(VariantId(variant)) = rule.variant else {
            continue;
        };
        match spelling(rule) {
            Some(text) => rules[variant].0.push(text),
            None => rules[variant].1 = true,
        }
    }
    let naming = |(index, (literals, has_others)): (usize, (Vec<String>, bool))| {
        let variant = &spec.variants[index];
        let ident = variant.ident.unraw();
        match &variant.name {
            Some(name) => quote!(__rt::Naming::Name(#name, &[])),
            None if spec.end.is_some_and(|end| end.0 == index) => {
                quote!(__rt::Naming::Name("end of input", &[#(#literals),*]))
            }
            None if has_others || literals.is_empty() => {
                quote!(__rt::Naming::Name(#ident, &[#(#literals),*]))
            }
            None => quote!(__rt::Naming::Literals(#ident, &[#(#literals),*])),
        }
    };
    rules.into_iter().enumerate().map(naming).collect_vec()
}

/// `Lexer::__is_trivia`, if some variant is.
pub(super) fn is_trivia(spec: &Spec, signature: &Signature) -> Option<TokenStream> {
    let trivia = spec.variants.iter().filter(|variant| variant.is_trivia);
    let paths = trivia
        .map(|variant| variant_path(&signature.name, &variant.ident))
        .collect_vec();
    (!paths.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __is_trivia(&self) -> __rt::bool { ::core::matches!(*self, #(#paths { .. })|*) }
        }
    })
}
