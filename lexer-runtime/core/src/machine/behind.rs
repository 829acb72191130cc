//! Look-behind: the table, run backwards from a position.

use super::format::DEPENDS_ON_MORE;
use super::input::{CHAR, Input, Lead, Starved};
use super::table::{Guard, State, Symbol, Table};

type Scan = fn(&Table, State, Input<'_>, isize) -> Result<bool, Starved>;

/// A look-behind.
pub struct Behind {
    start: State,
    /// A pointer, so that a lexer with no look-behind has none of this code.
    scan: Scan,
}

impl Behind {
    /// The one with this start state.
    pub const fn new(start: u16) -> Self {
        Self {
            start: State(start),
            scan: backwards,
        }
    }

    /// For the state functions: whether it matches before `at`, unless that depends on what follows
    /// `input`. `by_byte` is 1 where the last byte shows that it does, and 0 where not.
    #[inline(always)]
    pub fn holds(
        &self,
        by_byte: &[u8; 256],
        table: &Table,
        input: &[u8],
        at: usize,
    ) -> Option<bool> {
        if at > 0 && at <= input.len() && by_byte[input[at - 1] as usize] < DEPENDS_ON_MORE {
            return Some(by_byte[input[at - 1] as usize] == 1);
        }
        self.decide(table, Input::open(input), at).ok()
    }

    #[inline]
    pub(super) fn decide(
        &self,
        table: &Table,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, Starved> {
        (self.scan)(table, self.start, input, at as isize)
    }
}

fn backwards(
    table: &Table,
    mut state: State,
    input: Input<'_>,
    mut at: isize,
) -> Result<bool, Starved> {
    loop {
        state = settle(table, state, input, at)?;
        if table.outcome(state).is_some() {
            return Ok(true);
        }
        let Some(symbol) = last_symbol(table, input.before(at, &mut [0; CHAR])) else {
            return Ok(false);
        };
        let Some(next) = table.follow(state, symbol) else {
            return Ok(false);
        };
        (state, at) = (next, at - symbol.end as isize);
    }
}

/// A look-ahead inside a look-behind, which may start before the bytes at hand.
fn forwards(
    table: &Table,
    mut state: State,
    input: Input<'_>,
    mut at: isize,
) -> Result<bool, Starved> {
    while at < 0 {
        state = settle(table, state, input, at)?;
        if table.outcome(state).is_some() {
            return Ok(true);
        }
        let symbol = table.symbol(input.after(at, &mut [0; CHAR]), 0);
        let Some((symbol, next)) = symbol.and_then(|it| Some((it, table.follow(state, it)?)))
        else {
            return Ok(false);
        };
        (state, at) = (next, at + symbol.end as isize);
    }
    table.matches(state, input, at as usize)
}

/// As `Table::settle`, at a position that may lie before the bytes at hand.
fn settle(table: &Table, mut state: State, input: Input<'_>, at: isize) -> Result<State, Starved> {
    while let Some(guard) = table.guard(state) {
        let holds = match guard {
            _ if at >= 0 => table.holds(guard, input, at as usize),
            Guard::Context(start) => forwards(table, State(*start), input, at),
            Guard::Behind(behind) => backwards(table, behind.start, input, at),
            Guard::Anchor(anchor) => {
                let mut room = [0; 2 * CHAR];
                let before = input.before(at, &mut room[..CHAR]).len();
                let after = input.after(at, &mut room[before..][..CHAR]).len();
                let (bytes, lead) = (&room[..before + after], Lead::NONE);
                anchor.decide(
                    Input {
                        bytes,
                        lead,
                        ..input
                    },
                    before,
                )
            }
        };
        state = table.branch(state, holds?);
    }
    Ok(state)
}

/// The symbol that `text` ends with. Its `end` is its length.
fn last_symbol(table: &Table, text: &[u8]) -> Option<Symbol> {
    let begins = |&byte: &u8| !table.reads_chars() || byte & 0xC0 != 0x80;
    table.symbol(&text[text.iter().rposition(begins)?..], 0)
}
