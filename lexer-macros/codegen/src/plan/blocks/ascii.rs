//! The automaton as it reads ASCII.

use super::Source;
use crate::actions::Outcome;
use crate::plan::budget::Budget;
use crate::plan::leaves::Leaves;
use crate::plan::position_or_push;
use lexer_automata::base::anchor::Neighbor;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::nfa::Guard;
use lexer_automata::{ClassId, StateId};
use std::cell::Cell;

/// The runtime tries these one by one.
const MOST_RECONCILED: usize = 8;

/// A set of ASCII bytes, with a bit for each.
pub(crate) type Bytes = u128;

pub(super) fn has(bytes: Bytes, byte: u8) -> bool {
    bytes >> byte & 1 != 0
}

pub(super) fn members(mut bytes: Bytes) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = (bytes != 0).then_some(bytes.trailing_zeros() as u8)?;
        bytes &= bytes - 1;
        Some(byte)
    })
}

pub(super) struct Ascii<'a> {
    pub(super) source: &'a Source<'a>,
    pub(super) dfa: &'a Dfa,
    classes: [ClassId; 128],
    /// For each byte, all that no state and no anchor tells apart from it.
    pub(super) alike: [Bytes; 128],
    /// The least of each such set, which stands for it.
    leaders: Bytes,
    /// For each reading state, the bytes on which it has an edge, once that has been asked.
    live: Vec<Cell<Option<Bytes>>>,
}

impl<'a> Ascii<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Option<Self> {
        let dfa = &source.automaton.dfa;
        let classes: [_; 128] = std::array::from_fn(|byte| source.alphabet.class_of(byte as u32));
        let is_anchor = |state| matches!(dfa.role(state), Role::Test(Guard::Anchor(_)));
        let has_anchors = dfa.live_states().any(is_anchor);
        let neighbor = |byte: usize| has_anchors.then(|| Neighbor::of(char::from(byte as u8)));

        // Each kind of byte follows a leader, until some state tells the two apart.
        let mut kinds = Vec::new();
        let kind_of: [_; 128] = std::array::from_fn(|byte| {
            position_or_push(&mut kinds, (classes[byte].index(), neighbor(byte)))
        });
        source.budget.spend(dfa.state_count() * kinds.len() / 4)?;
        let first_like = |kind: &(_, _)| kinds.iter().position(|other| other.1 == kind.1);
        let mut leader_of = kinds.iter().filter_map(first_like).collect_vec();
        let mut splits: Vec<(usize, StateId, usize)> = Vec::new();
        for state in dfa
            .live_states()
            .filter(|&state| matches!(dfa.role(state), Role::Read(_)))
        {
            let (row, kinds, leader_of, mut kind) =
                (dfa.row(state), &kinds[..], &mut leader_of[..], 0);
            splits.clear();
            while kind < kinds.len() {
                let (leader, next) = (leader_of[kind], row[kinds[kind].0]);
                if next.index() != row[kinds[leader].0].index() {
                    let split = splits
                        .iter()
                        .find(|split| split.0 == leader && split.1 == next);
                    leader_of[kind] = split.map_or(kind, |split| split.2);
                    splits.extend((leader_of[kind] == kind).then_some((leader, next, kind)));
                }
                kind += 1;
            }
        }
        let mut sets: Vec<Bytes> = vec![0; kinds.len()];
        (0..128).for_each(|byte| sets[leader_of[kind_of[byte]]] |= 1 << byte);
        Some(Self {
            source,
            dfa,
            classes,
            alike: kind_of.map(|kind| sets[leader_of[kind]]),
            leaders: sets
                .iter()
                .fold(0, |leaders, set| leaders | set & set.wrapping_neg()),
            live: vec![Cell::new(None); dfa.state_count()],
        })
    }

    /// One byte for each set of alike bytes in `bytes`.
    pub(super) fn leaders(&self, bytes: Bytes) -> impl Iterator<Item = u8> + use<> {
        members(bytes & self.leaders)
    }

    /// The bytes among `among` that pass `test`, which must treat alike bytes alike.
    pub(super) fn filter(&self, among: Bytes, mut test: impl FnMut(u8) -> bool) -> Bytes {
        let mut passed = 0;
        for byte in self.leaders(among) {
            if test(byte) {
                passed |= self.alike[usize::from(byte)];
            }
        }
        passed
    }

    pub(super) fn reads(&self, state: StateId) -> bool {
        matches!(self.dfa.role(state), Role::Read(_))
    }

    pub(super) fn accepted(&self, state: StateId) -> Option<Outcome> {
        self.dfa.accepted(state).map(|rule| Outcome(rule.index()))
    }

    /// Where a reading state goes.
    pub(super) fn next(&self, state: StateId, byte: u8) -> StateId {
        self.dfa.next(state, self.classes[byte as usize])
    }

    /// The reading state that tests lead to between two bytes, if those bytes decide them.
    pub(super) fn settle(&self, mut state: StateId, before: u8, after: u8) -> Option<StateId> {
        while let Role::Test(guard) = self.dfa.role(state) {
            self.source.budget.spend(4)?;
            let holds = match guard {
                Guard::Anchor(anchor) => {
                    anchor.holds(Neighbor::of(before.into()), Neighbor::of(after.into()))
                }
                Guard::Context(context) => {
                    self.dfa.answer_by(context, self.classes[after as usize])?
                }
                Guard::Behind(_) => return None,
            };
            state = self.dfa.branch(state, holds);
        }
        Some(state)
    }

    /// Where any state, entered by `before`, goes on `after`, if the two bytes decide that.
    pub(super) fn step(&self, state: StateId, before: u8, after: u8) -> Option<StateId> {
        Some(self.next(self.settle(state, before, after)?, after))
    }

    /// The bytes with which a match may go on from a state that `before` entered.
    pub(super) fn live(&self, state: StateId, before: u8) -> Bytes {
        let find = || {
            self.filter(Bytes::MAX, |byte| {
                self.step(state, before, byte) != Some(StateId::DEAD)
            })
        };
        let known = &self.live[state.index()];
        if known.get().is_none() && self.reads(state) {
            known.set(Some(find()));
        }
        known.get().unwrap_or_else(find)
    }
}

/// The reading states in which a mode can start.
pub(super) struct Starts {
    pub(super) states: Vec<StateId>,
    /// For each kind of last token, the places of its own among `states`.
    pub(super) by_last: Vec<Vec<usize>>,
}

impl Starts {
    pub(super) fn new(leaves: &mut Leaves, starts: &[StateId], budget: &Budget) -> Option<Self> {
        let (mut states, mut by_last) = (Vec::new(), Vec::new());
        for &start in starts {
            let own = leaves.of(&[start], budget)?;
            budget.spend(own.len() * (states.len() + own.len() + 200))?;
            by_last.push(
                own.into_iter()
                    .map(|leaf| position_or_push(&mut states, leaf))
                    .collect_vec(),
            );
        }
        Some(Self { states, by_last })
    }

    /// Where they all go on `byte`, if they agree.
    pub(super) fn agreed(&self, ascii: &Ascii, byte: u8) -> Option<StateId> {
        let next = ascii.next(self.states[0], byte);
        self.states
            .iter()
            .all(|&state| ascii.next(state, byte) == next)
            .then_some(next)
    }

    /// A few pairs, with a first byte among `firsts`, that lead them all to one accepting state.
    pub(super) fn reconciled(&self, ascii: &Ascii, firsts: Bytes) -> Vec<[u8; 2]> {
        let mut pairs = Vec::new();
        // Those that stand alone open such things as comments, which is where this matters.
        let is_alone =
            |&byte: &u8| ascii.alike[usize::from(byte)] == 1 << byte && self.by_last.len() > 1;
        for first in ascii.leaders(firsts).filter(is_alone) {
            let step = |start, second| ascii.step(ascii.next(start, first), first, second);
            for second in ascii.leaders(Bytes::MAX).filter(is_alone) {
                let state =
                    step(self.states[0], second).filter(|&state| ascii.accepted(state).is_some());
                if state.is_some()
                    && self
                        .states
                        .iter()
                        .all(|&start| step(start, second) == state)
                {
                    pairs.push([first, second]);
                }
            }
        }
        pairs.truncate(MOST_RECONCILED);
        pairs
    }

    /// The first bytes on which they do not agree.
    pub(super) fn told_apart(&self, ascii: &Ascii) -> Bytes {
        ascii.filter(Bytes::MAX, |byte| self.agreed(ascii, byte).is_none())
    }
}
