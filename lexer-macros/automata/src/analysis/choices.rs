//! The alternatives and lazy repeats that no match of their rule goes through.
//!
//! A rule with a lazy repeat takes its preferred match, so an earlier choice can shut out a later
//! one. To find out, the choice gets a mark, and the subset construction is run on that rule alone
//! with each NFA state knowing whether its path passed the mark. Anchors and contexts are tried
//! both ways at each position, which can only make a choice seem more useful than it is.

use crate::alphabet::Alphabet;
use crate::base::limits::Limits;
use crate::base::ordered::{Map, Set};
use crate::base::set::Sets;
use crate::base::vectors::{CollectVec, PushAll};
use crate::dfa::Dfa;
use crate::grammar::{Grammar, Rule};
use crate::minimize::minimize;
use crate::nfa::{Guard, Nfa, NfaState};
use crate::pattern::{Choice, Expr, Pattern, Side};
use crate::subset::determinize;
use crate::{Automata, ContextId, ModeId, NfaStateId, RuleId};

/// The steps allowed for a whole grammar. Past them, every choice counts as useful.
pub const WORK: usize = 400_000;

/// Each guard doubles the work.
const MOST_GUARDS: usize = 4;

/// Why a choice is never taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It is a lazy repeat, and the rule always matches without a further turn.
    NeverRepeats,
    /// It is an alternative that would be taken if it came first.
    ComesLate,
    /// It is an alternative, and the match ends before it wherever it stands.
    CutShort,
}

/// A choice that is never taken. In a subpattern, that holds for every use.
#[derive(Clone, Copy, Debug)]
pub struct Unused<'a> {
    /// The first rule that has it.
    pub rule: RuleId,
    /// The choice.
    pub choice: &'a Choice,
    /// Why it is never taken.
    pub cause: Cause,
}

/// The unused choices of a grammar, as far as `work` steps find them. An alternative that merely
/// repeats what others match does no harm, and is left out.
pub fn unused(automata: &Automata, work: usize) -> Vec<Unused<'_>> {
    let grammar = &automata.grammar;
    let mut search = Search {
        grammar,
        alphabet: &automata.alphabet,
        work,
    };
    let mut found: Vec<Unused> = Vec::new();
    let mut used = Vec::new();
    for rule in grammar.rule_ids() {
        let (pattern, first_found) = (&grammar.rule(rule).pattern, found.len());
        // Outer choices first, so that those inside an unused one are passed over.
        for choice in pattern.choices.iter().rev() {
            let is_inside = |outer: &Unused| outer.choice.inner.contains(&choice.node);
            let judged =
                pattern.lazy && search.work > 0 && !found[first_found..].iter().any(is_inside);
            match judged.then(|| search.cause(rule, choice)).flatten() {
                Some(cause) => found.push(Unused {
                    rule,
                    choice,
                    cause,
                }),
                None if choice.subpattern.is_some() => used.push(choice),
                None => {}
            }
        }
        found[first_found..].reverse();
    }
    fn key(choice: &Choice) -> Option<(&str, usize, usize)> {
        Some((
            choice.subpattern.as_deref()?,
            choice.place.start,
            choice.place.end,
        ))
    }
    let mut reportable: Map<_, ()> = found
        .iter()
        .filter_map(|unused| Some((key(unused.choice)?, ())))
        .collect();
    for key in used.into_iter().filter_map(key) {
        reportable.remove(&key);
    }
    found.retain(|unused| key(unused.choice).is_none_or(|key| reportable.remove(&key).is_some()));
    found
}

/// What becomes of the paths through a mark.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// One is the match of some text.
    Taken,
    /// None is, and one was under way when a preferred path ended the match.
    Cut,
    /// Each fails, or joins a preferred path.
    Idle,
}

/// An NFA state, and whether the path to it passed the mark.
type Thread = (NfaStateId, bool);

struct Search<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    /// The steps left.
    work: usize,
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.work = self.work.saturating_sub(steps);
        (self.work > 0).then_some(())
    }

    fn cause(&mut self, rule: RuleId, choice: &Choice) -> Option<Cause> {
        let whole = &self.grammar.rule(rule).pattern.expr;
        self.spend(4 * size(whole))?;
        let mut expr = whole.clone();
        let node = find(&mut expr, &mut { choice.node })?;
        let Some(position) = choice.alternative else {
            mark_further_turns(node)?;
            return (self.fate(rule, expr, true)? != Fate::Taken).then_some(Cause::NeverRepeats);
        };
        let Expr::Alternation(parts) = node else {
            return None;
        };
        parts[position] = marked(&parts[position]);
        let so_far = Expr::Alternation(parts[..=position].to_vec());
        if self.fate(rule, expr.clone(), true)? != Fate::Cut
            || self.fate(rule, so_far, false)? != Fate::Taken
        {
            return None;
        }
        let moved_first = |mut expr: Expr| {
            if let Expr::Alternation(parts) = find(&mut expr, &mut { choice.node })? {
                parts[..=position].rotate_right(1);
            }
            Some(expr)
        };
        if self.fate(rule, moved_first(expr)?, true)? != Fate::Taken {
            return Some(Cause::CutShort);
        }
        // In `(?:.|\r\n|\n)*?` two turns do the work of `\r\n`, and its place changes no match.
        let moved = self.minimal(rule, moved_first(whole.clone())?)?;
        (moved != self.minimal(rule, whole.clone())?).then_some(Cause::ComesLate)
    }

    fn minimal(&mut self, rule: RuleId, expr: Expr) -> Option<Dfa> {
        let (grammar, nfa) = self.alone(rule, expr)?;
        let built = determinize(&grammar, self.alphabet, &nfa, &|_, _| true, self.work);
        self.spend(built.as_ref().map_or(self.work, |built| 2 * built.work))?;
        Some(minimize(&built.ok()?.dfa).dfa)
    }

    /// The grammar of `rule` alone, with `expr` for its pattern, and its NFA.
    fn alone(&mut self, rule: RuleId, expr: Expr) -> Option<(Grammar, Nfa)> {
        let Rule { kind, priority, .. } = *self.grammar.rule(rule);
        let pattern = Pattern {
            expr,
            score: 0,
            lazy: true,
            anchored: true,
            choices: Vec::new(),
            groups: Vec::new(),
        };
        let grammar = Grammar {
            unit: self.grammar.unit,
            sets: Sets::default(),
            rules: vec![Rule {
                name: String::new(),
                pattern,
                priority,
                kind,
                modes: vec![ModeId::default()],
            }],
            modes: vec![String::new()],
            ordered: false,
            limits: Limits {
                nfa_states: self.work / 64,
                ..Limits::DEFAULT
            },
        };
        let nfa = Nfa::new(&grammar);
        self.spend(
            nfa.as_ref()
                .map_or(self.work / 2, |nfa| 4 * nfa.states.len()),
        )?;
        Some((grammar, nfa.ok()?))
    }

    /// If `lazy`, a match ends the paths that are less preferred. `None` if the work runs out.
    fn fate(&mut self, rule: RuleId, expr: Expr, lazy: bool) -> Option<Fate> {
        let (_, nfa) = self.alone(rule, expr)?;
        let mark = nfa
            .contexts
            .iter()
            .position(|context| context.body == nothing())?;
        let mark = Guard::Context(ContextId::new(mark));
        let mut guards = Vec::new();
        for state in &nfa.states {
            match *state {
                NfaState::Test { guard, .. } if guard != mark && !guards.contains(&guard) => {
                    guards.push(guard)
                }
                _ if guards.len() > MOST_GUARDS => return None,
                _ => {}
            }
        }
        let mut fate = Fate::Idle;
        let mut seen = Set::default();
        let mut pending: Vec<Vec<Thread>> = vec![vec![(nfa.rule_starts[0], false)]];
        while let Some(kernel) = pending.pop() {
            for answers in 0..1_u32 << guards.len() {
                self.spend(
                    self.alphabet.class_count() + nfa.states.len() / 16 + seen.items().len() / 16,
                )?;
                let mut next = vec![Vec::new(); self.alphabet.class_count()];
                let (mut visited, mut ended) = (vec![false; nfa.states.len()], false);
                let mut stack: Vec<Thread> = kernel.iter().rev().copied().collect_vec();
                while let Some((id, passed)) = stack.pop() {
                    self.spend(2)?;
                    if ended && passed {
                        fate = Fate::Cut;
                    }
                    if std::mem::replace(&mut visited[id.index()], true) {
                        continue;
                    }
                    match *nfa.state(id) {
                        NfaState::Read(..) if ended => {}
                        NfaState::Read(set, target) => {
                            let classes = self.alphabet.classes_in(set);
                            self.spend(classes.len())?;
                            for class in classes {
                                next[class.index()].push((target, passed));
                            }
                        }
                        NfaState::Split(ref targets) => {
                            stack.push_all(targets.iter().rev().map(|&target| (target, passed)));
                        }
                        NfaState::Test { guard, holds, next } => {
                            match guards.iter().position(|&other| other == guard) {
                                None => stack.push((next, true)),
                                Some(bit) if (answers >> bit & 1 == 1) == holds => {
                                    stack.push((next, passed))
                                }
                                Some(_) => {}
                            }
                        }
                        NfaState::Accept(_) if passed => return Some(Fate::Taken),
                        NfaState::Accept(_) => ended = lazy,
                    }
                }
                next.dedup();
                for kernel in next {
                    if !kernel.is_empty() && !seen.contains(&kernel) {
                        seen.insert(kernel.clone());
                        pending.push(kernel);
                    }
                }
            }
        }
        Some(fate)
    }
}

/// The alternation or repeat of `expr` that has `before` others before it.
fn find<'a>(expr: &'a mut Expr, before: &mut usize) -> Option<&'a mut Expr> {
    if matches!(expr, Expr::Alternation(_) | Expr::Repeat { .. }) {
        if *before == 0 {
            return Some(expr);
        }
        *before -= 1;
    }
    match expr {
        Expr::Concat(parts) | Expr::Alternation(parts) => {
            parts.iter_mut().find_map(|part| find(part, before))
        }
        Expr::Repeat { body, .. } | Expr::Context { body, .. } => find(body, before),
        Expr::Set(_) | Expr::Anchor(_) | Expr::Tag(_) => None,
    }
}

fn size(expr: &Expr) -> usize {
    1 + match expr {
        Expr::Concat(parts) | Expr::Alternation(parts) => parts.iter().map(size).sum(),
        Expr::Repeat { body, .. } | Expr::Context { body, .. } => size(body),
        Expr::Set(_) | Expr::Anchor(_) | Expr::Tag(_) => 0,
    }
}

/// What matches no text, in a form that no pattern is lowered to.
fn nothing() -> Expr {
    Expr::Alternation(vec![Expr::Alternation(Vec::new())])
}

/// `expr` after the mark, which is a context that always holds.
fn marked(expr: &Expr) -> Expr {
    let mark = Expr::Context {
        body: Box::new(nothing()),
        negated: true,
        side: Side::Ahead,
    };
    Expr::Concat(vec![mark, expr.clone()])
}

/// Marks the turns of a repeat past those that it must take. Turns that may be empty are not
/// judged, since parting them from the first would change which path is preferred.
fn mark_further_turns(repeat: &mut Expr) -> Option<()> {
    let Expr::Repeat {
        ref body,
        min,
        max,
        lazy,
    } = *repeat
    else {
        return None;
    };
    if body.is_nullable() {
        return None;
    }
    let required = Expr::Repeat {
        body: body.clone(),
        min,
        max: Some(min),
        lazy,
    };
    let further = Expr::Repeat {
        body: Box::new(marked(body)),
        min: 0,
        max: max.map(|max| max - min),
        lazy,
    };
    *repeat = Expr::Concat(vec![required, further]);
    Some(())
}
