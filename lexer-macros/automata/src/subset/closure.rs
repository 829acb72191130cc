//! The ε-closure of a set of NFA states, as far as the guards answered so far allow.

use super::answers::Answers;
use crate::alphabet::Alphabet;
use crate::base::vectors::{CollectVec, PushAll};
use crate::grammar::Grammar;
use crate::nfa::{Accept, Guard, Nfa, NfaState};
use crate::{ClassId, ContextId, NfaStateId};

pub(super) struct Closures<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    /// For each NFA state, whether only anchors and look-aheads lie between it and the end of its rule.
    ends_rule: Box<[bool]>,
    /// For each context that was asked about, the classes that can follow a place where it holds.
    beginnings: Vec<Option<Vec<ClassId>>>,
    /// For each NFA state, the last search that reached it.
    visited: Box<[u32]>,
    generation: u32,
    /// Whether the last closure has tests in it.
    pub(super) left_tests: bool,
    /// The steps taken since the owner last took this count.
    pub(super) work: usize,
}

impl<'a> Closures<'a> {
    pub(super) fn new(grammar: &'a Grammar, alphabet: &'a Alphabet, nfa: &'a Nfa) -> Self {
        let mut ends_rule: Box<[bool]> = vec![false; nfa.states.len()].into();
        // A test is made after the state that it leads to.
        for (id, state) in nfa.states.iter().enumerate() {
            ends_rule[id] = match state {
                NfaState::Accept(Accept::Rule(_)) => true,
                // A contest knows only of the text that follows it.
                NfaState::Test {
                    guard: Guard::Behind(_),
                    ..
                } => false,
                NfaState::Test { next, .. } => ends_rule[next.index()],
                _ => false,
            };
        }
        Self {
            grammar,
            alphabet,
            nfa,
            ends_rule,
            beginnings: vec![None; nfa.contexts.len()],
            visited: vec![0; nfa.states.len()].into(),
            generation: 0,
            left_tests: false,
            work: 0,
        }
    }

    /// The reading and accepting states of the closure of `kernel`, and the tests that decide only
    /// whether a rule accepts. Or else the first guard that decides how the match can go on.
    pub(super) fn of(
        &mut self,
        kernel: &[NfaStateId],
        answers: &Answers,
    ) -> Result<Vec<NfaStateId>, Guard> {
        self.generation += 1;
        self.left_tests = false;
        let (states, owners) = (&self.nfa.states[..], &self.nfa.owners[..]);
        let rules = &self.grammar.rules[..];
        let mut stack: Vec<NfaStateId> = kernel.iter().rev().copied().collect_vec();
        self.work += kernel.len();
        let mut set = Vec::new();
        let mut finished = u32::MAX;
        // The open tests of the lazy rule in hand. If it accepts, the states behind them go.
        let (mut lazy_owner, mut lazy_tests) = (u32::MAX, Vec::new());
        while let Some(id) = stack.pop() {
            self.work += 3;
            let owner = owners[id.index()];
            if self.visited[id.index()] == self.generation || owner.0 == finished {
                continue;
            }
            self.visited[id.index()] = self.generation;
            match &states[id.index()] {
                NfaState::Read(symbols, _) => {
                    if owner.0 == lazy_owner {
                        let classes = self.alphabet.classes_in(*symbols);
                        let reads = |class| classes.binary_search(&class).is_ok();
                        for &(guard, test) in &lazy_tests {
                            if self.can_pass_before(test, &reads) {
                                return Err(guard);
                            }
                        }
                    }
                    set.push(id);
                }
                NfaState::Split(targets) => stack.extend(targets.iter().rev()),
                &NfaState::Test { guard, holds, next } => match answers.get(guard) {
                    Some(answer) => stack.extend((answer == holds).then_some(next)),
                    None if self.ends_rule[id.index()] => {
                        set.push(id);
                        self.left_tests = true;
                        if rules[owner.index()].pattern.lazy {
                            if std::mem::replace(&mut lazy_owner, owner.0) != owner.0 {
                                lazy_tests.clear();
                            }
                            lazy_tests.push((guard, id));
                        }
                    }
                    None => return Err(guard),
                },
                // A context has only to match, so nothing past its first match counts.
                NfaState::Accept(Accept::Context) => return Ok(vec![id]),
                NfaState::Accept(Accept::Rule(_)) => {
                    set.push(id);
                    if rules[owner.index()].pattern.lazy {
                        finished = owner.0;
                    }
                }
            }
        }
        for run in set.chunk_by_mut(|a, b| owners[a.index()].0 == owners[b.index()].0) {
            if run.len() > 1 && !rules[owners[run[0].index()].index()].pattern.lazy {
                self.work += 4 * run.len();
                run.sort_unstable();
            }
        }
        Ok(set)
    }

    /// Whether the tests from `test` to the end of its rule might pass before a class that `reads`
    /// admits.
    pub(super) fn can_pass_before(
        &mut self,
        mut test: NfaStateId,
        reads: &dyn Fn(ClassId) -> bool,
    ) -> bool {
        while let NfaState::Test { guard, holds, next } = *self.nfa.state(test) {
            self.work += 1;
            if let (Guard::Context(context), true) = (guard, holds) {
                let beginnings = self.beginnings(context);
                let (found, count) = (
                    beginnings.iter().position(|&class| reads(class)),
                    beginnings.len(),
                );
                self.work += found.unwrap_or(count);
                if found.is_none() {
                    return false;
                }
            }
            test = next;
        }
        true
    }

    fn beginnings(&mut self, context: ContextId) -> &[ClassId] {
        self.beginnings[context.index()].get_or_insert_with(|| {
            let mut classes = Vec::new();
            // No closure of a rule enters a context, so its marks are free to use.
            let mut pending = vec![self.nfa.contexts[context.index()].start];
            while let Some(id) = pending.pop() {
                let mark = std::mem::replace(&mut self.visited[id.index()], self.generation);
                match self.nfa.state(id) {
                    _ if mark == self.generation => {}
                    NfaState::Read(symbols, _) => {
                        classes.extend_from_slice(self.alphabet.classes_in(*symbols));
                    }
                    NfaState::Split(targets) => pending.extend(targets),
                    NfaState::Test { next, .. } => pending.push(*next),
                    NfaState::Accept(_) => classes.push_all(self.alphabet.classes()),
                }
            }
            self.work += classes.len();
            classes
        })
    }
}
