//! Gives each piece its outcome.

use super::fill::scan;
use super::{Effort, List, Queue, ROOM, SCANNED, room, tables};
use crate::machine::blocks::{Dictionary, Masks, Verdict};
use crate::machine::format::HASHED_BYTES;
use crate::machine::keywords::{CASE_BITS, MASKS};
use crate::machine::{Machine, u16_at};
use crate::vector::blocks::{BLOCK, Width};
use core::ops::RangeInclusive;

/// The cycles that the masks took in vain for a piece that the state functions check.
const CHECK_COST: usize = 30;
/// The cycles of a lookup in the dictionary.
const LOOKUP_COST: usize = 8;
/// The cycles of a mispredicted jump to an action that is not that of the match before.
const ACTION_COST: usize = 50;

/// By a piece's length up to 8, its bit in [`Masks::looked_up`].
const LENGTH_BITS: [u8; 16] = [0, 1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0];

impl Dictionary {
    /// The verdict in the one slot that the piece could have, and whether it is that slot's.
    #[inline(always)]
    fn find(&self, text: u128, len: usize) -> (Verdict, bool) {
        let len = len.min(HASHED_BYTES);
        // The last byte of a key is the length.
        let mask = MASKS[len.min(HASHED_BYTES - 1)];
        let low = text as u64 & mask[0];
        let high = (text >> 64) as u64 & mask[1] | (len as u64) << 56;
        let case = if self.folds.is_empty() { 0 } else { CASE_BITS };
        let hash = (low | case).wrapping_mul(self.multipliers[0])
            ^ (high | case).wrapping_mul(self.multipliers[1]);
        let displacement = u16_at(self.displacements, (hash >> (65 - self.bits)) as usize);
        let slot =
            ((hash >> (65 - 2 * self.bits)) as usize ^ displacement) & ((1 << self.bits) - 1);
        let halves = |entries: &[u8]| {
            let entry = entries
                .get(HASHED_BYTES * slot..)
                .and_then(<[u8]>::first_chunk);
            let entry = entry.map_or(0, |entry| u128::from_le_bytes(*entry));
            [entry as u64, (entry >> 64) as u64]
        };
        let (key, fold) = (halves(self.keys), halves(self.folds));
        let difference = (low | fold[0]) ^ key[0] | (high | fold[1]) ^ key[1];
        (u16_at(self.verdicts, slot) as Verdict, difference == 0)
    }
}

/// The mask of the positions from `at` that are in a queue of `len`.
#[inline(always)]
fn held(at: usize, len: usize) -> u64 {
    u64::MAX >> (at + BLOCK).saturating_sub(len)
}

impl Queue {
    /// Gives each piece the verdict of its first byte, and lists those to look up.
    #[inline(always)]
    pub(super) fn judge_by_first_bytes<W: Width>(
        &mut self,
        width: W,
        masks: &Masks,
        has_high_bytes: bool,
    ) {
        let [lows, highs] = [
            width.table(masks.verdicts[0]),
            width.table(masks.verdicts[1]),
        ];
        let (looked_up, mut listed) = (width.table(masks.looked_up), 0);
        for at in (0..self.len).step_by(BLOCK) {
            let first_bytes = *room(&mut self.firsts, at);
            let firsts = width.load(&first_bytes);
            let low = width.store(width.look_up(&lows, firsts));
            let high = match has_high_bytes {
                true => width.store(width.look_up(&highs, firsts)),
                false => [0; BLOCK],
            };
            let (starts, ends) = (room(&mut self.starts, at), room(&mut self.ends, at));
            let (outcomes, mut lengths) = (room(&mut self.outcomes, at), [0; BLOCK]);
            for lane in 0..BLOCK {
                let scanned = outcomes[lane] * u16::from(first_bytes[lane] == SCANNED);
                outcomes[lane] = scanned | u16::from(low[lane]) | u16::from(high[lane]) << 8;
                lengths[lane] = ends[lane].wrapping_sub(starts[lane]).min(8) as u8;
            }
            let lengths = width.look_up_nibble(&LENGTH_BITS, width.load(&lengths));
            let mask =
                width.overlap(lengths, width.look_up(&looked_up, firsts)) & held(at, self.len);
            width.list(mask, at as u16, room(&mut self.list, listed));
            listed += mask.count_ones() as usize;
        }
        self.listed = listed;
    }

    #[inline(always)]
    pub(super) fn look_up(&mut self, masks: &Masks, text: &[u8], effort: &mut Effort) {
        effort.cost += LOOKUP_COST * self.listed;
        let rest = &text[self.start.from..];
        for &position in &self.list[..self.listed] {
            let position = usize::from(position) % ROOM;
            let (start, end) = (self.starts[position], self.ends[position]);
            let piece = rest.get(start.into()..usize::from(start) + HASHED_BYTES);
            let Some(piece) = piece.and_then(<[u8]>::first_chunk) else {
                unreachable!("a block follows each piece");
            };
            let len = end.wrapping_sub(start).into();
            let (verdict, is_found) = masks.dictionary.find(u128::from_le_bytes(*piece), len);
            let otherwise =
                u16_at(masks.otherwise, usize::from(self.firsts[position] & 127)) as Verdict;
            // Unless this is hidden, the compiler makes a branch of the choice.
            let found = core::hint::black_box(u32::from(is_found).wrapping_neg()) as Verdict;
            self.outcomes[position] = otherwise ^ (otherwise ^ verdict) & found;
        }
    }

    /// Lists the pieces with these `verdicts`.
    #[inline(always)]
    pub(super) fn list_among<W: Width>(
        &mut self,
        width: W,
        verdicts: RangeInclusive<Verdict>,
        which: List,
    ) {
        let (least, spread, len) = (
            *verdicts.start(),
            verdicts.end() - verdicts.start(),
            self.len,
        );
        let (list, listed) = match which {
            List::Actions => (&mut self.list, &mut self.listed),
            List::Sliced => (&mut self.sliced, &mut self.sliced_len),
        };
        *listed = 0;
        for at in (0..len).step_by(BLOCK) {
            let (outcomes, mut flags) = (room(&mut self.outcomes, at), [0; BLOCK]);
            for lane in 0..BLOCK {
                flags[lane] = u8::from(outcomes[lane].wrapping_sub(least) <= spread).wrapping_neg();
            }
            let mask = width.bit(width.load(&flags), 7) & held(at, len);
            if mask != 0 {
                width.list(mask, at as u16, room(list, *listed));
                *listed += mask.count_ones() as usize;
            }
        }
    }

    /// Finds the outcomes that depend on the last token or need a check, and ends the queue at a
    /// piece that is no match. Of those listed, it keeps the ones with actions.
    #[inline(always)]
    pub(super) fn settle<M: Machine>(&mut self, text: &[u8], effort: &mut Effort) {
        let (blocks, mut known, mut kept) = (tables::<M>(), (0, self.start.last), 0);
        let mut previous = 0;
        for index in 0..self.listed {
            let position = usize::from(self.list[index % ROOM]) % ROOM;
            let mut verdict = self.outcomes[position];
            if verdict >= blocks.outcomes {
                known = (position, self.last_before::<M>(position, known));
                if let Some(row) = verdict
                    .checked_sub(blocks.outcomes + 1)
                    .filter(|_| M::LASTS > 1)
                {
                    let entry = usize::from(row) * usize::from(M::LASTS) + usize::from(known.1.0);
                    verdict = u16_at(blocks.by_last, entry) as Verdict;
                }
                if verdict == blocks.outcomes {
                    effort.cost += CHECK_COST;
                    let (span, mode) = (self.get(position).1, self.start.mode);
                    let found = scan::<M>(text, span.start, mode, known.1)
                        .filter(|found| found.1 == span.end);
                    match found.and_then(|found| found.0.or(M::SKIP)) {
                        Some(outcome) => verdict = outcome.0 as Verdict,
                        _ => {
                            (self.len, effort.is_stuck) = (position, true);
                            break;
                        }
                    }
                }
                self.outcomes[position] = verdict;
            }
            self.list[kept % ROOM] = position as u16;
            let acts = usize::from(u32::from(verdict) >= M::SLICED);
            effort.cost += acts
                * ACTION_COST
                * usize::from(core::mem::replace(&mut previous, verdict) != verdict);
            kept += acts;
        }
        self.listed = kept;
    }
}
