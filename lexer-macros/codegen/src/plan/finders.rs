//! Decides how the passes that find groups read their bytes.

use super::byteset::ByteSet;
use super::table::{byte_classes, multibyte_classes};
use lexer_automata::alphabet::Alphabet;
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use lexer_automata::groups::{self, Bounds, Edge, Register, Step, Tree, Value};
use lexer_automata::{ClassId, StateId};

/// With no more states than this, a pass tests for each in turn, which compiles to plain jumps.
const MOST_CHAINED: usize = 32;

pub(crate) struct Finder {
    pub(crate) groups: Vec<Bounds>,
    pub(crate) pass: Option<Pass>,
}

pub(crate) struct Pass {
    pub(crate) states: Vec<State>,
    pub(crate) start: StateId,
    pub(crate) registers: Vec<Register>,
    pub(crate) is_chained: bool,
}

pub(crate) struct State {
    pub(crate) run: Option<Run>,
    pub(crate) at_end: Option<Tree<Vec<Value>>>,
    pub(crate) onward: Option<Tree<Way>>,
}

/// What a state passes over first.
pub(crate) enum Run {
    /// The bytes of the set at this position in the plan.
    Set(usize),
    /// All the rest.
    Rest,
}

pub(crate) enum Way {
    Done(Vec<Value>),
    /// Over one symbol, which may be several bytes.
    Any(Edge),
    /// The last edge of each list also takes what no edge does, since that cannot come.
    Read {
        one_byte: Vec<(Vec<u8>, Edge)>,
        multibyte: Vec<(Vec<ClassId>, Edge)>,
    },
}

pub(super) struct Planner<'a> {
    byte_classes: Vec<ClassId>,
    multibyte_classes: Vec<ClassId>,
    sets: &'a mut Vec<ByteSet>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(alphabet: &Alphabet, sets: &'a mut Vec<ByteSet>) -> Self {
        Self {
            byte_classes: byte_classes(alphabet),
            multibyte_classes: multibyte_classes(alphabet),
            sets,
        }
    }

    pub(super) fn finder(&mut self, finder: &groups::Finder) -> Finder {
        let pass = finder.pass.as_ref().map(|pass| {
            let states = pass.states.iter().zip(StateId::all(pass.states.len()));
            Pass {
                states: states
                    .map(|(state, id)| self.state(state, id))
                    .collect_vec(),
                start: pass.start,
                registers: pass.registers(),
                is_chained: pass.states.len() <= MOST_CHAINED,
            }
        });
        Finder {
            groups: finder.groups.clone(),
            pass,
        }
    }

    fn state(&mut self, state: &groups::State, id: StateId) -> State {
        let stay = Edge {
            moves: Vec::new(),
            next: id,
        };
        let (mut run, mut onward) = (None, state.onward.as_ref().map(|tree| self.ways(tree)));
        match &mut onward {
            _ if matches!(&state.onward, Some(Tree::Leaf(Step::Skip { edge, .. })) if *edge == stay) =>
            {
                (run, onward) = (Some(Run::Rest), None);
            }
            Some(Tree::Leaf(Way::Read {
                one_byte,
                multibyte,
            })) => run = self.take_run(&stay, one_byte, multibyte),
            _ => {}
        }
        State {
            run,
            at_end: state.at_end.clone(),
            onward,
        }
    }

    /// Takes the self-loop out of a state's edges, as far as it is a set of bytes.
    fn take_run(
        &mut self,
        stay: &Edge,
        one_byte: &mut Vec<(Vec<u8>, Edge)>,
        multibyte: &mut Vec<(Vec<ClassId>, Edge)>,
    ) -> Option<Run> {
        let looped = one_byte
            .remove(one_byte.iter().position(|arm| arm.1 == *stay)?)
            .0;
        // The bytes that cannot come may count either way.
        let (mut fewest, mut most) = ([false; 256], [true; 256]);
        looped
            .iter()
            .for_each(|&byte| fewest[usize::from(byte)] = true);
        for &byte in one_byte.iter().flat_map(|arm| &arm.0) {
            most[usize::from(byte)] = false;
        }
        match &multibyte[..] {
            [] => {}
            [(_, edge)] if edge == stay => {
                fewest[0x80..].fill(true);
                multibyte.clear();
            }
            _ => most[0x80..].fill(false),
        }
        let [fewest, most] = [fewest, most].map_both(ByteSet::new);
        let is_cheaper =
            !most.ranges.is_empty() && !(1..=most.ranges.len()).contains(&fewest.ranges.len());
        let set = if is_cheaper { most } else { fewest };
        Some(Run::Set(super::position_or_push(self.sets, set)))
    }

    fn ways(&self, tree: &Tree<Step>) -> Tree<Way> {
        Tree::Leaf(match tree {
            Tree::Test(guard, branches) => {
                return Tree::Test(
                    *guard,
                    Box::new(branches.each_ref().map(|branch| self.ways(branch))),
                );
            }
            Tree::Leaf(Step::Done(results)) => Way::Done(results.clone()),
            Tree::Leaf(Step::Skip {
                edge,
                is_one_byte: false,
            }) => Way::Any(edge.clone()),
            Tree::Leaf(Step::Skip { edge, .. }) => Way::Read {
                one_byte: vec![(Vec::new(), edge.clone())],
                multibyte: Vec::new(),
            },
            Tree::Leaf(Step::Read(arms)) => self.read(arms),
        })
    }

    fn read(&self, arms: &[(Vec<ClassId>, Edge)]) -> Way {
        let (mut one_byte, mut multibyte) = (Vec::new(), Vec::new());
        for (classes, edge) in arms {
            let is_own = |class: &ClassId| classes.binary_search(class).is_ok();
            let bytes = (0..=u8::MAX)
                .zip(&self.byte_classes)
                .filter(|(_, class)| is_own(class));
            let bytes = bytes.map(|(byte, _)| byte).collect_vec();
            one_byte.extend((!bytes.is_empty()).then(|| (bytes, edge.clone())));
            let mut classes = classes.clone();
            classes.retain(|class| self.multibyte_classes.binary_search(class).is_ok());
            multibyte.extend((!classes.is_empty()).then(|| (classes, edge.clone())));
        }
        Way::Read {
            one_byte,
            multibyte,
        }
    }
}
