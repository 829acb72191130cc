//! Prints the plan and the actions as Rust.
//!
//! It all goes in one anonymous constant. The user's items are in scope there, for callbacks to
//! use, so each name that it defines starts with `__` and each that it uses comes from the runtime.

mod actions;
mod blocks;
mod fields;
mod finders;
mod kinds;
mod names;
mod states;
mod tables;

use crate::actions::Actions;
use crate::attr::{Contact, Spec};
use crate::generics::Signature;
use crate::lasts::Lasts;
use crate::plan::Plan;
use crate::syntax::{Item, Lifetime};
use lexer_automata::base::limits::MAX_MODE_DEPTH;
use lexer_automata::base::set::Unit;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

/// How the functions are named that find the groups of an outcome's fields, and of its delimiters.
const FINDERS: [&str; 2] = ["__groups_", "__opening_"];

pub(crate) fn expand(
    input: &Item,
    spec: &Spec,
    signature: &Signature,
    lasts: &Lasts,
    actions: &Actions,
    plan: &Plan,
) -> TokenStream {
    let options = &spec.options;
    let runtime = options
        .runtime
        .clone()
        .unwrap_or_else(|| quote!(::lexer_runtime));
    let Signature {
        source,
        parameters,
        ty,
        where_clause,
        ..
    } = signature;
    let source_type = input_type(spec);
    let extras = options
        .extras
        .as_ref()
        .map_or_else(|| quote!(()), |extras| signature.user_type(extras));
    let error = options.error.as_ref().map_or_else(
        || quote!(__lexer::LexError),
        |error| signature.user_type(&error.ty),
    );
    let (literals, token_name) = (names::literals(spec), names::token_name(input, spec));
    let printer = actions::Printer {
        spec,
        signature,
        error: &error,
    };
    let (methods, last) = (printer.methods(actions), printer.last(lasts));
    let is_trivia = kinds::is_trivia(spec, signature);
    let (kind_enum, kinds) = (
        kinds::definition(input, spec),
        kinds::impls(input, spec, signature),
    );
    let machine = machine(spec, lasts, actions, plan);

    let implement = |name: TokenStream, items: TokenStream| quote!(#[automatically_derived] impl<#(#parameters),*> #name for #ty #where_clause { #items });
    let lexer = implement(
        quote!(__lexer::Lexer<#source>),
        quote! {
            type Source = #source_type;
            type Extras = #extras;
            type Error = #error;
            type Machine = __Machine;
            const LITERALS: &'static [&'static #source_type] = #literals;

            #[inline]
            fn token_name(&self) -> &'static __rt::str { #token_name }

            #methods
            #last
            #is_trivia
        },
    );
    let (mode_enum, modal) = names::modes(input, spec).unzip();
    let modal = modal.map(|items| implement(quote!(__lexer::Modal), items));
    let resumable = (parameters.len() == 1
        && where_clause.is_empty()
        && !signature.borrows(&extras))
    .then(|| {
        let buffer = Lifetime(Ident::new("__buffer", Span::call_site()));
        let token = signature.with_lifetime(ty, &buffer);
        implement(
            quote!(__lexer::Resumable<#source>),
            quote!(type Token<#buffer> = #token;),
        )
    });
    let display = options.display.then(|| {
        let fmt = quote! {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.pad(<Self as __lexer::Lexer<#source>>::token_name(self))
            }
        };
        implement(quote!(::core::fmt::Display), fmt)
    });
    quote! {
        #mode_enum
        #kind_enum
        const _: () = {
            use #runtime as __lexer;
            use __lexer::__private as __rt;
            #machine
            #lexer
            #kinds
            #modal
            #resumable
            #display
        };
    }
}

/// All that does not depend on the token type.
fn machine(spec: &Spec, lasts: &Lasts, actions: &Actions, plan: &Plan) -> TokenStream {
    // From this length the runtime works out the bits of one saved mode.
    let stack_words = match spec.options.modes.len() {
        0 => 0,
        count => {
            (count.next_power_of_two().ilog2() as usize).next_power_of_two() * MAX_MODE_DEPTH / 64
        }
    };
    let skip = plan.skip.map_or(quote!(__rt::None), |outcome| {
        let outcome = number(outcome.0);
        quote!(__rt::Some(__rt::Outcome(#outcome)))
    });
    let needs_general_scan =
        plan.table.unbounded > 0 || !plan.table.guards.is_empty() || !actions.empty.is_empty();
    let keeps = spec.rules.iter().any(|rule| rule.more);
    let keeps_by_callback = (spec.rules.iter()).any(|rule| rule.more && rule.callback.is_some());
    let callbacks = spec.rules.iter().filter_map(|rule| rule.callback.as_ref());
    let has_free_callbacks = callbacks
        .chain(
            spec.options
                .error
                .as_ref()
                .and_then(|error| error.callback.as_ref()),
        )
        .any(|callback| callback.contact == Contact::Unknown);
    let failure_words = plan.table.unbounded.div_ceil(64);
    let (plain, suggestions) = (number(actions.plain.len()), names::text_literals(spec));
    let (tables, merges_errors) = (tables::items(plan), spec.options.merge_errors);
    let sliced = number(actions.plain.len() + actions.sliced);
    let keyword = tables::keyword_lookup(plan);
    let skip_through = blocks::skip_through(spec, actions);
    let blocks = blocks::tables(spec, lasts, actions, plan);
    let functions = states::functions(plan);
    let dispatch = states::dispatch(plan);
    let finders =
        (plan.finders.iter().zip(actions.plain.len()..)).flat_map(|(finders, outcome)| {
            let named = finders.iter().zip(FINDERS);
            named.filter_map(move |(finder, prefix)| {
                Some(finders::function(
                    plan,
                    &name(prefix, outcome),
                    finder.as_ref()?,
                ))
            })
        });
    let room = |is_needed: bool, state: TokenStream| {
        if is_needed {
            quote!((__rt::#state,))
        } else {
            quote!(())
        }
    };
    let has_until = spec.rules.iter().any(|rule| rule.until.is_some());
    let (closing, idle) = (
        room(has_until, quote!(Closing)),
        room(!actions.empty.is_empty(), quote!(Idle)),
    );
    let empty = actions.empty.iter().map(|outcome| number(outcome.0));
    let after_error = match spec.catch_all {
        Some(variant) if spec.variant(variant).is_trivia => quote!(__rt::None),
        caught => {
            let last = number(caught.map_or(0, |variant| lasts.of(variant).0));
            quote!(__rt::Some(__rt::Last(#last)))
        }
    };
    let (lasts, look_back) = (number(lasts.count), number(plan.guards.look_back));
    quote! {
        #tables
        #functions
        #(#finders)*

        #[doc(hidden)]
        pub enum __Machine {}

        impl __rt::Machine for __Machine {
            type Stack = [__rt::u64; #stack_words];
            type Failures = [__rt::u64; #failure_words];
            type Closing = #closing;
            type Idle = #idle;
            const EMPTY: &'static [__rt::u16] = &[#(#empty),*];
            const LASTS: __rt::u16 = #lasts;
            const AFTER_ERROR: __rt::Option<__rt::Last> = #after_error;
            const LOOK_BACK: __rt::usize = #look_back;
            const KEEPS: __rt::bool = #keeps;
            const TABLE: &'static __rt::Table = &__TABLE;
            const BLOCKS: __rt::Option<&'static __rt::Blocks> = #blocks;
            const SKIP: __rt::Option<__rt::Outcome> = #skip;
            const NEEDS_GENERAL_SCAN: __rt::bool = #needs_general_scan;
            const KEEPS_BY_CALLBACK: __rt::bool = #keeps_by_callback;
            const HAS_FREE_CALLBACKS: __rt::bool = #has_free_callbacks;
            const MERGES_ERRORS: __rt::bool = #merges_errors;
            const PLAIN: __rt::u32 = #plain;
            const SLICED: __rt::u32 = #sliced;
            const SUGGESTIONS: &'static &'static [&'static __rt::str] = &(#suggestions as &[&__rt::str]);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan(__i: &[__rt::u8], __p: __rt::usize, __mode: __rt::ModeId, __after: __rt::Last) -> __rt::Match { #dispatch }

            #keyword
            #skip_through
        }
    }
}

fn input_type(spec: &Spec) -> TokenStream {
    if spec.options.unit() == Unit::Char {
        quote!(__rt::str)
    } else {
        quote!([__rt::u8])
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn name(prefix: &str, number: usize) -> Ident {
    Ident::new(&format!("{prefix}{number}"), Span::call_site())
}

/// A span that errors show at `span`, but that lints and name resolution know to be the macro's.
fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// One of the user's names, such that using it raises no lint in their code.
fn mention(ident: &Ident) -> Ident {
    // The new span has this crate's edition, in which the name may be a keyword.
    if ["async", "await", "dyn", "gen", "try"]
        .iter()
        .any(|word| ident == word)
    {
        return Ident::new_raw(&ident.to_string(), generated(ident.span()));
    }
    let mut ident = ident.clone();
    ident.set_span(generated(ident.span()));
    ident
}
