//! Runs one regex from one place, on the NFA that `regex-automata` compiles for it.
//!
//! That crate's own engines cannot pass over a match whose trailing context fails, or say how far
//! they got, so this walks the NFA. The tests below hold it to the PikeVM where both apply.

use regex_automata::nfa::thompson::{Compiler, NFA, State};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::Hir;
use std::cell::RefCell;

/// What to do about a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Go on with every thread.
    Continue,
    /// Go on only with the threads that are preferred to it.
    DropLessPreferred,
    /// Look no further.
    Stop,
}

#[derive(Debug)]
pub(crate) struct Matcher {
    nfa: NFA,
    /// For each state, whether a path leads from it to a match, if every anchor is taken to hold.
    useful: Vec<bool>,
    /// For each state, the last step that visited it; and the number of steps so far.
    visits: RefCell<(Vec<u64>, u64)>,
}

impl Matcher {
    pub(crate) fn new(hir: &Hir) -> Self {
        let config = NFA::config().utf8(false);
        let nfa = Compiler::new().configure(config).build_from_hir(hir);
        let nfa = nfa.expect("generated regexes are small");
        Self {
            useful: useful_states(&nfa),
            visits: RefCell::new((vec![0; nfa.states().len()], 0)),
            nfa,
        }
    }

    /// Tells `judge` the end of each match from `start`, and returns how far any thread got.
    pub(crate) fn run(
        &self,
        text: &[u8],
        start: usize,
        judge: &mut dyn FnMut(usize) -> Verdict,
    ) -> usize {
        let (visited, step) = &mut *self.visits.borrow_mut();
        // A stack, with the most preferred thread on top.
        let mut threads = vec![self.nfa.start_anchored()];
        let mut survivors = Vec::new();
        for at in start.. {
            *step += 1;
            while let Some(id) = threads.pop() {
                if std::mem::replace(&mut visited[id.as_usize()], *step) == *step {
                    continue;
                }
                match self.nfa.state(id) {
                    State::Match { .. } => match judge(at) {
                        Verdict::Continue => {}
                        Verdict::DropLessPreferred => threads.clear(),
                        Verdict::Stop => return at,
                    },
                    State::Look { look, .. } if !self.holds(*look, text, at) => {}
                    State::Look { next, .. } | State::Capture { next, .. } => threads.push(*next),
                    State::Union { alternates } => threads.extend(alternates.iter().rev()),
                    State::BinaryUnion { alt1, alt2 } => threads.extend([alt2, alt1]),
                    state => match read(state, text, at) {
                        Some(next) if self.useful[next.as_usize()] => survivors.push(next),
                        _ => {}
                    },
                }
            }
            if survivors.is_empty() {
                return at;
            }
            survivors.reverse();
            std::mem::swap(&mut threads, &mut survivors);
        }
        unreachable!("no thread survives the end of the text")
    }

    /// Whether some match begins at `start`.
    pub(crate) fn matches_at(&self, text: &[u8], start: usize) -> bool {
        let mut found = false;
        self.run(text, start, &mut |_| {
            found = true;
            Verdict::Stop
        });
        found
    }

    fn holds(&self, look: Look, text: &[u8], at: usize) -> bool {
        // Looking back from stray continuation bytes, `regex-automata` sees the character before
        // them. They are invalid UTF-8 like any other, so show it a byte that it treats as such.
        let last = text[at.saturating_sub(4)..at].utf8_chunks().last();
        if last.is_some_and(|chunk| !chunk.invalid().is_empty()) {
            let window = [&[0xFF], &text[at..text.len().min(at + 4)]].concat();
            return self.nfa.look_matcher().matches(look, &window, 1);
        }
        self.nfa.look_matcher().matches(look, text, at)
    }
}

fn read(state: &State, text: &[u8], at: usize) -> Option<StateID> {
    match state {
        State::ByteRange { trans } => trans.matches(text, at).then_some(trans.next),
        State::Sparse(edges) => edges.matches(text, at),
        State::Dense(edges) => edges.matches(text, at),
        _ => None,
    }
}

fn useful_states(nfa: &NFA) -> Vec<bool> {
    let mut sources = vec![Vec::new(); nfa.states().len()];
    let mut pending = Vec::new();
    for (index, state) in nfa.states().iter().enumerate() {
        let targets = match state {
            State::ByteRange { trans } => vec![trans.next],
            State::Sparse(edges) => edges.transitions.iter().map(|edge| edge.next).collect(),
            State::Dense(edges) => edges.transitions.to_vec(),
            State::Look { next, .. } | State::Capture { next, .. } => vec![*next],
            State::Union { alternates } => alternates.to_vec(),
            State::BinaryUnion { alt1, alt2 } => vec![*alt1, *alt2],
            State::Fail => continue,
            State::Match { .. } => {
                pending.push(index);
                continue;
            }
        };
        for target in targets {
            sources[target.as_usize()].push(index);
        }
    }
    let mut useful = vec![false; sources.len()];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut useful[index], true) {
            pending.extend(&sources[index]);
        }
    }
    useful
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Family, Inputs, Rng, syntax};
    use regex_automata::nfa::thompson::pikevm::PikeVM;
    use regex_automata::{Anchored, Input, MatchKind};

    #[test]
    fn the_walk_agrees_with_the_pike_vm() {
        let mut matches = 0;
        for seed in 0..60 {
            let spec = [Family::Lazy, Family::Anchors][seed % 2].spec(seed, seed as u64);
            let text = Inputs::new(&spec).mixed(&mut Rng::new(seed as u64), 40);
            let rule = &spec.rules[0];
            let matcher = Matcher::new(&syntax::translate(rule, &syntax::branches(rule)[0].body));
            for (kind, verdict) in [
                (MatchKind::All, Verdict::Continue),
                (MatchKind::LeftmostFirst, Verdict::DropLessPreferred),
            ] {
                let vm = PikeVM::builder()
                    .configure(PikeVM::config().match_kind(kind))
                    .build_from_nfa(matcher.nfa.clone())
                    .unwrap();
                for start in (0..text.len()).filter(|&at| spec.is_boundary(&text, at)) {
                    let mut end = None;
                    matcher.run(&text, start, &mut |at| {
                        end = Some(at);
                        verdict
                    });
                    let input = Input::new(&text).range(start..).anchored(Anchored::Yes);
                    let found = vm.find(&mut vm.create_cache(), input);
                    assert_eq!(end, found.map(|found| found.end()), "{rule:?} on {text:?}");
                    matches += usize::from(end.is_some());
                }
            }
        }
        assert!(matches > 500, "only {matches} matches were compared");
    }
}
