//! From a DFA back to a regex, by solving its state equations.
//!
//! Each state `X` stands for the texts that lead from it to acceptance, so `X = aY | bZ | ...`, with
//! the empty text too if it accepts. Arden's rule solves `X = aX | b` as `X = a*b`, and substituting
//! that removes `X`. The result can be exponential in the states, so its size is bounded.

use crate::base::set::{Sets, SymbolSet, Unit};
use crate::dfa::{Dfa, Role};
use crate::export::notation;
use crate::export::notation::classes::ClassWriter;
use crate::nfa::{Accept, Guard};
use crate::pattern::{Expr, Side};
use crate::{Automata, ModeId, RuleId, StateId, minimize};
use std::collections::{BTreeMap, BTreeSet};

/// The equations grew past their limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLong;

/// The texts on which one rule wins.
#[derive(Clone, Debug)]
pub struct Share {
    /// What matches them. Where other rules have guards, it tests those wherever the DFA does.
    pub expr: Expr,
    /// The sets that it refers to.
    pub sets: Sets,
    /// The expression as a regex.
    pub regex: String,
}

/// The minimal DFA that accepts just where `rule` wins in `mode`.
pub fn winning_dfa(automata: &Automata, mode: ModeId, rule: RuleId) -> Dfa {
    let all = &automata.minimal.dfa;
    let mut dfa = Dfa::new(all.class_count());
    for state in all.live_states() {
        dfa.add(match all.accepted(state) {
            Some(other) if other != rule => Role::Read(None),
            _ => all.role(state),
        });
        dfa.row_mut(state).copy_from_slice(all.row(state));
    }
    dfa.starts = vec![all.starts[mode.index()]];
    dfa.contexts = all.contexts.clone();
    minimize::minimize(&dfa).dfa
}

/// What `rule` matches in `mode` once the rules that outrank it have taken theirs, or `None` if
/// that is nothing. The equations may hold `limit` characters, classes and guards at a time.
pub fn share(
    automata: &Automata,
    mode: ModeId,
    rule: RuleId,
    limit: usize,
) -> Result<Option<Share>, TooLong> {
    let dfa = winning_dfa(automata, mode, rule);
    let mut sets = automata.grammar.sets.clone();
    let mut system = System::new(automata, &dfa, &mut sets, limit)?;
    let Some(mut expr) = system.solve()? else {
        return Ok(None);
    };
    merge_sets(&mut expr, &mut sets);
    let writer = ClassWriter::new(&automata.grammar);
    let mut regex = notation::regex(&expr, &sets, &writer);
    if regex.is_empty() {
        regex += "()";
    }
    if automata.grammar.unit == Unit::Byte {
        regex.insert_str(0, "(?-u)");
    }
    Ok(Some(Share { expr, sets, regex }))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Unknown {
    /// What is being solved for.
    Answer,
    State(StateId),
    /// The empty text.
    End,
}

#[derive(Default)]
struct System {
    /// The right-hand side of each equation: a coefficient, with its size, for each unknown.
    equations: BTreeMap<Unknown, BTreeMap<Unknown, (Expr, usize)>>,
    /// For each unknown, the equations that mention it.
    users: BTreeMap<Unknown, BTreeSet<Unknown>>,
    size: usize,
    limit: usize,
}

impl System {
    fn new(automata: &Automata, dfa: &Dfa, sets: &mut Sets, limit: usize) -> Result<Self, TooLong> {
        let mut system = Self {
            limit,
            ..Self::default()
        };
        let successors = dfa.successors();
        let live = crate::base::graph::reachable(&successors, dfa.starts.clone(), |_| true);
        system.add(Unknown::Answer, Unknown::State(dfa.starts[0]), EMPTY)?;
        for state in dfa.live_states().filter(|state| live[state.index()]) {
            let from = Unknown::State(state);
            if let Role::Read(Some(Accept::Rule(_))) = dfa.role(state) {
                system.add(from, Unknown::End, EMPTY)?;
            }
            for &target in &successors[state.index()] {
                let step = if let Role::Test(guard) = dfa.role(state) {
                    condition(automata, guard, dfa.branch(state, true) == target)
                } else {
                    let alphabet = &automata.alphabet;
                    let classes = alphabet.classes().filter(|&c| dfa.next(state, c) == target);
                    let ranges = classes.flat_map(|class| alphabet.members(class).ranges());
                    Expr::Set(sets.intern(SymbolSet::new(ranges.copied())))
                };
                system.add(from, Unknown::State(target), step)?;
            }
        }
        Ok(system)
    }

    /// Adds the term `coefficient to` to the equation of `from`.
    fn add(&mut self, from: Unknown, to: Unknown, coefficient: Expr) -> Result<(), TooLong> {
        let coefficient = match self.take(from, to) {
            Some(known) => either(known, coefficient),
            None => coefficient,
        };
        let size = size(&coefficient);
        self.size += size;
        let terms = self.equations.entry(from).or_default();
        terms.insert(to, (coefficient, size));
        self.users.entry(to).or_default().insert(from);
        if self.size > self.limit {
            return Err(TooLong);
        }
        Ok(())
    }

    fn take(&mut self, from: Unknown, to: Unknown) -> Option<Expr> {
        let (coefficient, size) = self.equations.get_mut(&from)?.remove(&to)?;
        self.users.get_mut(&to)?.remove(&from);
        self.size -= size;
        Some(coefficient)
    }

    fn solve(&mut self) -> Result<Option<Expr>, TooLong> {
        let states = self.equations.keys().filter(|&&x| x != Unknown::Answer);
        let mut costs: BTreeMap<_, _> = states.map(|&x| (x, self.cost(x))).collect();
        let mut queue: BTreeSet<_> = costs.iter().map(|(&x, &cost)| (cost, x)).collect();
        while let Some((_, unknown)) = queue.pop_first() {
            costs.remove(&unknown);
            for neighbor in self.eliminate(unknown)? {
                if let Some(cost) = costs.get_mut(&neighbor) {
                    queue.remove(&(*cost, neighbor));
                    *cost = self.cost(neighbor);
                    queue.insert((*cost, neighbor));
                }
            }
        }
        Ok(self.take(Unknown::Answer, Unknown::End))
    }

    /// How much eliminating `unknown` adds to the equations, and then how much it copies.
    fn cost(&self, unknown: Unknown) -> (usize, usize) {
        let terms = &self.equations[&unknown];
        let users = self.users[&unknown].iter().filter(|&&x| x != unknown);
        let into: Vec<_> = users.map(|x| self.equations[x][&unknown].1).collect();
        let out = terms.iter().filter(|(x, _)| **x != unknown);
        let out: Vec<_> = out.map(|(_, term)| term.1).collect();
        let around = terms.get(&unknown).map_or(0, |term| term.1);
        let (into_size, out_size) = (into.iter().sum::<usize>(), out.iter().sum::<usize>());
        let after = into_size * out.len() + out_size * into.len() + around * into.len() * out.len();
        (after.saturating_sub(into_size + out_size + around), after)
    }

    /// Solves for `unknown` and substitutes it. Returns the unknowns whose terms changed.
    fn eliminate(&mut self, unknown: Unknown) -> Result<Vec<Unknown>, TooLong> {
        let around = self.take(unknown, unknown);
        let around = around.map_or(EMPTY, |body| repeat(body, 0, None));
        let users: Vec<_> = self.users[&unknown].iter().copied().collect();
        let targets: Vec<_> = self.equations[&unknown].keys().copied().collect();
        let terms = targets
            .iter()
            .map(|&to| Some((to, self.take(unknown, to)?)));
        let terms: Vec<_> = terms.flatten().collect();
        for &user in &users {
            let before = self.take(user, unknown).unwrap_or(EMPTY);
            for (to, after) in &terms {
                let path = [&before, &around, after].map(Expr::clone);
                self.add(user, *to, sequence(path.into_iter().flat_map(factors)))?;
            }
        }
        Ok([users, targets].concat())
    }
}

const EMPTY: Expr = Expr::Concat(Vec::new());

/// The empty text, where `guard` has the answer `holds`.
fn condition(automata: &Automata, guard: Guard, holds: bool) -> Expr {
    let (body, side) = match guard {
        Guard::Anchor(anchor) if holds => return Expr::Anchor(anchor),
        Guard::Anchor(anchor) => (Expr::Anchor(anchor), Side::Ahead),
        Guard::Context(context) | Guard::Behind(context) => {
            let context = &automata.nfa.contexts[context.index()];
            (context.body.clone(), context.side)
        }
    };
    Expr::Context {
        body: Box::new(body),
        negated: !holds,
        side,
    }
}

/// Rewrites `a|b` as `[ab]` throughout.
fn merge_sets(expr: &mut Expr, sets: &mut Sets) {
    match expr {
        Expr::Concat(parts) => parts.iter_mut().for_each(|part| merge_sets(part, sets)),
        Expr::Repeat { body, .. } => merge_sets(body, sets),
        Expr::Alternation(parts) => {
            let mut ranges = Vec::new();
            parts.retain_mut(|part| {
                merge_sets(part, sets);
                let Expr::Set(set) = part else { return true };
                ranges.extend(sets[*set].ranges());
                false
            });
            if !ranges.is_empty() {
                parts.insert(0, Expr::Set(sets.intern(SymbolSet::new(ranges))));
            }
            if parts.len() == 1 {
                *expr = parts.remove(0);
            }
        }
        Expr::Set(_) | Expr::Anchor(_) | Expr::Context { .. } | Expr::Tag(_) => {}
    }
}

/// Whether one is a guard and the other its negation.
fn opposite(one: &Expr, other: &Expr) -> bool {
    let negates = |negative: &Expr, positive: &Expr| match (negative, positive) {
        (
            Expr::Context {
                body,
                negated: true,
                side,
            },
            Expr::Context {
                body: other,
                negated: false,
                side: other_side,
            },
        ) => (body, side) == (other, other_side),
        (
            Expr::Context {
                body,
                negated: true,
                ..
            },
            Expr::Anchor(_),
        ) => **body == *positive,
        _ => false,
    };
    negates(one, other) || negates(other, one)
}

fn size(expr: &Expr) -> usize {
    match expr {
        Expr::Set(_) | Expr::Anchor(_) | Expr::Tag(_) => 1,
        Expr::Concat(parts) | Expr::Alternation(parts) => parts.iter().map(size).sum(),
        Expr::Repeat { body, .. } | Expr::Context { body, .. } => size(body),
    }
}

fn factors(expr: Expr) -> Vec<Expr> {
    match expr {
        Expr::Concat(parts) => parts,
        _ => vec![expr],
    }
}

fn repeat(body: Expr, min: u32, max: Option<u32>) -> Expr {
    match body {
        // Any two of `?`, `*` and `+` make one.
        Expr::Repeat {
            body,
            min: inner_min,
            max: inner_max,
            ..
        } => repeat(*body, min.min(inner_min), max.and(inner_max)),
        _ => Expr::Repeat {
            body: Box::new(body),
            min,
            max,
            lazy: false,
        },
    }
}

/// The concatenation of `parts`, with `xx*` and `x*x` as `x+`.
fn sequence(parts: impl IntoIterator<Item = Expr>) -> Expr {
    fn starred(expr: &Expr) -> Option<&Expr> {
        match expr {
            Expr::Repeat {
                body,
                min: 0,
                max: None,
                ..
            } => Some(body),
            _ => None,
        }
    }
    let mut done: Vec<Expr> = Vec::new();
    for mut part in parts {
        if let Some(body) = starred(&part) {
            let once = factors(body.clone());
            if done.ends_with(&once) {
                done.truncate(done.len() - once.len());
                part = repeat(body.clone(), 1, None);
            }
        } else if done.last().and_then(starred) == Some(&part) {
            done.pop();
            part = repeat(part, 1, None);
        }
        done.push(part);
    }
    if done.len() == 1 {
        done.remove(0)
    } else {
        Expr::Concat(done)
    }
}

/// `left|right`, with their common prefix and suffix factored out.
fn either(left: Expr, right: Expr) -> Expr {
    let (mut left, mut right) = (factors(left), factors(right));
    let same = |(a, b): &(&Expr, &Expr)| a == b;
    let shared = left.iter().zip(&right).take_while(same).count();
    let prefix: Vec<_> = left.drain(..shared).collect();
    right.drain(..shared);
    let from_the_end = left.iter().rev().zip(right.iter().rev());
    let shared = from_the_end.take_while(same).count();
    let suffix = left.split_off(left.len() - shared);
    right.truncate(right.len() - shared);

    let (mut optional, mut choices) = (false, Vec::new());
    for side in [left, right] {
        let side = match sequence(side) {
            Expr::Repeat {
                body,
                min: 0,
                max: Some(1),
                ..
            } => {
                optional = true;
                *body
            }
            side => side,
        };
        match side {
            Expr::Alternation(parts) => choices.extend(parts),
            _ if side == EMPTY => optional = true,
            _ => choices.push(side),
        }
    }
    if matches!(&choices[..], [one, other] if opposite(one, other)) {
        choices.clear();
    }
    let middle = match choices.len() {
        0 | 1 => choices.pop(),
        _ => Some(Expr::Alternation(choices)),
    };
    let middle = middle.map(|expr| match optional {
        true => repeat(expr, 0, Some(1)),
        false => expr,
    });
    let middle = middle.into_iter().flat_map(factors);
    sequence(prefix.into_iter().chain(middle).chain(suffix))
}
