//! ε-closure and the subset construction, over all rules at once.
//!
//! It can make exponentially many states, so their number and the total work are both bounded.
//!
//! The NFA states of a lazy rule are kept in order of preference, and those behind its accepting
//! state are dropped. Where a closure meets a guard that decides how a match can go on, the DFA
//! gets a test, and the closure is taken once for each answer. Guards that decide only whether a
//! rule accepts are left to a [`Contest`].

mod answers;
mod closure;
mod contest;
mod implied;
mod intern;

pub use contest::{Candidate, Condition, Contest};

use crate::alphabet::Alphabet;
use crate::base::limits::{Growth, TooLarge};
use crate::base::ordered::Set;
use crate::base::vectors::CollectVec;
use crate::dfa::{Dfa, Role};
use crate::grammar::Grammar;
use crate::nfa::{Accept, Nfa, NfaState};
use crate::{ModeId, NfaStateId, RuleId, StateId};
use answers::Answers;
use closure::Closures;
use implied::Implications;
use intern::{ListMap, same};

/// A DFA, and what its states stand for.
#[derive(Clone, Debug)]
pub struct Subsets {
    /// The automaton.
    pub dfa: Dfa,
    /// For a reading state, the reading and accepting NFA states of its ε-closure. For a test, the
    /// states whose closure is being taken.
    pub sets: Vec<Vec<NfaStateId>>,
    /// The places where guards decide the winner, in the order of their entries.
    pub contests: Vec<Contest>,
    /// The steps that it took to build.
    pub work: usize,
}

impl Subsets {
    /// Only the dead state.
    pub fn new(class_count: usize) -> Self {
        Self {
            dfa: Dfa::new(class_count),
            sets: vec![Vec::new()],
            contests: Vec::new(),
            work: 0,
        }
    }

    /// The rules that are sure to match on reaching `state`, the losers included.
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
    set.iter().filter_map(rule).collect_vec()
}

/// A construction that went past a limit.
#[derive(Debug)]
pub struct Unfinished {
    /// The limit, and the rule that contributes most.
    pub too_large: TooLarge,
    /// What had been built.
    pub subsets: Box<Subsets>,
}

/// Builds the DFA of the rules that `include` admits in each mode, in at most `allowed` steps.
pub fn determinize(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    include: &dyn Fn(RuleId, ModeId) -> bool,
    allowed: usize,
) -> Result<Subsets, Unfinished> {
    let mut builder = Builder {
        grammar,
        alphabet,
        nfa,
        subsets: Subsets::new(alphabet.class_count()),
        by_kernel: ListMap::new(),
        by_closure: ListMap::new(),
        twins: vec![None],
        closures: Closures::new(grammar, alphabet, nfa),
        answers: Answers::new(nfa),
        assumed: Answers::new(nfa),
        implications: Implications::new(alphabet, nfa),
        work: 0,
        allowed,
    };
    let result = builder.run(include);
    builder.subsets.work = builder.work;
    match result {
        Ok(()) => Ok(builder.subsets),
        Err(growth) => Err(Unfinished {
            too_large: TooLarge {
                rule: builder.culprit(growth),
                growth,
            },
            subsets: Box::new(builder.subsets),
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
    /// For each state, an earlier one that is known to have the same edges.
    twins: Vec<Option<StateId>>,
    closures: Closures<'a>,
    /// What the tests on the way to the closure in hand have said.
    answers: Answers,
    /// The same within a contest, which all ways to it share, whatever their tests said.
    assumed: Answers,
    implications: Implications<'a>,
    work: usize,
    allowed: usize,
}

impl Builder<'_> {
    fn run(&mut self, include: &dyn Fn(RuleId, ModeId) -> bool) -> Result<(), Growth> {
        let (grammar, nfa) = (self.grammar, self.nfa);
        self.by_closure.insert(&[], StateId::DEAD);
        let mut kernels = vec![Vec::new(); grammar.modes.len()];
        for rule in grammar.rule_ids() {
            let modes = &grammar.rule(rule).modes;
            self.work += modes.len();
            for &mode in modes.iter().filter(|&&mode| include(rule, mode)) {
                kernels[mode.index()].push(nfa.rule_starts[rule.index()]);
            }
        }
        for kernel in kernels {
            let start = self.state_for(&kernel)?;
            self.subsets.dfa.starts.push(start);
        }
        for context in &nfa.contexts {
            let start = self.state_for(&[context.start])?;
            self.subsets.dfa.contexts.push(start);
        }
        let mut kernels = vec![Vec::new(); self.alphabet.class_count()];
        let mut index = 1;
        while index < self.subsets.sets.len() {
            if let Some(twin) = self.twins[index] {
                let dfa = &mut self.subsets.dfa;
                let row = dfa.row(twin).to_vec();
                dfa.row_mut(StateId::new(index)).copy_from_slice(&row);
            } else if let Role::Read(_) = self.subsets.dfa.role(StateId::new(index)) {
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
        let state = self.decide(kernel)?;
        self.by_kernel.insert(kernel, state);
        Ok(state)
    }

    /// The state for `kernel`, behind a tree of the tests that its closure depends on.
    fn decide(&mut self, kernel: &[NfaStateId]) -> Result<StateId, Growth> {
        // The tests that lead to the closure in hand, each with its guard, its answer, and the
        // number of answers before that.
        let (mut path, mut root) = (Vec::new(), None);
        loop {
            let closure = self.closures.of(kernel, &self.answers);
            self.spend(0)?;
            let (state, asked) = match closure {
                Ok(set) => (self.settled(kernel, set)?, None),
                Err(guard) => match self.implications.answer(&self.answers, guard) {
                    Some(holds) => {
                        self.answers.push(guard, holds);
                        continue;
                    }
                    None => (self.add(Role::Test(guard), kernel.to_vec())?, Some(guard)),
                },
            };
            let root = *root.get_or_insert(state);
            if let Some(&(test, _, holds, _)) = path.last() {
                self.subsets.dfa.row_mut(test)[if holds { 0 } else { 1 }] = state;
            }
            let next = match asked {
                Some(guard) => Some((state, guard, true, self.answers.len())),
                None => std::iter::from_fn(|| path.pop())
                    .find(|&(_, _, holds, _)| holds)
                    .map(|(test, guard, _, earlier)| (test, guard, false, earlier)),
            };
            let Some(next @ (_, guard, holds, earlier)) = next else {
                self.answers.truncate(0);
                return Ok(root);
            };
            self.answers.truncate(earlier);
            self.answers.push(guard, holds);
            path.push(next);
        }
    }

    /// The state for a closure whose reading states are known.
    fn settled(&mut self, kernel: &[NfaStateId], set: Vec<NfaStateId>) -> Result<StateId, Growth> {
        if !self.closures.left_tests {
            return self.reading_state(set);
        } else if let Some(state) = self.by_closure.get(&set) {
            return Ok(state);
        }
        self.by_closure.insert(&set, self.next_id());
        self.contest(kernel, set)
    }

    fn next_id(&self) -> StateId {
        StateId::new(self.subsets.sets.len())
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
        self.by_closure.insert(&set, self.next_id());
        self.add(Role::Read(accept), set)
    }

    fn add(&mut self, role: Role, set: Vec<NfaStateId>) -> Result<StateId, Growth> {
        if self.subsets.sets.len() > self.grammar.limits.dfa_states {
            return Err(Growth::DfaStates);
        }
        // Its row is paid for before it takes up memory. That of a test is only filled with zeros.
        let classes = self.alphabet.class_count();
        self.spend(if let Role::Test(_) = role {
            classes / 4
        } else {
            classes
        })?;
        self.subsets.sets.push(set);
        self.twins.push(None);
        Ok(self.subsets.dfa.add(role))
    }

    fn spend(&mut self, work: usize) -> Result<(), Growth> {
        self.work += work + std::mem::take(&mut self.closures.work);
        self.work += std::mem::take(&mut self.implications.work);
        if self.work > self.allowed {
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
