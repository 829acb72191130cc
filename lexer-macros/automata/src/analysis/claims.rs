//! Which guards can hold together, found by running their contexts side by side.

use super::witness::{Around, nexts};
use crate::alphabet::Alphabet;
use crate::base::anchor::Neighbor;
use crate::base::ordered::{Set, sort_by_key};
use crate::base::vectors::CollectVec;
use crate::dfa::{Dfa, Role};
use crate::nfa::Guard;
use crate::subset::Candidate;
use crate::{ClassId, RuleId, StateId};
use std::cell::Cell;

/// The steps for one contest, and for all of them. Trying pairs has as many again as the latter.
const CONTEST_BUDGET: usize = 2_000_000;
const BUDGET: usize = 5_000_000;

/// That the context whose scan has come to this state will match, or will not.
pub(super) type Claim = (StateId, bool);

/// A symbol to try next, or with no class, the end of the input.
pub(super) type Next = (Option<ClassId>, Neighbor);

/// What one more symbol shows of a context.
pub(super) enum Verdict {
    /// Whether it matches.
    Settled(bool),
    /// The state that its scan has come to.
    Open(StateId),
    /// It depends on a context inside it, which is not followed.
    Unknown,
}

pub(super) fn step(dfa: &Dfa, mut state: StateId, before: Neighbor, next: Next) -> Verdict {
    loop {
        state = match (dfa.role(state), next) {
            (Role::Test(Guard::Anchor(anchor)), (_, after)) => {
                dfa.branch(state, anchor.holds(before, after))
            }
            (Role::Test(_), _) => return Verdict::Unknown,
            (Role::Read(Some(_)), _) => return Verdict::Settled(true),
            (_, (None, _)) => return Verdict::Settled(false),
            (_, (Some(class), _)) => {
                let state = dfa.next(state, class);
                return match state.0 {
                    0 => Verdict::Settled(false),
                    _ if matches!(dfa.role(state), Role::Read(Some(_))) => Verdict::Settled(true),
                    _ => Verdict::Open(state),
                };
            }
        };
    }
}

/// The claims still open after `next`, or `None` if it refutes one.
pub(super) fn advance(
    dfa: &Dfa,
    claims: &[Claim],
    before: Neighbor,
    next: Next,
) -> Option<Vec<Claim>> {
    let mut open = Vec::new();
    for &(state, claimed) in claims {
        match step(dfa, state, before, next) {
            Verdict::Open(state) => open.push((state, claimed)),
            Verdict::Settled(matched) if matched != claimed => return None,
            Verdict::Settled(_) | Verdict::Unknown => {}
        }
    }
    sort_by_key(&mut open, |&(state, claimed)| {
        2 * state.index() + usize::from(claimed)
    });
    open.dedup();
    Some(open)
}

/// What is left to learn of some candidates, after some of the text that follows them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Prospect {
    /// The positions of those that have not failed.
    alive: Vec<usize>,
    /// Their open conditions, each with the position of its candidate.
    open: Vec<(usize, Claim)>,
    around: Around,
}

/// Finds the candidates of a contest that some text lets match at once.
pub(super) struct Judge<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    nexts: Vec<Next>,
    steps: usize,
    steps_on_pairs: usize,
    /// Whether a condition was met that could not be followed.
    unsure: Cell<bool>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(dfa: &'a Dfa, alphabet: &'a Alphabet) -> Self {
        Self {
            dfa,
            alphabet,
            nexts: Vec::new(),
            steps: 0,
            steps_on_pairs: 0,
            unsure: Cell::new(false),
        }
    }

    /// Each list of rules that match while the others do not, and whether those are all.
    pub(super) fn matching_together(
        &mut self,
        candidates: &[&Candidate],
        around: &Around,
    ) -> (Vec<Vec<RuleId>>, bool) {
        let allowed = BUDGET.saturating_sub(self.steps).min(CONTEST_BUDGET);
        self.unsure.set(false);
        let (found, steps) = self.explore(candidates, around, allowed);
        self.steps += steps;
        let rules = |alive: &Vec<usize>| alive.iter().map(|&at| candidates[at].rule).collect_vec();
        let complete = steps <= allowed && !self.unsure.get();
        (found.items().iter().map(rules).collect_vec(), complete)
    }

    /// The first of `rivals` that is found to match together with `candidate`.
    pub(super) fn first_to_match_with(
        &mut self,
        rivals: &[&Candidate],
        candidate: &Candidate,
        around: &Around,
    ) -> Option<RuleId> {
        for &rival in rivals {
            let allowed = BUDGET.checked_sub(self.steps_on_pairs)?;
            self.steps_on_pairs += 1;
            if rival.rule == candidate.rule {
                continue;
            }
            let (found, steps) =
                self.explore(&[rival, candidate], around, allowed.min(CONTEST_BUDGET));
            self.steps_on_pairs += steps;
            if found.items().iter().any(|alive| alive.len() == 2) {
                return Some(rival.rule);
            }
        }
        None
    }

    /// The sets of candidates that can match alone, and the steps taken; if those are more than
    /// `allowed`, only some of the sets.
    fn explore(
        &mut self,
        candidates: &[&Candidate],
        around: &Around,
        allowed: usize,
    ) -> (Set<Vec<usize>>, usize) {
        if self.nexts.is_empty() {
            self.nexts = nexts(self.alphabet);
        }
        let conditions: usize = candidates.iter().map(|c| 1 + c.conditions.len()).sum();
        // What has been seen is boxed, since the set moves its members at each insertion.
        let (mut found, mut seen, mut steps) = (Set::default(), Set::default(), 0);
        // `None` is the place itself, where anchors are decided too.
        let mut pending = vec![None::<Prospect>];
        while let Some(prospect) = pending.pop() {
            let (around, size) = prospect.as_ref().map_or((around, conditions), |p| {
                (&p.around, p.open.len() + p.alive.len())
            });
            for &next in around
                .next
                .as_ref()
                .map_or(&self.nexts[..], std::slice::from_ref)
            {
                steps += 8 + size + around.claims.len();
                if steps > allowed {
                    return (found, steps);
                }
                let Some(claims) = advance(self.dfa, &around.claims, around.before, next) else {
                    continue;
                };
                let mut after = Prospect {
                    alive: Vec::new(),
                    open: Vec::new(),
                    around: Around {
                        before: next.1,
                        next: None,
                        claims,
                    },
                };
                match &prospect {
                    None => self.begin(candidates, around.before, next, &mut after),
                    Some(prospect) => self.go_on(prospect, next, &mut after),
                }
                if after.alive.is_empty() {
                    continue;
                }
                steps += 30 + after.alive.len();
                if after.open.is_empty() && after.around.claims.is_empty() {
                    found.insert(after.alive);
                } else if seen.insert(Box::new(after.clone())) {
                    pending.push(Some(after));
                }
            }
        }
        (found, steps)
    }

    fn begin(&self, candidates: &[&Candidate], before: Neighbor, next: Next, after: &mut Prospect) {
        for (at, candidate) in candidates.iter().enumerate() {
            let earlier = after.open.len();
            let alive = candidate
                .conditions
                .iter()
                .all(|&(guard, wanted)| match guard {
                    Guard::Anchor(anchor) => anchor.holds(before, next.1) == wanted,
                    Guard::Context(context) => {
                        let claim = (self.dfa.contexts[context.index()], wanted);
                        self.survives(at, claim, before, next, after)
                    }
                    Guard::Behind(_) => unreachable!("no contest has a look-behind"),
                });
            after.conclude(at, alive, earlier);
        }
    }

    fn go_on(&self, prospect: &Prospect, next: Next, after: &mut Prospect) {
        let (mut open, before) = (&prospect.open[..], prospect.around.before);
        for &at in &prospect.alive {
            let (earlier, mut alive) = (after.open.len(), true);
            while let [(owner, claim), rest @ ..] = open {
                if *owner != at {
                    break;
                }
                alive = alive && self.survives(at, *claim, before, next, after);
                open = rest;
            }
            after.conclude(at, alive, earlier);
        }
    }

    /// Whether `next` leaves a condition of the candidate `at` possible. If open, it goes in `after`.
    fn survives(
        &self,
        at: usize,
        (state, wanted): Claim,
        before: Neighbor,
        next: Next,
        after: &mut Prospect,
    ) -> bool {
        match step(self.dfa, state, before, next) {
            Verdict::Settled(matched) => matched == wanted,
            // A tie is an error, so none is made of a guess.
            Verdict::Unknown => {
                self.unsure.set(true);
                false
            }
            Verdict::Open(state) => {
                after.open.push((at, (state, wanted)));
                true
            }
        }
    }
}

impl Prospect {
    /// Keeps the candidate `at`, or drops its open conditions, which follow `earlier` others.
    fn conclude(&mut self, at: usize, alive: bool, earlier: usize) {
        if alive {
            self.alive.push(at);
        } else {
            self.open.truncate(earlier);
        }
    }
}
