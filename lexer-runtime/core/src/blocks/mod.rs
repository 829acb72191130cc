//! Scans ahead by masks, 64 bytes at a time, into a queue of matches.
//!
//! Filling the queue only reads the input: it runs no action and changes no scanner. It assumes that
//! each action leaves the scanner at the end of its match, in the same mode. Whoever takes a match
//! runs its action, and drops the rest of the queue if that was not so.

// Only an optimised build for one of two targets scans by blocks.
#![cfg_attr(
    any(
        debug_assertions,
        not(any(target_arch = "x86_64", target_arch = "aarch64"))
    ),
    allow(dead_code)
)]

mod cut;
mod fill;
mod judge;
mod pace;
mod scout;

pub use pace::never_step_aside;
pub(crate) use pace::{Handling, Pace};
pub(crate) use scout::Scout;

use crate::Span;
use crate::machine::blocks::{Blocks, KEEPS_LAST};
use crate::machine::{Last, Machine, ModeId, Outcome};
use crate::vector::blocks::{BLOCK, HAS_BLOCKS};

/// The queue takes no further block once it has this many matches.
const FULL: usize = ROOM - 2 * BLOCK;
const ROOM: usize = 512;
/// The most blocks that the matches of one fill can span.
const WORDS: usize = 128;

/// Matches, by their offsets from `from`. Whole blocks are stored at a time, so each list has room to spare.
pub(crate) struct Queue {
    starts: [u16; ROOM],
    ends: [u16; ROOM],
    /// Verdicts, until they are judged.
    outcomes: [u16; ROOM],
    /// The first byte of each piece, or [`SCANNED`].
    firsts: [u8; ROOM],
    /// Positions in the queue. In the end, those of the matches with actions.
    list: [u16; ROOM],
    /// The positions of the matches that are sliced.
    sliced: [u16; ROOM],
    sliced_len: usize,
    /// Where pieces start and where they end, with a bit for each byte. Between fills, none is set.
    marks: [[u64; WORDS]; 2],
    /// The position and the outcome of each match that the state functions gave.
    scanned: [(u16, u16); BLOCK],
    len: usize,
    listed: usize,
    start: Start,
}

/// One of the queue's lists of positions.
#[derive(Clone, Copy)]
enum List {
    Actions,
    Sliced,
}

/// In place of a first byte: the state functions gave this match.
const SCANNED: u8 = 0x80;

/// Where a scan starts.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    pub(crate) from: usize,
    pub(crate) mode: ModeId,
    pub(crate) last: Last,
}

/// What a fill took.
#[derive(Clone, Copy)]
struct Effort {
    /// In cycles, beyond what the state functions would have taken for the same matches.
    cost: usize,
    /// The cycles saved on each match that is used.
    saving: usize,
    /// Whether the match after the queue is one that only a scanner can find.
    is_stuck: bool,
}

impl Effort {
    const fn costing(cost: usize) -> Self {
        Self {
            cost,
            saving: 0,
            is_stuck: false,
        }
    }
}

/// Whether lexers of `M` ever scan ahead in this build.
pub(crate) const fn is_used<M: Machine>() -> bool {
    HAS_BLOCKS && M::BLOCKS.is_some()
}

#[inline(always)]
const fn tables<M: Machine>() -> &'static Blocks {
    const NONE: Blocks = Blocks {
        modes: &[],
        outcomes: 0,
        effects: &[],
        by_last: &[],
    };
    match M::BLOCKS {
        Some(blocks) => blocks,
        None => &NONE,
    }
}

/// The last token that `outcome` is expected to leave, unless it leaves that as it was.
#[inline(always)]
pub(crate) fn expected_last<M: Machine>(outcome: Outcome) -> Option<Last> {
    let effect = tables::<M>().effect(outcome);
    (M::LASTS > 1 && effect & KEEPS_LAST == 0).then_some(Last(effect as u8))
}

impl Queue {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            starts: [0; ROOM],
            ends: [0; ROOM],
            outcomes: [0; ROOM],
            marks: [[0; WORDS]; 2],
            scanned: [(0, 0); BLOCK],
            firsts: [0; ROOM],
            list: [0; ROOM],
            sliced: [0; ROOM],
            sliced_len: 0,
            len: 0,
            listed: 0,
            start: Start {
                from: 0,
                mode: ModeId(0),
                last: Last::NONE,
            },
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> Start {
        self.start
    }

    /// The match at `position`, with its span in the text.
    #[inline(always)]
    pub(crate) fn get(&self, position: usize) -> (Outcome, Span) {
        let (at, from) = (position % ROOM, self.start.from);
        let span = from + usize::from(self.starts[at])..from + usize::from(self.ends[at]);
        (Outcome(self.outcomes[at].into()), span)
    }

    /// The outcomes, the starts and the ends.
    #[inline(always)]
    pub(crate) fn columns(&self) -> [&[u16]; 3] {
        [&self.outcomes, &self.starts, &self.ends].map(|column| &column[..self.len])
    }

    /// The positions of the matches that are neither plain nor sliced.
    #[inline(always)]
    pub(crate) fn with_actions(&self) -> &[u16] {
        &self.list[..self.listed]
    }

    #[inline(always)]
    pub(crate) fn sliced(&self) -> &[u16] {
        &self.sliced[..self.sliced_len]
    }

    /// The last token before `position`, given that before `known`, which is not later.
    #[inline(always)]
    pub(crate) fn last_before<M: Machine>(&self, position: usize, known: (usize, Last)) -> Last {
        let mut between = (known.0..position).rev().filter(|_| M::LASTS > 1);
        let last = between.find_map(|at| expected_last::<M>(self.get(at).0));
        last.unwrap_or(known.1)
    }
}

/// The room for a block's worth of `list` from `at`, which the limit of [`FULL`] leaves.
#[inline(always)]
fn room<T>(list: &mut [T], at: usize) -> &mut [T; BLOCK] {
    list[at..]
        .first_chunk_mut()
        .expect("the queue has room for a block")
}
