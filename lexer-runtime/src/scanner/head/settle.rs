//! The cold path: what the state functions leave undecided.

use super::Head;
use super::place::Unfinished;
use crate::machine::careful::{Found, Progress, Scan};
use crate::machine::failures::{Ground, Memory, Stored};
use crate::machine::input::Ending;
use crate::machine::{Machine, Match, Outcome, Words};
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

impl<S: Source + ?Sized, M: Machine> Head<'_, S, M> {
    /// Decides the match at `from` that the state functions did not, in the token from `start`.
    #[cold]
    #[inline(never)]
    pub(crate) fn settle(&mut self, found: Match, start: usize, from: usize) -> Settled {
        let bytes = self.source.raw();
        // Every input ends, and short ones should not pay much for it.
        if self.place.ending == Ending::Complete {
            if let Some(outcome) = found.decided_at_end() {
                let (outcome, end) = (M::keyword(outcome, bytes, from, found.end), found.end);
                return Settled::Match { outcome, from, end };
            } else if start == bytes.len() && self.place.status != Status::CutShort {
                self.set_token(start, start);
                return match core::mem::replace(&mut self.place.status, Status::Done) {
                    Status::Done => Settled::Nothing,
                    _ => Settled::End,
                };
            }
        }
        if self.is_partial() && found.ran_out() {
            // The table need not follow: the state functions may get another try when there is more.
            let progress = Progress::new(M::TABLE, self.mode(), from - start);
            return self.starve(start, Unfinished::Match(progress));
        }
        self.scan_carefully(start, from)
    }

    fn starve(&mut self, start: usize, unfinished: Unfinished) -> Settled {
        // A callback that scans on has now seen a cut input.
        self.read_past_end();
        self.place.status = Status::NeedsMore;
        self.stop_at(start, unfinished);
        Settled::Nothing
    }

    pub(super) fn stop_at(&mut self, start: usize, unfinished: Unfinished) {
        self.set_token(start, start);
        self.place.unfinished = Some(unfinished);
        self.choose_window();
    }

    #[inline(never)]
    fn scan_carefully(&mut self, start: usize, from: usize) -> Settled {
        let (table, mode) = (M::TABLE, self.mode());
        let needs_rest = self.place.status == Status::NeedsRest && self.is_partial();
        let mut progress = match self.place.unfinished {
            _ if self.place.status == Status::CutShort => return Settled::Nothing,
            Some(Unfinished::Match(progress)) if progress.mode != mode => {
                progress.restarted(table, mode)
            }
            Some(_) if needs_rest => return Settled::Nothing,
            Some(Unfinished::Match(progress)) => progress,
            Some(Unfinished::Error(kind, [first, end])) => {
                self.found(start + first, start + end);
                return Settled::Error(kind);
            }
            Some(Unfinished::Mark) => return self.starve(start, Unfinished::Mark),
            None => Progress::new(table, mode, from - start),
        };
        let (mut scratch, mut ahead) = (M::Failures::ZERO, Stored::<M::Failures>::EMPTY);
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
        };
        let found = if M::INTRICATE {
            scan.next_intricate(&mut progress)
        } else {
            scan.next_simple(&mut progress)
        };
        let (settled, end) = match found {
            Found::Match(outcome, len) => {
                let (from, end) = (start + progress.from, start + len);
                (Settled::Match { outcome, from, end }, end)
            }
            Found::Error(kind, len) => (Settled::Error(kind), start + len),
            // Only a barrier ends here; the end of the input does in `settle`.
            Found::End => (Settled::Nothing, start),
            Found::Starved => return self.starve(start, Unfinished::Match(progress)),
        };
        self.found(start, end);
        settled
    }

    fn found(&mut self, start: usize, end: usize) {
        self.set_token(start, end);
        (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        self.choose_window();
    }
}
