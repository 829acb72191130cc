//! Divides the automaton into functions.
//!
//! A strongly connected component is one function, so no cycle of states is a cycle of calls. An
//! edge that would make the code too large, or the calls too deep, leaves its token to the table.

mod guarded;
mod reader;
mod size;
mod start;

use super::budget::Budget;
use super::byteset::ByteSet;
use super::charmap::MultibyteSet;
use super::functions::{Call, Function, Functions, Heat, State, Target};
use super::keywords::HostAutomaton;
use super::leaves::Leaves;
use super::shortcut::{Shortcut, Way};
use super::table::{byte_classes, multibyte_classes};
use crate::actions::Outcome;
use crate::lasts::Last;
use lexer_automata::alphabet::Alphabet;
use lexer_automata::base::graph;
use lexer_automata::base::ordered::Map;
use lexer_automata::base::vectors::{CollectVec, MapBoth, PushAll};
use lexer_automata::dfa::{Dfa, Role};
use lexer_automata::nfa::Accept;
use lexer_automata::{ClassId, ModeId, StateId};

/// Only this many clusters of start states get shortcuts and inlined paths, which all end up in one function.
const MOST_FAST_STARTS: usize = 32;
const DEEPEST_CALL: usize = 96;
/// A state that a start state enters on this many bytes, or on a space, is inlined.
const COMMON_BYTES: usize = 26;

impl Functions {
    pub(crate) fn new(
        automaton: &HostAutomaton,
        alphabet: &Alphabet,
        plain: usize,
        lasts: usize,
        budget: &Budget,
    ) -> Self {
        let dfa = &automaton.dfa;
        let by_mode = dfa.starts.chunks(lasts);
        let modes = grouped(by_mode.clone().zip(ModeId::all(by_mode.len())));
        let byte_classes = byte_classes(alphabet);
        let clusters: Vec<_> = (modes.iter().enumerate())
            .flat_map(|(position, (starts, _))| {
                let clusters = start::clusters(dfa, starts, &byte_classes, budget);
                clusters.into_iter().map(move |cluster| (position, cluster))
            })
            .collect_vec();
        let states =
            |cluster: &[(StateId, Last)]| cluster.iter().map(|start| start.0).collect_vec();
        let fast_starts = clusters.iter().take(MOST_FAST_STARTS);
        let fast_starts = fast_starts
            .map(|(_, cluster)| states(cluster))
            .collect_vec();
        let mut planner = Planner::new(automaton, alphabet, plain, fast_starts, budget);
        let mut leaves = Leaves::new(dfa);
        let shortcut = |starts: &Vec<StateId>| {
            let shortcut = Shortcut::new(&mut leaves, starts, &planner.byte_classes, budget)?;
            shortcut
                .leaves
                .iter()
                .all(|&leaf| planner.is_entered_only_first(leaf))
                .then_some(shortcut)
        };
        let shortcuts = planner.fast_starts.iter().map(shortcut).collect_vec();
        let heats = planner.heats(&shortcuts);
        let mut starts = modes
            .into_iter()
            .map(|(_, modes)| (modes, Vec::new()))
            .collect_vec();
        let mut without_shortcut = Vec::new();
        for (position, (modes, cluster)) in clusters.iter().enumerate() {
            let shortcut = shortcuts.get(position).and_then(Option::as_ref);
            without_shortcut.push_all(
                cluster
                    .iter()
                    .map(|start| start.0)
                    .filter(|_| shortcut.is_none()),
            );
            starts[*modes].1.push(planner.start(cluster, shortcut));
        }
        // A mode with no shortcut needs the whole of its start, even if another shares it.
        match leaves.of(&without_shortcut, budget) {
            Some(leaves) => leaves
                .iter()
                .for_each(|leaf| drop(planner.needed.remove(leaf))),
            None => planner.needed = Map::default(),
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
                    .collect_vec();
                list.push(Function { states, heat });
            }
        }
        let contexts = dfa
            .contexts
            .iter()
            .map(|&state| planner.enter(state))
            .collect_vec();
        Self {
            list,
            starts,
            contexts,
            sets: planner.sets,
            multibyte_sets: planner.multibyte_sets,
        }
    }
}

struct Planner<'a> {
    automaton: &'a HostAutomaton,
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    plain: usize,
    budget: &'a Budget,
    leaves: Leaves<'a>,
    /// The clusters of start states that are worth making fast.
    fast_starts: Vec<Vec<StateId>>,
    /// For each state, whether it has no edges.
    ends: Vec<bool>,
    byte_classes: Vec<ClassId>,
    /// The classes that have multi-byte characters.
    multibyte_classes: Vec<ClassId>,
    predecessors: Vec<Vec<StateId>>,
    components: Vec<Vec<StateId>>,
    component_of: Vec<usize>,
    /// For each state, whether a path that reads a symbol leads to it.
    after_symbol: Vec<bool>,
    /// For each state that has code, the most calls that lead to it.
    depths: Vec<Option<usize>>,
    /// For each state that only a shortcut falls back to, the classes on which it does.
    needed: Map<StateId, Vec<bool>>,
    sets: Vec<ByteSet>,
    multibyte_sets: Vec<MultibyteSet>,
}

impl<'a> Planner<'a> {
    fn new(
        automaton: &'a HostAutomaton,
        alphabet: &'a Alphabet,
        plain: usize,
        fast_starts: Vec<Vec<StateId>>,
        budget: &'a Budget,
    ) -> Self {
        let dfa = &automaton.dfa;
        let mut successors = dfa.successors();
        let multibyte_classes = multibyte_classes(alphabet);
        let byte_classes = byte_classes(alphabet);
        let most_states = size::states_as_code(dfa, &successors, &byte_classes, &multibyte_classes);
        let mut ends = successors.iter().map(Vec::is_empty).collect_vec();
        for (state, _) in automaton.undecided.items() {
            ends[state.index()] = false;
        }
        let predecessors = graph::reversed(&successors);
        let readers = dfa
            .live_states()
            .filter(|&state| matches!(dfa.role(state), Role::Read(_)));
        let second = readers.flat_map(|state| successors[state.index()].iter().copied());
        let after_symbol = graph::reachable(&successors, second, |_| true);
        successors
            .iter_mut()
            .for_each(|targets| targets.retain(|target| target.index() <= most_states));
        let components = graph::components(&successors);
        let mut component_of = vec![0; dfa.state_count()];
        let mut depths = vec![None; dfa.state_count()];
        for start in dfa
            .starts
            .iter()
            .chain(&dfa.contexts)
            .filter(|start| (1..=most_states).contains(&start.index()))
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
        Self {
            budget,
            leaves: Leaves::new(dfa),
            fast_starts,
            ends,
            automaton,
            dfa,
            plain,
            byte_classes,
            multibyte_classes,
            predecessors,
            components,
            component_of,
            after_symbol,
            depths,
            alphabet,
            needed: Map::default(),
            sets: Vec::new(),
            multibyte_sets: Vec::new(),
        }
    }

    fn accept(&self, state: StateId) -> Option<Outcome> {
        match self.dfa.role(state) {
            Role::Read(Some(Accept::Rule(outcome))) => Some(Outcome(outcome.index())),
            Role::Read(Some(Accept::Context)) => Some(Outcome(0)),
            _ => None,
        }
    }

    fn final_outcome(&self, state: StateId) -> Option<Outcome> {
        self.accept(state).filter(|_| self.ends[state.index()])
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
                [true, false].map_both(|answer| self.edge(state, self.dfa.branch(state, answer)));
            return State::Test {
                run: self.run_before(state),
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

    /// Where each class leads from a reading state.
    fn targets(&self, state: StateId) -> Vec<Target> {
        // Neighbouring classes mostly go the same way.
        let mut last = (StateId::DEAD, Target::Stop);
        let target = |&next: &StateId| {
            if next.index() != last.0.index() {
                last = (next, self.edge(state, next));
            }
            last.1
        };
        let mut targets: Vec<Target> = self.dfa.row(state).iter().map(target).collect_vec();
        let undecided = self.automaton.undecided.items();
        let own = undecided[undecided.partition_point(|&(from, _)| from < state)..].iter();
        for &(_, class) in own.take_while(|(from, _)| *from == state) {
            targets[class.index()] = Target::Undecided;
        }
        targets
    }

    fn heats(&self, shortcuts: &[Option<Shortcut>]) -> Vec<Heat> {
        let dfa = self.dfa;
        let by_ascii = |state: StateId| match dfa.role(state) {
            _ if self.depths[state.index()].is_none() => Vec::new(),
            Role::Test(_) => dfa.row(state).to_vec(),
            Role::Read(_) => self.byte_classes[..0x80]
                .iter()
                .map(|&class| dfa.next(state, class))
                .collect_vec(),
        };
        let successors = StateId::all(dfa.state_count()).map(by_ascii).collect_vec();
        let ordinary = graph::reachable(
            &successors,
            dfa.starts.iter().chain(&dfa.contexts).copied(),
            |_| true,
        );
        let mut heats = ordinary
            .iter()
            .map(|&reached| if reached { Heat::Ordinary } else { Heat::Cold })
            .collect_vec();
        for (starts, shortcut) in self.fast_starts.iter().zip(shortcuts) {
            let start = starts[0];
            let first = |&class: &ClassId| match shortcut
                .as_ref()
                .map(|shortcut| shortcut.ways[class.index()])
            {
                Some(Way::To(next)) => next,
                None if dfa.role(start) == Role::Read(None) => dfa.next(start, class),
                _ => StateId::DEAD,
            };
            if shortcut.is_some() {
                starts
                    .iter()
                    .for_each(|start| heats[start.index()] = Heat::Cold);
            } else {
                heats[start.index()] = Heat::Hot;
            }
            for (next, bytes) in grouped(self.byte_classes[..0x80].iter().map(first).zip(0_u8..)) {
                if bytes.len() >= COMMON_BYTES || bytes.contains(&b' ') {
                    heats[next.index()] = Heat::Hot;
                }
            }
        }
        heats
    }
}

/// The values of each key, with keys in the order of their first appearance.
fn grouped<K: Ord + Copy, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    let (mut positions, mut at) = (Map::default(), 0);
    for (key, value) in pairs {
        if groups.get(at).is_none_or(|(last, _)| *last != key) {
            at = *positions.get_or_insert_with(key, |_| {
                groups.push((key, Vec::new()));
                groups.len() - 1
            });
        }
        groups[at].1.push(value);
    }
    groups
}
