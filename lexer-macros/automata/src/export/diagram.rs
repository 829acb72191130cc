//! Each automaton as a labelled graph, which is all that the formats need to know of it.

use super::notation::classes::ClassWriter;
use super::{notation, printable, shortened};
use crate::base::ordered::{Map, sort_by_key};
use crate::base::set::append_range;
use crate::base::vectors::CollectVec;
use crate::dfa::{Dfa, Role};
use crate::nfa::{Accept, Context, Guard, Nfa, NfaState};
use crate::{Automata, ClassId, ContextId, NfaStateId, StateId};

/// The most characters in a label. Only a class written out as very many ranges needs more.
const LONGEST_LABEL: usize = 90;

/// An automaton whose states are numbered from 1; 0 is the dead state.
pub(super) struct Diagram {
    /// Where the NFA of each rule, or the DFA of each mode, starts.
    pub(super) starts: Vec<Entry>,
    /// Where each look-ahead and look-behind starts.
    pub(super) contexts: Vec<Entry>,
    nodes: Vec<Node>,
}

impl Diagram {
    /// Each state, with its number.
    pub(super) fn nodes(&self) -> impl Iterator<Item = (usize, &Node)> {
        (1..).zip(&self.nodes)
    }

    #[cfg(feature = "cli")]
    pub(super) fn node(&self, state: StateId) -> &Node {
        &self.nodes[state.index() - 1]
    }

    pub(super) fn state_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.starts.iter().chain(&self.contexts)
    }
}

/// A start state, and what starts there.
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) state: usize,
}

pub(super) struct Node {
    pub(super) role: Role,
    pub(super) edges: Vec<(Step, usize)>,
    /// The states of the stage before that it stands for.
    pub(super) origin: Vec<usize>,
}

/// What takes an automaton along an edge.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Read(LabelId),
    Epsilon,
    /// The state's test has this answer.
    Answer(bool),
}

/// A distinct set of classes on an edge.
#[derive(Clone, Copy)]
pub(super) struct LabelId(pub(super) usize);

pub(super) struct Label {
    pub(super) text: String,
    pub(super) classes: Vec<ClassId>,
}

/// The text of edges and tests, each worked out once.
pub(super) struct Labels<'a> {
    automata: &'a Automata,
    writer: ClassWriter,
    pub(super) sets: Vec<Label>,
    /// By a flag for each class, since bytes compare quickly even unoptimised.
    ids: Map<Vec<u8>, LabelId>,
    contexts: Vec<String>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(automata: &'a Automata) -> Self {
        let writer = ClassWriter::new(&automata.grammar);
        let mut contexts = Vec::new();
        for Context { body, side, .. } in &automata.nfa.contexts {
            let mut text = shortened(
                notation::regex(body, &automata.grammar.sets, &writer),
                LONGEST_LABEL / 2,
            );
            if text.ends_with('…') {
                text += &format!(" #{}", contexts.len() + 1);
            }
            contexts.push(notation::context(&text, *side, false));
        }
        Self {
            automata,
            writer,
            sets: Vec::new(),
            ids: Map::default(),
            contexts,
        }
    }

    /// The label for the classes whose flags are 1.
    fn intern(&mut self, flags: Vec<u8>) -> LabelId {
        if let Some(&id) = self.ids.get(&flags) {
            return id;
        }
        let classes = self.automata.alphabet.classes();
        self.sets.push(Label {
            text: self.of_flags(&flags),
            classes: classes
                .filter(|class| flags[class.index()] == 1)
                .collect_vec(),
        });
        let id = LabelId(self.sets.len() - 1);
        self.ids.insert(flags, id);
        id
    }

    fn of_flags(&self, flags: &[u8]) -> String {
        let alphabet = &self.automata.alphabet;
        let (mut ranges, mut intervals) = (Vec::new(), alphabet.intervals());
        while let [(first, class), rest @ ..] = intervals {
            if flags[class.index()] == 1 {
                let end = rest.first().map_or(alphabet.unit().end(), |next| next.0);
                append_range(&mut ranges, *first, end - 1);
            }
            intervals = rest;
        }
        shortened(self.writer.write(&ranges), LONGEST_LABEL)
    }

    pub(super) fn class(&self, class: ClassId) -> String {
        let members = self.automata.alphabet.members(class);
        shortened(self.writer.write(members.ranges()), LONGEST_LABEL)
    }

    pub(super) fn step(&self, step: Step) -> &str {
        match step {
            Step::Read(label) => &self.sets[label.0].text,
            Step::Epsilon => "ε",
            Step::Answer(true) => "yes",
            Step::Answer(false) => "no",
        }
    }

    pub(super) fn guard(&self, guard: Guard) -> String {
        match guard {
            Guard::Anchor(anchor) => notation::anchor(anchor, self.writer.unit),
            Guard::Context(context) | Guard::Behind(context) => {
                self.contexts[context.index()].clone()
            }
        }
    }

    /// What a state accepts or tests, on one line.
    pub(super) fn role(&self, role: Role) -> Option<String> {
        match role {
            Role::Read(None) => None,
            Role::Read(Some(Accept::Context)) => Some("(context)".to_owned()),
            Role::Read(Some(Accept::Rule(rule))) => {
                Some(printable(&self.automata.grammar.rule(rule).name))
            }
            Role::Test(guard) => Some(self.guard(guard)),
        }
    }

    fn context_entries(&self, start: impl Fn(ContextId) -> usize) -> Vec<Entry> {
        let entry = |context: ContextId| Entry {
            name: self.contexts[context.index()].clone(),
            state: start(context),
        };
        ContextId::all(self.contexts.len()).map(entry).collect_vec()
    }
}

/// The states that a start state reaches, roughly in the order of the patterns' text. Thompson's
/// construction makes them back to front.
pub(super) fn reading_order(nfa: &Nfa) -> Vec<NfaStateId> {
    let contexts = nfa.contexts.iter().map(|context| context.start);
    let mut pending = nfa
        .rule_starts
        .iter()
        .copied()
        .chain(contexts)
        .collect_vec();
    pending.reverse();
    let (mut order, mut seen) = (Vec::new(), vec![false; nfa.states.len()]);
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut seen[id.index()], true) {
            continue;
        }
        order.push(id);
        match nfa.state(id) {
            NfaState::Read(_, next) | NfaState::Test { next, .. } => pending.push(*next),
            NfaState::Split(targets) => pending.extend(targets.iter().rev()),
            NfaState::Accept(_) => {}
        }
    }
    order
}

/// The NFA with its states numbered in `order`, the DFA and the minimal DFA.
pub(super) fn of_each_stage(
    automata: &Automata,
    order: &[NfaStateId],
    labels: &mut Labels,
) -> [Diagram; 3] {
    let mut numbers = vec![0; automata.nfa.states.len()];
    for (number, id) in (1..).zip(order) {
        numbers[id.index()] = number;
    }
    let nfa = of_nfa(automata, order, &numbers, labels);
    let mut dfa = of_dfa(automata, &automata.subsets.dfa, labels);
    let mut minimal = of_dfa(automata, &automata.minimal.dfa, labels);
    for (number, node) in (1..).zip(&mut dfa.nodes) {
        let set = &automata.subsets.sets[number];
        node.origin = set.iter().map(|id| numbers[id.index()]).collect_vec();
        sort_by_key(&mut node.origin, |&number| number);
        node.origin.dedup();
        let merged = automata.minimal.merged_into[number];
        if merged != StateId::DEAD {
            minimal.nodes[merged.index() - 1].origin.push(number);
        }
    }
    [nfa, dfa, minimal]
}

fn of_nfa(
    automata: &Automata,
    order: &[NfaStateId],
    numbers: &[usize],
    labels: &mut Labels,
) -> Diagram {
    let Automata {
        grammar,
        alphabet,
        nfa,
        ..
    } = automata;
    let number = |id: &NfaStateId| numbers[id.index()];
    let numbered_from = |id: &NfaStateId| match nfa.state(*id) {
        NfaState::Split(targets) if number(id) == 0 => targets.iter().map(number).collect_vec(),
        _ => vec![number(id)],
    };
    let mut of_set = vec![None; grammar.sets.all().len()];
    let mut node = |&id: &NfaStateId| {
        let (role, edges) = match nfa.state(id) {
            NfaState::Read(set, next) => {
                let label = *of_set[set.index()].get_or_insert_with(|| {
                    let mut flags = vec![0; alphabet.class_count()];
                    for class in alphabet.classes_in(*set) {
                        flags[class.index()] = 1;
                    }
                    labels.intern(flags)
                });
                let edges = numbered_from(next)
                    .into_iter()
                    .map(|to| (Step::Read(label), to));
                (Role::Read(None), edges.collect_vec())
            }
            NfaState::Split(targets) => {
                let edges = targets.iter().map(|next| (Step::Epsilon, number(next)));
                (Role::Read(None), edges.collect_vec())
            }
            NfaState::Test { guard, holds, next } => (
                Role::Test(*guard),
                vec![(Step::Answer(*holds), number(next))],
            ),
            NfaState::Accept(accept) => (Role::Read(Some(*accept)), Vec::new()),
        };
        Node {
            role,
            edges,
            origin: Vec::new(),
        }
    };
    let nodes = order.iter().map(&mut node).collect_vec();
    let starts = grammar
        .rules
        .iter()
        .zip(&nfa.rule_starts)
        .flat_map(|(rule, start)| {
            numbered_from(start).into_iter().map(|state| Entry {
                name: rule.name.clone(),
                state,
            })
        });
    Diagram {
        starts: starts.collect_vec(),
        contexts: labels.context_entries(|context| number(&nfa.contexts[context.index()].start)),
        nodes,
    }
}

fn of_dfa(automata: &Automata, dfa: &Dfa, labels: &mut Labels) -> Diagram {
    let mut nodes = Vec::new();
    // For each state, the classes on which the current one goes there.
    let flags = &mut vec![Vec::new(); dfa.state_count()][..];
    for (state, targets) in dfa.live_states().zip(dfa.successors().iter().skip(1)) {
        let role = dfa.role(state);
        let mut edges = Vec::new();
        if let Role::Test(_) = role {
            for holds in [true, false] {
                let target = dfa.branch(state, holds);
                edges.extend((target.0 != 0).then_some((Step::Answer(holds), target.index())));
            }
        } else {
            for target in targets {
                flags[target.index()] = vec![0_u8; dfa.class_count()];
            }
            let (mut row, mut class) = (dfa.row(state), 0);
            while let [target, rest @ ..] = row {
                if target.0 != 0 {
                    flags[target.index()][class] = 1;
                }
                (row, class) = (rest, class + 1);
            }
            for target in targets {
                let label = labels.intern(std::mem::take(&mut flags[target.index()]));
                edges.push((Step::Read(label), target.index()));
            }
        }
        nodes.push(Node {
            role,
            edges,
            origin: Vec::new(),
        });
    }
    let modes = automata.grammar.modes.iter().zip(&dfa.starts);
    let starts = modes.map(|(mode, start)| Entry {
        name: mode.clone(),
        state: start.index(),
    });
    Diagram {
        starts: starts.collect_vec(),
        contexts: labels.context_entries(|context| dfa.contexts[context.index()].index()),
        nodes,
    }
}
