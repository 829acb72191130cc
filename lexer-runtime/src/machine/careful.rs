//! Longest match on the table: slower than the state functions, but it remembers failures and can
//! stop in the middle of a token.

use super::failures::{Failures, Ground, Memory, Reach};
use super::input::{Ending, Starved};
use super::table::{State, Table};
use super::{Condition, Outcome, SHORT_FALLBACK};
use crate::ErrorKind;
use crate::source::BOM;

/// A token in progress. Its offsets count from the token's start, so that it can move to another
/// buffer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    /// The start condition of the token.
    pub(crate) condition: Condition,
    /// Where this match began, after the text kept by `more` or found unmatched.
    pub(crate) from: usize,
    at: usize,
    state: State,
    accepted: Option<(State, usize)>,
    /// The length of the text kept by `more`. From there to `from` is an error that may yet grow.
    pub(crate) kept: usize,
}

/// What comes next in the input. Offsets count from the token's start.
pub(crate) enum Found {
    /// A rule matches from `Progress::from` to here.
    Match(Outcome, usize),
    Error(ErrorKind, usize),
    End,
    Starved,
}

/// A scan of the token at `start`.
pub(crate) struct Scan<'a> {
    pub(crate) ground: Ground<'a>,
    pub(crate) start: usize,
    pub(crate) memory: Memory<'a>,
    /// Room for the set that is stepped along with one match.
    pub(crate) ahead: Failures<'a>,
    /// The outcomes that can match the empty text, and a bit for each that may not at this token's
    /// next match.
    pub(crate) empty: &'a [u16],
    pub(crate) barred: u64,
    /// The start condition once an error is given, and so behind any unmatched text.
    pub(crate) after_error: Condition,
}

impl Progress {
    pub(crate) fn new(table: &Table, condition: Condition, from: usize) -> Self {
        Self {
            condition,
            from,
            at: from,
            state: table.start(condition),
            accepted: None,
            kept: from,
        }
    }

    /// The same token, with its current match begun again.
    pub(crate) fn restarted(self, table: &Table, after_error: Condition) -> Self {
        let condition = if self.unmatched() {
            after_error
        } else {
            self.condition
        };
        Self {
            condition: self.condition,
            kept: self.kept,
            ..Self::new(table, condition, self.from)
        }
    }

    fn unmatched(&self) -> bool {
        self.kept < self.from
    }
}

/// The bit of `outcome` among those that can match the `empty` text, or 0.
pub(crate) fn empty_bit(empty: &[u16], outcome: Outcome) -> super::format::EmptyRules {
    let position = empty
        .iter()
        .position(|&other| u32::from(other) == outcome.0);
    position.map_or(0, |position| 1 << position)
}

impl Scan<'_> {
    /// What comes next, for any automaton.
    pub(crate) fn next_intricate(&mut self, progress: &mut Progress) -> Found {
        self.next::<true>(progress)
    }

    /// The same for one with no guards and no failures to remember, whose binary is spared both.
    pub(crate) fn next_simple(&mut self, progress: &mut Progress) -> Found {
        self.next::<false>(progress)
    }

    fn next<const INTRICATE: bool>(&mut self, progress: &mut Progress) -> Found {
        let Ground { table, input, .. } = self.ground;
        loop {
            let first = table.symbol(input.bytes, self.start + progress.from);
            if first.is_none() && input.ending == Ending::Open {
                return Found::Starved;
            }
            if self.longest_match::<INTRICATE>(progress).is_err() {
                // Any match ends the error, however long it turns out to be.
                let ended = progress.unmatched() && progress.accepted.is_some();
                return if ended {
                    self.unmatched(progress.from)
                } else {
                    Found::Starved
                };
            }
            let accepted = progress
                .accepted
                .and_then(|(state, end)| Some((table.outcome(state)?, end)));
            match accepted {
                Some(_) if progress.unmatched() => return self.unmatched(progress.from),
                Some((outcome, end)) => return Found::Match(outcome, end),
                None => {}
            }
            let Some(first) = first else {
                return match progress.from {
                    0 => Found::End,
                    end if progress.unmatched() => self.unmatched(end),
                    end => Found::Error(ErrorKind::Unterminated, end),
                };
            };
            let end = progress.at.max(first.end - self.start);
            if !table.merge_errors {
                return self.unmatched(end);
            }
            progress.from = end;
            *progress = progress.restarted(table, self.after_error);
        }
    }

    fn unmatched(&self, end: usize) -> Found {
        let input = self.ground.input;
        let (rest, mark) = (&input.bytes[self.start..], BOM.as_bytes());
        if rest.starts_with(mark) {
            Found::Error(ErrorKind::ByteOrderMark, end)
        } else if input.ending == Ending::Open && mark.starts_with(rest) {
            Found::Starved
        } else {
            Found::Error(ErrorKind::Unmatched, end)
        }
    }

    fn longest_match<const INTRICATE: bool>(
        &mut self,
        progress: &mut Progress,
    ) -> Result<(), Starved> {
        let Self {
            ground,
            memory,
            ahead,
            ..
        } = self;
        let (table, input, start) = (ground.table, ground.input, self.start);
        let (empty, barred) = (self.empty, self.barred);
        if INTRICATE {
            memory.move_to(ground, start + progress.from);
            ahead.copy_from(&memory.near);
        }
        let overshot = |progress: &Progress| {
            let accepted = progress.accepted;
            INTRICATE && accepted.is_some_and(|(_, end)| progress.at - end > SHORT_FALLBACK)
        };
        let mut went_back = false;
        loop {
            if overshot(progress) && !memory.parked.is_empty() {
                went_back = memory.gather(ground, start + progress.from);
                ahead.copy_from(&memory.near);
                *progress = progress.restarted(table, self.after_error);
            }
            let at = start + progress.at;
            if INTRICATE {
                progress.state = table.settle(progress.state, input, at)?;
            }
            let is_barred = |outcome| {
                INTRICATE && progress.at == progress.kept && barred & empty_bit(empty, outcome) != 0
            };
            if table
                .outcome(progress.state)
                .is_some_and(|outcome| !is_barred(outcome))
            {
                progress.accepted = Some((progress.state, progress.at));
            }
            let level = INTRICATE && ahead.is_at(at);
            // With nothing accepted, this is an error, which takes all that it reads.
            if level && progress.accepted.is_some() && ahead.contains(progress.state) {
                break;
            }
            let Some((symbol, next)) = table.step(progress.state, input, at)? else {
                break;
            };
            if level {
                ahead.step(ground, symbol);
            }
            (progress.state, progress.at) = (next, symbol.end - start);
        }
        if let Some((state, end)) = progress.accepted.filter(|_| INTRICATE) {
            let (at, until) = (start + end, start + progress.at);
            memory.near.advance(ground, at);
            if overshot(progress) {
                memory.near.learn(table, state, Reach { at, until });
                if went_back {
                    ahead.trace_back(ground, progress.state, Reach { at, until });
                    memory.near.merge(ahead);
                }
            }
        }
        Ok(())
    }
}
