//! Finds the tokens in a window of input, in passes that have no branch to mispredict.
//!
//! 1. Step the [`Looping`] table over several parts of the window at once, so that its loads
//!    overlap, and record the state after each byte. Each part guesses that it starts with a token.
//! 2. Mend each seam: go on from the true state until it equals the recorded one.
//! 3. List the positions whose state begins a token.
//! 4. Read each token's outcome off the state before the next such position.

use crate::machine::looping::Looping;
use crate::machine::steps::count_steps;
use crate::machine::u16_at;
use crate::vector::{self, LANES};
use alloc::boxed::Box;
use alloc::vec;

const PARTS: usize = 4;
/// Not a multiple of 4,096 when doubled, or the parts would share cache sets.
const PART: usize = 2_000;
/// The bytes in a window.
pub(super) const WINDOW: usize = PARTS * PART;
/// The length of each list. As a power of two, a mask takes the place of each bounds check.
const ROOM: usize = (WINDOW + 8).next_power_of_two();

/// The outcome of a token that the state functions must scan.
pub(super) const RESCAN: u16 = u16::MAX;

#[derive(Clone, Copy, Default)]
struct Ending {
    outcome: u16,
    /// 1 unless the token is dropped.
    kept: u8,
    /// 1 unless the token is dropped or plain.
    examined: u8,
}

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

/// The working memory, and the tokens of the last window.
pub(super) struct Window {
    /// By byte and then state, so that only one load waits for the previous state.
    next: Box<[[u8; 256]; 256]>,
    endings: Box<[Ending; 256]>,
    beginnings: u8,
    states: Box<[u8; ROOM]>,
    starts: Box<[u16; ROOM]>,
    spans: Box<[[u32; 2]; ROOM]>,
    outcomes: Box<[u16; ROOM]>,
    examined: Box<[u16; ROOM]>,
}

/// The tokens of a window, less those dropped and the last, which may go on past it.
pub(super) struct Found<'a> {
    pub(super) spans: &'a [[u32; 2]],
    pub(super) outcomes: &'a mut [u16],
    /// The positions in those lists of the tokens that may not be plain.
    pub(super) examined: &'a mut [u16],
    /// Where the last token starts, in the window.
    pub(super) end: usize,
    pub(super) beginnings: Beginnings<'a>,
}

/// Where the table began a token. From any such place, what it found is right.
pub(super) struct Beginnings<'a> {
    states: &'a [u8],
    count: u8,
}

impl Beginnings<'_> {
    #[inline]
    pub(super) fn contains(&self, at: usize) -> bool {
        self.states.get(at).is_some_and(|&state| state < self.count)
    }
}

/// An array that is never on the stack.
fn boxed<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N]
        .try_into()
        .unwrap_or_else(|_| unreachable!("the vector has N items"))
}

impl Window {
    pub(super) fn new(table: &Looping) -> Self {
        let (mut next, mut endings) = (boxed::<_, 256>([0; 256]), boxed(Ending::default()));
        let count = table.handlings.len();
        for (column, &number) in next.iter_mut().zip(table.columns_of_bytes) {
            column[..count].copy_from_slice(&table.columns[usize::from(number) * count..][..count]);
        }
        for (state, &handling) in table.handlings.iter().enumerate() {
            let outcome = if handling == 3 {
                RESCAN
            } else {
                u16_at(table.outcomes, state) as u16
            };
            endings[state] = Ending {
                outcome,
                kept: u8::from(handling >= 1),
                examined: u8::from(handling >= 2),
            };
        }
        let beginnings = table.beginnings;
        let (states, starts, spans) = (boxed(0), boxed(0), boxed([0; 2]));
        Self {
            next,
            endings,
            beginnings,
            states,
            starts,
            spans,
            outcomes: boxed(0),
            examined: boxed(0),
        }
    }

    /// Scans `bytes`, which start with a token at `offset` in the input.
    pub(super) fn scan(&mut self, bytes: &[u8; WINDOW], offset: u32) -> Found<'_> {
        count_steps(WINDOW);
        step(&self.next, bytes, &mut self.states);
        mend(&self.next, bytes, &mut self.states);
        let count = list_starts(&self.states, self.beginnings, &mut self.starts);

        let (states, endings) = (&*self.states, &*self.endings);
        let (spans, outcomes, examined) =
            (&mut *self.spans, &mut *self.outcomes, &mut *self.examined);
        let (mut start, mut token_count, mut examined_count) = (offset, 0, 0);
        for &end in &self.starts[1..count] {
            let ending = endings[usize::from(states[usize::from(end).wrapping_sub(1) % ROOM])];
            let end = offset + u32::from(end);
            spans[token_count % ROOM] = [start, end];
            outcomes[token_count % ROOM] = ending.outcome;
            examined[examined_count % ROOM] = token_count as u16;
            token_count += usize::from(ending.kept);
            examined_count += usize::from(ending.examined);
            start = end;
        }
        Found {
            spans: &spans[..token_count],
            outcomes: &mut outcomes[..token_count],
            examined: &mut examined[..examined_count],
            end: (start - offset) as usize,
            beginnings: Beginnings {
                states: &states[..WINDOW],
                count: self.beginnings,
            },
        }
    }
}

#[inline(never)]
fn step(next: &[[u8; 256]; 256], bytes: &[u8; WINDOW], states: &mut [u8; ROOM]) {
    let mut current = [0_u8; PARTS];
    for at in 0..PART {
        for (part, state) in current.iter_mut().enumerate() {
            *state = next[usize::from(bytes[part * PART + at])][usize::from(*state)];
            states[part * PART + at] = *state;
        }
    }
}

fn mend(next: &[[u8; 256]; 256], bytes: &[u8; WINDOW], states: &mut [u8; ROOM]) {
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

/// Lists the positions of the states below `beginnings`, and counts them.
#[inline(never)]
fn list_starts(states: &[u8; ROOM], beginnings: u8, starts: &mut [u16; ROOM]) -> usize {
    let mut count = 0;
    for at in (0..WINDOW).step_by(LANES) {
        let Some(chunk) = vector::chunk_at(states, at) else {
            break;
        };
        for (half, bits) in vector::at_most(chunk, beginnings - 1)
            .to_le_bytes()
            .into_iter()
            .enumerate()
        {
            let base = (at + 8 * half) as u16;
            starts[count..count + 8]
                .copy_from_slice(&SET_BITS[usize::from(bits)].map(|bit| base + bit));
            count += usize::from(BIT_COUNTS[usize::from(bits)]);
        }
    }
    count
}
