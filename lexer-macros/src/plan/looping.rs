//! Closes the automaton into a loop over bytes, for `tokenize`: where an accepting state has no edge,
//! it takes the start state's. The runtime's `Looping` documents the result.

use super::keywords::{HostAutomaton, HostTable};
use super::position_or_push;
use super::table::{byte_classes, wide_classes};
use crate::actions::{Actions, Outcome};
use lexer_automata::alphabet::Alphabet;
use lexer_automata::dfa::Role;
use lexer_automata::{ClassId, StateId};

/// A state is a byte. The tokens that need more states go to the state functions.
const MOST_STATES: usize = 256;
/// The runtime keeps an outcome and its marks in 16 bits.
const MOST_OUTCOMES: usize = 0x7FFE;

/// What to do with a token that ends in a state, numbered as the runtime numbers it.
#[derive(Clone, Copy)]
pub(crate) enum Handling {
    Drop,
    Plain,
    /// Look for a keyword, or run an action.
    Examine,
    Rescan,
}

pub(crate) struct Looping {
    pub(crate) columns_of_bytes: Vec<u8>,
    /// Each has the next state for every state.
    pub(crate) columns: Vec<Vec<u8>>,
    pub(crate) endings: Vec<(Handling, Outcome)>,
    pub(crate) beginnings: usize,
}

/// What a byte is to the automaton.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    Class(ClassId),
    /// Part of a multi-byte character.
    Wide,
}

/// Where an edge leads. In a list of states, `None` is the one for "this table cannot tell".
type Next = Option<StateId>;

impl Looping {
    /// The table of the initial mode, unless that starts with a guard.
    pub(crate) fn new(
        automaton: &HostAutomaton,
        alphabet: &Alphabet,
        hosts: &[HostTable],
        actions: &Actions,
    ) -> Option<Self> {
        if actions.plain.len() + actions.others.len() > MOST_OUTCOMES {
            return None;
        }
        let dfa = &automaton.dfa;
        let start = Some(dfa.starts[0])
            .filter(|&start| start != StateId::DEAD && dfa.role(start) == Role::Read(None))?;
        let mut by_byte: Vec<_> = byte_classes(alphabet)
            .into_iter()
            .map(Column::Class)
            .collect();
        by_byte.resize(256, Column::Wide);
        let mut columns = Vec::new();
        let columns_of_bytes = by_byte
            .into_iter()
            .map(|column| position_or_push(&mut columns, column) as u8)
            .collect();

        let wide = wide_classes(alphabet);
        let on_class = |state, class: ClassId| {
            let next = dfa.next(state, class);
            let exotic = !alphabet.members(class).is_ascii()
                && automaton.undecided.contains(&(state, class));
            (!exotic && matches!(dfa.role(next), Role::Read(_))).then_some(next)
        };
        let on_wide = |state| {
            on_class(state, wide[0]).filter(|&next| {
                wide.iter()
                    .all(|&class| on_class(state, class) == Some(next))
            })
        };
        let edge = |state, column| match column {
            Column::Class(class) => on_class(state, class),
            // The bytes after the first are read in the next state, which must take them all.
            Column::Wide => on_wide(state).filter(|&next| on_wide(next) == Some(next)),
        };

        let mut states: Vec<Next> = vec![None];
        let mut begin = |&column| {
            let next = edge(start, column)
                .filter(|&next| next != StateId::DEAD && states.len() < MOST_STATES / 2);
            position_or_push(&mut states, next) as u8
        };
        let first_states: Vec<u8> = columns.iter().map(&mut begin).collect();
        let beginnings = states.len();
        states.push(None);
        let lost = beginnings as u8;

        let mut numbers = vec![None; dfa.state_count()];
        let mut table = vec![Vec::new(); columns.len()];
        let mut endings = Vec::new();
        while let Some(&state) = states.get(endings.len()) {
            let outcome = state
                .and_then(|state| dfa.accepted(state))
                .map(|rule| Outcome(rule.index()));
            for (position, &column) in columns.iter().enumerate() {
                table[position].push(
                    match state.map_or(Some(StateId::DEAD), |state| edge(state, column)) {
                        // After a token that it cannot tell, the table guesses that a new one begins.
                        Some(StateId::DEAD) if outcome.is_some() || state.is_none() => {
                            first_states[position]
                        }
                        Some(StateId::DEAD) | None => lost,
                        Some(next) => *numbers[next.index()].get_or_insert_with(|| {
                            let number = u8::try_from(states.len()).ok();
                            states.extend(number.map(|_| Some(next)));
                            number.unwrap_or(lost)
                        }),
                    },
                );
            }
            endings.push(match outcome {
                None => (Handling::Rescan, Outcome(0)),
                Some(outcome) if hosts.iter().any(|table| table.host == outcome) => {
                    (Handling::Examine, outcome)
                }
                Some(outcome) if actions.skip == Some(outcome) => (Handling::Drop, outcome),
                Some(outcome) if outcome.0 < actions.plain.len() => (Handling::Plain, outcome),
                Some(outcome) => (Handling::Examine, outcome),
            });
        }
        Some(Self {
            columns_of_bytes,
            columns: table,
            endings,
            beginnings,
        })
    }
}
