//! Thompson's construction: at most one state for each symbol, condition and operator of a pattern,
//! after its counted repeats are written out.
//!
//! Patterns are compiled back to front, each part knowing the state that follows it, so no ε-edge
//! serves only to join two parts.

use crate::base::anchor::Anchor;
use crate::base::limits::{Growth, TooLarge};
use crate::base::ordered::Map;
use crate::grammar::Grammar;
use crate::pattern::{Expr, Side, Tag};
use crate::{ContextId, NfaStateId, RuleId, SetId};

/// A condition on a position in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Guard {
    /// An anchor holds there.
    Anchor(Anchor),
    /// The input from there begins with a match of this context.
    Context(ContextId),
    /// The input up to there ends with a match of this context.
    Behind(ContextId),
}

/// The body of a look-ahead or a look-behind.
#[derive(Clone, Debug)]
pub struct Context {
    /// What it matches.
    pub body: Expr,
    /// Where it looks. The states of a look-behind read backwards.
    pub side: Side,
    /// Its start state.
    pub start: NfaStateId,
}

/// What an accepting state has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Accept {
    /// A lexeme of this rule.
    Rule(RuleId),
    /// A context.
    Context,
}

/// A state of the NFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NfaState {
    /// Consumes a symbol of the set, and goes to the state.
    Read(SetId, NfaStateId),
    /// ε-edges, the preferred one first.
    Split(Vec<NfaStateId>),
    /// An ε-edge that depends on a guard.
    Test {
        /// The condition.
        guard: Guard,
        /// Whether it must hold, or must fail.
        holds: bool,
        /// Where the edge goes.
        next: NfaStateId,
    },
    /// The end of a pattern.
    Accept(Accept),
}

/// One NFA for each rule and each context, in one vector of states.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// The states. Those of one rule, with the contexts that it introduces, are consecutive.
    pub states: Vec<NfaState>,
    /// For each state, the rule that it was made for.
    pub owners: Vec<RuleId>,
    /// The start state of each rule.
    pub rule_starts: Vec<NfaStateId>,
    /// The distinct contexts, each after those inside it.
    pub contexts: Vec<Context>,
    /// The same, by the hash of their bodies.
    by_hash: Map<u64, Vec<ContextId>>,
}

impl Nfa {
    /// Compiles every rule of `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, TooLarge> {
        let mut builder = Builder::new(grammar.limits.nfa_states);
        for id in grammar.rule_ids() {
            builder.rule = id;
            match builder.pattern(&grammar.rule(id).pattern.expr, Accept::Rule(id)) {
                Ok(start) => builder.nfa.rule_starts.push(start),
                Err(Full { runaway }) => {
                    let largest = builder
                        .nfa
                        .owners
                        .chunk_by(|a, b| a == b)
                        .max_by_key(|s| s.len());
                    let rule = largest.filter(|_| !runaway).map_or(id, |states| states[0]);
                    return Err(TooLarge {
                        rule,
                        growth: Growth::NfaStates,
                    });
                }
            }
        }
        Ok(builder.nfa)
    }

    /// The state with this id.
    pub fn state(&self, id: NfaStateId) -> &NfaState {
        &self.states[id.index()]
    }
}

/// The NFA of one rule, with an ε-edge at each end of its groups.
pub(crate) struct Tagged {
    pub(crate) states: Vec<NfaState>,
    pub(crate) start: NfaStateId,
    /// The states that those edges leave.
    pub(crate) tags: Vec<(NfaStateId, Tag)>,
}

impl Tagged {
    /// That of `rule`, whose guards name the contexts of `nfa`, unless it passes the limit.
    pub(crate) fn new(grammar: &Grammar, nfa: &Nfa, rule: RuleId) -> Option<Self> {
        let mut builder = Builder {
            tags: Some(Vec::new()),
            whole: Some(nfa),
            ..Builder::new(grammar.limits.nfa_states)
        };
        let expr = &grammar.rule(rule).pattern.expr;
        Some(Self {
            start: builder.pattern(expr, Accept::Rule(rule)).ok()?,
            states: builder.nfa.states,
            tags: builder.tags?,
        })
    }
}

/// The limit is reached; `runaway` if by repeats of parts that make no state.
struct Full {
    runaway: bool,
}

type Built = Result<NfaStateId, Full>;

struct Builder<'a> {
    nfa: Nfa,
    rule: RuleId,
    limit: usize,
    visits: usize,
    /// Which way the states in hand read.
    side: Side,
    /// The tags so far, if they get states.
    tags: Option<Vec<(NfaStateId, Tag)>>,
    /// An NFA that has all the contexts already.
    whole: Option<&'a Nfa>,
}

impl Builder<'_> {
    fn new(limit: usize) -> Self {
        Self {
            nfa: Nfa::default(),
            rule: RuleId::default(),
            limit,
            visits: 0,
            side: Side::Ahead,
            tags: None,
            whole: None,
        }
    }

    fn add(&mut self, state: NfaState) -> Built {
        if self.nfa.states.len() >= self.limit {
            return Err(Full { runaway: false });
        }
        self.nfa.states.push(state);
        self.nfa.owners.push(self.rule);
        Ok(NfaStateId::new(self.nfa.states.len() - 1))
    }

    fn pattern(&mut self, expr: &Expr, accept: Accept) -> Built {
        let end = self.add(NfaState::Accept(accept))?;
        self.compile(expr, end)
    }

    /// The start of an NFA that matches `expr` and goes on to `next`.
    fn compile(&mut self, expr: &Expr, next: NfaStateId) -> Built {
        self.visits += 1;
        if self.visits / 16 > self.limit {
            return Err(Full { runaway: true });
        }
        match expr {
            Expr::Set(set) => self.add(NfaState::Read(*set, next)),
            Expr::Concat(parts) if self.side == Side::Behind => parts
                .iter()
                .try_fold(next, |next, part| self.compile(part, next)),
            Expr::Concat(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.compile(part, next)),
            Expr::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.compile(part, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(NfaState::Split(starts))
            }
            Expr::Repeat {
                body,
                min,
                max,
                lazy,
            } => self.repeat(body, *min, *max, *lazy, next),
            Expr::Anchor(anchor) => self.add(NfaState::Test {
                guard: Guard::Anchor(*anchor),
                holds: true,
                next,
            }),
            Expr::Context {
                body,
                negated,
                side,
            } => {
                let context = self.context(body, *side)?;
                self.add(NfaState::Test {
                    guard: match side {
                        Side::Ahead => Guard::Context(context),
                        Side::Behind => Guard::Behind(context),
                    },
                    holds: !negated,
                    next,
                })
            }
            Expr::Tag(tag) => {
                let Some(tags) = &mut self.tags else {
                    return Ok(next);
                };
                tags.push((NfaStateId::new(self.nfa.states.len()), *tag));
                self.add(NfaState::Split(vec![next]))
            }
        }
    }

    fn context(&mut self, body: &Expr, side: Side) -> Result<ContextId, Full> {
        let (hash, nfa) = (
            hash(body, 0, &mut self.visits),
            self.whole.unwrap_or(&self.nfa),
        );
        for &known in nfa.by_hash.get(&hash).into_iter().flatten() {
            let context = &nfa.contexts[known.index()];
            if context.side == side && context.body == *body {
                return Ok(known);
            }
        }
        let outer = std::mem::replace(&mut self.side, side);
        let start = self.pattern(body, Accept::Context)?;
        self.side = outer;
        let (context, body) = (ContextId::new(self.nfa.contexts.len()), body.clone());
        self.nfa.contexts.push(Context { body, side, start });
        self.nfa
            .by_hash
            .get_or_insert_with(hash, |_| Vec::new())
            .push(context);
        Ok(context)
    }

    fn repeat(
        &mut self,
        body: &Expr,
        min: u32,
        max: Option<u32>,
        lazy: bool,
        next: NfaStateId,
    ) -> Built {
        let choice = |again| {
            NfaState::Split(if lazy {
                vec![next, again]
            } else {
                vec![again, next]
            })
        };
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.compile(body, start)?;
                start = self.add(choice(again))?;
            }
        } else {
            let turn = self.add(NfaState::Split(Vec::new()))?;
            let again = self.compile(body, turn)?;
            self.nfa.states[turn.index()] = choice(again);
            start = match min {
                // `x*` as `(x+)?`, so that an empty `x` is preferred where the `regex` crate does.
                0 if body.is_nullable() => self.add(choice(again))?,
                0 => turn,
                _ => again,
            };
            copies = min.saturating_sub(1);
        }
        (0..copies).try_fold(start, |next, _| self.compile(body, next))
    }
}

/// Mixes `expr` into `seed`, and counts its parts in `visits`.
fn hash(expr: &Expr, seed: u64, visits: &mut usize) -> u64 {
    *visits += 1;
    let mix = |value: u64| (seed.rotate_left(23) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    match expr {
        Expr::Set(set) => mix(u64::from(set.0) + 1),
        Expr::Concat(parts) | Expr::Alternation(parts) => {
            let seed = mix(!(parts.len() as u64));
            parts
                .iter()
                .fold(seed, |seed, part| hash(part, seed, visits))
        }
        Expr::Repeat { body, min, max, .. } => {
            let counts = u64::from(*min) << 32 | u64::from(max.unwrap_or(u32::MAX));
            hash(body, mix(counts), visits)
        }
        Expr::Context { body, .. } => hash(body, mix(0), visits),
        Expr::Anchor(_) | Expr::Tag(_) => mix(0),
    }
}
