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
    pub(crate) merges_errors: bool,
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

/// The kind of the error for the unmatched text that `rest` starts with.
#[inline]
pub(crate) fn unmatched_kind(rest: &[u8]) -> ErrorKind {
    match rest.starts_with(BOM.as_bytes()) {
        true => ErrorKind::ByteOrderMark,
        false => ErrorKind::Unmatched,
    }
}

/// The textbook's scan, for a table with no tests and an input that is whole: the outcome of the
/// longest match at `from` and its end, or else the end of the error.
#[inline(always)]
pub(crate) fn longest_match(
    table: &Table,
    condition: Condition,
    bytes: &[u8],
    from: usize,
) -> (Option<Outcome>, usize) {
    let (mut state, mut at, mut best) = (table.start(condition), from, (None, from));
    while let Some(symbol) = table.symbol(bytes, at) {
        let next = table.follow(state, symbol);
        // An error takes the text that could have begun a token, and one symbol at least.
        if best.0.is_none() && (next.is_some() || at == from) {
            best.1 = symbol.end;
        }
        let Some(next) = next else { break };
        (state, at) = (next, symbol.end);
        if let Some(outcome) = table.outcome(state) {
            best = (Some(outcome), at);
        }
    }
    best
}

impl Scan<'_> {
    /// What comes next, for any automaton.
    pub(crate) fn next_general(&mut self, progress: &mut Progress) -> Found {
        self.next::<true>(progress)
    }

    /// The same for one with no guards and no failures to remember, whose binary is spared both.
    pub(crate) fn next_basic(&mut self, progress: &mut Progress) -> Found {
        self.next::<false>(progress)
    }

    fn next<const GENERAL: bool>(&mut self, progress: &mut Progress) -> Found {
        let Ground { table, input, .. } = self.ground;
        loop {
            let first = table.symbol(input.bytes, self.start + progress.from);
            if first.is_none() && input.ending == Ending::Open {
                return Found::Starved;
            }
            if self.longest_match::<GENERAL>(progress).is_err() {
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
            if !self.merges_errors {
                return self.unmatched(end);
            }
            progress.from = end;
            *progress = progress.restarted(table, self.after_error);
        }
    }

    #[inline(never)]
    fn unmatched(&self, end: usize) -> Found {
        let input = self.ground.input;
        let rest = &input.bytes[self.start..];
        let may_be_mark = rest.len() < BOM.len() && BOM.as_bytes().starts_with(rest);
        match input.ending {
            Ending::Open if may_be_mark => Found::Starved,
            _ => Found::Error(unmatched_kind(rest), end),
        }
    }

    fn longest_match<const GENERAL: bool>(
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
        if GENERAL {
            memory.move_to(ground, start + progress.from);
            ahead.copy_from(&memory.near);
        }
        let overshot = |progress: &Progress| {
            let accepted = progress.accepted;
            GENERAL && accepted.is_some_and(|(_, end)| progress.at - end > SHORT_FALLBACK)
        };
        let mut went_back = false;
        loop {
            if overshot(progress) && !memory.parked.is_empty() {
                went_back = memory.gather(ground, start + progress.from);
                ahead.copy_from(&memory.near);
                *progress = progress.restarted(table, self.after_error);
            }
            let at = start + progress.at;
            if GENERAL {
                progress.state = table.settle(progress.state, input, at)?;
            }
            let is_barred = |outcome| {
                GENERAL && progress.at == progress.kept && barred & empty_bit(empty, outcome) != 0
            };
            if table
                .outcome(progress.state)
                .is_some_and(|outcome| !is_barred(outcome))
            {
                progress.accepted = Some((progress.state, progress.at));
            }
            let level = GENERAL && ahead.is_at(at);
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
        if let Some((state, end)) = progress.accepted.filter(|_| GENERAL) {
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
