//! Turns the [`Shortcut`] of a mode into what reads a token's first byte.

use super::{COMMON_BYTES, Planner, grouped};
use crate::lasts::Last;
use crate::plan::budget::Budget;
use crate::plan::functions::{Start, Target, WordRun};
use crate::plan::leaves::Leaves;
use crate::plan::shortcut::{self, Shortcut, Way};
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::dfa::Dfa;
use lexer_automata::{ClassId, StateId};

/// Each has its own copy of the hot paths.
const MOST_CLUSTERS: usize = 3;

/// Sorts the `starts` of one mode, one for each kind of last token, into those that can share a shortcut.
/// Where a word or white space begins otherwise, a shared shortcut would give up on most tokens.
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

    pub(super) fn start(
        &mut self,
        cluster: &[(StateId, Last)],
        shortcut: Option<&Shortcut>,
    ) -> Start {
        let exact = grouped(
            cluster
                .iter()
                .map(|&(start, last)| (self.enter(start), last)),
        );
        let Some(shortcut) = shortcut else {
            return Start {
                exact,
                shortcut: None,
                word_run: None,
            };
        };
        let by_leaf = shortcut
            .leaves
            .iter()
            .map(|&leaf| self.targets(leaf))
            .collect_vec();
        let target = |class: ClassId| match shortcut.ways[class.index()] {
            _ if by_leaf
                .iter()
                .any(|targets| targets[class.index()] == Target::Undecided) =>
            {
                Target::Undecided
            }
            Way::To(next) => self.enter(next),
            Way::WordRun => Target::WordRun,
            Way::Exact => Target::Exact,
        };
        let targets = self.alphabet.classes().map(target).collect_vec();
        let mut reader = self.reader(StateId::DEAD, &targets);
        // A word run starts after one byte, so a longer character takes its ordinary way.
        let by_char = |(class, &target)| {
            if target == Target::WordRun {
                by_leaf[0][class]
            } else {
                target
            }
        };
        reader.multibyte = self
            .reader(
                StateId::DEAD,
                &targets.iter().enumerate().map(by_char).collect_vec(),
            )
            .multibyte;
        for &leaf in &shortcut.leaves {
            let needed = self
                .needed
                .get_or_insert_with(leaf, |_| vec![false; targets.len()]);
            for (needed, target) in needed.iter_mut().zip(&targets) {
                *needed |= matches!(target, Target::WordRun | Target::Exact);
            }
        }
        let word_run = shortcut
            .word_run
            .as_ref()
            .and_then(|word_run| self.word_run(word_run));
        Start {
            exact,
            shortcut: Some(reader),
            word_run,
        }
    }

    fn word_run(&mut self, word_run: &shortcut::WordRun) -> Option<WordRun> {
        let columns = self.dfa.class_count() + self.byte_classes.len();
        self.budget
            .spend(3 * columns * word_run.alike.items().len())?;
        let by_state = word_run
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
        stop_bytes.resize(256, u8::from(self.multibyte_classes.iter().all(stops)));
        let undecided = |class: ClassId| {
            by_state
                .iter()
                .any(|targets| targets[class.index()] == Target::Undecided)
        };
        let mut loops = [false; 256];
        for (looped, &class) in loops.iter_mut().zip(&self.byte_classes) {
            *looped = self.dfa.next(word_run.state, class) == word_run.state && !undecided(class);
        }
        Some(WordRun {
            run: self.set_number(loops),
            stops: stop_bytes,
            outcome: self.accept(word_run.state)?,
        })
    }
}
