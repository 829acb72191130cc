//! How a relexer learns what its tokens looked at.
//!
//! The automaton is shown the text only up to a *fence*, as a partial input. A token that it gives is
//! one that no text after the fence could change; any other makes it starve, and the fence is moved on.
//! A callback runs with the fence lifted, so it sees what it would in a full scan. Its record then
//! says how far on the fence must come down.
//!
//! Of a rope, only an excerpt is at hand. A callback that asks for more is left by unwinding before it
//! can get a wrong answer, and the relexer starts again with a longer excerpt.

use super::Head;
use super::place::Unfinished;
use super::record::Fact;
use crate::machine::Machine;
use crate::machine::input::{Ending, Lead};
use crate::{Source, Status};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A part of a text, in one piece.
pub(crate) struct Excerpt<'text, S: ?Sized> {
    pub(crate) text: &'text S,
    /// Where it starts in the whole text.
    pub(crate) offset: usize,
    /// Whether it ends where that does.
    pub(crate) is_last: bool,
}

impl<S: ?Sized> Clone for Excerpt<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Excerpt<'_, S> {}

impl<S: Source + ?Sized> Excerpt<'_, S> {
    pub(crate) fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    fn ending(&self) -> Ending {
        match self.is_last {
            true => Ending::Complete,
            false => Ending::Open,
        }
    }

    /// Whether it has all that was seen from a place inside it.
    pub(crate) fn covers(&self, sight: Sight) -> bool {
        match sight.before {
            Before::Text => self.offset == 0 && self.is_last,
            _ => self.is_last || sight.to <= self.end(),
        }
    }
}

/// What tokens depend on of the text before them, beyond the reach of anchors and look-behinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Before {
    Nothing,
    /// A callback asked where it was.
    Length,
    Text,
}

/// What some tokens looked at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sight {
    pub(crate) before: Before,
    /// No text from here on matters to them. It is `usize::MAX` if the place of the text's end does.
    pub(crate) to: usize,
}

impl Sight {
    pub(crate) const EVERYTHING: Self = Self {
        before: Before::Text,
        to: usize::MAX,
    };
}

/// Whether a callback can be left in the middle. If not, one that might need it gets the whole text.
pub(crate) const CAN_LEAVE_CALLBACKS: bool = cfg!(all(feature = "std", panic = "unwind"));

/// Leaves the running callback for [`within_excerpt`]. No panic is reported.
fn overreach(sight: Sight) -> ! {
    #[cfg(feature = "std")]
    std::panic::resume_unwind(alloc::boxed::Box::new(sight));
    #[cfg(not(feature = "std"))]
    unreachable!("a callback with the whole text lacks {sight:?}");
}

/// What `scan` gives, or else what a callback needed that the excerpt lacks. The scanner is then of no use.
#[inline(always)]
pub(crate) fn within_excerpt<T>(scan: impl FnOnce() -> T) -> Result<T, Sight> {
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(scan)).map_err(
        |cause| match cause.downcast() {
            Ok(sight) => *sight,
            Err(panic) => std::panic::resume_unwind(panic),
        },
    );
    #[cfg(not(feature = "std"))]
    Ok(scan())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stance {
    /// No relexer drives this scanner, or a callback has put another in the place of that one.
    Absent,
    Standing,
    /// A callback is running.
    Lifted,
    /// That callback has scanned on, and so may have looked at all the rest.
    Passed,
}

pub(super) struct Fence<'source, S: ?Sized> {
    stance: Stance,
    excerpt: Excerpt<'source, S>,
    /// Where it stands in the excerpt. Past the end, whatever follows has been looked at too.
    at: usize,
    /// A [`Before`]. It is atomic for the same reason as the record's facts.
    before: AtomicU8,
    /// Where the last match starts that was scanned with no fence. Once is linear, and more is not.
    tried: Option<usize>,
}

impl<'source, S: Source + ?Sized> Fence<'source, S> {
    #[inline(always)]
    pub(super) fn absent(text: &'source S) -> Self {
        Self {
            stance: Stance::Absent,
            excerpt: Excerpt {
                text,
                offset: 0,
                is_last: true,
            },
            at: 0,
            before: AtomicU8::new(Before::Nothing as u8),
            tried: None,
        }
    }

    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        Self {
            before: AtomicU8::new(self.before.load(Relaxed)),
            ..*self
        }
    }

    /// Whether the next scan must take the cold path, to be noticed there.
    #[inline(always)]
    pub(super) fn awaits_scan(&self) -> bool {
        self.stance == Stance::Lifted
    }

    #[inline(always)]
    fn is_lifted(&self) -> bool {
        matches!(self.stance, Stance::Lifted | Stance::Passed)
    }

    #[cold]
    fn depend_on(&self, before: Before) {
        (self.before).store(self.before.load(Relaxed).max(before as u8), Relaxed);
    }

    #[cold]
    fn require(&self, before: Before, to: usize) {
        self.depend_on(before);
        let to = to.saturating_add(self.excerpt.offset);
        let sight = Sight { before, to };
        if !self.excerpt.covers(sight) {
            // In case the callback catches the unwinding, and so makes a result of it.
            self.depend_on(Before::Text);
            overreach(sight);
        }
    }
}

/// What the head does for the fence around callbacks.
impl<S: Source + ?Sized, M: Machine> Head<'_, S, M> {
    /// Notes what the running callback, if there is one, has learnt of the text before it.
    #[inline(always)]
    pub(crate) fn depend_on(&self, before: Before) {
        if self.fence.is_lifted() {
            self.fence.depend_on(before);
        }
    }

    /// The same for a callback that is about to run.
    #[inline(always)]
    pub(crate) fn will_depend_on(&self, before: Before) {
        if self.fence.stance != Stance::Absent {
            self.fence.depend_on(before);
        }
    }

    #[inline(always)]
    pub(super) fn lift_fence(&mut self) {
        if self.fence.stance == Stance::Standing {
            let excerpt = self.fence.excerpt;
            (self.source, self.place.ending) = (excerpt.text, excerpt.ending());
            (self.fence.stance, self.visible) = (Stance::Lifted, &[]);
        }
    }

    /// Whether a relexer's callback is running, to which the input is always complete.
    #[inline(always)]
    pub(super) fn is_fence_lifted(&self) -> bool {
        self.fence.is_lifted()
    }

    /// Goes on only if the running callback, if any, can be shown `before`, and the source up to `to`.
    #[inline(always)]
    pub(super) fn require(&self, before: Before, to: usize) {
        if self.fence.is_lifted() {
            self.fence.require(before, to);
        }
    }

    #[inline(always)]
    pub(super) fn notice_scan(&mut self) {
        if self.fence.awaits_scan() {
            self.fence.require(Before::Nothing, usize::MAX);
            self.fence.stance = Stance::Passed;
        }
    }

    /// Follows the outermost callback, whose record is still open.
    #[inline(always)]
    pub(super) fn lower_fence(&mut self) {
        if self.fence.is_lifted() {
            self.lower_fence_by_record();
        }
    }

    #[inline(never)]
    fn lower_fence_by_record(&mut self) {
        let saw_rest = self.record.has(Fact::ReadRest)
            || self.record.has(Fact::ReadBuffer)
            || self.fence.stance == Stance::Passed;
        self.fence.stance = Stance::Standing;
        self.put_fence(match saw_rest {
            true => usize::MAX,
            false => self.fence.at.max(self.record.to),
        });
    }

    fn put_fence(&mut self, at: usize) {
        let excerpt = self.fence.excerpt;
        self.fence.at = excerpt.text.find_boundary(at);
        (self.source, self.place.ending) = if self.fence.at < excerpt.text.len() {
            (excerpt.text.up_to(self.fence.at), Ending::Open)
        } else {
            (excerpt.text, excerpt.ending())
        };
        self.choose_visible();
    }
}

/// A token that the fence has stopped.
pub(crate) struct Starving {
    /// A better place for the fence, in the whole text.
    pub(crate) wants: usize,
    /// Whether none of the token's rules has acted yet, so that a scan can start afresh before it.
    pub(crate) can_restart: bool,
}

/// What a relexer does with the fence. Positions are in the whole text.
impl<'source, S: Source + ?Sized, M: Machine> Head<'source, S, M> {
    /// A head at `position`, with no fence yet. The excerpt has all that a rule can look back on from there.
    pub(crate) fn in_excerpt(excerpt: Excerpt<'source, S>, position: usize) -> Self {
        let mut head = Self::new(excerpt.text, excerpt.ending());
        head.set_token(position - excerpt.offset, position - excerpt.offset);
        head.place.offset = excerpt.offset;
        if excerpt.offset > 0 {
            head.place.lead = Lead::UNKNOWN;
        }
        head
    }

    /// Forgets what was looked at and any starving token. The fence comes back to the head, unless a
    /// remembered failure rests on the text up to where it stands.
    pub(crate) fn reset_fence(&mut self, excerpt: Excerpt<'source, S>) {
        let at = match self.fence.stance {
            _ if !self.remembers_failures() => self.place.end,
            Stance::Absent => usize::MAX,
            _ => self.fence.at,
        };
        self.fence = Fence {
            stance: Stance::Standing,
            excerpt,
            ..Fence::absent(excerpt.text)
        };
        (self.place.unfinished, self.place.status) = (None, Status::Scanning);
        self.put_fence(at);
    }

    pub(crate) fn remembers_failures(&self) -> bool {
        !self.place.failures.is_empty() || !self.parked.is_empty()
    }

    /// Moves the fence on to `position`, unless it is further already.
    pub(crate) fn advance_fence(&mut self, position: usize) {
        if self.place.status == Status::NeedsMore {
            self.place.status = Status::Scanning;
            // The state functions start again faster than the table goes on.
            self.place.unfinished.take_if(
                |unfinished| matches!(unfinished, Unfinished::Match(progress) if progress.from == 0),
            );
        }
        if self.fence.stance == Stance::Standing {
            let at = (position - self.place.offset).min(self.fence.excerpt.text.len());
            self.put_fence(self.fence.at.max(at));
        }
    }

    /// What has been looked at since the fence was reset. If the excerpt does not cover it, the
    /// tokens since then are of no use.
    pub(crate) fn sight(&self) -> Sight {
        let Fence { excerpt, at, .. } = self.fence;
        if self.fence.stance != Stance::Standing {
            return Sight::EVERYTHING;
        }
        let befores = [Before::Nothing, Before::Length, Before::Text];
        let to = match at.saturating_add(excerpt.offset) {
            to if excerpt.is_last && to >= excerpt.end() => usize::MAX,
            to => to,
        };
        Sight {
            before: befores[usize::from(self.fence.before.load(Relaxed))],
            to,
        }
    }

    /// What the token at the head needs. It asks for `step` bytes at least, and for as little more as
    /// keeps the time linear: whatever the fence uncovers counts as looked at.
    pub(crate) fn starving(&mut self, step: usize) -> Starving {
        let (start, fence) = (self.place.end, self.source.len());
        let (kept, more) = match self.place.unfinished {
            // A search goes on where it stopped.
            Some(Unfinished::Open(_, _, [kept, opened])) => (kept, opened - kept),
            Some(Unfinished::Match(progress)) => {
                let from = start + progress.from;
                let is_long = progress.from == progress.kept && fence - from >= step;
                let end = is_long.then(|| self.likely_end(from)).flatten();
                let to_end = end.and_then(|end| (end + step / 4).checked_sub(fence));
                let to_end = to_end.filter(|&more| more > 0);
                (progress.kept, to_end.unwrap_or(fence - from))
            }
            _ => (1, 0),
        };
        Starving {
            wants: self.place.offset + fence + more.max(step),
            can_restart: kept == 0,
        }
    }

    /// Where the state functions end the match at `from` with no fence, if that has not been asked.
    #[inline(never)]
    fn likely_end(&mut self, from: usize) -> Option<usize> {
        if self.fence.tried.replace(from) == Some(from) {
            return None;
        }
        let text = self.fence.excerpt.text.raw();
        let found = M::scan(text, from, self.mode(), self.last());
        (found.decided().or(found.decided_at_end())).map(|_| found.end)
    }
}
