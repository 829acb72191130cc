//! The automaton closed into a loop, which `tokenize` steps with no branch that depends on the input.

/// The initial mode's automaton over bytes, without its hashed keywords. Where a token ends, it goes
/// straight on into the next.
pub struct Looping {
    /// The column of each byte.
    pub columns_of_bytes: &'static [u8; 256],
    /// Columns of one next state for each state.
    pub columns: &'static [u8],
    /// For each state, what to do with a token that ends in it: 0 drop it; 1 give its plain token;
    /// 2 look for a keyword, or run its action; 3 scan it again with the state functions.
    pub handlings: &'static [u8],
    /// For each state, its outcome as a little-endian `u16`.
    pub outcomes: &'static [u8],
    /// The states below this are entered by the first byte of a token, and only by that. From state
    /// 0, every byte begins a token.
    pub beginnings: u8,
}
