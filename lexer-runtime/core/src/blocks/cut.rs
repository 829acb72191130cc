//! Cuts the text into pieces, by the rules in [`machine::blocks`](crate::machine::blocks).

use super::fill::Mode;
use super::{Effort, FULL, Queue, ROOM, SCANNED, WORDS, room};
use crate::machine::blocks::{DIGIT, ESCAPE, MOVES, Masks, SPACE};
use crate::machine::steps::count_steps;
use crate::vector::blocks::{BLOCK, Width};

/// The cycles that are lost when the masks give way to the state functions and start again.
const HARD_COST: usize = 60;

/// What the block before leaves to the next. Each mask has only bit 0, but for `quoted`.
#[derive(Clone, Copy)]
struct Carry<Block> {
    /// The classes of its bytes, as the first of a pair.
    classes: Block,
    space: u64,
    digits: bool,
    /// For each quote, all ones if it is open.
    quoted: [u64; 2],
}

/// Where pieces start and end in a block, as far as its first hard byte.
struct Cuts {
    starts: u64,
    ends: u64,
    hard: u64,
}

/// A bit for each byte from the queue's start.
type Bitmap = [u64; WORDS];

#[inline(always)]
fn mark(bitmap: &mut Bitmap, at: usize, mask: u64) {
    let shifted = u128::from(mask) << (at % BLOCK);
    bitmap[at / BLOCK % WORDS] |= shifted as u64;
    bitmap[(at / BLOCK + 1) % WORDS] |= (shifted >> BLOCK) as u64;
}

#[inline(always)]
fn cut_block<W: Width>(
    width: W,
    masks: &Masks,
    classes: &W::Table,
    bytes: W::Block,
    carry: &mut Carry<W::Block>,
) -> Cuts {
    let [firsts, seconds] = width.nibbles(width.look_up(classes, bytes));
    let before = width.previous(core::mem::replace(&mut carry.classes, firsts), firsts);
    let joins = width.overlap(
        width.look_up_nibble(masks.joins[0], before),
        width.look_up_nibble(masks.joins[1], seconds),
    );
    let mut hard = width.bit(bytes, 7)
        | width.overlap(
            width.look_up_nibble(masks.hard[0], before),
            width.look_up_nibble(masks.hard[1], seconds),
        );
    let flags = width.look_up_nibble(masks.flags, seconds);

    // The bytes after an opening quote, through the closing one.
    let mut quoted = 0;
    if let [first, others @ ..] = masks.quotes {
        let firsts = width.equal(bytes, *first);
        let open = width.prefix_xor(firsts) ^ carry.quoted[0];
        (quoted, carry.quoted[0]) = (open ^ firsts, (open as i64 >> 63) as u64);
        let mut escapes = width.bit(flags, ESCAPE);
        if let [second] = others {
            let seconds = width.equal(bytes, *second) & !open;
            let open = width.prefix_xor(seconds) ^ carry.quoted[1];
            (quoted, carry.quoted[1]) = (quoted | open ^ seconds, (open as i64 >> 63) as u64);
            escapes |= firsts & open;
        }
        hard = hard & !quoted | escapes & quoted;
    }
    let cuts = !(joins | quoted);

    if masks.has_digits {
        // The carry of the sum runs from each piece's first digit to the byte after its last.
        let digits = width.bit(flags, DIGIT);
        let (sum, overflows) = digits.overflowing_add(digits & cuts | u64::from(carry.digits));
        carry.digits = overflows;
        hard |= sum & !digits & joins;
    }

    let space = width.bit(flags, SPACE) & !quoted;
    let after_space = space << 1 | core::mem::replace(&mut carry.space, space >> 63);
    let cuts = cuts & !hard & hard.wrapping_sub(1);
    Cuts {
        starts: cuts & !space,
        ends: cuts & !after_space,
        hard,
    }
}

impl Masks {
    /// Whether the last token can matter to the match at the start of `text`.
    #[inline(always)]
    fn needs_last(&self, text: &[u8]) -> bool {
        let by_first = text
            .first()
            .and_then(|&first| self.needs_last.get(usize::from(first)));
        by_first != Some(&0)
            && !self
                .despite_last
                .chunks_exact(2)
                .any(|pair| text.starts_with(pair))
    }
}

impl Queue {
    /// Marks the pieces from the queue's start, and the matches of those that are hard. It gives the
    /// length of the text that has marks.
    #[inline(always)]
    pub(super) fn cut<W: Width>(
        &mut self,
        width: W,
        mode: Mode,
        text: &[u8],
        reach: usize,
        effort: &mut Effort,
    ) -> usize {
        let masks = mode.masks;
        let (classes, start, [starts, ends]) =
            (width.table(masks.classes), self.start, &mut self.marks);
        let fresh = Carry {
            classes: width.load(&[0; BLOCK]),
            space: 1,
            digits: false,
            quoted: [0; 2],
        };
        let rest = &text[start.from..];
        // Whatever has a mark has a whole block after it.
        let markable = rest.len().saturating_sub(BLOCK).min((WORDS - 2) * BLOCK);
        let limit = reach.min(markable.saturating_sub(BLOCK - 1));
        let (mut at, mut carry, mut len, mut scanned, mut blocks) = (0, fresh, 0, 0, 0);
        // The last place where a match is known to start or end.
        let mut boundary = 0;
        'blocks: while at < limit && len < FULL {
            let Some(bytes) = rest[at..].first_chunk() else {
                break;
            };
            let cuts = cut_block(width, masks, &classes, width.load(bytes), &mut carry);
            mark(starts, at, cuts.starts);
            mark(ends, at, cuts.ends);
            (len, blocks) = (len + cuts.ends.count_ones() as usize, blocks + 1);
            let last = (cuts.starts | cuts.ends).checked_ilog2();
            boundary = last.map_or(boundary, |last| at + last as usize);
            if cuts.hard == 0 {
                at += BLOCK;
                continue;
            }

            let hard_at = at + cuts.hard.trailing_zeros() as usize;
            (at, effort.cost) = (boundary, effort.cost + HARD_COST);
            starts[at / BLOCK % WORDS] &= !(1 << (at % BLOCK));
            while rest
                .get(at)
                .is_some_and(|first| at < hard_at || !first.is_ascii())
            {
                if at >= limit || len >= FULL || scanned == self.scanned.len() {
                    break 'blocks;
                }
                // The pieces have not been judged yet, so their last token is not known.
                let needs_last = || masks.needs_last(&rest[at..]);
                let from = start.from + at;
                let found = match mode.lasts > 1 && len > 0 && needs_last() {
                    true => None,
                    false => (mode.scan)(text, from, start.mode, start.last),
                };
                let Some((outcome, end)) = found.filter(|found| found.1 - start.from < markable)
                else {
                    effort.is_stuck = true;
                    break 'blocks;
                };
                let from = core::mem::replace(&mut at, end - start.from);
                if let Some(outcome) = outcome {
                    starts[from / BLOCK % WORDS] |= 1 << (from % BLOCK);
                    ends[at / BLOCK % WORDS] |= 1 << (at % BLOCK);
                    self.scanned[scanned] = (len as u16, outcome.0 as u16);
                    (len, scanned, boundary) = (len + 1, scanned + 1, at);
                    if mode.blocks.effect(outcome) & MOVES != 0 {
                        break 'blocks;
                    }
                }
            }
            (boundary, carry) = (at, fresh);
        }
        count_steps(blocks * BLOCK);
        effort.cost += blocks * W::BLOCK_COST;
        (self.len, self.listed) = (len, scanned);
        boundary + 1
    }

    /// Lists the pieces that are marked in the first `len` bytes, and clears the marks.
    #[inline(always)]
    pub(super) fn list_pieces<W: Width>(&mut self, width: W, text: &[u8], len: usize) {
        let (mut started, mut ended, [starts, ends]) = (0, 0, &mut self.marks);
        let blocks = text[self.start.from..]
            .chunks_exact(BLOCK)
            .take(len.div_ceil(BLOCK));
        for (word, bytes) in blocks.enumerate() {
            let (starts, ends) = (&mut starts[word % WORDS], &mut ends[word % WORDS]);
            let Some(bytes) = bytes.first_chunk().filter(|_| *starts | *ends != 0) else {
                continue;
            };
            let (base, lists) = (
                (word * BLOCK) as u16,
                (
                    room(&mut self.starts, started),
                    room(&mut self.firsts, started),
                ),
            );
            width.list_and_pick(*starts, base, bytes, lists);
            width.list(*ends, base, room(&mut self.ends, ended));
            started += core::mem::take(starts).count_ones() as usize;
            ended += core::mem::take(ends).count_ones() as usize;
        }
        for &(position, outcome) in &self.scanned[..self.listed] {
            let position = usize::from(position) % ROOM;
            (self.firsts[position], self.outcomes[position]) = (SCANNED, outcome);
        }
    }
}
