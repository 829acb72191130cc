//! Hopcroft's minimisation, in O(m log n) for m edges between n live states.
//!
//! States start out partitioned by role, which keeps different rules' accepting states apart. Those
//! that can reach no accepting state become the dead state first, and its edges are left out. The
//! result is numbered breadth first, so equivalent automata minimise to equal values.

use crate::StateId;
use crate::base::graph;
use crate::base::ordered::Map;
use crate::base::vectors::{CollectVec, MapBoth};
use crate::dfa::{Dfa, Role};

/// A minimal DFA, and where its states came from.
#[derive(Clone, Debug)]
pub struct Minimal {
    /// The automaton. All its states but the dead one can reach an accepting state.
    pub dfa: Dfa,
    /// For each state of the original, the state that it became.
    pub merged_into: Vec<StateId>,
}

/// Dropping a test can make more states equivalent, and those more tests idle. The rounds of that
/// end once they have gone over this many edges, and what is left is right but not the least.
const MOST_EDGES_REVISITED: usize = 2_000_000;

/// Merges the equivalent states of `dfa`, and drops tests whose answer makes no difference.
pub fn minimize(dfa: &Dfa) -> Minimal {
    let mut minimal = merge(dfa);
    let mut revisited = 0;
    while revisited < MOST_EDGES_REVISITED {
        let Some(targets) = past_idle_tests(&minimal.dfa) else {
            break;
        };
        // A state costs about as much as 30 edges.
        revisited += minimal.dfa.state_count() * (minimal.dfa.class_count() + 30);
        let bypassed = quotient(&minimal.dfa, &targets);
        let merged = merge(&bypassed.dfa);
        for state in &mut minimal.merged_into {
            *state = merged.merged_into[bypassed.merged_into[state.index()].index()];
        }
        minimal.dfa = merged.dfa;
    }
    minimal
}

/// For each state, itself or what it leads to whatever its tests say, if any test is that idle.
fn past_idle_tests(dfa: &Dfa) -> Option<Vec<StateId>> {
    let reads = |state| matches!(dfa.role(state), Role::Read(_));
    let states = || StateId::all(dfa.state_count());
    let mut targets = states()
        .map(|state| reads(state).then_some(state))
        .collect_vec();
    let mut pending = states().filter(|&state| !reads(state)).collect_vec();
    let mut any = false;
    while let Some(&test) = pending.last() {
        let branches = [true, false].map_both(|holds| dfa.branch(test, holds));
        match branches.map(|branch| targets[branch.index()]) {
            [None, _] => pending.push(branches[0]),
            [_, None] => pending.push(branches[1]),
            [holds, fails] => {
                any |= holds == fails;
                targets[test.index()] = if holds == fails { holds } else { Some(test) };
                pending.pop();
            }
        }
    }
    any.then(|| targets.into_iter().flatten().collect_vec())
}

fn merge(dfa: &Dfa) -> Minimal {
    let accepting = dfa
        .live_states()
        .filter(|&state| matches!(dfa.role(state), Role::Read(Some(_))));
    let live = graph::reachable(&graph::reversed(&dfa.successors()), accepting, |_| true);
    let states: Vec<StateId> = dfa
        .live_states()
        .filter(|state| live[state.index()])
        .collect_vec();

    // For each state, the column and the source of every edge into it.
    let incoming = &mut vec![Vec::new(); dfa.state_count()][..];
    for &state in &states {
        let (mut row, mut column) = (dfa.row(state), 0);
        while let [target, rest @ ..] = row {
            if target.0 != 0 {
                incoming[target.index()].push((column, state));
            }
            (row, column) = (rest, column + 1);
        }
    }

    let mut partition = Partition::by_role(dfa, &states);
    let sources = &mut vec![Vec::new(); dfa.class_count().max(2)][..];
    let mut columns = Vec::new();
    // A split keeps the old number for its larger half, so going through the blocks in order
    // treats each first block, and then the smaller half of every split, as a splitter.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for target in &partition.states[start..end] {
            let mut edges = incoming[target.index()].as_slice();
            while let [(column, source), rest @ ..] = edges {
                if sources[*column].is_empty() {
                    columns.push(*column);
                }
                sources[*column].push(*source);
                edges = rest;
            }
        }
        for column in columns.drain(..) {
            partition.split(&sources[column]);
            sources[column].clear();
        }
        splitter += 1;
    }

    let mut representatives = vec![StateId::DEAD; dfa.state_count()];
    for state in states {
        let block = partition.blocks[partition.block_of[state.index()]];
        representatives[state.index()] = partition.states[block.start];
    }
    quotient(dfa, &representatives)
}

/// `dfa` with each state replaced by its representative, renumbered breadth first.
fn quotient(dfa: &Dfa, representatives: &[StateId]) -> Minimal {
    let mut result = Dfa::new(dfa.class_count());
    let numbers = &mut vec![StateId::DEAD; dfa.state_count()][..];
    let mut number = |state: StateId, order: &mut Vec<StateId>| {
        let state = representatives[state.index()];
        if state.0 != 0 && numbers[state.index()].0 == 0 {
            order.push(state);
            numbers[state.index()] = StateId::new(order.len());
        }
        numbers[state.index()]
    };
    let mut order = Vec::new();
    result.starts = dfa
        .starts
        .iter()
        .map(|&state| number(state, &mut order))
        .collect_vec();
    result.contexts = dfa
        .contexts
        .iter()
        .map(|&state| number(state, &mut order))
        .collect_vec();
    while let Some(&state) = order.get(result.state_count() - 1) {
        let new = result.add(dfa.role(state));
        let (from, to) = (dfa.row(state), result.row_mut(new));
        let mut column = 0;
        while column < from.len() {
            to[column] = number(from[column], &mut order);
            column += 1;
        }
    }
    let merged_into = representatives
        .iter()
        .map(|state| numbers[state.index()])
        .collect_vec();
    Minimal {
        dfa: result,
        merged_into,
    }
}

/// The states `start..end` of a partition, of which the first `marked` are being split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// A partition of states that splits in time proportional to the states named.
struct Partition {
    states: Box<[StateId]>,
    position: Box<[usize]>,
    block_of: Box<[usize]>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_role(dfa: &Dfa, states: &[StateId]) -> Self {
        let mut numbers = Map::default();
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        for &state in states {
            let number = *numbers.get_or_insert_with(dfa.role(state), |_| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[number].push(state);
        }
        let mut partition = Self {
            states: groups.concat().into(),
            position: vec![0; dfa.state_count()].into(),
            block_of: vec![0; dfa.state_count()].into(),
            blocks: Vec::new(),
        };
        let mut start = 0;
        for (block, group) in groups.iter().enumerate() {
            for (offset, state) in group.iter().enumerate() {
                partition.position[state.index()] = start + offset;
                partition.block_of[state.index()] = block;
            }
            partition.blocks.push(Block {
                start,
                end: start + group.len(),
                marked: 0,
            });
            start += group.len();
        }
        partition
    }

    /// Splits each block that has states both in and outside `states`, which are distinct.
    fn split(&mut self, mut states: &[StateId]) {
        let mut touched = Vec::new();
        let blocks = &mut self.blocks[..];
        while let [state, rest @ ..] = states {
            states = rest;
            let number = self.block_of[state.index()];
            let block = &mut blocks[number];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                touched.push(number);
            }
            let (from, to) = (self.position[state.index()], block.start + block.marked);
            let displaced = self.states[to];
            (self.states[to], self.states[from]) = (*state, displaced);
            (
                self.position[displaced.index()],
                self.position[state.index()],
            ) = (from, to);
            block.marked += 1;
        }
        for number in touched {
            let Block { start, end, marked } = self.blocks[number];
            let mut larger = Block {
                start,
                end: start + marked,
                marked: 0,
            };
            let mut smaller = Block {
                start: start + marked,
                end,
                marked: 0,
            };
            if 2 * marked < end - start {
                std::mem::swap(&mut larger, &mut smaller);
            }
            self.blocks[number] = larger;
            if smaller.start < smaller.end {
                for state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state.index()] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}
