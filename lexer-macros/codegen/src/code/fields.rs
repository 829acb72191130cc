//! Prints variants with their fields, and the groups that a closure takes.

use super::actions::Printer;
use super::names::variant_path;
use super::{generated, input_type, mention};
use crate::attr::{Callback, Field, Parameter, VariantId};
use crate::diagnostics::Location;
use crate::parts::{Caught, Filling, Slot};
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// What is given a group.
#[derive(Clone, Copy)]
enum Receiver {
    Field,
    /// Through a callback, a group's place can affect the tokens.
    Parameter,
}

impl Printer<'_> {
    pub(super) fn path(&self, variant: VariantId) -> TokenStream {
        variant_path(&self.signature.name, &self.spec.variant(variant).ident)
    }

    /// Braces make a unit, an empty tuple and an empty struct variant alike.
    pub(super) fn unit(&self, variant: VariantId) -> TokenStream {
        let path = self.path(variant);
        quote!(#path {})
    }

    /// The variant with a value for each field.
    pub(super) fn holding(&self, variant: VariantId, values: &[TokenStream]) -> TokenStream {
        let (path, fields) = (self.path(variant), &self.spec.variant(variant).fields);
        let names = fields
            .iter()
            .filter_map(|field| field.name.as_ref())
            .map(mention);
        match fields.first() {
            Some(Field { name: None, .. }) => quote!(#path(#(#values),*)),
            _ => quote!(#path { #(#names: #values),* }),
        }
    }

    /// The variant of a rule with no callback.
    pub(super) fn filled(&self, variant: VariantId, fillings: &[Filling]) -> TokenStream {
        let fields = self.spec.variant(variant).fields.iter();
        let value = |(field, &filling): (&Field, _)| {
            self.value(
                &self.signature.substitute(field.ty.clone()),
                filling,
                Receiver::Field,
            )
        };
        self.holding(variant, &fields.zip(fillings).map(value).collect_vec())
    }

    /// The `catch_all` variant, whose error is `__error`.
    pub(super) fn catching(&self, variant: VariantId, caught: &[Caught]) -> TokenStream {
        let fields = self.spec.variant(variant).fields.iter();
        let value = |(field, caught): (&Field, &Caught)| {
            let (ty, error) = (self.signature.substitute(field.ty.clone()), self.error);
            let span = generated(Location::of(&field.ty).first);
            match caught {
                Caught::Slice => {
                    let (source, input) = (&self.signature.source, input_type(self.spec));
                    quote!(<#ty as __rt::CaughtField<&#source #input>>::of(__s.slice()))
                }
                Caught::Span => {
                    quote_spanned!(span=> ::core::convert::Into::into(__rt::token_span(__s)))
                }
                Caught::Error => {
                    quote_spanned!(span=> <#error as ::core::convert::Into<#ty>>::into(::core::clone::Clone::clone(&__error)))
                }
            }
        };
        self.holding(variant, &fields.zip(caught).map(value).collect_vec())
    }

    /// Puts the groups that a closure takes in `__arguments`.
    pub(super) fn arguments(
        &self,
        callback: &Callback,
        fillings: &[Filling],
    ) -> Option<TokenStream> {
        let argument = |(parameter, &filling): (&Parameter, _)| match (&parameter.ty, filling) {
            (Some(ty), _) => {
                self.value(&self.signature.user_code(ty), filling, Receiver::Parameter)
            }
            (None, Filling::Group(_)) => {
                let group = group(filling);
                quote!(#group.text)
            }
            (None, _) => {
                let group = group(filling);
                quote!(#group.map(|__group| __group.text))
            }
        };
        let arguments = callback.groups.iter().zip(fillings).map(argument);
        (!fillings.is_empty()).then(|| quote!(let __arguments = (#(#arguments,)*);))
    }

    /// What `filling` gives as a `ty`. If that fails, so does the step.
    fn value(&self, ty: &TokenStream, filling: Filling, receiver: Receiver) -> TokenStream {
        let (source, input) = (&self.signature.source, input_type(self.spec));
        let kind = match filling {
            Filling::Slice => {
                return quote!(<#ty as __rt::SliceField<&#source #input>>::of(__s.slice()));
            }
            Filling::Group(_) => quote!(GroupField),
            Filling::Optional(_) | Filling::Absent => quote!(OptionalField),
        };
        let (group, failure) = (group(filling), self.conversion());
        let conversion = match receiver {
            Receiver::Field => quote!(of(#group)),
            Receiver::Parameter => quote!(argument(__s, #group)),
        };
        quote! {
            match <#ty as __rt::#kind<&#source #input, _, _>>::#conversion {
                __rt::Ok(__value) => __value,
                __rt::Err(__invalid) => break '__step __rt::Step::Fail(#failure),
            }
        }
    }

    /// The failure for `__invalid`.
    pub(super) fn conversion(&self) -> TokenStream {
        let error = self.error;
        quote!(__rt::Conversion::<_, #error>::of(&__invalid).failure(__invalid))
    }
}

fn group(filling: Filling) -> TokenStream {
    match filling {
        Filling::Group(Slot(slot)) => quote!(__rt::group_or_token(__s, &__groups[#slot])),
        Filling::Optional(Slot(slot)) => quote!(__rt::group(__s, &__groups[#slot])),
        Filling::Slice | Filling::Absent => quote!(__rt::None),
    }
}
