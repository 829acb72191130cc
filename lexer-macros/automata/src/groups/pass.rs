//! A tagged DFA: an automaton whose edges copy positions into registers.
//!
//! It runs only on text that is known to match. So it has no dead state, and stops as soon as the
//! rest of the text can change no result.

use crate::base::vectors::CollectVec;
use crate::nfa::Guard;
use crate::{Automata, ClassId, StateId};
use std::ops::Range;

/// The automaton that finds the tracked ends of a rule's groups.
#[derive(Clone, Debug)]
pub struct Pass {
    /// Its states. Most edges lead to a later one.
    pub states: Vec<State>,
    /// The first.
    pub start: StateId,
}

/// What to do at one position.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    /// The results if the lexeme ends here, unless it cannot or `onward` gives the same.
    pub at_end: Option<Tree<Vec<Value>>>,
    /// What to do if it goes on, unless it cannot.
    pub onward: Option<Tree<Step>>,
}

/// A choice that guards make.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tree<T> {
    /// What is chosen.
    Leaf(T),
    /// A guard, and the choices where it holds and where it fails.
    Test(Guard, Box<[Tree<T>; 2]>),
}

/// How a state goes on.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    /// It need not: these are the results.
    Done(Vec<Value>),
    /// By one edge, whatever the symbol.
    Skip {
        /// The edge.
        edge: Edge,
        /// Whether the symbol is one byte long.
        is_one_byte: bool,
    },
    /// By the edge for the symbol's class. No other class can come.
    Read(Vec<(Vec<ClassId>, Edge)>),
}

/// A way over one symbol.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    /// The registers to set, all at once and before the symbol is passed.
    pub moves: Vec<(Register, Value)>,
    /// Where it leads.
    pub next: StateId,
}

/// A place to keep a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub usize);

/// A position, or the lack of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    /// None: the tag has not been passed.
    Unset,
    /// The position in hand.
    Here,
    /// The one in this register.
    Kept(Register),
}

impl<T> Tree<T> {
    /// All that can be chosen.
    pub fn leaves(&self) -> Vec<&T> {
        match self {
            Self::Leaf(leaf) => vec![leaf],
            Self::Test(_, branches) => [branches[0].leaves(), branches[1].leaves()].concat(),
        }
    }

    fn choose(&self, holds: &dyn Fn(Guard) -> bool) -> &T {
        match self {
            Self::Leaf(leaf) => leaf,
            Self::Test(guard, branches) => branches[usize::from(!holds(*guard))].choose(holds),
        }
    }
}

impl Step {
    /// Its edges.
    pub fn edges(&self) -> Vec<&Edge> {
        match self {
            Self::Done(_) => Vec::new(),
            Self::Skip { edge, .. } => vec![edge],
            Self::Read(arms) => arms.iter().map(|arm| &arm.1).collect_vec(),
        }
    }
}

impl Pass {
    /// The registers that its edges set, in order.
    pub fn registers(&self) -> Vec<Register> {
        let mut registers = crate::base::ordered::Set::default();
        for tree in self.states.iter().filter_map(|state| state.onward.as_ref()) {
            for edge in tree.leaves().into_iter().flat_map(Step::edges) {
                registers.extend(edge.moves.iter().map(|&(register, _)| register));
            }
        }
        registers.items().to_vec()
    }

    /// The results for the match over `lexeme` in `text`.
    pub(super) fn run(
        &self,
        automata: &Automata,
        text: &[u8],
        lexeme: Range<usize>,
    ) -> Vec<Option<usize>> {
        const MATCHES: &str = "the rule matches the lexeme";
        let Automata {
            alphabet, minimal, ..
        } = automata;
        let mut registers = vec![None; self.registers().last().map_or(0, |last| last.0 + 1)];
        let (mut state, mut at) = (&self.states[self.start.index()], lexeme.start);
        loop {
            let holds = |guard| minimal.dfa.guard_holds(alphabet, guard, text, at);
            let read = |value: &Value| match *value {
                Value::Unset => None,
                Value::Here => Some(at),
                Value::Kept(register) => registers[register.0],
            };
            if let Some(tree) = state.at_end.as_ref().filter(|_| at == lexeme.end) {
                return tree.choose(&holds).iter().map(read).collect_vec();
            }
            let symbol = alphabet.unit().symbol_at(text, at);
            let edge = match state.onward.as_ref().expect(MATCHES).choose(&holds) {
                Step::Done(results) => return results.iter().map(read).collect_vec(),
                Step::Skip { edge, .. } => edge,
                Step::Read(arms) => {
                    let class = alphabet.class_of(symbol.expect(MATCHES).0);
                    &arms
                        .iter()
                        .find(|arm| arm.0.contains(&class))
                        .expect(MATCHES)
                        .1
                }
            };
            let values = edge
                .moves
                .iter()
                .map(|(_, value)| read(value))
                .collect_vec();
            for ((register, _), value) in edge.moves.iter().zip(values) {
                registers[register.0] = value;
            }
            (state, at) = (
                &self.states[edge.next.index()],
                at + symbol.expect(MATCHES).1,
            );
        }
    }
}
