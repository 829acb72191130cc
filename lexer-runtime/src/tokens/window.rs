//! Finds the tokens in a window of input, in passes that have no branch to mispredict.
//!
//! 1. Step the [`Looping`] table over several parts of the window at once, so that its loads
//!    overlap, and record the state after each byte. Each part guesses that it starts with a token.
//! 2. Mend each seam: go on from the true state until it equals the recorded one.
//! 3. List the positions whose state begins a token.
//! 4. Read each token's outcome off the state before the next such position.
//! 5. List the tokens that may be keywords, and look them up.

use crate::machine::looping::Looping;
use crate::machine::steps::count_steps;
use crate::machine::{Machine, Outcome, u16_at};
use crate::vector::{self, LANES};
use alloc::boxed::Box;
use alloc::vec;

/// Whether the working memory can be addressed. Where it cannot, no window is ever made, but its
/// types must still be of a size that compiles.
pub(super) const FITS: bool = usize::BITS > 16;
/// The columns of the table: one for each byte.
const COLUMNS: usize = if FITS { 256 } else { 1 };
/// The bytes that a part takes at its turn, since stores to one cache line are combined.
const STRIDE: usize = 8;
const PARTS: usize = 5;
/// No two parts are a multiple of 4,096 apart, or they would share cache sets.
const PART: usize = if FITS { 1_600 } else { LANES };
/// The bytes in a window.
pub(super) const WINDOW: usize = PARTS * PART;
/// The length of each list. As a power of two, a mask takes the place of each bounds check.
const ROOM: usize = (WINDOW + LANES).next_power_of_two();

/// Added to the outcome of a token that may not be plain.
const EXAMINE: u16 = 0x8000;
/// The outcome of a token that the state functions must scan.
pub(super) const RESCAN: u16 = 0x7FFE;
/// In place of the outcome of a token that is only skipped.
const DROP: u16 = u16::MAX;

/// For each 8 bits, the positions of those that are set.
static SET_BITS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut left, mut found) = (bits as u8, 0);
        while left != 0 {
            table[bits][found] = left.trailing_zeros() as u16;
            (left, found) = (left & (left - 1), found + 1);
        }
        bits += 1;
    }
    table
};

/// Baseline x86-64 has no instruction that counts bits.
static BIT_COUNTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut bits = 0;
    while bits < 256 {
        table[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    table
};

/// The working memory, and the tokens of the last window: all but those dropped and the last, which
/// may go on past it.
pub(super) struct Window {
    /// By byte and then state, so that only one load waits for the previous state.
    next: Box<[[u8; 256]; COLUMNS]>,
    /// By state, the outcome of a token that ends there.
    endings: Box<[u16; 256]>,
    beginnings: u8,
    states: Box<[u8; ROOM]>,
    /// Positions in the window at first, and later positions in the list of tokens.
    list: Box<[u16; ROOM]>,
    flags: Box<[u8; ROOM]>,
    spans: Box<[[u16; 2]; ROOM]>,
    outcomes: Box<[u16; ROOM]>,
    count: usize,
    special_count: usize,
    end: usize,
}

/// An array that is never on the stack.
fn boxed<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N]
        .try_into()
        .unwrap_or_else(|_| unreachable!("the vector has N items"))
}

impl Window {
    pub(super) fn new(table: &Looping) -> Self {
        let (mut next, mut endings) = (boxed::<_, COLUMNS>([0; 256]), boxed(DROP));
        let count = table.handlings.len();
        for (column, &number) in next.iter_mut().zip(table.columns_of_bytes) {
            column[..count].copy_from_slice(&table.columns[usize::from(number) * count..][..count]);
        }
        for (state, &handling) in table.handlings.iter().enumerate() {
            endings[state] = match (handling, u16_at(table.outcomes, state) as u16) {
                (0, _) => DROP,
                (1, outcome) => outcome,
                (2, outcome) => EXAMINE | outcome,
                _ => EXAMINE | RESCAN,
            };
        }
        Self {
            next,
            endings,
            beginnings: table.beginnings,
            states: boxed(0),
            list: boxed(0),
            flags: boxed(0),
            spans: boxed([0; 2]),
            outcomes: boxed(0),
            count: 0,
            special_count: 0,
            end: 0,
        }
    }

    /// Scans `bytes`, which start with a token.
    #[inline(never)]
    pub(super) fn scan<M: Machine>(&mut self, bytes: &[u8; WINDOW]) {
        let examined = self.find_tokens(bytes);
        let (spans, outcomes) = (&*self.spans, &mut *self.outcomes);
        let mut greatest = 0;
        for &position in &self.list[..examined] {
            let position = usize::from(position) % ROOM;
            let [start, end] = spans[position].map(usize::from);
            let host = Outcome((outcomes[position] ^ EXAMINE).into());
            let outcome = M::keyword(host, bytes, start, end).0;
            outcomes[position] = outcome as u16;
            greatest = greatest.max(outcome);
        }
        self.special_count = if greatest < M::PLAIN {
            0
        } else {
            self.list_outcomes_from(M::PLAIN as u16)
        };
    }

    /// Finds the tokens, lists those to examine, and counts them.
    fn find_tokens(&mut self, bytes: &[u8; WINDOW]) -> usize {
        count_steps(WINDOW);
        step(&self.next, bytes, &mut self.states);
        mend(&self.next, bytes, &mut self.states);
        let starts = list_at_most(&self.states[..WINDOW], self.beginnings - 1, &mut self.list);
        let starts = &self.list[..starts];
        let (states, endings) = (&*self.states, &*self.endings);
        let (spans, outcomes, mut count) = (&mut *self.spans, &mut *self.outcomes, 0);
        for pair in starts.windows(2) {
            let outcome = endings[usize::from(states[usize::from(pair[1]).wrapping_sub(1) % ROOM])];
            (spans[count], outcomes[count]) = ([pair[0], pair[1]], outcome);
            count = (count + usize::from(outcome < DROP)) % ROOM;
        }
        (self.count, self.end) = (count, starts.last().map_or(0, |&last| last.into()));
        self.list_outcomes_from(EXAMINE)
    }

    /// Lists the tokens whose outcome is `least` or more, and counts them.
    fn list_outcomes_from(&mut self, least: u16) -> usize {
        let flags = &mut self.flags[..self.count.next_multiple_of(LANES)];
        for (flag, &outcome) in flags.iter_mut().zip(&*self.outcomes) {
            *flag = u8::from(outcome < least);
        }
        flags[self.count..].fill(1);
        list_at_most(flags, 0, &mut self.list)
    }

    #[inline]
    pub(super) fn spans(&self) -> &[[u16; 2]] {
        &self.spans[..self.count]
    }

    #[inline]
    pub(super) fn outcomes(&self) -> &[u16] {
        &self.outcomes[..self.count]
    }

    /// The positions of the tokens that are not plain.
    #[inline]
    pub(super) fn special(&self) -> &[u16] {
        &self.list[..self.special_count]
    }

    /// Where the last token starts.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.end
    }

    /// Whether the table began a token at `at`. From any such place, what it found is right.
    #[inline]
    pub(super) fn begins_token(&self, at: usize) -> bool {
        self.states[..WINDOW]
            .get(at)
            .is_some_and(|&state| state < self.beginnings)
    }
}

#[inline(never)]
fn step(next: &[[u8; 256]; COLUMNS], bytes: &[u8; WINDOW], states: &mut [u8; ROOM]) {
    let mut current = [0_u8; PARTS];
    for at in (0..PART / STRIDE).map(|stride| stride * STRIDE) {
        for (part, state) in current.iter_mut().enumerate() {
            for at in at..at + STRIDE {
                *state = next[usize::from(bytes[part * PART + at])][usize::from(*state)];
                states[part * PART + at] = *state;
            }
        }
    }
}

fn mend(next: &[[u8; 256]; COLUMNS], bytes: &[u8; WINDOW], states: &mut [u8; ROOM]) {
    for seam in (PART..WINDOW).step_by(PART) {
        let mut state = states[seam - 1];
        for (&byte, recorded) in bytes[seam..seam + PART].iter().zip(&mut states[seam..]) {
            state = next[usize::from(byte)][usize::from(state)];
            if core::mem::replace(recorded, state) == state {
                break;
            }
        }
    }
}

/// Lists the positions of the `values` that are at most `most`, and counts them. The values fill
/// whole vectors.
fn list_at_most(values: &[u8], most: u8, list: &mut [u16; ROOM]) -> usize {
    let (mut rest, mut count, mut base) = (values, 0, [0_u16; 8]);
    while let Some((chunk, after)) = rest.split_first_chunk() {
        for bits in vector::at_most(chunk, most).to_le_bytes().map(usize::from) {
            let positions: [u16; 8] =
                core::array::from_fn(|lane| base[lane] + SET_BITS[bits][lane]);
            list[count..count + 8].copy_from_slice(&positions);
            count += usize::from(BIT_COUNTS[bits]);
            base = base.map(|position| position + 8);
        }
        rest = after;
    }
    count
}
