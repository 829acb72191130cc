//! Divides the automaton into functions, and decides how each state reads its input.
//!
//! A strongly connected component is one function, so no cycle of states is a cycle of calls. An
//! edge that would make the code too large, or the calls too deep, leaves its token to the table.

use super::byteset::ByteSet;
use super::charmap::WideSet;
use super::front::{self, Front, Way};
use super::functions::{
    Call, Function, Functions, Guess, Heat, Reader, Start, State, Target, Wide,
};
use super::keywords::HostAutomaton;
use super::singles::{Single, Singles};
use super::table::byte_classes;
use crate::actions::Outcome;
use lexer_automata::alphabet::Alphabet;
use lexer_automata::analysis::graph;
use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::nfa::Accept;
use lexer_automata::set::Unit;
use lexer_automata::{ClassId, StateId};
use std::collections::BTreeMap;

/// States are numbered breadth first, so these are the ones nearest to a start.
const MOST_STATES: usize = 1_500;
const DEEPEST_CALL: usize = 96;
/// A state that a start state enters on this many bytes, or on a space, is inlined.
const COMMON_BYTES: usize = 26;
/// With fewer arms than this, the compiler uses conditional branches anyway.
const FEWEST_FOR_JUMP_TABLE: usize = 5;

impl Functions {
    pub(crate) fn new(automaton: &HostAutomaton, alphabet: &Alphabet, plain: usize) -> Self {
        let dfa = &automaton.dfa;
        let mut planner = Planner::new(automaton, alphabet, plain);
        let front = |&start: &StateId| {
            let front = Front::new(dfa, start, &planner.byte_classes)?;
            front
                .leaves
                .iter()
                .all(|&leaf| planner.is_entered_only_first(leaf))
                .then_some(front)
        };
        let fronts: Vec<_> = dfa.starts.iter().map(front).collect();
        let heats = planner.heats(&fronts);
        let starts = dfa
            .starts
            .iter()
            .zip(&fronts)
            .map(|(&start, front)| planner.start(start, front.as_ref()))
            .collect();
        // A mode with no front needs the whole of its start, even if another shares it.
        for (&start, _) in dfa
            .starts
            .iter()
            .zip(&fronts)
            .filter(|(_, front)| front.is_none())
        {
            for leaf in front::leaves(dfa, start) {
                planner.needed.remove(&leaf);
            }
        }
        let mut list = Vec::new();
        for component in planner.components.clone() {
            if planner.depths[component[0].index()].is_some()
                && planner.final_outcome(component[0]).is_none()
            {
                let heat = component
                    .iter()
                    .map(|state| heats[state.index()])
                    .max()
                    .unwrap_or(Heat::Cold);
                let heat = if component.len() > 1 {
                    heat.min(Heat::Ordinary)
                } else {
                    heat
                };
                let states = component
                    .into_iter()
                    .map(|id| (id, planner.state(id)))
                    .collect();
                list.push(Function { states, heat });
            }
        }
        let contexts = dfa
            .contexts
            .iter()
            .map(|&state| planner.enter(state))
            .collect();
        Self {
            list,
            starts,
            contexts,
            sets: planner.sets,
            wide_sets: planner.wide_sets,
        }
    }
}

struct Planner<'a> {
    automaton: &'a HostAutomaton,
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    plain: usize,
    byte_classes: Vec<ClassId>,
    /// The classes that have multi-byte characters.
    wide_classes: Vec<ClassId>,
    components: Vec<Vec<StateId>>,
    component_of: Vec<usize>,
    /// For each state, whether a path that reads a symbol leads to it.
    after_symbol: Vec<bool>,
    /// For each state that has code, the most calls that lead to it.
    depths: Vec<Option<usize>>,
    /// For each state that only a front falls back to, the classes on which it does.
    needed: BTreeMap<StateId, Vec<bool>>,
    sets: Vec<ByteSet>,
    wide_sets: Vec<WideSet>,
}

impl<'a> Planner<'a> {
    fn new(automaton: &'a HostAutomaton, alphabet: &'a Alphabet, plain: usize) -> Self {
        let dfa = &automaton.dfa;
        let mut successors = dfa.successors();
        let readers = dfa
            .live_states()
            .filter(|&state| matches!(dfa.role(state), Role::Read(_)));
        let second = readers.flat_map(|state| successors[state.index()].iter().copied());
        let after_symbol = graph::reachable(&successors, second, |_| true);
        successors
            .iter_mut()
            .for_each(|targets| targets.retain(|target| target.index() <= MOST_STATES));
        let components = graph::components(&successors);
        let mut component_of = vec![0; dfa.state_count()];
        let mut depths = vec![None; dfa.state_count()];
        for start in dfa
            .starts
            .iter()
            .chain(&dfa.contexts)
            .filter(|start| (1..=MOST_STATES).contains(&start.index()))
        {
            depths[start.index()] = Some(0);
        }
        for (number, states) in components.iter().enumerate() {
            let depth = states
                .iter()
                .filter_map(|state| depths[state.index()])
                .max();
            let deeper = depth
                .filter(|&depth| depth < DEEPEST_CALL)
                .map(|depth| depth + 1);
            for next in states.iter().flat_map(|state| &successors[state.index()]) {
                depths[next.index()] = depths[next.index()].max(deeper);
            }
            for state in states {
                (component_of[state.index()], depths[state.index()]) = (number, depth);
            }
        }
        let is_wide =
            |&class: &ClassId| alphabet.unit() == Unit::Char && !alphabet.members(class).is_ascii();
        let wide_classes = alphabet.classes().filter(is_wide).collect();
        let byte_classes = byte_classes(alphabet);
        Self {
            automaton,
            dfa,
            plain,
            byte_classes,
            wide_classes,
            components,
            component_of,
            after_symbol,
            depths,
            alphabet,
            needed: BTreeMap::new(),
            sets: Vec::new(),
            wide_sets: Vec::new(),
        }
    }

    fn accept(&self, state: StateId) -> Option<Outcome> {
        match self.dfa.role(state) {
            Role::Read(Some(Accept::Rule(outcome))) => Some(Outcome(outcome.index())),
            Role::Read(Some(Accept::Context)) => Some(Outcome(0)),
            _ => None,
        }
    }

    fn has_undecided_edge(&self, state: StateId) -> bool {
        let mut edges = self
            .automaton
            .undecided
            .range((state, ClassId::default())..);
        edges.next().is_some_and(|&(from, _)| from == state)
    }

    fn final_outcome(&self, state: StateId) -> Option<Outcome> {
        let ends = || {
            self.dfa
                .row(state)
                .iter()
                .all(|&next| next == StateId::DEAD)
                && !self.has_undecided_edge(state)
        };
        self.accept(state).filter(|_| ends())
    }

    /// How to reach `state` from outside its function.
    fn enter(&self, state: StateId) -> Target {
        if state == StateId::DEAD {
            return Target::Stop;
        } else if let Some(outcome) = self.final_outcome(state) {
            return Target::Final(outcome);
        } else if self.depths[state.index()].is_none() {
            return Target::Undecided;
        }
        let component = &self.components[self.component_of[state.index()]];
        let entry = (component.len() > 1).then_some(state);
        Target::Call(Call {
            function: component[0],
            entry,
            may_fail: self.accept(state).is_none(),
        })
    }

    fn edge(&self, from: StateId, to: StateId) -> Target {
        match self.enter(to) {
            Target::Call(_) if self.component_of[from.index()] == self.component_of[to.index()] => {
                Target::Local(to)
            }
            Target::Call(_) if self.depths[from.index()] >= Some(DEEPEST_CALL) => Target::Undecided,
            target => target,
        }
    }

    fn state(&mut self, state: StateId) -> State {
        if let Role::Test(guard) = self.dfa.role(state) {
            let [holds, fails] =
                [true, false].map(|answer| self.edge(state, self.dfa.branch(state, answer)));
            return State::Test {
                guard,
                holds,
                fails,
            };
        }
        let mut targets = self.targets(state);
        for (target, needed) in targets
            .iter_mut()
            .zip(self.needed.get(&state).into_iter().flatten())
        {
            *target = if *needed { *target } else { Target::Stop };
        }
        State::Read(self.reader(state, &targets))
    }

    /// Whether `state` is a reading state that no symbol leads to.
    fn is_entered_only_first(&self, state: StateId) -> bool {
        state == StateId::DEAD
            || self.depths[state.index()].is_some() && !self.after_symbol[state.index()]
    }

    fn start(&mut self, start: StateId, front: Option<&Front>) -> Start {
        let exact = self.enter(start);
        let Some(front) = front else {
            return Start {
                exact,
                front: None,
                guess: None,
            };
        };
        let by_leaf: Vec<_> = front
            .leaves
            .iter()
            .map(|&leaf| self.targets(leaf))
            .collect();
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
        let targets: Vec<_> = self.alphabet.classes().map(target).collect();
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
                &targets.iter().enumerate().map(by_char).collect::<Vec<_>>(),
            )
            .wide;
        for &leaf in &front.leaves {
            let needed = self
                .needed
                .entry(leaf)
                .or_insert_with(|| vec![false; targets.len()]);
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
        let by_state: Vec<_> = guess
            .alike
            .iter()
            .map(|&state| self.targets(state))
            .collect();
        let stops = |class: &ClassId| {
            by_state
                .iter()
                .all(|targets| targets[class.index()] == Target::Stop)
        };
        let mut stop_bytes: Vec<_> = self
            .byte_classes
            .iter()
            .map(|class| u8::from(stops(class)))
            .collect();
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

    /// Where each class leads from a reading state.
    fn targets(&self, state: StateId) -> Vec<Target> {
        let mut known: Vec<(StateId, Target)> = Vec::new();
        let mut target = |&next: &StateId| {
            known
                .iter()
                .find(|(other, _)| *other == next)
                .map(|&(_, target)| target)
                .unwrap_or_else(|| {
                    known.push((next, self.edge(state, next)));
                    known[known.len() - 1].1
                })
        };
        let mut targets: Vec<Target> = self.dfa.row(state).iter().map(&mut target).collect();
        for &(_, class) in self
            .automaton
            .undecided
            .iter()
            .filter(|(from, _)| *from == state)
        {
            targets[class.index()] = Target::Undecided;
        }

        targets
    }

    fn reader(&mut self, state: StateId, targets: &[Target]) -> Reader {
        let stay = Target::Local(state);
        let mut loops = [false; 256];
        let mut wide_arms = grouped(
            self.wide_classes
                .iter()
                .map(|&class| (targets[class.index()], class)),
        );
        let wide = match wide_arms[..] {
            [(target, _)] if target != stay => Wide::Alike(target),
            [] => Wide::Alike(Target::Stop),
            [_] => {
                // A loop on every such character is a loop on all of their bytes.
                loops[0x80..].fill(true);
                Wide::Alike(Target::Stop)
            }
            _ => {
                let looped = wide_arms.iter().find(|(target, _)| *target == stay);
                let run = looped.map(|(_, classes)| self.wide_set_number(classes));
                wide_arms.retain(|(target, _)| ![stay, Target::Stop].contains(target));
                Wide::Decoded {
                    run,
                    arms: wide_arms,
                }
            }
        };

        let by_byte = self
            .byte_classes
            .iter()
            .zip(0..=u8::MAX)
            .map(|(class, byte)| (targets[class.index()], byte));
        let mut edges: Vec<(Target, u8)> = by_byte
            .filter(|&(target, _)| !matches!(target, Target::Stop))
            .collect();
        edges.retain(|&(target, byte)| {
            loops[usize::from(byte)] = target == stay;
            target != stay
        });
        let run = loops.contains(&true).then(|| self.set_number(loops));
        let mut arms = grouped(edges);
        // A front has no state of its own.
        let begins = state == StateId::DEAD || self.dfa.starts.contains(&state);
        let (likely, singles) = match begins && arms.len() >= FEWEST_FOR_JUMP_TABLE {
            true => (take_likely(&mut arms), self.singles(&arms).map(Box::new)),
            false => (Vec::new(), None),
        };
        Reader {
            accept: self.accept(state),
            run,
            likely,
            arms,
            singles,
            wide,
        }
    }

    fn singles(&self, arms: &[(Target, Vec<u8>)]) -> Option<Singles> {
        let mut candidates = Vec::new();
        for (target, bytes) in arms {
            let (outcome, continued_by) = match *target {
                Target::Final(outcome) => (Some(outcome), Vec::new()),
                Target::Call(Call {
                    function,
                    entry: None,
                    may_fail: false,
                }) => {
                    let targets = self.targets(function);
                    let goes_on = |class: &ClassId| targets[class.index()] != Target::Stop;
                    let wide = self.wide_classes.iter().any(goes_on);
                    let continues = |&byte: &u8| {
                        self.byte_classes
                            .get(usize::from(byte))
                            .map_or(wide, goes_on)
                    };
                    (
                        self.accept(function),
                        (0..=u8::MAX).filter(continues).collect(),
                    )
                }
                _ => continue,
            };
            // A token that usually goes on, as a number does, would only mispredict twice.
            if let Some(outcome) = outcome.filter(|outcome| {
                outcome.0 < self.plain && (continued_by.is_empty() || bytes.len() == 1)
            }) {
                candidates.extend(bytes.iter().map(|&byte| Single {
                    byte,
                    outcome,
                    continued_by: continued_by.clone(),
                }));
            }
        }
        Singles::new(&candidates)
    }

    fn set_number(&mut self, members: [bool; 256]) -> usize {
        self.sets
            .iter()
            .position(|set| set.members == members)
            .unwrap_or_else(|| {
                self.sets.push(ByteSet::new(members));
                self.sets.len() - 1
            })
    }

    fn wide_set_number(&mut self, classes: &[ClassId]) -> usize {
        self.wide_sets
            .iter()
            .position(|set| set.classes == classes)
            .unwrap_or_else(|| {
                self.wide_sets.push(WideSet::new(self.alphabet, classes));
                self.wide_sets.len() - 1
            })
    }

    fn heats(&self, fronts: &[Option<Front>]) -> Vec<Heat> {
        let dfa = self.dfa;
        let by_ascii = |state: StateId| match dfa.role(state) {
            _ if self.depths[state.index()].is_none() => Vec::new(),
            Role::Test(_) => dfa.row(state).to_vec(),
            Role::Read(_) => self.byte_classes[..0x80]
                .iter()
                .map(|&class| dfa.next(state, class))
                .collect(),
        };
        let successors: Vec<_> = StateId::all(dfa.state_count()).map(by_ascii).collect();
        let ordinary = graph::reachable(
            &successors,
            dfa.starts.iter().chain(&dfa.contexts).copied(),
            |_| true,
        );
        let mut heats: Vec<_> = ordinary
            .iter()
            .map(|&reached| if reached { Heat::Ordinary } else { Heat::Cold })
            .collect();
        for (&start, front) in dfa.starts.iter().zip(fronts) {
            let first =
                |&class: &ClassId| match front.as_ref().map(|front| front.ways[class.index()]) {
                    Some(Way::To(next)) => next,
                    None if dfa.role(start) == Role::Read(None) => dfa.next(start, class),
                    _ => StateId::DEAD,
                };
            heats[start.index()] = if front.is_some() {
                Heat::Cold
            } else {
                Heat::Hot
            };
            for (next, bytes) in grouped(self.byte_classes[..0x80].iter().map(first).zip(0_u8..)) {
                if bytes.len() >= COMMON_BYTES || bytes.contains(&b' ') {
                    heats[next.index()] = Heat::Hot;
                }
            }
        }
        heats
    }
}

/// Takes the arms of a start state that text in general is full of: white space and words.
fn take_likely(arms: &mut Vec<(Target, Vec<u8>)>) -> Vec<(Target, Vec<u8>)> {
    let mut take = |likely: fn(&[u8]) -> bool| {
        arms.iter()
            .position(|(_, bytes)| likely(bytes))
            .map(|at| arms.remove(at))
    };
    let space = take(|bytes| bytes.contains(&b' '));
    space
        .into_iter()
        .chain(take(|bytes| bytes.len() >= COMMON_BYTES))
        .collect()
}

/// The values of each key, with keys in the order of their first appearance.
fn grouped<K: PartialEq, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().rfind(|(other, _)| *other == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}
