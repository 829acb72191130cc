//! ε-closure and the subset construction, over all rules at once.
//!
//! It can make exponentially many states, so their number and the total work are both bounded.
//!
//! The NFA states of a lazy rule are kept in order of preference, and those behind its accepting
//! state are dropped. Where a closure meets a guard, the DFA gets a test, and the closure is taken
//! once for each answer.

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, Role};
use crate::grammar::Grammar;
use crate::intern::{ListMap, same};
use crate::limits::{Growth, TooLarge};
use crate::nfa::{Accept, Guard, Nfa, NfaState};
use crate::ordered::Set;
use crate::{ModeId, NfaStateId, RuleId, StateId};

/// The steps of work allowed for each state of the limit.
const WORK_PER_STATE: usize = 700;

/// A DFA, and what its states stand for.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// The automaton.
    pub dfa: Dfa,
    /// For a reading state, the reading and accepting NFA states of its ε-closure. For a test, the
    /// states whose closure is being taken.
    pub sets: Vec<Vec<NfaStateId>>,
}

impl Subsets {
    /// Every rule that matches on reaching `state`, the losers included.
    pub fn matching(&self, nfa: &Nfa, state: StateId) -> Vec<RuleId> {
        match self.dfa.role(state) {
            Role::Read(Some(Accept::Rule(_))) => matching(nfa, &self.sets[state.index()]),
            _ => Vec::new(),
        }
    }
}

fn matching(nfa: &Nfa, set: &[NfaStateId]) -> Vec<RuleId> {
    let rule = |&id: &NfaStateId| match nfa.state(id) {
        NfaState::Accept(Accept::Rule(rule)) => Some(*rule),
        _ => None,
    };
    set.iter().filter_map(rule).collect()
}

/// Builds the DFA of the rules that `include` admits.
pub fn determinize(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    include: impl Fn(RuleId) -> bool,
) -> Result<Subsets, TooLarge> {
    let mut builder = Builder {
        grammar,
        alphabet,
        nfa,
        subsets: Subsets {
            dfa: Dfa::new(alphabet.class_count()),
            sets: vec![Vec::new()],
        },
        by_kernel: ListMap::new(),
        by_closure: ListMap::new(),
        visited: vec![0; nfa.states.len()].into(),
        generation: 0,
        work: 0,
    };
    match builder.run(include) {
        Ok(()) => Ok(builder.subsets),
        Err(growth) => Err(TooLarge {
            rule: builder.culprit(growth),
            growth,
        }),
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    subsets: Subsets,
    /// A kernel is a set of NFA states before its closure.
    by_kernel: ListMap,
    by_closure: ListMap,
    /// For each NFA state, the last closure that reached it.
    visited: Box<[u32]>,
    generation: u32,
    work: usize,
}

impl Builder<'_> {
    fn run(&mut self, include: impl Fn(RuleId) -> bool) -> Result<(), Growth> {
        let (grammar, nfa) = (self.grammar, self.nfa);
        self.by_closure.insert(&[], StateId::DEAD);
        for mode in ModeId::all(grammar.modes.len()) {
            let active = |&id: &RuleId| include(id) && grammar.rule(id).modes.contains(&mode);
            let rules = grammar.rule_ids().filter(active);
            let kernel: Vec<_> = rules.map(|id| nfa.rule_starts[id.index()]).collect();
            let start = self.state_for(&kernel)?;
            self.subsets.dfa.starts.push(start);
        }
        for &(_, start) in &nfa.contexts {
            let start = self.state_for(&[start])?;
            self.subsets.dfa.contexts.push(start);
        }
        let mut kernels = vec![Vec::new(); self.alphabet.class_count()];
        let mut index = 1;
        while index < self.subsets.sets.len() {
            if let Role::Read(_) = self.subsets.dfa.role(StateId::new(index)) {
                self.fill_row(StateId::new(index), &mut kernels)?;
            }
            index += 1;
        }
        Ok(())
    }

    fn fill_row(&mut self, state: StateId, kernels: &mut [Vec<NfaStateId>]) -> Result<(), Growth> {
        for &id in &self.subsets.sets[state.index()] {
            if let NfaState::Read(set, next) = *self.nfa.state(id) {
                let mut classes = self.alphabet.classes_in(set);
                self.work += classes.len();
                while let [class, rest @ ..] = classes {
                    kernels[class.index()].push(next);
                    classes = rest;
                }
            }
        }
        self.spend(0)?;
        let row = &mut vec![StateId::DEAD; kernels.len()][..];
        let (mut previous, mut target): (&[NfaStateId], _) = (&[], StateId::DEAD);
        for class in 0..kernels.len() {
            let kernel = kernels[class].as_slice();
            if let [_, ..] = kernel {
                // Neighbouring classes mostly go the same way.
                if !same(kernel, previous) {
                    (previous, target) = (kernel, self.state_for(kernel)?);
                }
                row[class] = target;
            }
        }
        kernels.iter_mut().for_each(Vec::clear);
        self.subsets.dfa.row_mut(state).copy_from_slice(row);
        Ok(())
    }

    fn state_for(&mut self, kernel: &[NfaStateId]) -> Result<StateId, Growth> {
        if let Some(state) = self.by_kernel.get(kernel) {
            return Ok(state);
        }
        let state = self.decide(kernel, &mut Vec::new())?;
        self.by_kernel.insert(kernel, state);
        Ok(state)
    }

    /// The state for `kernel`, given the answers to the guards tested so far at this position.
    fn decide(
        &mut self,
        kernel: &[NfaStateId],
        answers: &mut Vec<(Guard, bool)>,
    ) -> Result<StateId, Growth> {
        let closure = self.closure(kernel, answers);
        self.spend(0)?;
        let guard = match closure {
            Ok(set) => return self.reading_state(set),
            Err(guard) => guard,
        };
        let test = self.add(Role::Test(guard), kernel.to_vec())?;
        // Each further guard doubles the tests, so this many can never fit.
        if answers.len() > usize::BITS as usize {
            return Err(Growth::DfaStates);
        }
        for (column, holds) in [true, false].into_iter().enumerate() {
            answers.push((guard, holds));
            self.subsets.dfa.row_mut(test)[column] = self.decide(kernel, answers)?;
            answers.pop();
        }
        Ok(test)
    }

    /// The ε-closure of `kernel`, or the first guard that it needs an answer to.
    fn closure(
        &mut self,
        kernel: &[NfaStateId],
        answers: &[(Guard, bool)],
    ) -> Result<Vec<NfaStateId>, Guard> {
        self.generation += 1;
        let (states, owners) = (&self.nfa.states[..], &self.nfa.owners[..]);
        let rules = &self.grammar.rules[..];
        let mut stack: Vec<NfaStateId> = kernel.iter().rev().copied().collect();
        let mut set = Vec::new();
        let mut finished = u32::MAX;
        while let Some(id) = stack.pop() {
            self.work += 4;
            let owner = owners[id.index()];
            if self.visited[id.index()] == self.generation || owner.0 == finished {
                continue;
            }
            self.visited[id.index()] = self.generation;
            match &states[id.index()] {
                NfaState::Read(..) => set.push(id),
                NfaState::Split(targets) => stack.extend(targets.iter().rev()),
                NfaState::Test { guard, holds, next } => {
                    let &(_, answer) = answers
                        .iter()
                        .find(|(asked, _)| asked == guard)
                        .ok_or(*guard)?;
                    stack.extend((answer == *holds).then_some(next));
                }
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

    fn reading_state(&mut self, set: Vec<NfaStateId>) -> Result<StateId, Growth> {
        if let Some(state) = self.by_closure.get(&set) {
            return Ok(state);
        }
        let accept = match self.nfa.state(set[0]) {
            NfaState::Accept(Accept::Context) => Some(Accept::Context),
            _ => self
                .grammar
                .winner(matching(self.nfa, &set))
                .map(Accept::Rule),
        };
        self.by_closure
            .insert(&set, StateId::new(self.subsets.sets.len()));
        self.add(Role::Read(accept), set)
    }

    fn add(&mut self, role: Role, set: Vec<NfaStateId>) -> Result<StateId, Growth> {
        if self.subsets.sets.len() > self.grammar.limits.dfa_states {
            return Err(Growth::DfaStates);
        }
        // Its row is paid for before it takes up memory.
        self.spend(self.alphabet.class_count())?;
        self.subsets.sets.push(set);
        Ok(self.subsets.dfa.add(role))
    }

    fn spend(&mut self, work: usize) -> Result<(), Growth> {
        self.work += work;
        // A low limit on states should be met as such, so work has a floor.
        let allowed = self.grammar.limits.dfa_states.max(1_000) * WORK_PER_STATE;
        if self.work > allowed {
            Err(Growth::DfaWork)
        } else {
            Ok(())
        }
    }

    /// The rule that, among the latest states, is in the most different situations or, where work
    /// ran out, takes up the most room in them.
    fn culprit(&self, growth: Growth) -> RuleId {
        const SAMPLED_NFA_STATES: usize = 20_000;
        let owner = |id: &NfaStateId| self.nfa.owners[id.index()];
        let mut situations = Set::default();
        let mut weights = vec![0; self.grammar.rules.len()];
        let mut sampled = 0;
        for set in self.subsets.sets.iter().rev() {
            for run in set.chunk_by(|a, b| owner(a) == owner(b)) {
                if situations.insert(run) {
                    let weight = if growth == Growth::DfaWork {
                        run.len()
                    } else {
                        1
                    };
                    weights[owner(&run[0]).index()] += weight;
                }
            }
            sampled += set.len();
            if sampled > SAMPLED_NFA_STATES {
                break;
            }
        }
        self.grammar
            .rule_ids()
            .max_by_key(|rule| weights[rule.index()])
            .unwrap_or_default()
    }
}
