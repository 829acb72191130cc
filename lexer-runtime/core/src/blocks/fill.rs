//! Runs the passes that fill a queue. As few as can be are generic, since each copy takes time to compile.

use super::{Effort, List, Queue, Start, tables};
use crate::machine::blocks::{Blocks, Masks, Verdict};
use crate::machine::steps::count_steps;
use crate::machine::{Last, Machine, ModeId, Outcome};
use crate::vector::blocks::{BLOCK, Task, Width, run_widest};
use core::marker::PhantomData;
use core::ops::RangeInclusive;

/// The cycles that a fill takes, whatever it finds.
const FILL_COST: usize = 400;

/// A match, with its end. A skip has no outcome.
type Scanned = Option<(Option<Outcome>, usize)>;

/// What the passes know of one mode of a lexer.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub(super) blocks: &'static Blocks,
    pub(super) masks: &'static Masks,
    pub(super) scan: fn(&[u8], usize, ModeId, Last) -> Scanned,
    pub(super) lasts: u16,
    sliced: Verdict,
}

impl Mode {
    #[inline(always)]
    fn of<M: Machine>(mode: ModeId) -> Option<Self> {
        let blocks = tables::<M>();
        Some(Self {
            blocks,
            masks: (*blocks.modes.get(usize::from(mode.0))?)?,
            scan: scan::<M>,
            lasts: M::LASTS,
            sliced: M::SLICED as Verdict,
        })
    }
}

/// A mode, either as a value, for which all lexers share the code, or as a constant.
trait Known: Copy {
    fn mode(self) -> Mode;
}

impl Known for Mode {
    #[inline(always)]
    fn mode(self) -> Mode {
        self
    }
}

/// The initial mode of `M`, which has masks. The compiler then makes every choice that its tables decide.
struct Initial<M>(PhantomData<M>);

impl<M> Clone for Initial<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Initial<M> {}

impl<M: Machine> Known for Initial<M> {
    #[inline(always)]
    fn mode(self) -> Mode {
        Mode::of::<M>(ModeId(0)).expect("only a mode with masks is filled")
    }
}

/// The match at `from`, if the state functions alone can tell it and it takes some text. A skip has no outcome.
#[inline(never)]
pub(super) fn scan<M: Machine>(text: &[u8], from: usize, mode: ModeId, last: Last) -> Scanned {
    let found = M::scan(text, from, mode, last);
    let outcome = found.decided().filter(|_| found.end > from)?;
    let outcome = M::keyword(outcome, text, from, found.end);
    Some(match M::skip_through(outcome, text, found.end) {
        Some(end) => (None, end),
        None => (
            Some(outcome).filter(|_| Some(outcome) != M::SKIP),
            found.end,
        ),
    })
}

impl Queue {
    /// Replaces the matches with those from `start`, up to about `reach` bytes on. It gives `None`
    /// if this processor cannot.
    #[inline(never)]
    pub(super) fn fill<M: Machine>(
        &mut self,
        text: &[u8],
        start: Start,
        reach: usize,
    ) -> Option<Effort> {
        (self.len, self.listed, self.start) = (0, 0, start);
        let Some(mode) = Mode::of::<M>(start.mode) else {
            return Some(Effort::costing(FILL_COST / 16));
        };
        // So that scanning ahead in vain is bounded too. It must not end inside a character.
        let mut end = text
            .len()
            .min(start.from.saturating_add(2 * reach + 8 * BLOCK));
        for _ in 0..3 {
            end -= usize::from(matches!(text.get(end), Some(0x80..0xC0)));
        }
        let (queue, text) = (&mut *self, &text[..end]);
        let mut effort = if const { tables::<M>().modes.len() > 1 } && start.mode != ModeId(0) {
            run_widest(Filling {
                queue,
                text,
                reach,
                known: mode,
            })?
        } else {
            run_widest(Filling {
                queue,
                text,
                reach,
                known: Initial::<M>(PhantomData),
            })?
        };
        self.settle::<M>(text, &mut effort);
        count_steps(self.len);
        Some(effort)
    }
}

/// Finds the pieces and their verdicts, and lists those that are neither plain nor sliced.
struct Filling<'a, K> {
    queue: &'a mut Queue,
    text: &'a [u8],
    reach: usize,
    known: K,
}

impl<K: Known> Task for Filling<'_, K> {
    type Output = Effort;

    #[inline(always)]
    fn run<W: Width>(self, width: W) -> Effort {
        #[inline(never)]
        fn look_up(known: impl Known, queue: &mut Queue, text: &[u8], effort: &mut Effort) {
            queue.look_up(known.mode().masks, text, effort);
        }

        let Self {
            queue,
            text,
            reach,
            known,
        } = self;
        let (mode, mut effort) = (known.mode(), Effort::costing(FILL_COST));
        effort.saving = mode.masks.saving.into();
        let marked = queue.cut(width, mode, text, reach, &mut effort);
        let (masks, has_high_bytes) = (mode.masks, mode.blocks.most_verdict(mode.lasts) > 255);
        width.run(Sorting {
            queue,
            text,
            marked,
            masks,
            has_high_bytes,
        });
        look_up(known, queue, text, &mut effort);
        width.run(ListingAmong(
            queue,
            mode.sliced..=Verdict::MAX,
            List::Actions,
        ));
        effort
    }
}

/// Lists the marked pieces, and judges them by their first bytes.
struct Sorting<'a> {
    queue: &'a mut Queue,
    text: &'a [u8],
    marked: usize,
    masks: &'static Masks,
    has_high_bytes: bool,
}

impl Task for Sorting<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: Width>(self, width: W) {
        self.queue.list_pieces(width, self.text, self.marked);
        self.queue
            .judge_by_first_bytes(width, self.masks, self.has_high_bytes);
    }
}

/// Lists the pieces with these verdicts.
struct ListingAmong<'a>(&'a mut Queue, RangeInclusive<Verdict>, List);

impl Task for ListingAmong<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: Width>(self, width: W) {
        self.0.list_among(width, self.1, self.2);
    }
}

impl Queue {
    /// Finds what [`sliced`](Self::sliced) gives.
    #[inline(always)]
    pub(crate) fn list_sliced<M: Machine>(&mut self) {
        self.sliced_len = 0;
        if M::SLICED > M::PLAIN {
            let outcomes = M::PLAIN as Verdict..=(M::SLICED - 1) as Verdict;
            run_widest(ListingAmong(self, outcomes, List::Sliced));
        }
    }
}
