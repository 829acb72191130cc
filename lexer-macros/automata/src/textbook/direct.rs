//! From regexes straight to a DFA, by nullable, firstpos, lastpos and followpos.
//!
//! Each symbol of a pattern is a position, after counted repeats are written out, and so is the end
//! marker `#` of each rule. A DFA state is the set of positions that can match next. followpos can
//! be quadratic in the positions and the DFA exponential, so both are bounded.

use crate::alphabet::Alphabet;
use crate::base::limits::{Growth, TooLarge};
use crate::dfa::Role;
use crate::export::notation::classes::ClassWriter;
use crate::export::table::aligned;
use crate::export::{Export, listed, notation, shortened};
use crate::grammar::Grammar;
use crate::nfa::{Accept, Nfa, NfaState};
use crate::pattern::Expr;
use crate::subset::Subsets;
use crate::{Automata, ModeId, NfaStateId, RuleId, SetId, StateId, minimize};
use std::collections::HashMap;

/// The steps of work allowed for each DFA state of the limit.
const WORK_PER_STATE: usize = 200;

/// The most nodes of the syntax trees that [`Direct::syntax_table`] shows.
const MOST_ROWS: usize = 200;

/// Why the direct construction gave no DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The rule has a lazy repeat, but a set of positions has no order of preference.
    Lazy(RuleId),
    /// The rule has an anchor or a look-around, but every position reads a symbol.
    Guard(RuleId),
    /// The grammar is past its limits. Positions count as NFA states.
    TooLarge(TooLarge),
}

/// The result of the direct construction.
#[derive(Debug)]
pub struct Direct {
    /// The stages. The NFA is that of the positions, with followpos for its edges.
    pub automata: Automata,
    position_count: usize,
    /// The first nodes of the syntax trees, children before parents.
    nodes: Vec<(Expr, Summary)>,
}

impl Direct {
    /// Builds the DFA of `grammar` and minimises it.
    pub fn build(grammar: Grammar) -> Result<Self, Refusal> {
        let mut builder = Builder {
            grammar: &grammar,
            positions: Vec::new(),
            nodes: Vec::new(),
            rule: RuleId::default(),
            work: 0,
        };
        let starts = grammar.rule_ids().map(|rule| builder.rule(rule));
        let starts = starts.collect::<Result<Vec<_>, _>>()?;
        for position in &mut builder.positions {
            position.followpos = normalized(std::mem::take(&mut position.followpos));
        }
        let alphabet = Alphabet::new(&grammar);
        let subsets = builder.determinize(&alphabet, &starts)?;
        let (position_count, nodes) = (builder.positions.len(), builder.nodes);
        let nfa = position_nfa(builder.positions, starts);
        let minimal = minimize::minimize(&subsets.dfa);
        Ok(Self {
            automata: Automata {
                grammar,
                alphabet,
                nfa,
                subsets,
                minimal,
            },
            position_count,
            nodes,
        })
    }

    /// The automata ready to print, with each position as the NFA state of its number.
    pub fn export<'a>(&'a self, name: &'a str) -> Export<'a> {
        let positions: Vec<_> = NfaStateId::all(self.position_count).collect();
        Export::numbered(&self.automata, name, &positions)
    }

    /// nullable, firstpos and lastpos for the nodes of the syntax trees, as plain text.
    pub fn syntax_table(&self) -> String {
        let grammar = &self.automata.grammar;
        let writer = ClassWriter::new(grammar);
        let set = |positions: &[NfaStateId]| {
            let numbers: Vec<_> = positions.iter().map(|id| id.index() + 1).collect();
            format!("{{{}}}", listed(&numbers))
        };
        let header = ["node", "nullable", "firstpos", "lastpos"];
        let mut rows = vec![header.map(str::to_owned).to_vec()];
        for (expr, summary) in &self.nodes {
            rows.push(vec![
                shortened(notation::regex(expr, &grammar.sets, &writer), 39),
                if summary.nullable { "yes" } else { "no" }.to_owned(),
                set(&summary.firstpos),
                set(&summary.lastpos),
            ]);
        }
        let extent = match self.nodes.len() {
            MOST_ROWS => format!(" (the first {MOST_ROWS} nodes)"),
            _ => String::new(),
        };
        format!(
            "Syntax tree{extent}\n  Each position is a state of the NFA, whose edges are followpos.\n\n{}",
            aligned(&rows)
        )
    }
}

/// A symbol of a pattern, or with no set, the end marker of a rule.
struct Position {
    set: Option<SetId>,
    rule: RuleId,
    followpos: Vec<NfaStateId>,
}

/// What the construction knows of a node of a syntax tree.
#[derive(Clone, Debug, Default)]
struct Summary {
    nullable: bool,
    firstpos: Vec<NfaStateId>,
    lastpos: Vec<NfaStateId>,
}

impl Summary {
    /// That of the empty text. The default is that of a node that matches nothing.
    fn empty() -> Self {
        Self {
            nullable: true,
            ..Self::default()
        }
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    positions: Vec<Position>,
    nodes: Vec<(Expr, Summary)>,
    /// The rule being worked on, which is blamed for a refusal.
    rule: RuleId,
    work: usize,
}

impl Builder<'_> {
    /// firstpos of a rule with its end marker.
    fn rule(&mut self, rule: RuleId) -> Result<Vec<NfaStateId>, Refusal> {
        self.rule = rule;
        let pattern = &self.grammar.rule(rule).pattern;
        if pattern.lazy {
            return Err(Refusal::Lazy(rule));
        }
        let (body, marker) = (self.node(&pattern.expr)?, self.leaf(None)?);
        Ok(self.concat(body, marker)?.firstpos)
    }

    fn node(&mut self, expr: &Expr) -> Result<Summary, Refusal> {
        self.spend(1)?;
        let mut summary = Summary::default();
        match expr {
            Expr::Set(set) => summary = self.leaf(Some(*set))?,
            // A named group is no node of its own.
            Expr::Concat(parts) if matches!(parts[..], [Expr::Tag(_), _, Expr::Tag(_)]) => {
                return self.node(&parts[1]);
            }
            Expr::Concat(parts) => {
                summary = Summary::empty();
                for part in parts {
                    let part = self.node(part)?;
                    summary = self.concat(summary, part)?;
                }
            }
            Expr::Alternation(parts) => {
                for part in parts {
                    let part = self.node(part)?;
                    summary.nullable |= part.nullable;
                    summary.firstpos.extend(part.firstpos);
                    summary.lastpos.extend(part.lastpos);
                }
            }
            Expr::Repeat { body, min, max, .. } => summary = self.repeat(body, *min, *max)?,
            Expr::Tag(_) => return Ok(Summary::empty()),
            Expr::Anchor(_) | Expr::Context { .. } => return Err(Refusal::Guard(self.rule)),
        }
        if self.nodes.len() < MOST_ROWS {
            self.nodes.push((expr.clone(), summary.clone()));
        }
        Ok(summary)
    }

    fn leaf(&mut self, set: Option<SetId>) -> Result<Summary, Refusal> {
        if self.positions.len() >= self.grammar.limits.nfa_states {
            return Err(self.too_large(Growth::NfaStates));
        }
        let position = NfaStateId::new(self.positions.len());
        self.positions.push(Position {
            set,
            rule: self.rule,
            followpos: Vec::new(),
        });
        Ok(Summary {
            nullable: false,
            firstpos: vec![position],
            lastpos: vec![position],
        })
    }

    fn concat(&mut self, mut left: Summary, mut right: Summary) -> Result<Summary, Refusal> {
        self.follow(&left.lastpos, &right.firstpos)?;
        if left.nullable {
            left.firstpos.extend(right.firstpos);
        }
        if !right.nullable {
            left.lastpos.clear();
        }
        left.lastpos.append(&mut right.lastpos);
        left.nullable &= right.nullable;
        Ok(left)
    }

    /// `x{2,}` as `xx+`, and `x{1,3}` as `x(xx?)?`, whose followpos stays linear.
    fn repeat(&mut self, body: &Expr, min: u32, max: Option<u32>) -> Result<Summary, Refusal> {
        let count = max.unwrap_or(min.max(1));
        let (mut whole, mut early_ends) = (Summary::empty(), Vec::new());
        for done in 0..count {
            let copy = self.node(body)?;
            if max.is_none() && done + 1 == count {
                self.follow(&copy.lastpos, &copy.firstpos)?;
            }
            if done >= min && !copy.nullable {
                early_ends.extend(&whole.lastpos);
            }
            whole = self.concat(whole, copy)?;
        }
        early_ends.append(&mut whole.lastpos);
        Ok(Summary {
            nullable: whole.nullable || min == 0,
            firstpos: whole.firstpos,
            lastpos: early_ends,
        })
    }

    /// Lets each of `firstpos` follow each of `lastpos`.
    fn follow(&mut self, lastpos: &[NfaStateId], firstpos: &[NfaStateId]) -> Result<(), Refusal> {
        self.spend(lastpos.len().saturating_mul(firstpos.len() + 1))?;
        for last in lastpos {
            self.positions[last.index()].followpos.extend(firstpos);
        }
        Ok(())
    }

    fn determinize(
        &mut self,
        alphabet: &Alphabet,
        starts: &[Vec<NfaStateId>],
    ) -> Result<Subsets, Refusal> {
        let grammar = self.grammar;
        let mut subsets = Subsets::new(alphabet.class_count());
        let mut known = HashMap::from([(Vec::new(), StateId::DEAD)]);
        for mode in ModeId::all(grammar.modes.len()) {
            let rules = grammar.rules.iter().zip(starts);
            let active = rules.filter(|(rule, _)| rule.modes.contains(&mode));
            let set = active.flat_map(|(_, firstpos)| firstpos).copied().collect();
            let start = self.state_for(set, &mut known, &mut subsets)?;
            subsets.dfa.starts.push(start);
        }
        let mut state = StateId::new(1);
        while let Some(set) = subsets.sets.get(state.index()) {
            let mut targets = vec![Vec::new(); alphabet.class_count()];
            for id in set {
                let Some(symbols) = self.positions[id.index()].set else {
                    continue;
                };
                let classes = alphabet.classes_in(symbols);
                self.spend(classes.len() * self.positions[id.index()].followpos.len())?;
                for class in classes {
                    targets[class.index()].extend(&self.positions[id.index()].followpos);
                }
            }
            for (class, set) in targets.into_iter().enumerate() {
                subsets.dfa.row_mut(state)[class] =
                    self.state_for(set, &mut known, &mut subsets)?;
            }
            state = StateId::new(state.index() + 1);
        }
        Ok(subsets)
    }

    fn state_for(
        &mut self,
        set: Vec<NfaStateId>,
        known: &mut HashMap<Vec<NfaStateId>, StateId>,
        subsets: &mut Subsets,
    ) -> Result<StateId, Refusal> {
        let set = normalized(set);
        if let Some(&state) = known.get(&set) {
            return Ok(state);
        }
        let positions = || set.iter().map(|id| &self.positions[id.index()]);
        let markers = positions().filter(|position| position.set.is_none());
        let winner = self.grammar.winner(markers.map(|marker| marker.rule));
        let rule = |id: &NfaStateId| self.positions[id.index()].rule;
        let runs = set.chunk_by(|a, b| rule(a) == rule(b));
        let busiest = runs.max_by_key(|run| run.len());
        self.rule = busiest.map_or(self.rule, |run| rule(&run[0]));
        if subsets.sets.len() > self.grammar.limits.dfa_states {
            return Err(self.too_large(Growth::DfaStates));
        }
        let state = subsets.dfa.add(Role::Read(winner.map(Accept::Rule)));
        known.insert(set.clone(), state);
        subsets.sets.push(set);
        Ok(state)
    }

    fn spend(&mut self, work: usize) -> Result<(), Refusal> {
        self.work = self.work.saturating_add(work);
        if self.work > self.grammar.limits.dfa_states.max(1_000) * WORK_PER_STATE {
            return Err(self.too_large(Growth::DfaWork));
        }
        Ok(())
    }

    fn too_large(&self, growth: Growth) -> Refusal {
        let rule = self.rule;
        Refusal::TooLarge(TooLarge { rule, growth })
    }
}

fn normalized(mut set: Vec<NfaStateId>) -> Vec<NfaStateId> {
    set.sort();
    set.dedup();
    set
}

/// The positions as the first states of an NFA. After them come the states whose ε-edges are each
/// followpos, and then each rule's firstpos.
fn position_nfa(positions: Vec<Position>, starts: Vec<Vec<NfaStateId>>) -> Nfa {
    let (mut nfa, count) = (Nfa::default(), positions.len());
    for (index, position) in positions.iter().enumerate() {
        nfa.owners.push(position.rule);
        nfa.states.push(match position.set {
            Some(set) => NfaState::Read(set, NfaStateId::new(count + index)),
            None => NfaState::Accept(Accept::Rule(position.rule)),
        });
    }
    for position in positions {
        nfa.owners.push(position.rule);
        nfa.states.push(NfaState::Split(position.followpos));
    }
    for (rule, firstpos) in starts.into_iter().enumerate() {
        nfa.rule_starts.push(NfaStateId::new(nfa.states.len()));
        nfa.owners.push(RuleId::new(rule));
        nfa.states.push(NfaState::Split(firstpos));
    }
    nfa
}
