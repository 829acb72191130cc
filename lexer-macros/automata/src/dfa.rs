//! A deterministic automaton with guards, and its plain longest-match scan.
//!
//! A state either reads a symbol or tests a guard. A test consumes nothing and has two successors.
//! That lets a guard decide not only whether a rule accepts but also whether a lazy one goes on.

use crate::alphabet::Alphabet;
use crate::base::vectors::CollectVec;
use crate::nfa::{Accept, Guard};
use crate::{ClassId, ContextId, ModeId, RuleId, StateId};

/// What a state does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Reads a symbol, having matched this much.
    Read(Option<Accept>),
    /// Tests a guard.
    Test(Guard),
}

/// A DFA over the classes of an [`Alphabet`]. State 0 is [`StateId::DEAD`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    roles: Vec<Role>,
    /// A row for each state. A test uses its first two columns, for "holds" and "fails".
    table: Vec<StateId>,
    class_count: usize,
    /// The start state of each mode.
    pub starts: Vec<StateId>,
    /// The start state of each context.
    pub contexts: Vec<StateId>,
}

/// The outcome of scanning for one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan {
    /// The winning rule and the end of its lexeme, if any matched.
    pub accepted: Option<(RuleId, usize)>,
    /// The end of the longest text that could still have begun a token.
    pub reach: usize,
}

impl Dfa {
    /// A DFA with only the dead state.
    pub fn new(class_count: usize) -> Self {
        let mut dfa = Self {
            roles: Vec::new(),
            table: Vec::new(),
            class_count,
            starts: Vec::new(),
            contexts: Vec::new(),
        };
        dfa.add(Role::Read(None));
        dfa
    }

    /// Adds a state whose edges all lead to the dead state.
    pub fn add(&mut self, role: Role) -> StateId {
        self.roles.push(role);
        self.table
            .resize(self.table.len() + self.width(), StateId::DEAD);
        StateId::new(self.roles.len() - 1)
    }

    fn width(&self) -> usize {
        self.class_count.max(2)
    }

    fn row_range(&self, state: StateId) -> std::ops::Range<usize> {
        let start = state.index() * self.width();
        start
            ..start
                + if let Role::Test(_) = self.role(state) {
                    2
                } else {
                    self.class_count
                }
    }

    /// The successors of a state: one for each class, or for a test, `[holds, fails]`.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.table[self.row_range(state)]
    }

    /// The successors of a state, to be filled in.
    pub fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        let range = self.row_range(state);
        &mut self.table[range]
    }

    /// The number of classes in its alphabet.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.roles.len()
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count()).skip(1)
    }

    /// What a state does.
    pub fn role(&self, state: StateId) -> Role {
        self.roles[state.index()]
    }

    /// The rule that a state accepts.
    pub fn accepted(&self, state: StateId) -> Option<RuleId> {
        match self.role(state) {
            Role::Read(Some(Accept::Rule(rule))) => Some(rule),
            _ => None,
        }
    }

    /// Where a reading state goes on `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.table[state.index() * self.width() + class.index()]
    }

    /// Where a test goes.
    pub fn branch(&self, test: StateId, holds: bool) -> StateId {
        self.row(test)[usize::from(!holds)]
    }

    /// Whether `context` matches where the first symbol that it reads is of `class`, if that alone
    /// decides it.
    pub fn answer_by(&self, context: ContextId, class: ClassId) -> Option<bool> {
        let start = self.contexts[context.index()];
        let next = match self.role(start) {
            Role::Read(None) => self.next(start, class),
            _ => start,
        };
        let matched = self.role(next) == Role::Read(Some(Accept::Context));
        (matched || next == StateId::DEAD).then_some(matched)
    }

    /// For each state, its distinct live successors.
    pub fn successors(&self) -> Vec<Vec<StateId>> {
        let seen_from = &mut vec![StateId::DEAD; self.state_count()][..];
        let of = |state: StateId| {
            let (mut targets, mut row) = (Vec::new(), self.row(state));
            while let [target, rest @ ..] = row {
                if target.0 != 0 && seen_from[target.index()].0 != state.0 {
                    seen_from[target.index()] = state;
                    targets.push(*target);
                }
                row = rest;
            }
            targets
        };
        StateId::all(self.state_count()).map(of).collect_vec()
    }

    /// Renames the accepted rules, so that minimisation can merge those that act alike.
    pub fn rename_rules(&mut self, rename: impl Fn(RuleId) -> RuleId) {
        for role in &mut self.roles {
            if let Role::Read(Some(Accept::Rule(rule))) = role {
                *rule = rename(*rule);
            }
        }
    }

    /// Finds the longest match at byte `start` of `text`.
    pub fn scan(&self, alphabet: &Alphabet, mode: ModeId, text: &[u8], start: usize) -> Scan {
        let mut scan = Scan {
            accepted: None,
            reach: start,
        };
        let mut state = self.starts[mode.index()];
        loop {
            state = self.settle(alphabet, state, text, scan.reach);
            if let Some(rule) = self.accepted(state) {
                scan.accepted = Some((rule, scan.reach));
            }
            match self.step(alphabet, state, text, scan.reach) {
                Some(next) => (state, scan.reach) = next,
                None => return scan,
            }
        }
    }

    /// Follows tests from `state`, at byte `at` of `text`, to a state that reads.
    pub fn settle(
        &self,
        alphabet: &Alphabet,
        mut state: StateId,
        text: &[u8],
        at: usize,
    ) -> StateId {
        while let Role::Test(guard) = self.role(state) {
            state = self.branch(state, self.guard_holds(alphabet, guard, text, at));
        }
        state
    }

    /// Whether `guard` holds at byte `at` of `text`.
    pub fn guard_holds(
        &self,
        alphabet: &Alphabet,
        guard: Guard,
        text: &[u8],
        mut at: usize,
    ) -> bool {
        let mut state = match guard {
            Guard::Anchor(anchor) => return anchor.holds_at(text, at),
            Guard::Context(context) | Guard::Behind(context) => self.contexts[context.index()],
        };
        loop {
            state = self.settle(alphabet, state, text, at);
            if self.role(state) == Role::Read(Some(Accept::Context)) {
                return true;
            }
            let next = match guard {
                Guard::Behind(_) => self.step_back(alphabet, state, text, at),
                _ => self.step(alphabet, state, text, at),
            };
            match next {
                Some(next) => (state, at) = next,
                None => return false,
            }
        }
    }

    /// The live state and the position after reading the symbol at `at`.
    pub fn step(
        &self,
        alphabet: &Alphabet,
        state: StateId,
        text: &[u8],
        at: usize,
    ) -> Option<(StateId, usize)> {
        let (symbol, length) = alphabet.unit().symbol_at(text, at)?;
        let next = self.next(state, alphabet.class_of(symbol));
        (next != StateId::DEAD).then_some((next, at + length))
    }

    /// The same for the symbol that ends at `at`.
    fn step_back(
        &self,
        alphabet: &Alphabet,
        state: StateId,
        text: &[u8],
        at: usize,
    ) -> Option<(StateId, usize)> {
        let (symbol, length) = alphabet.unit().symbol_before(text, at)?;
        let next = self.next(state, alphabet.class_of(symbol));
        (next != StateId::DEAD).then_some((next, at - length))
    }
}
