//! A scan of some text, step by step, through all three automata at once.

use super::table::aligned;
use super::{Export, Stage, listed};
use crate::dfa::{Dfa, Role};
use crate::set::Unit;
use crate::{ModeId, RuleId, StateId};
use std::io::{self, Write};
use std::ops::Range;

/// A place where the longest match is empty. A scan refuses it, since it would never advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EmptyMatch {
    /// The rule that matched.
    pub rule: RuleId,
    /// The byte offset.
    pub at: usize,
}

impl Export<'_> {
    /// Writes each step of scanning all of `text` in `mode`, and returns the first empty match.
    pub fn trace(
        &self,
        mode: ModeId,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<Option<EmptyMatch>> {
        if text.is_empty() {
            writeln!(out, "The text is empty, so it has no tokens.")?;
        }
        let (mut start, mut first_empty) = (0, None);
        while start < text.len() {
            let gap = if start == 0 { "" } else { "\n" };
            writeln!(out, "{gap}Scan from byte {start}\n")?;
            let (end, empty) = self.trace_token(mode, text, start, out)?;
            (start, first_empty) = (end, first_empty.or(empty));
        }
        Ok(first_empty)
    }

    /// Writes the scan for one token. Returns where the next begins, and any match that it refused.
    fn trace_token(
        &self,
        mode: ModeId,
        text: &[u8],
        start: usize,
        out: &mut dyn Write,
    ) -> io::Result<(usize, Option<EmptyMatch>)> {
        let alphabet = &self.automata.alphabet;
        let (dfa, minimal) = (&self.automata.subsets.dfa, &self.automata.minimal);
        let header = ["at", "step", "NFA states", "DFA", "minimal", "last accept"];
        let mut rows = vec![header.map(str::to_owned).to_vec()];
        let (mut state, mut step) = (dfa.starts[mode.index()], "start".to_owned());
        let (mut at, mut reach, mut accepted) = (start, start, None);
        loop {
            // The minimal DFA decides where a scan ends, since it alone has no state in vain.
            let live = minimal.merged_into[state.index()] != StateId::DEAD;
            reach = if live { at } else { reach };
            accepted = dfa.accepted(state).map(|rule| (rule, at)).or(accepted);
            rows.push(self.row(at, step, state, accepted));
            let next = self.next_step(dfa, state, text, at).filter(|_| live);
            let Some(next) = next else { break };
            (step, state, at) = next;
        }
        writeln!(out, "{}", aligned(&rows))?;

        let stop = match minimal.merged_into[state.index()] {
            StateId::DEAD => "No rule can go on",
            _ => "The text ends",
        };
        let Some((rule, end)) = accepted.filter(|&(_, end)| end > start) else {
            let first = alphabet.unit().symbol_at(text, start);
            let end = reach.max(start + first.map_or(1, |(_, length)| length));
            let lexeme = self.lexeme(text, start..end);
            let empty = accepted.map(|(rule, at)| EmptyMatch { rule, at });
            match empty.map(|empty| self.rule(empty.rule)) {
                Some(name) => writeln!(
                    out,
                    "  {stop}, and {name} accepted only the empty text, which is no token."
                )?,
                None => writeln!(out, "  {stop}, and nothing was accepted.")?,
            }
            writeln!(out, "  Error {lexeme} at {start}..{end}")?;
            return Ok((end, empty));
        };
        if reach > end {
            let excess = self.lexeme(text, end..reach);
            writeln!(
                out,
                "  {stop}. Fall back to byte {end}, giving up {excess}."
            )?;
        } else {
            writeln!(out, "  {stop}.")?;
        }
        let (name, lexeme) = (self.rule(rule), self.lexeme(text, start..end));
        writeln!(out, "  Token {name} {lexeme} at {start}..{end}")?;
        Ok((end, None))
    }

    /// What `state` does at byte `at`, and the state and position after it.
    fn next_step(
        &self,
        dfa: &Dfa,
        state: StateId,
        text: &[u8],
        at: usize,
    ) -> Option<(String, StateId, usize)> {
        let alphabet = &self.automata.alphabet;
        if let Role::Test(guard) = dfa.role(state) {
            let holds = dfa.guard_holds(alphabet, guard, text, at);
            let answer = if holds { "yes" } else { "no" };
            let step = format!("test {}: {answer}", self.labels.guard(guard));
            return Some((step, dfa.branch(state, holds), at));
        }
        let (symbol, length) = alphabet.unit().symbol_at(text, at)?;
        let step = format!("read {}", alphabet.unit().quote(&[symbol]));
        Some((
            step,
            dfa.next(state, alphabet.class_of(symbol)),
            at + length,
        ))
    }

    fn row(
        &self,
        at: usize,
        step: String,
        state: StateId,
        accepted: Option<(RuleId, usize)>,
    ) -> Vec<String> {
        let number = |state| match state {
            StateId::DEAD => "dead".to_owned(),
            _ => state.index().to_string(),
        };
        let set = match state {
            StateId::DEAD => String::new(),
            _ => listed(&self.diagram(Stage::Dfa).node(state).origin),
        };
        let accepted = accepted.map(|(rule, end)| format!("{} to {end}", self.rule(rule)));
        vec![
            at.to_string(),
            step,
            format!("{{{set}}}"),
            number(state),
            number(self.automata.minimal.merged_into[state.index()]),
            accepted.unwrap_or("-".to_owned()),
        ]
    }

    fn lexeme(&self, text: &[u8], span: Range<usize>) -> String {
        match self.automata.grammar.unit {
            Unit::Char => format!("{:?}", String::from_utf8_lossy(&text[span])),
            Unit::Byte => format!("b\"{}\"", text[span].escape_ascii()),
        }
    }
}
