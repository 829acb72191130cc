//! A shortest text that leads to each state, by breadth-first search.
//!
//! Not every path of a DFA with tests can be taken: `(?=a)` and `(?=b)` never hold together. So the
//! search carries what the tests on its path claimed about the text to come, and counts a state as
//! reached only if some text bears the claims out. Of the text behind it knows only the last symbol.

use super::claims::{Claim, Next, Verdict, advance, step};
use crate::alphabet::Alphabet;
use crate::base::anchor::Neighbor;
use crate::base::ordered::sort_by_key;
use crate::base::set::{Symbol, Unit};
use crate::base::vectors::{CollectVec, MapBoth, PushAll};
use crate::dfa::{Dfa, Role};
use crate::nfa::Guard;
use crate::subset::Contest;
use crate::{ClassId, StateId};
use std::collections::BTreeSet;

/// The steps after which the search gives up on guards and takes every path to be possible.
const BUDGET: usize = 1_500_000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Situation {
    state: StateId,
    before: Neighbor,
    /// The class of the last symbol, if it is known and there are look-behinds to ask.
    last: Option<ClassId>,
    claims: Vec<Claim>,
}

/// One way in which the search came to a reading state, or to the entry of a contest.
#[derive(Clone, Debug)]
pub(super) struct Arrival {
    pub(super) state: StateId,
    /// The node of the search, which stands for the text so far.
    pub(super) node: usize,
    /// For a contest, what is known of the text around it.
    pub(super) around: Around,
}

/// What is known of the text around a position.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Around {
    pub(super) before: Neighbor,
    pub(super) next: Option<Next>,
    pub(super) claims: Vec<Claim>,
}

/// The reading states that some input reaches, and how.
#[derive(Clone, Debug)]
pub struct Witnesses {
    /// For each node of the search, its parent and the class read since.
    trail: Vec<Option<(usize, ClassId)>>,
    /// For each state, the first node that reached it.
    found: Vec<Option<usize>>,
    order: Vec<StateId>,
    /// Those with shorter texts first: the first at each reading state, and all at each contest.
    pub(super) arrivals: Vec<Arrival>,
}

impl Witnesses {
    /// Searches from the start state of every mode.
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        Self::past_contests(dfa, alphabet, &[])
    }

    /// The same, but the search notes each of `contests` and passes over its tests.
    pub(super) fn past_contests(dfa: &Dfa, alphabet: &Alphabet, contests: &[Contest]) -> Self {
        let search = |blind| Search::new(dfa, alphabet, contests, blind).run();
        search(false)
            .or_else(|| search(true))
            .expect("a blind search has no budget")
    }

    /// The states reached, those with shorter texts first.
    pub fn reached(&self) -> &[StateId] {
        &self.order
    }

    /// A shortest text that leads to `state`, if any does.
    pub fn text(&self, alphabet: &Alphabet, state: StateId) -> Option<Vec<Symbol>> {
        Some(self.text_of(alphabet, self.found[state.index()]?))
    }

    pub(super) fn text_of(&self, alphabet: &Alphabet, mut node: usize) -> Vec<Symbol> {
        let mut text = Vec::new();
        while let Some((parent, class)) = self.trail[node] {
            text.push(alphabet.example(class));
            node = parent;
        }
        text.reverse();
        text
    }
}

struct Search<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    /// Whether both answers of every test count as possible.
    blind: bool,
    /// For the entry of each contest, a state with the edges that follow it.
    readers: Box<[Option<StateId>]>,
    nexts: Vec<Next>,
    looks_behind: bool,
    queue: Vec<Situation>,
    /// Situations with a test or a claim; the others need only a flag for each state.
    seen: BTreeSet<Situation>,
    seen_plain: Box<[bool]>,
    steps: usize,
    witnesses: Witnesses,
}

impl<'a> Search<'a> {
    fn new(dfa: &'a Dfa, alphabet: &'a Alphabet, contests: &[Contest], blind: bool) -> Self {
        let mut readers: Box<[_]> = vec![None; dfa.state_count()].into();
        for contest in contests {
            readers[contest.entry.index()] = Some(contest.reader);
        }
        Self {
            dfa,
            alphabet,
            blind,
            readers,
            nexts: Vec::new(),
            looks_behind: !blind
                && (dfa.live_states())
                    .any(|state| matches!(dfa.role(state), Role::Test(Guard::Behind(_)))),
            queue: Vec::new(),
            seen: BTreeSet::new(),
            seen_plain: vec![false; dfa.state_count()].into(),
            steps: 0,
            witnesses: Witnesses {
                trail: Vec::new(),
                found: vec![None; dfa.state_count()],
                order: Vec::new(),
                arrivals: Vec::new(),
            },
        }
    }

    fn run(mut self) -> Option<Witnesses> {
        let dfa = self.dfa;
        let guarded = |state: StateId| {
            matches!(dfa.role(state), Role::Test(_)) || self.readers[state.index()].is_some()
        };
        if dfa.live_states().any(guarded) {
            self.nexts = nexts(self.alphabet);
        }
        // Readable symbols first, so that the texts found are readable.
        let mut classes: Vec<ClassId> = self.alphabet.classes().collect_vec();
        sort_by_key(&mut classes, |&class| {
            legibility(self.alphabet.example(class))
        });
        for &state in &dfa.starts {
            for before in Neighbor::ALL {
                self.enqueue(
                    Situation {
                        state,
                        before,
                        last: None,
                        claims: Vec::new(),
                    },
                    None,
                );
            }
        }
        let mut node = 0;
        while let Some(situation) = self.queue.get(node).cloned() {
            let reader = self.readers[situation.state.index()];
            if let Some(reader) = reader.filter(|_| situation.claims.is_empty()) {
                self.arrive(situation.state, node, situation.before, None, Vec::new());
                self.expand_plain(reader, node, &classes);
            } else if self.is_plain(&situation) {
                self.reach(situation.state, node);
                self.expand_plain(situation.state, node, &classes);
            } else {
                self.expand_guarded(&situation, node)?;
            }
            node += 1;
        }
        Some(self.witnesses)
    }

    fn is_plain(&self, situation: &Situation) -> bool {
        let tests = matches!(self.dfa.role(situation.state), Role::Test(_));
        situation.claims.is_empty()
            && (self.blind || !tests)
            && self.readers[situation.state.index()].is_none()
    }

    fn enqueue(&mut self, situation: Situation, from: Option<(usize, ClassId)>) {
        let new = if self.is_plain(&situation) {
            !std::mem::replace(&mut self.seen_plain[situation.state.index()], true)
        } else {
            self.seen.insert(situation.clone())
        };
        if new && situation.state != StateId::DEAD {
            self.queue.push(situation);
            self.witnesses.trail.push(from);
        }
    }

    fn reach(&mut self, state: StateId, node: usize) {
        let reads = matches!(self.dfa.role(state), Role::Read(_));
        if reads && state != StateId::DEAD && self.witnesses.found[state.index()].is_none() {
            self.witnesses.found[state.index()] = Some(node);
            self.witnesses.order.push(state);
            self.arrive(state, node, Neighbor::Other, None, Vec::new());
        }
    }

    fn arrive(
        &mut self,
        state: StateId,
        node: usize,
        before: Neighbor,
        next: Option<Next>,
        claims: Vec<Claim>,
    ) {
        let around = Around {
            before,
            next,
            claims,
        };
        self.witnesses.arrivals.push(Arrival {
            state,
            node,
            around,
        });
    }

    fn expand_plain(&mut self, state: StateId, node: usize, mut classes: &[ClassId]) {
        let row = self.dfa.row(state);
        if let Role::Test(_) = self.dfa.role(state) {
            for &state in row {
                for before in Neighbor::ALL {
                    let situation = Situation {
                        state,
                        before,
                        last: None,
                        claims: Vec::new(),
                    };
                    self.enqueue(situation, self.witnesses.trail[node]);
                }
            }
            return;
        }
        while let [class, rest @ ..] = classes {
            let state = row[class.index()];
            if state.0 != 0 && !self.seen_plain[state.index()] {
                for &before in neighbors(self.alphabet, *class, !self.nexts.is_empty()) {
                    self.enqueue(
                        Situation {
                            state,
                            before,
                            last: self.looks_behind.then_some(*class),
                            claims: Vec::new(),
                        },
                        Some((node, *class)),
                    );
                }
            }
            classes = rest;
        }
    }

    fn expand_guarded(&mut self, situation: &Situation, node: usize) -> Option<()> {
        for index in 0..self.nexts.len() {
            let next @ (class, after) = self.nexts[index];
            let mut pending = vec![(situation.state, situation.claims.clone())];
            while let Some((state, claims)) = pending.pop() {
                self.spend(claims.len())?;
                let reader = self.readers[state.index()];
                match self.dfa.role(reader.unwrap_or(state)) {
                    Role::Test(Guard::Anchor(anchor)) => {
                        let holds = anchor.holds(situation.before, after);
                        pending.push((self.dfa.branch(state, holds), claims));
                    }
                    Role::Test(Guard::Context(context)) => {
                        let start = self.dfa.contexts[context.index()];
                        match step(self.dfa, start, situation.before, next) {
                            Verdict::Settled(holds) => {
                                pending.push((self.dfa.branch(state, holds), claims))
                            }
                            Verdict::Open(_) => pending.extend([true, false].map_both(|holds| {
                                let claims = [&claims[..], &[(start, holds)]].concat();
                                (self.dfa.branch(state, holds), claims)
                            })),
                            Verdict::Unknown => self.either_way(state, &claims, &mut pending),
                        }
                    }
                    Role::Test(Guard::Behind(context)) => {
                        let last = situation.last;
                        match last.and_then(|class| self.dfa.answer_by(context, class)) {
                            Some(holds) => pending.push((self.dfa.branch(state, holds), claims)),
                            None => self.either_way(state, &claims, &mut pending),
                        }
                    }
                    Role::Read(_) => {
                        let Some(open) = advance(self.dfa, &claims, situation.before, next) else {
                            continue;
                        };
                        if reader.is_some() {
                            self.arrive(state, node, situation.before, Some(next), claims);
                        } else if self.witnesses.found[state.index()].is_none()
                            && self.can_hold(&open, after)?
                        {
                            self.reach(state, node);
                        }
                        if let Some(class) = class {
                            let (state, claims) =
                                (self.dfa.next(reader.unwrap_or(state), class), open);
                            self.enqueue(
                                Situation {
                                    state,
                                    before: after,
                                    last: self.looks_behind.then_some(class),
                                    claims,
                                },
                                Some((node, class)),
                            );
                        }
                    }
                }
            }
        }
        Some(())
    }

    fn either_way(
        &self,
        test: StateId,
        claims: &[Claim],
        pending: &mut Vec<(StateId, Vec<Claim>)>,
    ) {
        pending.push_all((self.dfa.row(test).iter()).map(|&state| (state, claims.to_vec())));
    }

    /// Whether some text bears out all of `claims`.
    fn can_hold(&mut self, claims: &[Claim], before: Neighbor) -> Option<bool> {
        let mut pending = vec![(claims.to_vec(), before)];
        let mut seen = BTreeSet::new();
        while let Some((claims, before)) = pending.pop() {
            if claims.is_empty() {
                return Some(true);
            }
            for index in 0..self.nexts.len() {
                self.spend(claims.len())?;
                let next = self.nexts[index];
                let open = advance(self.dfa, &claims, before, next).map(|open| (open, next.1));
                pending.extend(open.filter(|open| {
                    seen.insert(Situation {
                        state: StateId::DEAD,
                        before: open.1,
                        last: None,
                        claims: open.0.clone(),
                    })
                }));
            }
        }
        Some(false)
    }

    /// Counts one step, made with this many claims.
    fn spend(&mut self, claims: usize) -> Option<()> {
        self.steps += 3 + claims.div_ceil(2);
        (self.steps <= BUDGET).then_some(())
    }
}

fn legibility(symbol: Symbol) -> usize {
    let ascii = u8::try_from(symbol).unwrap_or(0);
    let rank = usize::from(!ascii.is_ascii_lowercase()) + usize::from(!ascii.is_ascii_graphic());
    rank * Unit::Char.end() as usize + symbol as usize
}

pub(super) fn nexts(alphabet: &Alphabet) -> Vec<Next> {
    let of_class = |class| {
        neighbors(alphabet, class, true)
            .iter()
            .map(move |&n| (Some(class), n))
    };
    let mut nexts: Vec<Next> = alphabet.classes().flat_map(of_class).collect_vec();
    sort_by_key(&mut nexts, |(class, _)| {
        class.map_or(0, |class| legibility(alphabet.example(class)))
    });
    nexts.push((None, Neighbor::Edge));
    nexts
}

/// What a symbol of `class` can be to an anchor. Without `guards` it makes no difference.
fn neighbors(alphabet: &Alphabet, class: ClassId, guards: bool) -> &'static [Neighbor] {
    if !guards {
        return &[Neighbor::Other];
    }
    let symbol = alphabet.members(class).ranges()[0].0;
    match char::from_u32(symbol) {
        Some(c) if c.is_ascii() || alphabet.unit() == Unit::Char => {
            std::slice::from_ref(&Neighbor::ALL[Neighbor::of(c) as usize])
        }
        _ => &[Neighbor::UnicodeWord, Neighbor::Other, Neighbor::Invalid],
    }
}
