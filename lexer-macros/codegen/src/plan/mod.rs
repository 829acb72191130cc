//! Every decision about speed, so that the code that prints Rust decides nothing.

pub(crate) mod blocks;
pub(crate) mod budget;
pub(crate) mod byteset;
pub(crate) mod charmap;
pub(crate) mod finders;
pub(crate) mod functions;
pub(crate) mod guards;
pub(crate) mod hash;
pub(crate) mod keywords;
mod leaves;
pub(crate) mod one_byte;
mod shortcut;
mod spellings;
mod states;
pub(crate) mod table;

use crate::actions::{Actions, Outcome};
use crate::grammar::Compiled;
use blocks::Blocks;
use budget::Budgets;
use charmap::CharMap;
use functions::Functions;
use guards::Guards;
use keywords::Hosts;
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use table::Table;

pub(crate) struct Plan {
    /// The minimal DFA, for whatever the functions leave undecided.
    pub(crate) table: Table,
    /// The class of each character above ASCII.
    pub(crate) char_classes: CharMap,
    /// The word characters, if an anchor asks about them.
    pub(crate) word_chars: Option<CharMap>,
    pub(crate) keywords: Vec<keywords::KeywordTable>,
    /// The outcome that the scanner can drop at sight.
    pub(crate) skip: Option<Outcome>,
    /// The automaton without its hashed keywords, as code.
    pub(crate) functions: Functions,
    /// The same automaton as tables for masks.
    pub(crate) blocks: Option<Blocks>,
    pub(crate) guards: Guards,
    /// For each outcome that is not plain, what finds the groups of its fields and of its delimiters.
    pub(crate) finders: Vec<[Option<finders::Finder>; 2]>,
}

impl Plan {
    pub(crate) fn new(compiled: &Compiled, actions: &Actions) -> Self {
        let allowed = compiled.automata.grammar.limits.work_or_default();
        Self::within(compiled, actions, &Budgets::new(allowed))
    }

    pub(crate) fn within(
        Compiled {
            automata,
            origins,
            lasts,
        }: &Compiled,
        actions: &Actions,
        budgets: &Budgets,
    ) -> Self {
        let outcomes = &origins
            .iter()
            .map(|&rule| actions.outcome_of(rule))
            .collect_vec();
        let Hosts {
            automaton,
            mut tables,
        } = Hosts::new(automata, outcomes, budgets);
        for table in &mut tables {
            table.branches = table.host.0 >= actions.plain.len();
        }
        let table = Table::new(automata, outcomes);
        let guards = Guards::new(automata);
        let mut functions = Functions::new(
            &automaton,
            &automata.alphabet,
            actions.plain.len(),
            lasts.count,
            &budgets.shortcuts,
        );
        let mut planner = finders::Planner::new(&automata.alphabet, &mut functions.sets);
        let finders = actions.others.iter().map(|&rule| {
            let parts = actions.parts.of(rule);
            let by_fields = parts.and_then(|parts| parts.finder.as_ref());
            let by_delimiters = parts.and_then(|parts| parts.delimiters.as_ref()?.1.as_ref());
            [by_fields, by_delimiters]
                .map_both(|finder| finder.map(|finder| planner.finder(finder)))
        });
        let finders = finders.collect_vec();
        let skip = (actions.skip).filter(|&skip| tables.iter().all(|table| table.host != skip));
        let blocks = Blocks::new(&blocks::Source {
            automaton: &automaton,
            alphabet: &automata.alphabet,
            hosts: &tables,
            actions,
            skip,
            lasts: lasts.count,
            budget: &budgets.blocks,
        });
        Self {
            char_classes: CharMap::of_classes(&automata.alphabet),
            word_chars: guards.has_unicode_boundary().then(CharMap::of_word_chars),
            functions,
            guards,
            finders,
            blocks,
            skip,
            keywords: tables,
            table,
        }
    }

    /// The speed-ups that apply, for the exported report.
    pub(crate) fn describe(&self) -> Vec<String> {
        let keywords: usize = self.keywords.iter().map(keywords::KeywordTable::len).sum();
        let functions = &self.functions;
        let vectors = functions
            .sets
            .iter()
            .filter(|set| !set.ranges.is_empty())
            .count();
        let states: usize = functions
            .list
            .iter()
            .map(|function| function.states.len())
            .sum();
        vec![
            format!("Keywords found by perfect hash: {keywords}."),
            format!(
                "States written as code: {states}, in {} functions.",
                functions.list.len()
            ),
            format!(
                "Kinds of self-loop that go 16 bytes at a time: {vectors} of {}.",
                functions.sets.len()
            ),
            format!(
                "Modes that can be scanned 64 bytes at a time: {}.",
                (self.blocks.iter())
                    .flat_map(|blocks| blocks.modes.iter().flatten())
                    .count()
            ),
            format!(
                "States whose failures are remembered to keep time linear: {}.",
                self.table.unbounded
            ),
        ]
    }
}

/// Where `item` is in `list`, to which it is added if it is new. It is for short lists.
fn position_or_push<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter()
        .position(|other| *other == item)
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}
