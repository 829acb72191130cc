//! Whether a callback's result stands: only if it is what the whole input would give.

use super::Head;
use super::place::Unfinished;
use super::record::{Fact, Outer, stray};
use super::stack::ModeStack;
use crate::machine::input::Ending;
use crate::machine::interpreter::{Progress, empty_bit};
use crate::machine::{Last, Machine, Outcome, Room, Words};
use crate::{ErrorKind, Source, Span, Status};

/// How many moves a callback may be refused before it is taken to loop for ever.
const MOST_EXCUSES: u32 = 1 << 24;

/// Whether callbacks have state to change, which the scanner cannot put back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extras {
    None,
    Some,
}

impl Extras {
    #[inline(always)]
    pub(crate) const fn of<T>() -> Self {
        if size_of::<T>() == 0 {
            Self::None
        } else {
            Self::Some
        }
    }
}

/// What is set aside while a callback runs.
pub struct Frame<M: Machine> {
    outer: Outer,
    own_start: usize,
    /// What a callback changes by scanning on.
    last: Last,
    idle: M::Idle,
    /// The least position at which it may leave the scanner.
    least: usize,
}

/// What it takes to drop the outermost running callback.
#[derive(Clone, Copy)]
pub(super) struct Undo<W> {
    modes: Before<W>,
    excuses: u32,
}

/// The modes from before the callback.
#[derive(Clone, Copy)]
enum Before<W> {
    Unchanged,
    Saved(ModeStack<W>),
    /// They were another automaton's.
    Lost,
}

impl<W: Words> Undo<W> {
    pub(super) const NOTHING: Self = Self {
        modes: Before::Unchanged,
        excuses: 0,
    };

    /// For an automaton that starts afresh in place of one that is in `modes`.
    #[inline]
    pub(super) fn morph<Other: Words>(&self, modes: &ModeStack<W>, needed: bool) -> Undo<Other> {
        let lost = needed
            && match &self.modes {
                Before::Unchanged => *modes != ModeStack::EMPTY,
                Before::Saved(modes) => *modes != ModeStack::EMPTY,
                Before::Lost => true,
            };
        Undo {
            modes: if lost {
                Before::Lost
            } else {
                Before::Unchanged
            },
            excuses: self.excuses,
        }
    }
}

impl<S: Source + ?Sized, M: Machine> Head<'_, S, M> {
    /// Gets ready for a callback whose match began at `from`.
    #[inline(always)]
    pub(crate) fn enter_callback(&mut self, from: usize) -> Frame<M> {
        #[cfg(feature = "edit")]
        self.lift_fence();
        let is_empty = !M::EMPTY.is_empty() && from == self.place.end;
        let own_start = self.own_start;
        if M::KEEPS {
            self.own_start = from;
        }
        Frame {
            outer: self.record.open(),
            own_start,
            last: self.last(),
            idle: self.place.idle,
            least: from + usize::from(!is_empty),
        }
    }

    /// Whether the result of the callback stands. If not, the status says what it waits for.
    #[inline(always)]
    pub(crate) fn leave_callback(&mut self, frame: Frame<M>, extras: Extras) -> bool {
        let has_all = self.place.ending == Ending::Complete && self.place.offset == 0;
        let stands = has_all
            || self.record.is_within(self.source.len())
            || self.judge(frame.outer.is_callback(), extras);
        #[cfg(feature = "edit")]
        if !frame.outer.is_callback() {
            self.lower_fence();
        }
        self.record.close(frame.outer);
        if M::KEEPS {
            self.own_start = frame.own_start;
        }
        if !stands {
            self.set_last(frame.last);
        } else if self.place.end < frame.least {
            moved_back();
        }
        if !stands || self.place.end == frame.least {
            self.place.idle = frame.idle;
        }
        stands
    }

    /// Whether the character after the token has come, or never will. If not, the match at `from`
    /// waits for it.
    #[inline(always)]
    pub(crate) fn await_next(&mut self, outcome: Outcome, from: usize) -> bool {
        let waits = self.place.end == self.source.len() && self.is_partial();
        if waits {
            self.await_input(outcome, from);
        }
        !waits
    }

    /// Undoes the match at `from` until more input comes.
    #[cold]
    pub(crate) fn await_input(&mut self, outcome: Outcome, from: usize) {
        self.read_past_end();
        self.place.status = Status::NeedsMore;
        self.put_back_match(outcome, self.place.start, from);
    }

    /// Whether a callback is running that may have to run again.
    #[inline(always)]
    pub(super) fn must_undo(&self) -> bool {
        self.is_partial() && self.record.has(Fact::Running)
    }

    #[inline(always)]
    pub(super) fn will_change_modes(&mut self) {
        self.record.note(Fact::ChangedModes);
        if self.must_undo() && matches!(self.undo.modes, Before::Unchanged) {
            self.undo.modes = Before::Saved(self.place.modes);
        }
    }

    /// What the running callback lacks, as the status that it leads to if it can run again.
    fn lack(&self) -> Option<Status> {
        let (record, place) = (&self.record, &self.place);
        let is_cut = place.offset != 0 || place.ending != Ending::Complete;
        if record.from < 0 || record.has(Fact::Stuck) || record.has(Fact::ReadStart) && is_cut {
            Some(Status::CutShort)
        } else if !self.is_partial() {
            None
        } else if record.has(Fact::ReadRest) && !record.has(Fact::CanRerun) {
            Some(Status::NeedsRest)
        } else {
            (record.to > self.source.len()).then_some(Status::NeedsMore)
        }
    }

    #[inline(never)]
    fn judge(&mut self, is_nested: bool, extras: Extras) -> bool {
        let mut lack = self.lack();
        let mut modes = Before::Unchanged;
        if !is_nested {
            modes = core::mem::replace(&mut self.undo, Undo::NOTHING).modes;
            if (lack.is_some() || self.record.has(Fact::Cloned)) && stray::replace(false) {
                lack = Some(Status::CutShort);
            }
        }
        let Some(status) = lack else { return true };
        let can_undo = match modes {
            Before::Unchanged => true,
            Before::Saved(modes) => {
                core::mem::replace(&mut self.place.modes, modes) == modes
                    || status != Status::NeedsRest
            }
            Before::Lost => false,
        };
        let can_rerun = can_undo && (extras == Extras::None || self.record.has(Fact::CanRerun));
        self.place.status = if can_rerun { status } else { Status::CutShort };
        if self.place.status == Status::CutShort {
            self.record.note(Fact::Stuck);
        }
        false
    }

    /// Whether a move that cannot be made should pass in silence. The running callback's result is
    /// dropped anyway, and whether it panics must not depend on where a read happened to end.
    pub(crate) fn excuses_move(&mut self) -> bool {
        let doomed = self.record.has(Fact::Running) && self.lack().is_some();
        self.undo.excuses += u32::from(doomed);
        doomed && self.undo.excuses <= MOST_EXCUSES
    }

    /// Undoes the match at `from`, in the token from `start`, whose callback was dropped.
    #[cold]
    #[inline(never)]
    pub(crate) fn put_back_match(&mut self, outcome: Outcome, start: usize, from: usize) {
        if let Some(idle) = self.place.idle.get_mut() {
            idle.give_back(empty_bit(M::EMPTY, outcome));
        }
        let progress = Progress::new(M::TABLE, self.condition(), from - start);
        self.stop_at(start, Unfinished::Match(progress));
    }

    /// Keeps the error over `span`, in the token from `start`, whose callback was dropped. Scanning
    /// it again could run a rule's callback twice.
    pub(crate) fn put_back_error(&mut self, start: usize, kind: ErrorKind, span: Span) {
        let start = start.min(span.start);
        let span = [span.start - start, span.end - start];
        self.stop_at(start, Unfinished::Error(kind, span));
    }
}

#[cold]
fn moved_back() -> ! {
    panic!(
        "a callback moved the scanner back to the start of its own match, so it would run again \
         for ever; keep at least one character, or use trailing context `(?=..)`"
    )
}
