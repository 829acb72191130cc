//! Laurikari's construction of a tagged DFA, with Trofimovich's one symbol of look-ahead.
//!
//! A state is a list of threads in order of preference, each an NFA state with a value for every tag.
//! The tags that a closure passes are stored only on the next edge, and only for the threads that
//! take it, so most loops store nothing. The registers of a tag are numbered in the order in which the
//! threads use them, which keeps the states finite.

use super::MOST_TRACKED;
use super::pass::{Edge, Pass, Register, State, Step, Tree, Value};
use crate::base::graph;
use crate::base::ordered::Map;
use crate::base::vectors::{CollectVec, PushAll};
use crate::nfa::{Guard, NfaState, Tagged};
use crate::pattern::Tag;
use crate::{Automata, ClassId, NfaStateId, RuleId, StateId};

/// The most guards that one choice may depend on.
const MOST_GUARDS: usize = 32;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    state: NfaStateId,
    /// For each tracked tag.
    values: Vec<Value>,
}

/// What a closure looks for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// The preferred thread that accepts.
    Accept,
    /// All the threads that read.
    Read,
}

/// The pass that finds `tracked` in the matches of `rule`, unless `work` or a limit runs out.
pub(super) fn pass(
    automata: &Automata,
    rule: RuleId,
    tracked: &[Tag],
    work: &mut usize,
) -> Option<Pass> {
    let nfa = Tagged::new(&automata.grammar, &automata.nfa, rule)
        .filter(|_| tracked.len() <= MOST_TRACKED)?;
    *work = work.checked_sub(30 * nfa.states.len())?;
    let mut builder = Builder::new(automata, &nfa, tracked, work);
    let start = builder.state_for(vec![Thread {
        state: nfa.start,
        values: vec![Value::Unset; tracked.len()],
    }])?;
    let mut states = Vec::new();
    while let Some(kernel) = builder.kernels.get_mut(states.len()).map(std::mem::take) {
        states.push(builder.state(&kernel)?);
    }
    Some(Pass { states, start })
}

struct Builder<'a> {
    automata: &'a Automata,
    nfa: &'a Tagged,
    /// For each NFA state, the bit of the tracked tag that it passes, or 0.
    bits: Vec<u128>,
    /// For each NFA state, whether ε-edges lead from it to an accepting state, and to a reading one.
    leads_to: [Vec<bool>; 2],
    /// For each NFA state, whether a tracked tag lies ahead.
    has_tag_ahead: Vec<bool>,
    /// For each NFA state, the last closure that reached it.
    visited: Vec<usize>,
    closures: usize,
    kernels: Vec<Vec<Thread>>,
    ids: Map<Vec<Thread>, StateId>,
    work: &'a mut usize,
}

impl<'a> Builder<'a> {
    fn new(automata: &'a Automata, nfa: &'a Tagged, tracked: &[Tag], work: &'a mut usize) -> Self {
        let count = nfa.states.len();
        let mut bits = vec![0; count];
        for (state, tag) in &nfa.tags {
            let position = tracked.iter().position(|other| other == tag);
            bits[state.index()] = position.map_or(0, |position| 1 << position);
        }
        let successors = |state: &NfaState| {
            let targets = match state {
                NfaState::Read(_, next) | NfaState::Test { next, .. } => std::slice::from_ref(next),
                NfaState::Split(targets) => targets,
                NfaState::Accept(_) => &[],
            };
            targets
                .iter()
                .map(|next| StateId::new(next.index()))
                .collect_vec()
        };
        let predecessors = graph::reversed(&nfa.states.iter().map(successors).collect_vec());
        let reads = |state: usize| matches!(nfa.states[state], NfaState::Read(..));
        let leading_to = |is_goal: &dyn Fn(usize) -> bool, may_read: bool| {
            let goals = StateId::all(count).filter(|state| is_goal(state.index()));
            graph::reachable(&predecessors, goals, |state| {
                may_read || !reads(state.index())
            })
        };
        let accepts = |state: usize| matches!(nfa.states[state], NfaState::Accept(_));
        Self {
            automata,
            nfa,
            leads_to: [leading_to(&accepts, false), leading_to(&reads, false)],
            has_tag_ahead: leading_to(&|state| bits[state] != 0, true),
            bits,
            visited: vec![0; count],
            closures: 0,
            kernels: Vec::new(),
            ids: Map::default(),
            work,
        }
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        *self.work = self.work.saturating_sub(steps);
        (*self.work > 0).then_some(())
    }

    fn state_for(&mut self, kernel: Vec<Thread>) -> Option<StateId> {
        self.spend(20 * kernel.len() + self.kernels.len() / 64)?;
        let kernels = &mut self.kernels;
        let state = *self.ids.get_or_insert_with(kernel, |kernel| {
            kernels.push(kernel.clone());
            StateId::new(kernels.len() - 1)
        });
        (kernels.len() <= self.automata.grammar.limits.dfa_states).then_some(state)
    }

    fn state(&mut self, kernel: &[Thread]) -> Option<State> {
        let results = |_: &mut Self, mut threads: Vec<Thread>| Some(threads.pop()?.values);
        let at_end = self.tree(kernel, Goal::Accept, &mut Vec::new(), &results)?;
        let onward = self.tree(kernel, Goal::Read, &mut Vec::new(), &Self::step)?;
        Some(match (at_end, onward) {
            (Some(Tree::Leaf(results)), onward)
                if (onward.iter())
                    .all(|onward| *onward == Tree::Leaf(Step::Done(results.clone()))) =>
            {
                State {
                    at_end: None,
                    onward: Some(Tree::Leaf(Step::Done(results))),
                }
            }
            (at_end, onward) => State { at_end, onward },
        })
    }

    /// What `leaf` makes of each closure of `kernel`, or `Some(None)` if none has a thread. A match
    /// is known to exist, so a test that only tells whether there is one is left out.
    fn tree<T: PartialEq>(
        &mut self,
        kernel: &[Thread],
        goal: Goal,
        answers: &mut Vec<(Guard, bool)>,
        leaf: &dyn Fn(&mut Self, Vec<Thread>) -> Option<T>,
    ) -> Option<Option<Tree<T>>> {
        let guard = match self.closure(kernel, goal, answers)? {
            Ok(threads) if threads.is_empty() => return Some(None),
            Ok(threads) => return Some(Some(Tree::Leaf(leaf(self, threads)?))),
            Err(_) if answers.len() == MOST_GUARDS => return None,
            Err(guard) => guard,
        };
        let mut branch = |holds| {
            answers.push((guard, holds));
            let tree = self.tree(kernel, goal, answers, leaf);
            answers.pop();
            tree
        };
        Some(match (branch(true)?, branch(false)?) {
            (Some(holds), Some(fails)) if holds != fails => {
                Some(Tree::Test(guard, Box::new([holds, fails])))
            }
            (holds, fails) => holds.or(fails),
        })
    }

    /// The threads of the closure of `kernel` that are at the `goal`, or a guard that needs an answer.
    fn closure(
        &mut self,
        kernel: &[Thread],
        goal: Goal,
        answers: &[(Guard, bool)],
    ) -> Option<Result<Vec<Thread>, Guard>> {
        self.closures += 1;
        let mut threads = Vec::new();
        for origin in kernel {
            let mut stack = vec![(origin.state, 0_u128)];
            while let Some((state, passed)) = stack.pop() {
                self.spend(4 + answers.len())?;
                let mark = std::mem::replace(&mut self.visited[state.index()], self.closures);
                if mark == self.closures || !self.leads_to[goal as usize][state.index()] {
                    continue;
                }
                let passed = passed | self.bits[state.index()];
                match self.nfa.states[state.index()] {
                    NfaState::Split(ref targets) => {
                        stack.push_all(targets.iter().rev().map(|&next| (next, passed)));
                    }
                    NfaState::Test { guard, holds, next } => {
                        let Some(answer) = answers.iter().find(|answer| answer.0 == guard) else {
                            return Some(Err(guard));
                        };
                        stack.extend((answer.1 == holds).then_some((next, passed)));
                    }
                    NfaState::Read(..) | NfaState::Accept(_) => {
                        self.spend(4 * origin.values.len())?;
                        let mut values = origin.values.clone();
                        for (position, value) in values.iter_mut().enumerate() {
                            *value = if passed >> position & 1 == 1 {
                                Value::Here
                            } else {
                                *value
                            };
                        }
                        threads.push(Thread { state, values });
                        if goal == Goal::Accept {
                            return Some(Ok(threads));
                        }
                    }
                }
            }
        }
        Some(Ok(threads))
    }

    /// How the reading `threads` go on.
    fn step(&mut self, mut threads: Vec<Thread>) -> Option<Step> {
        let is_settled = |thread: &Thread| {
            !self.has_tag_ahead[thread.state.index()] && thread.values == threads[0].values
        };
        if threads.iter().all(is_settled) {
            return Some(Step::Done(threads.pop()?.values));
        }
        let alphabet = &self.automata.alphabet;
        self.spend(2 * alphabet.class_count())?;
        let mut readers = vec![Vec::new(); alphabet.class_count()];
        for (position, thread) in threads.iter_mut().enumerate() {
            if let NfaState::Read(set, next) = self.nfa.states[thread.state.index()] {
                self.spend(8 * alphabet.classes_in(set).len())?;
                for class in alphabet.classes_in(set) {
                    readers[class.index()].push(position);
                }
                thread.state = next;
            }
        }
        let mut by_readers = Map::default();
        for (class, readers) in ClassId::all(readers.len()).zip(readers) {
            if !readers.is_empty() {
                by_readers
                    .get_or_insert_with(readers, |_| Vec::new())
                    .push(class);
            }
        }
        let arm = |(readers, classes): (Vec<usize>, _)| {
            let kernel = readers.iter().map(|&position| threads[position].clone());
            Some((classes, self.edge(kernel.collect_vec())?))
        };
        let arms = by_readers.into_entries().into_iter().map(arm);
        Some(Step::Read(arms.collect::<Option<_>>()?))
    }

    /// The edge to the state of `kernel`, whose values are those before the symbol.
    fn edge(&mut self, mut kernel: Vec<Thread>) -> Option<Edge> {
        self.closures += 1;
        kernel.retain(|thread| {
            std::mem::replace(&mut self.visited[thread.state.index()], self.closures)
                != self.closures
        });
        let (tags, mut moves) = (kernel[0].values.len(), Vec::new());
        for tag in 0..tags {
            let mut sources = Vec::new();
            for thread in &mut kernel {
                self.spend(4 + sources.len())?;
                let source = thread.values[tag];
                if source == Value::Unset {
                    continue;
                }
                let known = sources.iter().position(|&other| other == source);
                let register = Register(known.unwrap_or(sources.len()) * tags + tag);
                thread.values[tag] = Value::Kept(register);
                if known.is_none() {
                    sources.push(source);
                    moves.extend((source != thread.values[tag]).then_some((register, source)));
                }
            }
        }
        let next = self.state_for(kernel)?;
        Some(Edge { moves, next })
    }
}
