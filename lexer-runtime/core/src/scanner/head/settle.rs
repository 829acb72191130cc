//! The cold path: what the state functions leave undecided.

use super::place::Unfinished;
use super::record::Fact;
use super::{Closing, Head};
use crate::machine::failures::{Ground, Memory, Stored};
use crate::machine::input::Ending;
use crate::machine::interpreter::{
    Found, Progress, Scan, empty_bit, longest_match, unmatched_kind,
};
use crate::machine::{Condition, Machine, Match, Outcome, Room, Words};
use crate::{ErrorKind, Source, Status};

/// What the cold path found.
pub(crate) enum Settled {
    Match {
        outcome: Outcome,
        from: usize,
        end: usize,
    },
    /// An error over the current token.
    Error(ErrorKind),
    End,
    Nothing,
}

/// What [`Head::settle`] leaves to the table, with the same parameters.
pub(super) type ByTable<S, M> = fn(&mut Head<'_, S, M>, Match, usize, usize) -> Settled;

impl<S: Source + ?Sized, M: Machine> Head<'_, S, M> {
    pub(super) const ON_ANY_INPUT: ByTable<S, M> =
        |head, found, start, from| head.scan_by_table(found, start, from);
    pub(super) const ON_WHOLE_INPUT: ByTable<S, M> = match M::NEEDS_GENERAL_SCAN || M::MERGES_ERRORS
    {
        true => Self::ON_ANY_INPUT,
        false => |head, _, start, from| head.scan_whole_by_table(start, from),
    };

    /// Decides the match at `from` that the state functions did not, in the token from `start`.
    #[cold]
    #[inline(never)]
    pub(crate) fn settle(&mut self, found: Match, start: usize, from: usize) -> Settled {
        #[cfg(feature = "edit")]
        self.notice_scan();
        let bytes = self.source.raw();
        // Every input ends, and short ones should not pay much for it.
        if self.place.ending == Ending::Complete {
            if let Some(outcome) = found.decided_at_end() {
                let (outcome, end) = (M::keyword(outcome, bytes, from, found.end), found.end);
                return Settled::Match { outcome, from, end };
            } else if start == bytes.len() && M::EMPTY.is_empty() {
                return self.end();
            }
        }
        (self.by_table)(self, found, start, from)
    }

    fn end(&mut self) -> Settled {
        self.set_token(self.source.len(), self.source.len());
        let (status, settled) = match (self.place.status, self.place.ending) {
            (status @ (Status::Done | Status::CutShort), _) => (status, Settled::Nothing),
            (_, Ending::Complete) => (Status::Done, Settled::End),
            _ => (Status::NeedsMore, Settled::Nothing),
        };
        self.place.status = status;
        settled
    }

    pub(super) fn starve(&mut self, start: usize, unfinished: Unfinished) -> Settled {
        // A callback that scans on has now seen a cut input.
        self.read_past_end();
        self.place.status = Status::NeedsMore;
        self.stop_at(start, unfinished);
        Settled::Nothing
    }

    pub(super) fn stop_at(&mut self, start: usize, unfinished: Unfinished) {
        self.set_token(start, start);
        self.place.unfinished = Some(unfinished);
        self.choose_visible();
    }

    #[inline(never)]
    fn scan_by_table(&mut self, found: Match, start: usize, from: usize) -> Settled {
        if self.is_partial() && found.ran_out() {
            // The table need not follow: the state functions may get another try when there is more.
            let progress = Progress::new(M::TABLE, self.condition(), from - start);
            return self.starve(start, Unfinished::Match(progress));
        }
        let (table, condition) = (M::TABLE, self.condition());
        let after_error = Condition::new::<M>(self.mode(), M::AFTER_ERROR.unwrap_or(self.last()));
        let needs_rest = self.place.status == Status::NeedsRest && self.is_partial();
        let mut progress = match self.place.unfinished {
            _ if self.place.status == Status::CutShort => return Settled::Nothing,
            None if self.place.status == Status::Done && start == self.source.len() => {
                return self.end();
            }
            Some(Unfinished::Match(mut progress)) if progress.condition != condition => {
                progress.condition = condition;
                progress.restarted(table, after_error)
            }
            Some(_) if needs_rest => return Settled::Nothing,
            Some(Unfinished::Match(progress)) => progress,
            Some(Unfinished::Open(old, _, [kept, _])) if old != condition => {
                Progress::new(table, condition, kept)
            }
            Some(Unfinished::Open(_, outcome, opening)) => {
                let [from, end] = opening.map(|at| start + at);
                self.place.closing.get_mut().map(Closing::resume);
                self.found(start, end);
                return Settled::Match { outcome, from, end };
            }
            Some(Unfinished::Error(kind, [first, end])) => {
                self.found(start + first, start + end);
                return Settled::Error(kind);
            }
            Some(Unfinished::Mark) => return self.starve(start, Unfinished::Mark),
            None => Progress::new(table, condition, from - start),
        };
        if self
            .place
            .lead
            .falls_short(start + progress.from, M::LOOK_BACK)
        {
            self.record.note(Fact::Stuck);
            self.place.status = Status::CutShort;
            self.stop_at(start, Unfinished::Match(progress));
            return Settled::Nothing;
        }
        let (mut scratch, mut ahead) = (M::Failures::ZERO, Stored::<M::Failures>::EMPTY);
        let (offset, depth) = (self.place.offset.wrapping_add(start), self.mode_depth());
        let idle = self.place.idle.get();
        let barred = idle.map_or(0, |idle| {
            idle.barred(offset.wrapping_add(progress.kept), depth)
        });
        let mut scan = Scan {
            ground: Ground {
                table,
                input: self.place.input(self.source.raw()),
                scratch: scratch.as_mut(),
            },
            start,
            memory: Memory {
                near: self.place.failures.open(),
                parked: self.parked.open(),
            },
            ahead: ahead.open(),
            empty: M::EMPTY,
            barred,
            after_error,
            merges_errors: M::MERGES_ERRORS,
        };
        let found = if M::NEEDS_GENERAL_SCAN {
            scan.next_general(&mut progress)
        } else {
            scan.next_basic(&mut progress)
        };
        let (settled, end) = match found {
            Found::Match(outcome, len) => {
                let (from, end) = (start + progress.from, start + len);
                if let Some(idle) = self.place.idle.get_mut().filter(|_| from == end) {
                    idle.take(
                        offset.wrapping_add(len),
                        depth,
                        empty_bit(M::EMPTY, outcome),
                    );
                }
                (Settled::Match { outcome, from, end }, end)
            }
            Found::Error(kind, len) => (Settled::Error(kind), start + len),
            Found::End => {
                self.found(start, start);
                return self.end();
            }
            Found::Starved => return self.starve(start, Unfinished::Match(progress)),
        };
        self.found(start, end);
        settled
    }

    /// The same where no token is ever unfinished, no failure remembered and no error merged.
    #[inline]
    fn scan_whole_by_table(&mut self, start: usize, from: usize) -> Settled {
        let bytes = self.source.raw();
        let (outcome, end) = longest_match(M::TABLE, self.condition(), bytes, from);
        self.set_token(start, end);
        self.place.status = Status::Scanning;
        match outcome {
            Some(outcome) => Settled::Match { outcome, from, end },
            None if from == bytes.len() => Settled::Error(ErrorKind::Unterminated),
            None => Settled::Error(unmatched_kind(&bytes[start..])),
        }
    }

    fn found(&mut self, start: usize, end: usize) {
        self.set_token(start, end);
        (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        self.choose_visible();
    }
}
