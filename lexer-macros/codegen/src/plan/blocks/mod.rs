//! The tables with which the runtime scans 64 bytes at a time. Its `machine::blocks` says how.
//!
//! [`cutting`] guesses which rules for cutting text into pieces suit the automaton, and [`pairs`] bends
//! them to what vectors can look up. [`pieces`] then runs the automaton over every piece that those
//! final rules can cut, and gives it an outcome only if the automaton accepts just that text, whatever
//! follows. So a poor guess costs speed, and never a token.

mod ascii;
mod cutting;
mod dictionary;
mod pairs;
mod pieces;
#[cfg(test)]
mod tests;

pub(crate) use ascii::Bytes;
pub(crate) use dictionary::Dictionary;
pub(crate) use pairs::{Classes, Flags};

use super::budget::Budget;
use super::keywords::{HostAutomaton, KeywordTable};
use super::leaves::Leaves;
use super::position_or_push;
use crate::actions::{Actions, Outcome};
use crate::format::VERDICT_BITS;
use ascii::{Ascii, Starts};
use cutting::Cutting;
use dictionary::Entries;
use lexer_automata::alphabet::Alphabet;
use lexer_automata::base::ordered::Map;
use lexer_automata::base::vectors::CollectVec;
use pieces::{Pieces, Verdicts};

const MOST_VERDICTS: usize = (1 << VERDICT_BITS) - 16;

/// Without words, as in JSON, the branches of the state functions are mostly predicted. With them, not.
const SAVINGS: [u8; 2] = [15, 22];
/// What each token costs the state functions more, where they must first choose a start state.
const DISPATCH_SAVING: u8 = 6;

/// What a piece is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Is(Outcome),
    /// The state functions must tell.
    Check,
    /// As this row of [`Blocks::by_last`] says.
    ByLast(usize),
}

pub(crate) struct Blocks {
    /// For each mode, its place in `masks`.
    pub(crate) modes: Vec<Option<usize>>,
    pub(crate) masks: Vec<Masks>,
    pub(crate) dictionaries: Vec<Dictionary>,
    pub(crate) by_last: Vec<Vec<Verdict>>,
}

/// The runtime's `Masks`.
pub(crate) struct Masks {
    pub(crate) classes: Classes,
    pub(crate) quotes: Vec<u8>,
    /// The cycles that the state functions are taken to need for a token.
    pub(crate) saving: u8,
    pub(crate) firsts: Vec<First>,
    pub(crate) needs_last: Bytes,
    pub(crate) despite_last: Vec<[u8; 2]>,
    /// Its place in [`Blocks::dictionaries`].
    pub(crate) dictionary: usize,
}

/// What is known of the pieces that start with one byte.
#[derive(Clone, Copy)]
pub(crate) struct First {
    pub(crate) verdict: Verdict,
    /// A bit for each length at which that may not hold: bit 0 for 1, to bit 7 for 8 or more.
    pub(crate) looked_up: u8,
    /// The verdict of those that are not in the dictionary.
    pub(crate) otherwise: Verdict,
}

/// What the tables are derived from.
pub(super) struct Source<'a> {
    pub(super) automaton: &'a HostAutomaton,
    pub(super) alphabet: &'a Alphabet,
    pub(super) hosts: &'a [KeywordTable],
    pub(super) actions: &'a Actions,
    pub(super) skip: Option<Outcome>,
    /// How many kinds of last token there are.
    pub(super) lasts: usize,
    pub(super) budget: &'a Budget,
}

impl Blocks {
    /// `None` if no mode has masks. Those for which the budget runs out have none.
    pub(super) fn new(source: &Source) -> Option<Self> {
        let (ascii, dfa) = (Ascii::new(source)?, &source.automaton.dfa);
        let (mut leaves, mut verdicts) = (Leaves::new(dfa), Verdicts::default());
        let (mut masks, mut entries, mut known) = (Vec::new(), Vec::new(), Map::default());
        let mut dictionaries = Vec::new();
        let mut plan_mode = |starts| {
            let starts = Starts::new(&mut leaves, starts, source.budget)?;
            let cutting = Cutting::new(&ascii, &starts)?;
            let classes = Classes::new(&cutting, source.budget)?;
            let mut pieces = Pieces::new(&ascii, &starts, &cutting, &classes, &mut verdicts)?;
            let mut own = Entries::new(source.hosts);
            let firsts = pieces.firsts(&mut own)?;
            let tells = |first: &First| first.verdict != Verdict::Check;
            (firsts.iter().any(tells) || !own.is_empty()).then_some(())?;
            if !entries.contains(&own) {
                dictionaries.push(own.dictionary(source.budget)?);
            }
            let needs_last = starts.told_apart(&ascii);
            masks.push(Masks {
                classes,
                quotes: cutting.quotes.iter().map(|quote| quote.byte).collect_vec(),
                saving: SAVINGS[usize::from(cutting.has_words)]
                    + DISPATCH_SAVING * u8::from(dfa.starts.len() > 1),
                firsts,
                needs_last,
                despite_last: starts.reconciled(&ascii, needs_last),
                dictionary: position_or_push(&mut entries, own),
            });
            Some(masks.len() - 1)
        };
        let modes = dfa.starts.chunks(source.lasts);
        let modes = modes.map(|starts| *known.get_or_insert_with(starts, |_| plan_mode(starts)));
        let (modes, by_last) = (modes.collect_vec(), verdicts.into_rows());
        let fits = source.actions.count() + by_last.len() < MOST_VERDICTS;
        (fits && !masks.is_empty()).then_some(Self {
            modes,
            masks,
            dictionaries,
            by_last,
        })
    }
}

impl Verdict {
    /// As the runtime numbers it, in a lexer with so many `outcomes`.
    pub(crate) fn number(self, outcomes: usize) -> u16 {
        (match self {
            Self::Is(outcome) => outcome.0,
            Self::Check => outcomes,
            Self::ByLast(row) => outcomes + 1 + row,
        }) as u16
    }
}
