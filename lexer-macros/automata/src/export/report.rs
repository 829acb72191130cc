//! The report: sizes, how the rules compete, where a scan falls back, and the speed-ups.

use super::table::states;
use super::{Export, Stage, printable, shortened};
use crate::analysis::conflicts::{Conflicts, Overlap};
use crate::analysis::fallback::Fallback;
use crate::analysis::witness::Witnesses;
use crate::base::set::{Symbol, Unit};
use crate::base::vectors::CollectVec;
use crate::dfa::Role;
use crate::{RuleId, StateId};

/// The most states listed under "Falling back".
const MOST_STATES: usize = 40;

/// The most characters shown of an example.
const LONGEST_EXAMPLE: usize = 60;

/// A state past one that accepts `rule`, and a text that leads there.
struct Overshoot {
    state: StateId,
    rule: RuleId,
    text: Vec<Symbol>,
}

impl Export<'_> {
    /// A short report. It has a section on speed-ups if `speedups` has any sentences.
    pub fn report(&self, speedups: &[String]) -> String {
        let conflicts = Conflicts::new(self.automata);
        let mut out = printable(self.name) + "\n";
        let mut section = |title: &str, lines: Vec<String>| {
            out += &format!("\n{title}\n");
            for line in &lines {
                out += &format!("  {line}\n");
            }
            out += if lines.is_empty() { "  None.\n" } else { "" };
        };
        section("Size", self.sizes());
        for (title, lines) in [
            ("Rules that a lexer cannot have", self.nullable(false)),
            ("Rules that may take no text", self.nullable(true)),
            ("Options of rules", self.option_lines()),
            ("Groups", self.group_lines()),
        ] {
            if !lines.is_empty() {
                section(title, lines);
            }
        }
        section("Rules that never win", self.hidden(&conflicts));
        section("Rules that overlap", self.overlaps(&conflicts));
        section("Where a scan can fall back", self.fallbacks());
        if !speedups.is_empty() {
            section(
                "Speed-ups",
                speedups.iter().map(|s| printable(s)).collect_vec(),
            );
        }
        out
    }

    fn sizes(&self) -> Vec<String> {
        let grammar = &self.automata.grammar;
        let symbols = match grammar.unit {
            Unit::Char => "characters",
            Unit::Byte => "bytes",
        };
        let classes = self.automata.alphabet.class_count();
        let lasts = self.behavior.lasts;
        let mut lines = vec![
            format!("Rules: {}", grammar.rules.len()),
            format!("Modes: {}", grammar.modes.len() / lasts),
        ];
        if lasts > 1 {
            lines.push(format!("Kinds of last token: {lasts}"));
        }
        lines.push(format!("Classes of {symbols}: {classes}"));
        for stage in Stage::ALL {
            let diagram = self.diagram(stage);
            let mut line = format!("{}: {}", stage.title(), states(diagram.state_count()));
            let roles = diagram.nodes().map(|(_, node)| node.role);
            match roles.filter(|role| matches!(role, Role::Test(_))).count() {
                0 => {}
                1 => line += ", of which 1 tests a guard",
                tests => line += &format!(", of which {tests} test a guard"),
            }
            lines.push(line);
        }
        lines
    }

    /// The rules that match the empty text, and either are or are not allowed to.
    fn nullable(&self, are_allowed: bool) -> Vec<String> {
        let (grammar, mut lines) = (&self.automata.grammar, Vec::new());
        let verdict = match are_allowed {
            true => "once in a place unless a `pop` leaves fewer modes saved",
            false => "which is no token",
        };
        for rule in grammar.rule_ids() {
            if grammar.rule(rule).pattern.expr.is_nullable()
                && self.behavior.action(rule).may_be_empty == are_allowed
            {
                let name = self.rule(rule);
                lines.push(format!("{name} can match the empty text, {verdict}."));
            }
        }
        lines
    }

    fn option_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for rule in self.automata.grammar.rule_ids() {
            let mut options = self.options(rule);
            options.extend_from_slice(&self.behavior.action(rule).conditions);
            if !options.is_empty() {
                lines.push(format!("{}: {}", self.rule(rule), options.join(", ")));
            }
        }
        lines
    }

    fn hidden(&self, conflicts: &Conflicts) -> Vec<String> {
        let line = |&rule: &RuleId| {
            let lost = conflicts.overlaps.iter().filter(|pair| pair.loser == rule);
            let winners = lost.map(|pair| self.rule(pair.winner)).collect_vec();
            match winners[..] {
                [] => format!("{} matches nothing.", self.rule(rule)),
                _ => format!("{} is hidden by {}.", self.rule(rule), winners.join(", ")),
            }
        };
        conflicts.hidden.iter().map(line).collect_vec()
    }

    fn overlaps(&self, conflicts: &Conflicts) -> Vec<String> {
        let grammar = &self.automata.grammar;
        let line = |pair: &Overlap| {
            let (high, low) = (grammar.priority(pair.winner), grammar.priority(pair.loser));
            let (winner, loser) = (self.rule(pair.winner), self.rule(pair.loser));
            let text = self.example(&pair.text);
            let reason = if high > low {
                format!("priority {high} against {low}")
            } else if grammar.ordered {
                "it is written first".to_owned()
            } else if grammar.rank(pair.winner) > grammar.rank(pair.loser) {
                "a literal beats a regex of equal priority".to_owned()
            } else {
                return format!("{winner} ties with {loser} on {text}: both have priority {high}.");
            };
            format!("{winner} beats {loser} on {text}: {reason}.")
        };
        let pairs = conflicts.ties.iter().chain(&conflicts.overlaps);
        pairs.map(line).collect_vec()
    }

    fn fallbacks(&self) -> Vec<String> {
        let dfa = &self.automata.minimal.dfa;
        let fallback = Fallback::new(dfa);
        if fallback.overshooting.is_empty() {
            return Vec::new();
        }
        let overshoots = self.overshoots();
        let line = |Overshoot { state, rule, text }: &Overshoot| {
            let distance = match fallback.unbounded.binary_search(state) {
                Ok(_) => ", over any distance",
                Err(_) => "",
            };
            let (text, rule) = (self.example(text), self.rule(*rule));
            format!(
                "From minimal state {} (as after {text}) to {rule}{distance}.",
                state.index()
            )
        };
        let mut lines = overshoots.iter().take(MOST_STATES).map(line).collect_vec();
        if overshoots.len() > MOST_STATES {
            lines.push(format!(
                "And from {} more.",
                states(overshoots.len() - MOST_STATES)
            ));
        }
        lines
    }

    /// Searches breadth first from the accepting states, so the nearest overshoots come first.
    fn overshoots(&self) -> Vec<Overshoot> {
        let (dfa, alphabet) = (&self.automata.minimal.dfa, &self.automata.alphabet);
        let (witnesses, successors) = (Witnesses::new(dfa, alphabet), dfa.successors());
        let (mut queue, mut seen) = (Vec::new(), vec![false; dfa.state_count()]);
        for &state in witnesses.reached() {
            if let (Some(rule), Some(text)) = (dfa.accepted(state), witnesses.text(alphabet, state))
            {
                queue.push(Overshoot { state, rule, text });
            }
        }
        let mut done = 0;
        while let Some(&Overshoot {
            state: from, rule, ..
        }) = queue.get(done)
        {
            for &state in &successors[from.index()] {
                if dfa.accepted(state).is_some()
                    || std::mem::replace(&mut seen[state.index()], true)
                {
                    continue;
                }
                let mut text = queue[done].text.clone();
                if let Role::Test(_) = dfa.role(from) {
                    // The text so far may give the test its other answer.
                    text = witnesses.text(alphabet, state).unwrap_or(text);
                } else if text.len() <= LONGEST_EXAMPLE {
                    let classes = alphabet
                        .classes()
                        .filter(|&class| dfa.next(from, class) == state);
                    let symbols = classes.map(|class| alphabet.example(class));
                    text.extend(symbols.min_by_key(|symbol| !(0x21..0x7F).contains(symbol)));
                }
                queue.push(Overshoot { state, rule, text });
            }
            done += 1;
        }
        // A scan does not stop in a test.
        queue.retain(|overshoot| dfa.role(overshoot.state) == Role::Read(None));
        queue
    }

    pub(super) fn rule(&self, rule: RuleId) -> String {
        format!("`{}`", printable(&self.automata.grammar.rule(rule).name))
    }

    fn example(&self, text: &[Symbol]) -> String {
        shortened(self.automata.grammar.unit.quote(text), LONGEST_EXAMPLE)
    }
}
