//! Prints the data that the state functions and the runtime read.

use super::{name, number};
use crate::plan::Plan;
use crate::plan::byteset::{ByteRange, ByteSet};
use crate::plan::charmap::{CharMap, MultibyteSet};
use crate::plan::hash;
use crate::plan::keywords::{Keyword, KeywordTable};
use crate::plan::table::{Table, little_endian};
use lexer_automata::base::anchor::{Anchor, Neighbor};
use lexer_automata::base::vectors::MapBoth;
use lexer_automata::nfa::Guard;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn items(plan: &Plan) -> TokenStream {
    let char_classes = char_map(&plan.char_classes);
    let word_chars = plan.word_chars.iter().map(char_map);
    let table = table(plan);
    let sets = plan.functions.sets.iter().enumerate().map(byte_set);
    let multibyte_sets = plan
        .functions
        .multibyte_sets
        .iter()
        .enumerate()
        .map(multibyte_set);
    let keywords = plan.keywords.iter().map(keywords);
    quote! {
        static __CHAR_CLASSES: __rt::CharMap = #char_classes;
        #(static __WORD_CHARS: __rt::CharMap = #word_chars;)*
        #table
        #(#sets)*
        #(#multibyte_sets)*
        #(#keywords)*
    }
}

/// `Machine::keyword`, if there are keywords.
pub(super) fn keyword_lookup(plan: &Plan) -> Option<TokenStream> {
    let arms = plan.keywords.iter().map(|table| {
        let (host, keywords) = (number(table.host.0), name("__KEYWORDS_", table.host.0));
        quote!(#host => #keywords.find(__outcome, __i, __from, __end),)
    });
    (!plan.keywords.is_empty()).then(|| {
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn keyword(__outcome: __rt::Outcome, __i: &[__rt::u8], __from: __rt::usize, __end: __rt::usize) -> __rt::Outcome {
                match __outcome.0 { #(#arms)* _ => __outcome }
            }
        }
    })
}

pub(super) fn u16s(values: &[u16]) -> Literal {
    Literal::byte_string(&little_endian(values))
}

fn char_map(map: &CharMap) -> TokenStream {
    let (top, middle, leaves, rest) = (
        u16s(&map.top),
        u16s(&map.middle.values),
        u16s(&map.leaves.values),
        map.rest,
    );
    quote!(__rt::CharMap { top: #top, middle: #middle, leaves: #leaves, rest: #rest })
}

fn table(plan: &Plan) -> TokenStream {
    let table = &plan.table;
    let Table {
        class_count,
        starts,
        ..
    } = table;
    let [states, rows, exceptions, byte_classes] = [
        &table.states,
        &table.rows,
        &table.exceptions,
        &table.byte_classes,
    ]
    .map(|values| u16s(values));
    let unbounded = number(table.unbounded);
    let guards = table.guards.iter().map(|&id| guard(plan, id));
    let anchors = plan
        .guards
        .anchors()
        .iter()
        .enumerate()
        .map(|(position, &kind)| {
            let (name, value) = (name("__ANCHOR_", position), anchor(kind));
            quote!(const #name: __rt::Anchor = #value;)
        });
    let behinds = plan.guards.behinds.iter().map(|(context, by_byte)| {
        let (behind, before) = (
            name("__BEHIND_", context.index()),
            name("__BEFORE_", context.index()),
        );
        let (start, by_byte) = (
            table.contexts[context.index()],
            Literal::byte_string(by_byte),
        );
        quote! {
            const #behind: __rt::Behind = __rt::Behind::new(#start);
            const #before: &[__rt::u8; 256] = #by_byte;
        }
    });
    quote! {
        #(#anchors)*
        #(#behinds)*
        static __TABLE: __rt::Table = __rt::Table {
            states: #states,
            rows: #rows,
            exceptions: #exceptions,
            class_count: #class_count,
            byte_classes: #byte_classes,
            char_classes: &__CHAR_CLASSES,
            starts: &[#(#starts),*],
            guards: &[#(#guards),*],
            unbounded: #unbounded,
        };
    }
}

/// The runtime's `Guard`.
pub(super) fn guard(plan: &Plan, guard: Guard) -> TokenStream {
    match guard {
        Guard::Anchor(anchor) => {
            let name = name("__ANCHOR_", plan.guards.position(anchor));
            quote!(__rt::Guard::Anchor(&#name))
        }
        Guard::Context(context) => {
            let start = plan.table.contexts[context.index()];
            quote!(__rt::Guard::Context(#start))
        }
        Guard::Behind(context) => {
            let name = name("__BEHIND_", context.index());
            quote!(__rt::Guard::Behind(#name))
        }
    }
}

fn anchor(anchor: Anchor) -> TokenStream {
    let row = |before| {
        Neighbor::ALL.iter().rfold(0, |row, &after| {
            row << 1 | u8::from(anchor.holds(before, after))
        })
    };
    let truth = Neighbor::ALL.map(row);
    let looks_back = anchor.looks_back();
    let words = match anchor {
        Anchor::UnicodeWord(_) => quote!(__rt::Some(&__WORD_CHARS)),
        _ => quote!(__rt::None),
    };
    quote!(__rt::Anchor { truth: [#(#truth),*], looks_back: #looks_back, words: #words })
}

fn byte_set((position, set): (usize, &ByteSet)) -> TokenStream {
    let (name, ByteSet { negated, probe, .. }) = (name("__Set", position), set);
    let members = Literal::byte_string(&set.members.map(u8::from));
    let ranges = (set.ranges.iter())
        .map(|ByteRange { first, last, fold }| quote!(__rt::ByteRange { first: #first, last: #last, fold: #fold }));
    quote! {
        enum #name {}
        impl __rt::ByteSet for #name {
            const RANGES: &'static [__rt::ByteRange] = &[#(#ranges),*];
            const NEGATED: __rt::bool = #negated;
            const PROBE: __rt::bool = #probe;
            const MEMBERS: &'static [__rt::u8; 256] = #members;
        }
    }
}

fn multibyte_set((position, set): (usize, &MultibyteSet)) -> TokenStream {
    let name = name("__MULTIBYTE_SET_", position);
    let [basic, by_class] =
        [&set.basic, &set.by_class].map_both(|bytes| Literal::byte_string(bytes));
    quote! {
        static #name: __rt::MultibyteSet =
            __rt::MultibyteSet { basic: #basic, by_class: #by_class, classes: &__CHAR_CLASSES };
    }
}

fn keywords(table: &KeywordTable) -> TokenStream {
    let KeywordTable {
        host,
        folds,
        branches,
        hash,
        ..
    } = table;
    let hash::PerfectHash {
        multipliers,
        bucket_bits,
        slot_bits,
        displacements,
        ..
    } = hash;
    let host_number = number(host.0);
    let slots = hash.slots.iter().map(|slot| match slot.map(|position| &table.short[position]) {
        Some(Keyword { text, fold, outcome, .. }) => {
            let (len, outcome) = (number(text.len()), number(outcome.0));
            let ([low, high], [fold_low, fold_high]) = (hash::key(text), hash::key(fold));
            quote!(__rt::Keyword { text: [#low, #high], fold: [#fold_low, #fold_high], len: #len, outcomes: [#host_number, #outcome] })
        }
        None => quote!(__rt::Keyword::none(#host_number)),
    });
    let long = table.long.iter().map(
        |Keyword {
             text,
             fold,
             outcome,
             ..
         }| {
            let (text, fold, outcome) = (
                Literal::byte_string(text),
                Literal::byte_string(fold),
                number(outcome.0),
            );
            quote!(__rt::LongKeyword { text: #text, fold: #fold, outcome: #outcome })
        },
    );
    let (slot_count, name, slots_name) = (
        hash.slots.len(),
        name("__KEYWORDS_", host.0),
        name("__SLOTS_", host.0),
    );
    quote! {
        static #slots_name: [__rt::Keyword; #slot_count] = [#(#slots),*];
        const #name: __rt::Keywords = __rt::Keywords {
            multipliers: [#(#multipliers),*],
            folds: #folds,
            branches: #branches,
            displacements: &[#(#displacements),*],
            bucket_bits: #bucket_bits,
            slots: &#slots_name,
            slot_bits: #slot_bits,
            long: &[#(#long),*],
        };
    }
}
