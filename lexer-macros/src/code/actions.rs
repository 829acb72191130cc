//! Prints what the rules do. In this code `__s` is the scanner.

use super::names::variant_path;
use super::{generated, input_type, number};
use crate::actions::Actions;
use crate::attr::{Callback, Field, Form, ModeChange, Rule, Spec, VariantId};
use crate::diagnostics::Location;
use crate::generics::Signature;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub(super) struct Printer<'a> {
    pub(super) spec: &'a Spec,
    pub(super) signature: &'a Signature,
    /// The lexer's error type.
    pub(super) error: &'a TokenStream,
}

impl Printer<'_> {
    /// The hidden methods of `Lexer`.
    pub(super) fn methods(&self, actions: &Actions) -> TokenStream {
        let (source, error) = (&self.signature.source, self.error);
        let arms = actions.others.iter().map(|&rule| {
            let (outcome, step) = (
                number(actions.outcome_of(rule).0),
                self.step(self.spec.rule(rule)),
            );
            let variant = self.spec.rule(rule).variant;
            let allows = variant.map(|id| &self.spec.variant(id).rustc_allows);
            quote!(#allows #outcome => #step,)
        });
        let plain = match actions.plain.split_last() {
            Some((&last, others)) => {
                let (outcomes, last) = ((0..others.len()).map(number), self.unit(last));
                let others = others.iter().map(|&variant| self.unit(variant));
                quote!(__rt::Some(match __outcome.0 { #(#outcomes => #others,)* _ => #last }))
            }
            None => quote!(__rt::None),
        };
        let (fail, allows) = (self.failure(), &self.spec.rustc_allows);
        let end = self.spec.end.map(|variant| {
            let end = self.unit(variant);
            quote!(#[inline] fn __end() -> __rt::Option<Self> { __rt::Some(#end) })
        });
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #allows
            fn __act(
                __s: &mut __lexer::Scanner<#source, Self>,
                __outcome: __rt::Outcome,
                __from: __rt::usize,
            ) -> __rt::Step<Self, #error> {
                match __outcome.0 {
                    #(#arms)*
                    _ => __rt::Step::Skip,
                }
            }

            #[inline]
            fn __plain(__outcome: __rt::Outcome) -> __rt::Option<Self> { #plain }

            #[inline]
            #allows
            fn __fail(
                __s: &mut __lexer::Scanner<#source, Self>,
                __failure: __rt::Failure<#error>,
            ) -> __rt::Result<Self, #error> { #fail }

            #end
        }
    }

    fn path(&self, variant: VariantId) -> TokenStream {
        variant_path(&self.signature.name, &self.spec.variant(variant).ident)
    }

    /// Braces make a unit, an empty tuple and an empty struct variant alike.
    fn unit(&self, variant: VariantId) -> TokenStream {
        let path = self.path(variant);
        quote!(#path {})
    }

    fn holding(&self, variant: VariantId, field: &Field, value: &TokenStream) -> TokenStream {
        let path = self.path(variant);
        match field.name.as_ref().map(super::mention) {
            Some(name) => quote!(#path { #name: #value }),
            None => quote!(#path(#value)),
        }
    }

    /// The variant, with the slice in its field if it has one.
    fn of_slice(&self, variant: VariantId) -> TokenStream {
        let Some(field) = &self.spec.variant(variant).field else {
            return self.unit(variant);
        };
        let ty = self.signature.substitute(field.ty.clone());
        let (source, input) = (&self.signature.source, input_type(self.spec));
        let slice = quote!(<#ty as __rt::SliceField<&#source #input>>::of(__s.slice()));
        self.holding(variant, field, &slice)
    }

    fn step(&self, rule: &Rule) -> TokenStream {
        let variant = rule.variant.filter(|_| !rule.more);
        let step = match (&rule.callback, variant) {
            (None, Some(variant)) => {
                let token = self.of_slice(variant);
                quote!(__rt::Step::Emit(#token))
            }
            (None, None) if rule.more => quote!(__rt::Step::More),
            (None, None) => quote!(__rt::Step::Skip),
            (Some(callback), _) => {
                let verdict = self.verdict(callback, variant);
                let step = quote!({
                    let __outer = __rt::enter(__s);
                    let __verdict = #verdict;
                    __rt::conclude(__s, __outer, __from, __verdict)
                });
                if rule.more {
                    quote!(__rt::keep(#step))
                } else {
                    step
                }
            }
        };
        let mode = |name| number(self.spec.mode(name).unwrap_or_default().index());
        let change = match &rule.change {
            None => return step,
            Some(ModeChange::Pop(_)) => quote!(Pop),
            Some(change @ (ModeChange::Push(name) | ModeChange::Switch(name))) => {
                let (kind, mode) = (
                    if let ModeChange::Push(_) = change {
                        quote!(Push)
                    } else {
                        quote!(Switch)
                    },
                    mode(name),
                );
                quote!(#kind(__rt::ModeId(#mode)))
            }
        };
        quote!(__rt::change_mode(#step, __s, __rt::ModeChange::#change))
    }

    /// Runs a rule's callback and reads its result.
    fn verdict(&self, callback: &Callback, variant: Option<VariantId>) -> TokenStream {
        let (error, result) = (self.error, result_at(callback));
        let span = generated(Location::of(&callback.tokens).first);
        let (value, verdict) = match variant.map(|id| (id, &self.spec.variant(id).field)) {
            None => (
                quote!(()),
                quote_spanned!(span=> __rt::SkipResult::<#error>::verdict(#result)),
            ),
            Some((id, None)) => {
                let unit = self.unit(id);
                (
                    quote!(()),
                    quote_spanned!(span=> __rt::UnitResult::<Self, #error>::verdict(#result, #unit)),
                )
            }
            Some((id, Some(field))) => {
                let (ty, token) = (
                    self.signature.substitute(field.ty.clone()),
                    self.holding(id, field, &quote!(__value)),
                );
                (
                    ty.clone(),
                    quote_spanned!(span=> __rt::FieldResult::<#ty, #error>::verdict(#result).map(|__value| #token)),
                )
            }
        };
        let call = self.call(callback, &value);
        quote!({ #call #verdict })
    }

    /// Puts the callback's result in `__result`, which is a `value` if inference leaves that open.
    fn call(&self, callback: &Callback, value: &TokenStream) -> TokenStream {
        let (code, error) = (self.signature.user_code(&callback.tokens), self.error);
        let span = generated(Location::of(&callback.tokens).first);
        let call = match callback.form {
            Form::Closure => quote_spanned!(span=> __rt::call(__s, #code)),
            Form::SharedClosure => quote_spanned!(span=> __rt::call_shared(__s, #code)),
            // Calling it from a closure lets `&mut Scanner` coerce to a function's `&Scanner`.
            Form::Function => quote_spanned!(span=> __rt::call(__s, |__s| (#code)(__s))),
        };
        quote! {
            let __result = #call;
            __rt::Hint::<#value, _>::of(&__result).prefer();
            __rt::ErrorHint::<#error, _>::of(&__result).prefer();
        }
    }

    /// The body of `__fail`.
    fn failure(&self) -> TokenStream {
        let error = self.error;
        if let Some(variant) = self.spec.catch_all {
            let token = self.of_slice(variant);
            return quote!(__rt::Ok(#token));
        }
        let Some(callback) = self
            .spec
            .options
            .error
            .as_ref()
            .and_then(|error| error.callback.as_ref())
        else {
            return quote!(__rt::Err(<#error as __rt::ErrorType>::from_failure(__s, __failure)));
        };
        let (call, result) = (self.call(callback, error), result_at(callback));
        let span = generated(Location::of(&callback.tokens).first);
        let converted = quote_spanned!(span=> __rt::ErrorResult::<#error>::error(#result));
        quote! {
            __rt::Err(match __failure {
                __rt::Failure::Callback(__error) => __error,
                __rt::Failure::Scan(_) => { #call #converted }
            })
        }
    }
}

/// `__result`, as an expression that the compiler's errors show as the whole callback.
fn result_at(callback: &Callback) -> TokenStream {
    let Location { first, last } = Location::of(&callback.tokens);
    let mut result = quote_spanned!(generated(first)=> __rt::identity);
    result.extend(quote_spanned!(generated(last)=> (__result)));
    result
}
