//! Turns the [`Front`] of a mode into what reads a token's first byte.

use super::{COMMON_BYTES, Planner, grouped};
use crate::lasts::Last;
use crate::plan::budget::Budget;
use crate::plan::front::{self, Front, Way};
use crate::plan::functions::{Guess, Start, Target};
use crate::plan::leaves::Leaves;
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::dfa::Dfa;
use lexer_automata::{ClassId, StateId};

/// Each has its own copy of the hot paths.
const MOST_CLUSTERS: usize = 3;

/// Sorts the `starts` of one mode, one for each kind of last token, into those that can share a front.
/// Where a word or white space begins otherwise, a shared front would give up on most tokens.
pub(super) fn clusters(
    dfa: &Dfa,
    starts: &[StateId],
    byte_classes: &[ClassId],
    budget: &Budget,
) -> Vec<Vec<(StateId, Last)>> {
    let mut clusters: Vec<Vec<(StateId, Last)>> = Vec::new();
    let mut leaves = Leaves::new(dfa);
    let mut are_alike = |one: StateId, other: StateId| {
        budget.spend(byte_classes.len())?;
        let [one, other] = [
            *leaves.of(&[one], budget)?.first()?,
            *leaves.of(&[other], budget)?.first()?,
        ];
        let differs = |&&class: &&ClassId| dfa.next(one, class) != dfa.next(other, class);
        let space = &byte_classes[usize::from(b' ')];
        Some(!differs(&space) && byte_classes.iter().filter(differs).count() < COMMON_BYTES)
    };
    for (&start, last) in starts.iter().zip((0..).map(Last)) {
        let fits = |cluster: &Vec<(StateId, Last)>| {
            cluster[0].0 == start || are_alike(cluster[0].0, start) != Some(false)
        };
        match clusters.iter().position(fits) {
            None if clusters.len() < MOST_CLUSTERS => clusters.push(vec![(start, last)]),
            known => clusters[known.unwrap_or(MOST_CLUSTERS - 1)].push((start, last)),
        }
    }
    clusters
}

impl Planner<'_> {
    /// Whether `state` is a reading state that no symbol leads to.
    pub(super) fn is_entered_only_first(&self, state: StateId) -> bool {
        state == StateId::DEAD
            || self.depths[state.index()].is_some() && !self.after_symbol[state.index()]
    }

    pub(super) fn start(&mut self, cluster: &[(StateId, Last)], front: Option<&Front>) -> Start {
        let exact = grouped(
            cluster
                .iter()
                .map(|&(start, last)| (self.enter(start), last)),
        );
        let Some(front) = front else {
            return Start {
                exact,
                front: None,
                guess: None,
            };
        };
        let by_leaf = front
            .leaves
            .iter()
            .map(|&leaf| self.targets(leaf))
            .collect_vec();
        let target = |class: ClassId| match front.ways[class.index()] {
            _ if by_leaf
                .iter()
                .any(|targets| targets[class.index()] == Target::Undecided) =>
            {
                Target::Undecided
            }
            Way::To(next) => self.enter(next),
            Way::Guess => Target::Guess,
            Way::Exact => Target::Exact,
        };
        let targets = self.alphabet.classes().map(target).collect_vec();
        let mut reader = self.reader(StateId::DEAD, &targets);
        // A guess starts after one byte, so a longer character takes its ordinary way.
        let by_char = |(class, &target)| {
            if target == Target::Guess {
                by_leaf[0][class]
            } else {
                target
            }
        };
        reader.wide = self
            .reader(
                StateId::DEAD,
                &targets.iter().enumerate().map(by_char).collect_vec(),
            )
            .wide;
        for &leaf in &front.leaves {
            let needed = self
                .needed
                .get_or_insert_with(leaf, |_| vec![false; targets.len()]);
            for (needed, target) in needed.iter_mut().zip(&targets) {
                *needed |= matches!(target, Target::Guess | Target::Exact);
            }
        }
        let guess = front.guess.as_ref().and_then(|guess| self.guess(guess));
        Start {
            exact,
            front: Some(reader),
            guess,
        }
    }

    fn guess(&mut self, guess: &front::Guess) -> Option<Guess> {
        let columns = self.dfa.class_count() + self.byte_classes.len();
        self.budget.spend(3 * columns * guess.alike.items().len())?;
        let by_state = guess
            .alike
            .items()
            .iter()
            .map(|&state| self.targets(state))
            .collect_vec();
        let stops = |class: &ClassId| {
            by_state
                .iter()
                .all(|targets| targets[class.index()] == Target::Stop)
        };
        let mut stop_bytes = self
            .byte_classes
            .iter()
            .map(|class| u8::from(stops(class)))
            .collect_vec();
        stop_bytes.resize(256, u8::from(self.wide_classes.iter().all(stops)));
        let undecided = |class: ClassId| {
            by_state
                .iter()
                .any(|targets| targets[class.index()] == Target::Undecided)
        };
        let mut loops = [false; 256];
        for (looped, &class) in loops.iter_mut().zip(&self.byte_classes) {
            *looped = self.dfa.next(guess.state, class) == guess.state && !undecided(class);
        }
        Some(Guess {
            run: self.set_number(loops),
            stops: stop_bytes,
            outcome: self.accept(guess.state)?,
        })
    }
}
