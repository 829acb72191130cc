//! Prints what the rules do. In this code `__s` is the scanner.

use super::{FINDERS, generated, name, number};
use crate::actions::{Actions, Outcome};
use crate::attr::{Callback, Contact, Form, ModeChange, Operation, Rule, Spec, VariantId};
use crate::diagnostics::Location;
use crate::generics::Signature;
use crate::lasts::Lasts;
use crate::parts::{Caught, Delimiters, Piece, RuleParts, Slot};
use lexer_automata::base::ordered::sort_by_key;
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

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
        // In the order written, so that the compiler's errors are too.
        let mut rules = actions.others.clone();
        sort_by_key(&mut rules, |rule| rule.0);
        let arms = rules.into_iter().filter_map(|rule| {
            let outcome = actions.outcome_of(rule);
            let step = self.step(self.spec.rule(rule), actions.parts.of(rule)?, outcome);
            let outcome = number(outcome.0);
            let variant = self.spec.rule(rule).variant;
            let allows = variant.map(|id| &self.spec.variant(id).rustc_allows);
            Some(quote!(#allows #outcome => #step,))
        });
        let plain = match actions.plain.split_last() {
            Some((&last, others)) => {
                let (outcomes, last) = ((0..others.len()).map(number), self.unit(last));
                let others = others.iter().map(|&variant| self.unit(variant));
                // Once the number has the range and the type of the tag, LLVM sees that it is the tag.
                let (most, tag) = (
                    number(others.len()),
                    if others.len() < 256 {
                        quote!(u8)
                    } else {
                        quote!(u16)
                    },
                );
                let tag =
                    quote!((if __outcome.0 < #most { __outcome.0 } else { #most }) as __rt::#tag);
                quote!(__rt::Some(match #tag { #(#outcomes => #others,)* _ => #last }))
            }
            None => quote!(__rt::None),
        };
        let (fail, allows) = (self.failure(&actions.parts.caught), &self.spec.rustc_allows);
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

            #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// What the rule of an outcome does, in a block that can be left with `break '__step`.
    fn step(&self, rule: &Rule, parts: &RuleParts, outcome: Outcome) -> TokenStream {
        let (id, outcome) = (outcome.0, number(outcome.0));
        let at = quote!(__s, __rt::Outcome(#outcome), __from);
        let mut steps = TokenStream::new();
        if parts.finder.is_some() || matches!(parts.delimiters, Some((_, Some(_)))) {
            steps.extend(quote!(let __lexeme = __rt::lexeme(__s, __from);));
        }
        if let Some((delimiters, finder)) = &parts.delimiters {
            let (delimiters, find) = (self::delimiters(delimiters), name(FINDERS[1], id));
            let groups = finder
                .as_ref()
                .map_or(quote!(__rt::Some([])), |_| quote!(#find(__lexeme)));
            steps.extend(quote! {
                if let __rt::Err(__step) = __rt::close(#at, &#delimiters, || #groups) { break '__step __step; }
            });
        }
        if rule.peeks() {
            steps.extend(quote!(if !__rt::await_next(#at) { break '__step __rt::Step::Stop; }));
        }
        if parts.finder.is_some() {
            let find = name(FINDERS[0], id);
            steps.extend(quote! {
                let __rt::Some(__groups) = #find(__lexeme) else { break '__step __rt::await_input(#at); };
            });
        }
        steps.extend(self.result(rule, parts));
        let step = quote!('__step: { #steps });
        let Some(ModeChange { operation, always }) = &rule.change else {
            return step;
        };
        let mode = |name| {
            let mode = number(self.spec.mode(name).unwrap_or_default().index());
            quote!(__rt::ModeId(#mode))
        };
        let (kind, modes) = match operation {
            Operation::Pop(_) => (quote!(Pop), None),
            Operation::PopIfAny(_) => (quote!(PopIfAny), None),
            Operation::Push(entered) => (quote!(Push), Some(vec![mode(entered)])),
            Operation::Switch(entered) => (quote!(Switch), Some(vec![mode(entered)])),
            Operation::SwitchAndPush(saved, entered) => (
                quote!(SwitchAndPush),
                Some(vec![mode(saved), mode(entered)]),
            ),
        };
        let modes = modes.map(|modes| quote!((#(#modes),*)));
        quote!(__rt::change_mode(#step, __s, __rt::ModeChange::#kind #modes, #always))
    }

    /// The step for a whole token, whose groups are in `__groups`.
    fn result(&self, rule: &Rule, parts: &RuleParts) -> TokenStream {
        let variant = rule.variant.filter(|_| !rule.more);
        match (&rule.rejection, &rule.callback, variant) {
            (Some(message), ..) => {
                let failure = self.conversion();
                quote!(let __invalid = __rt::Invalid::Cause(#message); __rt::Step::Fail(#failure))
            }
            (_, None, Some(variant)) => {
                let token = self.filled(variant, &parts.fillings);
                quote!(__rt::Step::Emit(#token))
            }
            (_, None, None) if rule.more => quote!(__rt::Step::More),
            (_, None, None) => quote!(__rt::Step::Skip),
            (_, Some(callback), _) => {
                let arguments = self.arguments(callback, &parts.fillings);
                let verdict = self.verdict(callback, variant);
                let (enter, mut step) = match callback.contact {
                    Contact::Unknown => (
                        Some(quote!(let __outer = __rt::enter(__s, __from);)),
                        quote!(__rt::conclude(__s, __outer, __verdict)),
                    ),
                    Contact::GivesSlice | Contact::Harmless => {
                        (None, quote!(__rt::step(__verdict)))
                    }
                };
                if rule.more {
                    step = quote!(__rt::keep(#step));
                }
                quote! {
                    #arguments
                    #enter
                    let __verdict = #verdict;
                    #step
                }
            }
        }
    }

    /// Runs a rule's callback and reads its result.
    fn verdict(&self, callback: &Callback, variant: Option<VariantId>) -> TokenStream {
        let (error, result) = (self.error, result_at(callback));
        let span = generated(Location::of(&callback.tokens).first);
        let (value, verdict) = match variant.map(|id| (id, &self.spec.variant(id).fields[..])) {
            None => (
                quote!(()),
                quote_spanned!(span=> __rt::SkipResult::<#error>::verdict(#result)),
            ),
            Some((id, [])) => {
                let unit = self.unit(id);
                (
                    quote!(()),
                    quote_spanned!(span=> __rt::UnitResult::<Self, #error>::verdict(#result, #unit)),
                )
            }
            Some((id, fields)) => {
                let types = fields
                    .iter()
                    .map(|field| self.signature.substitute(field.ty.clone()));
                let values = (0..fields.len())
                    .map(|at| name("__value_", at).into_token_stream())
                    .collect_vec();
                let (ty, pattern) = match fields {
                    [_] => (quote!(#(#types)*), quote!(#(#values)*)),
                    _ => (quote!((#(#types),*)), quote!((#(#values),*))),
                };
                let token = self.holding(id, &values);
                (
                    ty.clone(),
                    quote_spanned!(span=> __rt::FieldResult::<#ty, #error>::verdict(#result).map(|#pattern| #token)),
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
            Form::Closure if !callback.groups.is_empty() => {
                quote_spanned!(span=> __rt::call_with(__s, __arguments, #code))
            }
            Form::SharedClosure if !callback.groups.is_empty() => {
                quote_spanned!(span=> __rt::call_shared_with(__s, __arguments, #code))
            }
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
    fn failure(&self, caught: &[Caught]) -> TokenStream {
        let Some(variant) = self.spec.catch_all else {
            let error = self.error_value();
            return quote!(__rt::Err(#error));
        };
        let error = caught
            .contains(&Caught::Error)
            .then(|| self.error_value())
            .into_iter();
        let token = self.catching(variant, caught);
        quote!(#(let __error = #error;)* __rt::Ok(#token))
    }

    /// The error for `__failure`.
    fn error_value(&self) -> TokenStream {
        let (error, options) = (self.error, &self.spec.options);
        let Some(callback) = options
            .error
            .as_ref()
            .and_then(|error| error.callback.as_ref())
        else {
            return quote!(<#error as __rt::ErrorType>::from_failure(__s, __failure));
        };
        let (call, result) = (self.call(callback, error), result_at(callback));
        let span = generated(Location::of(&callback.tokens).first);
        let converted = quote_spanned!(span=> __rt::ErrorResult::<#error>::error(#result));
        quote! {
            match __failure {
                __rt::Failure::Callback(__error) => __error,
                __rt::Failure::Scan(_) => { #call #converted }
            }
        }
    }

    /// `Lexer::__last`, if rules ask about the last token.
    pub(super) fn last(&self, lasts: &Lasts) -> Option<TokenStream> {
        let arms = self
            .spec
            .variants
            .iter()
            .zip((0..).map(VariantId))
            .map(|(variant, id)| {
                let (path, last) = (self.path(id), number(lasts.of(id).0));
                match variant.is_trivia {
                    true => quote!(#path { .. } => __before,),
                    false => quote!(#path { .. } => __rt::Last(#last),),
                }
            });
        (lasts.count > 1).then(|| {
            quote! {
                #[inline(always)]
                fn __last(&self, __before: __rt::Last) -> __rt::Last { match *self { #(#arms)* } }
            }
        })
    }
}

pub(super) fn delimiters(
    Delimiters {
        closing,
        nested,
        folds,
    }: &Delimiters,
) -> TokenStream {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => {
            let text = Literal::byte_string(text);
            quote!(__rt::Piece::Text(#text))
        }
        Piece::Group(Slot(slot)) => quote!(__rt::Piece::Group(#slot)),
    };
    let (closing, nested) = (closing.iter().map(piece), nested.iter().map(piece));
    quote!(__rt::Delimiters { closing: &[#(#closing),*], nested: &[#(#nested),*], folds: #folds })
}

/// `__result`, as an expression that the compiler's errors show as the whole callback.
fn result_at(callback: &Callback) -> TokenStream {
    let Location { first, last } = Location::of(&callback.tokens);
    let mut result = quote_spanned!(generated(first)=> __rt::identity);
    result.extend(quote_spanned!(generated(last)=> (__result)));
    result
}
