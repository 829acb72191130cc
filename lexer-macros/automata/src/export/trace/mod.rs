//! A scan of some text, step by step, through all three automata at once.

mod scanner;

use super::table::aligned;
use super::{Export, Lexeme, Stage, listed, printable};
use crate::base::set::Unit;
use crate::dfa::{Dfa, Role};
use crate::{ModeId, RuleId, StateId};
use scanner::{Fault, Outcome, Scanner};
use std::io::{self, Write};
use std::mem::replace;
use std::ops::Range;

/// A place where the longest match is empty. A scan refuses it, since it would never advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EmptyMatch {
    /// The rule that matched.
    pub rule: RuleId,
    /// The byte offset.
    pub at: usize,
}

/// The steps of one scan.
struct Walk {
    table: String,
    /// The end of the longest text that could still have begun a token.
    reach: usize,
    /// Why it stopped.
    stop: &'static str,
}

impl Export<'_> {
    /// Writes each step of scanning all of `text` in `mode`, and returns the first empty match that
    /// it refused.
    pub fn trace(
        &self,
        mode: ModeId,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<Option<EmptyMatch>> {
        let mut scanner = Scanner::new(self.automata, &self.behavior, mode, text);
        let (mut gap, mut first_empty) = ("", None);
        loop {
            let (start, condition, mode) = (scanner.start, scanner.condition(), scanner.mode);
            let walk = self.walk(&scanner);
            let Some(outcome) = scanner.next() else { break };
            write!(out, "{}Scan from byte {start}", replace(&mut gap, "\n"))?;
            if let [_, _, ..] = self.automata.grammar.modes[..] {
                let name = &self.automata.grammar.modes[condition.index()];
                write!(out, " in {}", printable(name))?;
            }
            writeln!(out, "\n\n{}", walk.table)?;
            self.write_stop(&walk, &outcome, text, out)?;
            self.write_outcome(&outcome, text, out)?;
            if scanner.mode != mode {
                writeln!(out, "  The mode is now {}.", self.mode(scanner.mode))?;
            }
            if let Some(Fault::Empty(rule)) = outcome.fault {
                first_empty = first_empty.or(Some(EmptyMatch { rule, at: start }));
            }
        }
        if let Some(end) = &self.behavior.end {
            let (name, at) = (printable(end), text.len());
            writeln!(out, "{gap}The text ends.\n\n  Token `{name}` at {at}..{at}")?;
        } else if gap.is_empty() {
            writeln!(out, "The text is empty, so it has no tokens.")?;
        }
        Ok(first_empty)
    }

    /// The steps of the next scan.
    fn walk(&self, scanner: &Scanner) -> Walk {
        let (dfa, minimal) = (&self.automata.subsets.dfa, &self.automata.minimal);
        let (text, start) = (scanner.text, scanner.start);
        let header = ["at", "step", "NFA states", "DFA", "minimal", "last accept"];
        let mut rows = vec![header.map(str::to_owned).to_vec()];
        let (mut state, mut step) = (dfa.starts[scanner.condition().index()], "start".to_owned());
        let (mut at, mut reach, mut accepted) = (start, start, None);
        loop {
            // The minimal DFA decides where a scan ends, since it alone has no state in vain.
            let live = minimal.merged_into[state.index()] != StateId::DEAD;
            reach = if live { at } else { reach };
            match dfa.accepted(state) {
                Some(rule) if at == start && scanner.barred().contains(&rule) => {
                    step += &format!(" ({} is barred)", self.rule(rule));
                }
                Some(rule) => accepted = Some((rule, at)),
                None => {}
            }
            rows.push(self.row(at, step, state, accepted));
            let next = self.next_step(dfa, state, text, at).filter(|_| live);
            let Some(next) = next else { break };
            (step, state, at) = next;
        }
        Walk {
            table: aligned(&rows),
            reach,
            stop: match minimal.merged_into[state.index()] {
                StateId::DEAD => "No rule can go on",
                _ => "The text ends",
            },
        }
    }

    /// Writes why the automaton stopped, and with what.
    fn write_stop(
        &self,
        &Walk { reach, stop, .. }: &Walk,
        outcome: &Outcome,
        text: &[u8],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match (&outcome.won, &outcome.fault) {
            (Some(won), _) if reach > won.end => {
                let (end, excess) = (won.end, self.lexeme(text, won.end..reach));
                writeln!(
                    out,
                    "  {stop}. Fall back to byte {end}, giving up {excess}."
                )
            }
            (Some(_), _) => writeln!(out, "  {stop}."),
            (None, &Some(Fault::Empty(rule))) => writeln!(
                out,
                "  {stop}, and {} accepted only the empty text, which is no token.",
                self.rule(rule)
            ),
            (None, _) => writeln!(out, "  {stop}, and nothing was accepted."),
        }
    }

    /// Writes the token or the error, with its closing and its groups.
    fn write_outcome(&self, outcome: &Outcome, text: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let placed =
            |span: &Range<usize>| format!("{} at {span:?}", self.lexeme(text, span.clone()));
        if let Some(closing) = outcome.won.as_ref().and_then(|won| won.closing.as_ref()) {
            writeln!(out, "  Go on through the closing {}.", placed(closing))?;
        }
        let whole = placed(&outcome.span);
        if let Some(fault) = &outcome.fault {
            let reason = match fault {
                Fault::Unmatched | Fault::Empty(_) => String::new(),
                Fault::Unterminated => ": the text ends inside a token".to_owned(),
                Fault::Rejected(message) => format!(": {}", printable(message)),
                Fault::NoModeToPop => ": there is no mode to pop".to_owned(),
                Fault::TooManyModes => ": too many modes are saved".to_owned(),
            };
            writeln!(out, "  Error {whole}{reason}")?;
            if let Some(variant) = &self.behavior.catch_all {
                writeln!(out, "  `{}` takes its place.", printable(variant))?;
            }
        } else if let Some(won) = &outcome.won {
            let verb = match self.behavior.action(won.rule).lexeme {
                Lexeme::Skip => "Skip",
                Lexeme::More => "Keep",
                _ => "Token",
            };
            writeln!(out, "  {verb} {} {whole}", self.rule(won.rule))?;
            for (&group, span) in &won.groups {
                let name = printable(self.group(won.rule, group));
                match span {
                    Some(span) => writeln!(out, "    Group `{name}` {}", placed(span))?,
                    None => writeln!(out, "    Group `{name}` takes no part")?,
                }
            }
        }
        Ok(())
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
