//! Runs one regex from one place, on the NFA that `regex-automata` compiles for it.
//!
//! That crate's own engines have no look-around, and cannot say how far they got, so this walks the
//! NFA. A look-around stands in it as an empty group, which is passed only if a matcher of its own
//! agrees. The tests below hold the walks to the PikeVM where both apply.

use crate::syntax;
use regex_automata::nfa::thompson::{Compiler, NFA, State};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};
use std::cell::RefCell;
use std::collections::HashSet;
use std::ops::Range;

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
    /// Each look-around, with the number of the group that stands for it.
    looks: Vec<(usize, syntax::Look, Matcher)>,
    /// The most bytes in a match, if it has no loop.
    longest: Option<usize>,
    /// For each state, whether a path leads from it to a match, if every anchor is taken to hold.
    useful: Vec<bool>,
    /// For each state, the last step that visited it; and the number of steps so far.
    visits: RefCell<(Vec<u64>, u64)>,
}

impl Matcher {
    pub(crate) fn new(hir: &Hir) -> Self {
        let config = NFA::config().utf8(false);
        let mut looks = Vec::new();
        let hir = without_looks(hir, &mut looks);
        let nfa = Compiler::new().configure(config).build_from_hir(&hir);
        let nfa = nfa.expect("generated regexes are small");
        Self {
            useful: useful_states(&nfa),
            visits: RefCell::new((vec![0; nfa.states().len()], 0)),
            nfa,
            looks,
            longest: hir.properties().maximum_len(),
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
                    state if !self.is_open(state, text, at) => {}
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

    /// The named groups of the preferred match over just `span`, if there is one.
    pub(crate) fn groups(
        &self,
        text: &[u8],
        span: Range<usize>,
    ) -> Option<Vec<(&str, Range<usize>)>> {
        let slots = vec![None; self.nfa.group_info().slot_len()];
        let mut pending = vec![(self.nfa.start_anchored(), span.start, slots)];
        let mut tried = HashSet::new();
        while let Some((id, at, mut slots)) = pending.pop() {
            let state = self.nfa.state(id);
            if at > span.end || !tried.insert((id, at)) || !self.is_open(state, text, at) {
                continue;
            }
            let (targets, at) = match state {
                State::Match { .. } if at == span.end => {
                    let names = self.nfa.group_info().all_names();
                    let found = names.filter_map(|(_, index, name)| {
                        Some((name?, slots[2 * index]?..slots[2 * index + 1]?))
                    });
                    return Some(found.collect());
                }
                State::Capture { next, slot, .. } => {
                    slots[slot.as_usize()] = Some(at);
                    (vec![*next], at)
                }
                State::Look { next, .. } => (vec![*next], at),
                State::Union { alternates } => (alternates.to_vec(), at),
                State::BinaryUnion { alt1, alt2 } => (vec![*alt1, *alt2], at),
                state => (Vec::from_iter(read(state, text, at)), at + 1),
            };
            pending.extend(targets.iter().rev().map(|&next| (next, at, slots.clone())));
        }
        None
    }

    /// How deep its look-around nests.
    pub(crate) fn look_depth(&self) -> usize {
        let depths = self.looks.iter().map(|(.., body)| 1 + body.look_depth());
        depths.max().unwrap_or(0)
    }

    /// Whether some match ends at `end`.
    fn matches_before(&self, text: &[u8], end: usize) -> bool {
        let first = self.longest.map_or(0, |most| end.saturating_sub(most));
        let mut found = false;
        for start in first..=end {
            self.run(text, start, &mut |at| {
                found |= at == end;
                Verdict::Continue
            });
        }
        found
    }

    /// Whether a thread may pass `state`, as far as anchors and look-around go.
    fn is_open(&self, state: &State, text: &[u8], at: usize) -> bool {
        match state {
            State::Look { look, .. } => self.holds(*look, text, at),
            State::Capture { group_index, .. } => (self.looks.iter())
                .filter(|(group, ..)| *group == group_index.as_usize())
                .all(|(_, look, body)| match look.behind {
                    true => body.matches_before(text, at) != look.negated,
                    false => body.matches_at(text, at) != look.negated,
                }),
            _ => true,
        }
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

/// `hir` with the body of each look-around moved to `looks`.
fn without_looks(hir: &Hir, looks: &mut Vec<(usize, syntax::Look, Matcher)>) -> Hir {
    let mut each = |parts: &[Hir]| {
        parts
            .iter()
            .map(|part| without_looks(part, looks))
            .collect()
    };
    match hir.kind() {
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(each(parts)),
        HirKind::Repetition(repeat) => Hir::repetition(Repetition {
            sub: without_looks(&repeat.sub, looks).into(),
            ..*repeat
        }),
        HirKind::Capture(Capture { index, name, sub }) => {
            let sub = match name.as_deref().and_then(syntax::Look::named) {
                Some(look) => {
                    looks.push((*index as usize, look, Matcher::new(sub)));
                    Hir::empty()
                }
                None => without_looks(sub, looks),
            };
            let (index, name, sub) = (*index, name.clone(), sub.into());
            Hir::capture(Capture { index, name, sub })
        }
        _ => hir.clone(),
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
    use crate::{Family, Inputs, Palette, Rng, Rule, Spec};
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

    #[test]
    fn groups_are_those_of_the_pike_vm() {
        let (rng, mut groups) = (&mut Rng::new(0), 0);
        let palette = Palette {
            groups: 50,
            lazy: 30,
            ..Palette::PLAIN
        };
        for _ in 0..400 {
            let rule = palette.rule(rng);
            let hir = syntax::translate(&rule, &syntax::branches(&rule)[0].body);
            let whole = Hir::concat(vec![hir.clone(), Hir::look(regex_syntax::hir::Look::End)]);
            let vm = PikeVM::new_from_nfa(Matcher::new(&whole).nfa).unwrap();
            let (matcher, mut captures) = (Matcher::new(&hir), vm.create_captures());
            let spec = Spec {
                rules: vec![rule],
                ..Spec::default()
            };
            let text = Inputs::new(&spec).mixed(rng, 12);
            for end in 0..=text.len() {
                let input = Input::new(&text[..end]).anchored(Anchored::Yes);
                vm.captures(&mut vm.create_cache(), input, &mut captures);
                let named = captures.group_info().all_names().filter_map(|(.., name)| {
                    Some((name?, captures.get_group_by_name(name?)?.range()))
                });
                let expected = captures.is_match().then(|| named.collect::<Vec<_>>());
                assert_eq!(
                    matcher.groups(&text, 0..end),
                    expected,
                    "{spec:?} on {text:?}"
                );
                groups += expected.map_or(0, |found| found.len());
            }
        }
        assert!(groups > 500, "only {groups} groups were compared");
    }

    #[test]
    fn look_around_sees_the_text_on_each_side() {
        for (regex, starts) in [
            ("(?=ab)a", &[0, 4][..]),
            ("(?!ab)a", &[3]),
            ("(?<=b|aa)[a-c]", &[2, 5]),
            ("(?<!a)[a-c]", &[0, 2, 3]),
            ("(?<=(?<!^)a(?=b)).", &[5]),
            ("(?i:(?<=C))a", &[3]),
        ] {
            let matcher = Matcher::new(&syntax::translate(&Rule::regex(regex), regex));
            let found = (0..6).filter(|&at| matcher.matches_at(b"abcaab", at));
            assert_eq!(found.collect::<Vec<_>>(), starts, "{regex}");
        }
    }
}
