//! Prints the tables for scanning by blocks.

use super::actions::delimiters;
use super::tables::u16s;
use super::{name, number};
use crate::actions::{Actions, Outcome};
use crate::attr::{Spec, VariantId};
use crate::format::{DIGIT, ESCAPE, KEEPS_LAST, MOVES, SPACE};
use crate::lasts::Lasts;
use crate::plan::Plan;
use crate::plan::blocks::{Dictionary, Flags, Masks};
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `Machine::BLOCKS`.
pub(super) fn tables(spec: &Spec, lasts: &Lasts, actions: &Actions, plan: &Plan) -> TokenStream {
    let Some(blocks) = &plan.blocks else {
        return quote!(__rt::None);
    };
    let outcomes = actions.count();
    let dictionaries = blocks.dictionaries.iter().enumerate().map(|(at, own)| {
        let (name, value) = (name("__DICTIONARY_", at), dictionary(own, outcomes));
        quote!(const #name: __rt::Dictionary = #value;)
    });
    let masks = blocks.masks.iter().enumerate().map(|(at, own)| {
        let (name, value) = (name("__MASKS_", at), masks(own, outcomes));
        quote!(const #name: &__rt::Masks = &#value;)
    });
    let modes = blocks
        .modes
        .iter()
        .map(|masks| match masks.map(|at| name("__MASKS_", at)) {
            Some(name) => quote!(__rt::Some(#name)),
            None => quote!(__rt::None),
        });
    let last = |id: VariantId| {
        if spec.variant(id).is_trivia {
            KEEPS_LAST
        } else {
            lasts.of(id).0 as u16
        }
    };
    let others = actions
        .others
        .iter()
        .zip(actions.plain.len()..)
        .map(|(&rule, outcome)| {
            let moves = if actions.moves(Outcome(outcome)) {
                MOVES
            } else {
                0
            };
            moves | spec.rule(rule).variant.map_or(KEEPS_LAST, last)
        });
    let effects = u16s(
        &actions
            .plain
            .iter()
            .map(|&id| last(id))
            .chain(others)
            .collect_vec(),
    );
    let by_last = blocks
        .by_last
        .iter()
        .flatten()
        .map(|verdict| verdict.number(outcomes));
    let (by_last, outcomes) = (u16s(&by_last.collect_vec()), number(outcomes));
    quote! {{
        #(#dictionaries)*
        #(#masks)*
        __rt::Some(&__rt::Blocks { modes: &[#(#modes),*], outcomes: #outcomes, effects: #effects, by_last: #by_last })
    }}
}

/// `Machine::skip_through`, if some rule only skips through a closing.
pub(super) fn skip_through(spec: &Spec, actions: &Actions) -> Option<TokenStream> {
    let arms = actions.others.iter().filter_map(|&id| {
        let (rule, outcome) = (spec.rule(id), number(actions.outcome_of(id).0));
        let acts = rule.callback.is_some() || rule.change.is_some() || rule.more || rule.peeks();
        let only_skips = !acts && rule.variant.is_none() && rule.rejection.is_none();
        let (own, _) = actions
            .parts
            .of(id)?
            .delimiters
            .as_ref()
            .filter(|_| only_skips)?;
        let own = delimiters(own);
        Some(quote!(#outcome => (#own).end(__i, __end),))
    });
    let arms = arms.collect_vec();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn skip_through(__outcome: __rt::Outcome, __i: &[__rt::u8], __end: __rt::usize) -> __rt::Option<__rt::usize> {
                match __outcome.0 { #(#arms)* _ => __rt::None }
            }
        }
    })
}

fn bytes(len: usize, byte: impl Fn(usize) -> u8) -> Literal {
    Literal::byte_string(&(0..len).map(byte).collect_vec())
}

fn masks(masks: &Masks, outcomes: usize) -> TokenStream {
    let (sides, firsts) = (&masks.classes.0, &masks.firsts);
    let class_of = |side: usize, byte: usize| {
        let class = sides[side]
            .iter()
            .position(|class| class.bytes >> byte & 1 != 0);
        class.unwrap_or(0) as u8
    };
    let classes = bytes(128, |byte| class_of(0, byte) | class_of(1, byte) << 4);
    let joins = sides
        .iter()
        .map(|side| bytes(16, |at| side.get(at).map_or(0, |class| class.joins)));
    let hard = sides
        .iter()
        .map(|side| bytes(16, |at| side.get(at).map_or(0, |class| class.hard)));
    let flags = bytes(16, |at| {
        let Flags {
            is_space,
            is_digit,
            is_escape,
        } = sides[1]
            .get(at)
            .map(|class| class.flags)
            .unwrap_or_default();
        u8::from(is_space) << SPACE | u8::from(is_digit) << DIGIT | u8::from(is_escape) << ESCAPE
    });
    let has_digits = sides[1].iter().any(|class| class.flags.is_digit);
    let (quotes, saving) = (Literal::byte_string(&masks.quotes), masks.saving);
    let verdicts = [0, 8].map_both(|shift| {
        bytes(128, |byte| {
            (firsts[byte].verdict.number(outcomes) >> shift) as u8
        })
    });
    let looked_up = bytes(128, |byte| firsts[byte].looked_up);
    let otherwise = u16s(
        &firsts
            .iter()
            .map(|first| first.otherwise.number(outcomes))
            .collect_vec(),
    );
    let needs_last = bytes(128, |byte| (masks.needs_last >> byte & 1) as u8);
    let despite_last = Literal::byte_string(masks.despite_last.as_flattened());
    let dictionary = name("__DICTIONARY_", masks.dictionary);
    quote! {
        __rt::Masks {
            classes: #classes,
            joins: [#(#joins),*],
            hard: [#(#hard),*],
            flags: #flags,
            has_digits: #has_digits,
            quotes: #quotes,
            saving: #saving,
            verdicts: [#(#verdicts),*],
            looked_up: #looked_up,
            otherwise: #otherwise,
            needs_last: #needs_last,
            despite_last: #despite_last,
            dictionary: #dictionary,
        }
    }
}

fn dictionary(
    Dictionary {
        hash,
        entries,
        folds: has_folds,
    }: &Dictionary,
    outcomes: usize,
) -> TokenStream {
    let (mut keys, mut folds, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
    for slot in &hash.slots {
        let entry = slot.map(|at| entries[at]);
        keys.extend_from_slice(&entry.map(|entry| entry.key).unwrap_or_default());
        if *has_folds {
            folds.extend_from_slice(&entry.map(|entry| entry.fold).unwrap_or_default());
        }
        verdicts.push(entry.map_or(0, |entry| entry.verdict.number(outcomes)));
    }
    let [keys, folds] = [keys, folds].map_both(|bytes| Literal::byte_string(&bytes));
    let [displacements, verdicts] =
        [&hash.displacements, &verdicts].map_both(|values| u16s(values));
    let (multipliers, bits) = (hash.multipliers, hash.slot_bits);
    quote! {
        __rt::Dictionary {
            multipliers: [#(#multipliers),*],
            bits: #bits,
            displacements: #displacements,
            keys: #keys,
            folds: #folds,
            verdicts: #verdicts,
        }
    }
}
