//! Reachability and strongly connected components, over lists of successors. All take linear time
//! and none recurses.

use crate::StateId;
use crate::base::ordered::sort_by_key;
use crate::base::vectors::CollectVec;

/// The graph with every edge turned round.
pub fn reversed(successors: &[Vec<StateId>]) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (source, targets) in successors.iter().enumerate() {
        for target in targets {
            predecessors[target.index()].push(StateId::new(source));
        }
    }
    predecessors
}

/// For each state, whether it is in `roots` or is reached from them by entering only states that
/// `may_enter` admits.
pub fn reachable(
    successors: &[Vec<StateId>],
    roots: impl IntoIterator<Item = StateId>,
    may_enter: impl Fn(StateId) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; successors.len()];
    let mut pending: Vec<StateId> = roots.into_iter().collect_vec();
    for root in &pending {
        reached[root.index()] = true;
    }
    while let Some(state) = pending.pop() {
        for &next in &successors[state.index()] {
            if !reached[next.index()] && may_enter(next) {
                reached[next.index()] = true;
                pending.push(next);
            }
        }
    }
    reached
}

/// The strongly connected components, by Kosaraju's algorithm. Each comes before all that it has an
/// edge to, and lists its states in order.
pub fn components(successors: &[Vec<StateId>]) -> Vec<Vec<StateId>> {
    let mut finished = Vec::with_capacity(successors.len());
    let mut unplaced = vec![false; successors.len()];
    for root in StateId::all(successors.len()) {
        if std::mem::replace(&mut unplaced[root.index()], true) {
            continue;
        }
        let mut path = vec![(root, successors[root.index()].iter())];
        while let Some((state, edges)) = path.last_mut() {
            match edges.find(|next| !unplaced[next.index()]) {
                Some(&next) => {
                    unplaced[next.index()] = true;
                    path.push((next, successors[next.index()].iter()));
                }
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
    }
    let predecessors = reversed(successors);
    let mut components = Vec::new();
    for root in finished.into_iter().rev() {
        if !std::mem::take(&mut unplaced[root.index()]) {
            continue;
        }
        let (mut component, mut done) = (vec![root], 0);
        while let Some(state) = component.get(done) {
            let before = predecessors[state.index()].iter();
            component.extend(before.filter(|source| std::mem::take(&mut unplaced[source.index()])));
            done += 1;
        }
        sort_by_key(&mut component, |state| state.index());
        components.push(component);
    }
    components
}

/// The states that lie on a cycle.
pub fn cyclic(successors: &[Vec<StateId>]) -> Vec<StateId> {
    let loops = |states: &Vec<StateId>| {
        states.len() > 1 || successors[states[0].index()].contains(&states[0])
    };
    components(successors)
        .into_iter()
        .filter(loops)
        .flatten()
        .collect_vec()
}
