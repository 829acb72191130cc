//! When to scan by blocks, and how far.
//!
//! The state functions pay for each token, mostly in mispredicted branches, and the masks for each
//! block. So an account is kept of the cycles that the masks have saved. When it runs out they step
//! aside, for twice as long as the time before.

use super::{Effort, Queue, Start};
use crate::machine::Machine;
use crate::machine::steps::count_queued;
use crate::vector::blocks::BLOCK;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

const FIRST_CREDIT: usize = 700;
const MOST_CREDIT: usize = 6_000;

/// The bytes that a fill covers, at first and at most.
const REACHES: [usize; 2] = [8 * BLOCK, 96 * BLOCK];
/// The bytes that the state functions take when the masks step aside, at first and at most.
const PAUSES: [usize; 2] = [16 * BLOCK, 512 * BLOCK];

/// The cycles that it takes to move a stored token over a gap.
const GAP_COST: usize = 4;
/// Those that it takes to hand over one match.
const HANDING_COST: usize = 10;
/// And those that it takes to see where an action has left the scanner.
const CHECKING_COST: usize = 30;

/// What was done with a queue's matches that the state functions' would not have needed.
pub(crate) enum Handling {
    /// They were stored, and some then turned out to be skipped.
    Gaps,
    OneByOne,
}

static INSISTS: AtomicBool = AtomicBool::new(false);

/// Makes the whole process scan by blocks even where that does not pay, for tests.
pub fn never_step_aside() {
    INSISTS.store(true, Relaxed);
}

#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// The state functions find the matches that start before this.
    pub(crate) resume: usize,
    credit: usize,
    reach: usize,
    pause: usize,
    /// That of the last fill, until it is accounted for.
    effort: Option<Effort>,
    /// Where that fill started.
    from: usize,
}

impl Pace {
    pub(crate) const fn new(resume: usize) -> Self {
        Self {
            resume,
            credit: FIRST_CREDIT,
            reach: REACHES[0],
            pause: PAUSES[0],
            effort: None,
            from: 0,
        }
    }

    /// What it has learnt up to `end`, for a scan of other text that starts at `from`.
    #[inline]
    pub(crate) fn carried(self, end: usize, from: usize) -> Self {
        let resume = from.saturating_add(self.resume.saturating_sub(end).min(PAUSES[1]));
        Self {
            resume,
            effort: None,
            ..self
        }
    }

    /// Whether a fill at `from` is worth trying. If not, it sets when to ask again.
    #[inline]
    pub(crate) fn is_due(&mut self, text: &[u8], from: usize) -> bool {
        if text.len().saturating_sub(from) < 2 * BLOCK {
            // The text is empty while the table must scan, which does not last.
            self.resume = self.resume.max(text.len()).max(from.saturating_add(1));
        }
        from >= self.resume
    }

    /// Fills `queue`. [`account`](Self::account) must follow.
    #[inline(always)]
    pub(crate) fn fill<M: Machine>(&mut self, queue: &mut Queue, text: &[u8], start: Start) {
        self.from = start.from;
        self.effort = queue.fill::<M>(text, start, self.reach);
        if self.effort.is_none() {
            self.resume = usize::MAX;
        }
    }

    /// Adds to the cost of the last fill, which made `queue`.
    #[inline]
    pub(crate) fn charge(&mut self, handling: Handling, queue: &Queue) {
        if let Some(effort) = &mut self.effort {
            effort.cost += match handling {
                Handling::Gaps => GAP_COST * queue.len(),
                Handling::OneByOne => {
                    HANDING_COST * queue.len() + CHECKING_COST * queue.with_actions().len()
                }
            };
        }
    }

    /// Notes that `taken` of the last fill's `found` matches were used, and that the scanner is `at`.
    #[inline]
    pub(crate) fn account(&mut self, taken: usize, found: usize, at: usize) {
        let Some(Effort {
            cost,
            saving,
            is_stuck,
        }) = self.effort.take()
        else {
            return;
        };
        count_queued(taken);
        // How far a fill may read, in vain too, follows how far the last ones were of use.
        let reach = match at.saturating_sub(self.from) {
            used if used >= self.reach / 2 => 2 * self.reach,
            used if used >= self.reach / 4 => self.reach,
            _ => self.reach / 2,
        };
        self.reach = reach.clamp(REACHES[0] / 2, REACHES[1]);
        self.resume = at.saturating_add(usize::from(is_stuck && taken == found || taken == 0));
        match (self.credit + taken * saving).checked_sub(cost) {
            Some(MOST_CREDIT..) => (self.credit, self.pause) = (MOST_CREDIT, PAUSES[0]),
            Some(credit) => self.credit = credit,
            None if INSISTS.load(Relaxed) => {}
            None => {
                *self = Self {
                    pause: PAUSES[1].min(2 * self.pause),
                    ..Self::new(at.saturating_add(self.pause))
                }
            }
        }
    }
}
