//! What the answer of one context says of another at the same place.
//!
//! `(?<=a)` and `(?<=b)` never hold together. Knowing so, a choice among many such takes a test for
//! each, where a tree of all answers would double with each.

use super::answers::Answers;
use crate::alphabet::Alphabet;
use crate::base::ordered::{Map, Set};
use crate::base::vectors::{CollectVec, MapBoth};
use crate::nfa::{Guard, Nfa, NfaState};
use crate::{ContextId, NfaStateId};

/// Two contexts that take more steps than this to compare count as unrelated.
const MOST_STEPS: usize = 20_000;

/// Whether each pair of answers can come together, by `[first holds][second holds]`.
type Pairs = [[bool; 2]; 2];

/// How far the scan of a context has come.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    Matched,
    /// With no states, it has failed.
    Reading(Vec<NfaStateId>),
}

pub(super) struct Implications<'a> {
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    /// For each context, what is known of it and each other one.
    known: Vec<Map<ContextId, Pairs>>,
    /// The steps taken since the owner last took this count.
    pub(super) work: usize,
}

impl<'a> Implications<'a> {
    pub(super) fn new(alphabet: &'a Alphabet, nfa: &'a Nfa) -> Self {
        Self {
            alphabet,
            nfa,
            known: vec![Map::default(); nfa.contexts.len()],
            work: 0,
        }
    }

    /// The answer of `guard`, if one of `answers` leaves it no other.
    pub(super) fn answer(&mut self, answers: &Answers, guard: Guard) -> Option<bool> {
        answers.given().iter().find_map(|&given| {
            self.work += 1;
            let ((Guard::Context(first), Guard::Context(second))
            | (Guard::Behind(first), Guard::Behind(second))) = (given, guard)
            else {
                return None;
            };
            let [fails, holds] = self.pairs(first, second)[usize::from(answers.get(given)?)];
            (fails != holds).then_some(holds)
        })
    }

    fn pairs(&mut self, first: ContextId, second: ContextId) -> Pairs {
        if let Some(&pairs) = self.known[first.index()].get(&second) {
            return pairs;
        }
        let pairs = self.compare([first, second]).unwrap_or([[true; 2]; 2]);
        self.known[first.index()].insert(second, pairs);
        pairs
    }

    /// Runs both contexts on every text, unless one has a guard or that takes too long.
    fn compare(&mut self, contexts: [ContextId; 2]) -> Option<Pairs> {
        let limit = self.work + MOST_STEPS;
        let [first, second] = contexts.map(|id| vec![self.nfa.contexts[id.index()].start]);
        let mut pending = vec![[self.closure(first)?, self.closure(second)?]];
        let (mut pairs, mut seen) = ([[false; 2]; 2], Set::default());
        while let Some(both) = pending.pop() {
            // The input may end here.
            let [first, second] =
                [0, 1].map_both(|side| usize::from(both[side] == Progress::Matched));
            pairs[first][second] = true;
            let mut kernels = Map::default();
            for (side, progress) in both.iter().enumerate() {
                let Progress::Reading(states) = progress else {
                    continue;
                };
                for &state in states {
                    let NfaState::Read(set, next) = *self.nfa.state(state) else {
                        continue;
                    };
                    for &class in self.alphabet.classes_in(set) {
                        self.work += 4;
                        kernels.get_or_insert_with(class, |_| [Vec::new(), Vec::new()])[side]
                            .push(next);
                    }
                    (self.work <= limit).then_some(())?;
                }
            }
            let mut kernels = kernels
                .into_entries()
                .into_iter()
                .map(|entry| entry.1)
                .collect_vec();
            kernels.dedup();
            for kernels in kernels {
                let mut next = both.clone();
                for (progress, kernel) in next.iter_mut().zip(kernels) {
                    if *progress != Progress::Matched {
                        *progress = self.closure(kernel)?;
                    }
                }
                (self.work <= limit).then_some(())?;
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        Some(pairs)
    }

    fn closure(&mut self, mut pending: Vec<NfaStateId>) -> Option<Progress> {
        let (mut seen, mut states) = (Set::default(), Set::default());
        while let Some(state) = pending.pop() {
            self.work += 8;
            match self.nfa.state(state) {
                _ if !seen.insert(state) => {}
                NfaState::Read(..) => drop(states.insert(state)),
                NfaState::Split(targets) => pending.extend(targets),
                NfaState::Test { .. } => return None,
                NfaState::Accept(_) => return Some(Progress::Matched),
            }
        }
        Some(Progress::Reading(states.items().to_vec()))
    }
}
