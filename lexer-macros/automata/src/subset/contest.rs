//! Places where guards decide which rule accepts, and nothing else.
//!
//! The rules are tried in order of rank, and the first whose guards pass wins. That takes one test
//! for each guard and one reading state for each rule, where a tree of all answers would double
//! with each guard.

use super::Builder;
use crate::base::limits::Growth;
use crate::base::ordered::sort_by_key;
use crate::dfa::Role;
use crate::nfa::{Accept, Guard, NfaState};
use crate::{NfaStateId, RuleId, StateId};

/// In a contest of more candidates than this, a winner whose context leaves no way to go on gets a
/// state without edges. In a smaller one it keeps them, so that all its states read alike.
const MOST_READING_ALIKE: usize = 4;

/// A guard, and whether it must hold or must fail.
pub type Condition = (Guard, bool);

/// A rule that matches at a place if all its conditions are met there.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// Its conditions, which may be none.
    pub conditions: Vec<Condition>,
    /// The NFA state that it has come to.
    pub(crate) head: NfaStateId,
    accept: NfaStateId,
}

/// A place where some rule matches only under conditions. The DFA tests no more of them than it
/// takes to find the winner, so the losers are kept here.
#[derive(Clone, Debug)]
pub struct Contest {
    /// The state by which the scan comes to it, and to no other contest.
    pub entry: StateId,
    /// A reading state that its tests lead to. The others go on as it does, on any text that passes
    /// their tests.
    pub reader: StateId,
    /// The rules that may match, each before those that it beats.
    pub candidates: Vec<Candidate>,
}

impl Builder<'_> {
    /// The first state of the contest for `closure`, which has open tests.
    pub(super) fn contest(
        &mut self,
        kernel: &[NfaStateId],
        mut closure: Vec<NfaStateId>,
    ) -> Result<StateId, Growth> {
        let candidates = self.candidates(&closure);
        closure.retain(|&id| !matches!(self.nfa.state(id), NfaState::Test { .. }));
        let entry = self.next_id();
        // For each candidate with tests: those, and the state in which it has won.
        let mut trials: Vec<(Vec<(StateId, Condition)>, StateId)> = Vec::new();
        let (mut sure, mut twin) = (None, None);
        let readable = (candidates.len() > MOST_READING_ALIKE).then(|| self.readable(&closure));
        for candidate in &candidates {
            let Some(open) = self.open_conditions(candidate) else {
                continue;
            };
            match open[..] {
                [] => {
                    sure = Some(candidate);
                    break;
                }
                // All later candidates are tried only where this one has failed.
                [(guard, holds)] => self.assumed.push(guard, !holds),
                _ => {}
            }
            let mut tests = Vec::new();
            for condition in open {
                let set = match self.next_id() == entry {
                    true => kernel.to_vec(),
                    false => vec![candidate.head],
                };
                tests.push((self.add(Role::Test(condition.0), set)?, condition));
            }
            let goes_on = readable.as_ref().is_none_or(|readable| {
                self.closures
                    .can_pass_before(candidate.head, &|class| readable[class.index()])
            });
            let won = match goes_on {
                true => self.won_by(candidate, &closure, &mut twin)?,
                false => self.reading_state(vec![candidate.accept])?,
            };
            trials.push((tests, won));
        }
        self.assumed.truncate(0);

        let reader = match sure {
            Some(winner) if trials.is_empty() || winner.head != winner.accept => {
                self.won_by(winner, &closure, &mut twin)?
            }
            None if trials.is_empty() => self.add(Role::Read(None), closure)?,
            _ => self.reading_state(closure)?,
        };
        let mut otherwise = reader;
        for (tests, won) in trials.iter().rev() {
            self.link(tests, *won, otherwise);
            otherwise = tests[0].0;
        }
        self.spend(0)?;
        self.subsets.contests.push(Contest {
            entry,
            reader,
            candidates,
        });
        Ok(entry)
    }

    /// For each class, whether a state of `closure` reads it.
    fn readable(&mut self, closure: &[NfaStateId]) -> Vec<bool> {
        let mut readable = vec![false; self.alphabet.class_count()];
        for &id in closure {
            if let NfaState::Read(set, _) = *self.nfa.state(id) {
                let classes = self.alphabet.classes_in(set);
                self.work += classes.len();
                classes
                    .iter()
                    .for_each(|class| readable[class.index()] = true);
            }
        }
        readable
    }

    fn candidates(&mut self, closure: &[NfaStateId]) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for &head in closure {
            let (mut accept, mut conditions) = (head, Vec::new());
            while let NfaState::Test { guard, holds, next } = *self.nfa.state(accept) {
                conditions.push((guard, holds));
                accept = next;
            }
            if let NfaState::Accept(Accept::Rule(rule)) = *self.nfa.state(accept) {
                self.work += 8 * (1 + conditions.len());
                candidates.push(Candidate {
                    rule,
                    conditions,
                    head,
                    accept,
                });
            }
        }
        // A rule that is sure to match needs no test for its other alternatives.
        sort_by_key(&mut candidates, |c| usize::from(!c.conditions.is_empty()));
        sort_by_key(&mut candidates, |c| c.rule.index());
        sort_by_key(&mut candidates, |c| !self.grammar.rank(c.rule).tiebreak);
        sort_by_key(&mut candidates, |c| !self.grammar.rank(c.rule).priority);
        candidates
    }

    /// The conditions of `candidate` that need a test, unless one is known to fail.
    fn open_conditions(&mut self, candidate: &Candidate) -> Option<Vec<Condition>> {
        let (known, mut open) = (self.assumed.len(), Vec::new());
        let possible = candidate.conditions.iter().all(|&(guard, holds)| {
            let answer = self.assumed.get(guard);
            if answer.is_none() {
                self.assumed.push(guard, holds);
                open.push((guard, holds));
            }
            answer != Some(!holds)
        });
        self.assumed.truncate(known);
        possible.then_some(open)
    }

    /// A reading state that accepts `winner`. `twin` is the first of this contest.
    fn won_by(
        &mut self,
        winner: &Candidate,
        closure: &[NfaStateId],
        twin: &mut Option<StateId>,
    ) -> Result<StateId, Growth> {
        let owners = &self.nfa.owners;
        let at = closure.partition_point(|id| owners[id.index()] < winner.rule);
        // A rule's accepting state is its first, but a lazy rule may have it further on.
        let own = closure[at..].iter();
        let mut own = own.take_while(|id| owners[id.index()] == winner.rule);
        let missing = (!own.any(|&id| id == winner.accept)).then_some(winner.accept);
        let set = [&closure[..at], missing.as_slice(), &closure[at..]].concat();
        // The set is only copied, which is far quicker than a step.
        self.work += set.len() / 64;
        let state = self.add(Role::Read(Some(Accept::Rule(winner.rule))), set)?;
        self.twins[state.index()] = *twin;
        twin.get_or_insert(state);
        Ok(state)
    }

    /// Joins the tests of one candidate. A failure passes over the tests that it has answered.
    fn link(&mut self, tests: &[(StateId, Condition)], won: StateId, otherwise: StateId) {
        for (position, &(test, (guard, holds))) in tests.iter().enumerate() {
            self.assumed.push(guard, !holds);
            let mut failed = otherwise;
            while let Role::Test(next) = self.subsets.dfa.role(failed) {
                let Some(answer) = self.assumed.get(next) else {
                    break;
                };
                failed = self.subsets.dfa.branch(failed, answer);
                self.work += 1;
            }
            self.assumed.truncate(position);
            self.assumed.push(guard, holds);
            let passed = tests.get(position + 1).map_or(won, |next| next.0);
            let row = self.subsets.dfa.row_mut(test);
            (row[usize::from(!holds)], row[usize::from(holds)]) = (passed, failed);
        }
        self.assumed.truncate(0);
    }
}
