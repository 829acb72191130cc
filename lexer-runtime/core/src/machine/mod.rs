//! The automaton of a lexer, apart from its token type.
//!
//! Beside [`blocks`], it comes in two forms. The generated state functions decide nearly every token. Whatever is rare
//! they leave to [`table`], the plain minimal DFA, which rescans the token: errors, long fall-backs
//! and the end of a partial input.

pub(crate) mod anchor;
pub(crate) mod behind;
pub(crate) mod blocks;
pub(crate) mod charmap;
pub(crate) mod failures;
pub mod format;
pub(crate) mod input;
pub(crate) mod interpreter;
pub(crate) mod keywords;
pub(crate) mod lexeme;
pub(crate) mod read;
pub(crate) mod steps;
pub(crate) mod table;
pub(crate) mod until;

use crate::scanner::{Closing, Idle};
use blocks::Blocks;
use table::Table;

/// The longest fall-back that is not remembered. Rescanning this much for each token is still linear.
pub(crate) const SHORT_FALLBACK: usize = 32;

/// What the derive generates for each enum.
pub trait Machine: 'static {
    /// Room for the mode stack.
    type Stack: Words;
    /// A bit for each state whose failures are remembered.
    type Failures: Words;
    /// Room for a search, if some rule has `until`.
    type Closing: Room<Closing>;
    /// Room for the rules that have taken no text, if some rule can.
    type Idle: Room<Idle>;

    /// The plain automaton.
    const TABLE: &'static Table;
    /// Whether it has guards or empty matches, or can overshoot without bound.
    const NEEDS_GENERAL_SCAN: bool;
    /// Whether a run of unmatched text is one error.
    const MERGES_ERRORS: bool;
    /// The automaton for masks. As a constant, it is in a binary only if something scans ahead.
    const BLOCKS: Option<&'static Blocks>;
    /// The outcomes below this give a unit variant and do nothing else.
    const PLAIN: u32;
    /// Those from there up to this put the token's text in a variant, and do nothing else.
    const SLICED: u32;
    /// The outcome that only drops its text, unless there is none or it hosts keywords.
    const SKIP: Option<Outcome>;
    /// The outcomes of the rules that can match the empty text.
    const EMPTY: &'static [u16];
    /// How many kinds of last token `after` and `not_after` tell apart: 1 if there is neither.
    const LASTS: u16;
    /// What the last token is after an error, unless a `catch_all` that is trivia leaves it as it was.
    const AFTER_ERROR: Option<Last>;
    /// The most bytes before a token that an anchor or a look-behind reads.
    const LOOK_BACK: usize;
    /// Whether some rule has `more`.
    const KEEPS: bool;
    /// Whether some rule with `more` has a callback.
    const KEEPS_BY_CALLBACK: bool;
    /// Whether some callback may do more with its scanner than read the token's text and the extras.
    const HAS_FREE_CALLBACKS: bool;
    /// The literals that an error report may suggest.
    const SUGGESTIONS: &'static &'static [&'static str];

    /// Runs the state functions from `from`. An outcome may still be a keyword's host.
    fn scan(input: &[u8], from: usize, mode: ModeId, last: Last) -> Match;

    /// `outcome`, or that of the keyword that `input[from..end]` spells.
    #[inline(always)]
    fn keyword(outcome: Outcome, _input: &[u8], _from: usize, _end: usize) -> Outcome {
        outcome
    }

    /// Where the skip ends that a match up to `end` opens, if `outcome` is that of a rule that only
    /// skips through a fixed closing, and that is in `input`.
    #[inline(always)]
    fn skip_through(_outcome: Outcome, _input: &[u8], _end: usize) -> Option<usize> {
        None
    }
}

/// An array of words whose length the derive chooses.
pub trait Words: Copy + Eq + AsRef<[u64]> + AsMut<[u64]> + Send + Sync {
    /// All zero.
    const ZERO: Self;
    /// The length.
    const LEN: usize;
}

impl<const N: usize> Words for [u64; N] {
    const ZERO: Self = [0; N];
    const LEN: usize = N;
}

/// State that a scanner has only if its grammar needs it: `(T,)`, or else `()`.
pub trait Room<T>: Blank + Send + Sync {
    /// The `T`, if there is one.
    fn get(&self) -> Option<&T>;
    /// The same, to change.
    fn get_mut(&mut self) -> Option<&mut T>;
}

/// What has a value to start with.
pub trait Blank: Copy {
    /// That value.
    const BLANK: Self;
}

impl Blank for () {
    const BLANK: Self = ();
}

impl<T> Room<T> for () {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}

impl<T: Blank> Blank for (T,) {
    const BLANK: Self = (T::BLANK,);
}

impl<T: Blank + Send + Sync> Room<T> for (T,) {
    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

/// The last token, as far as `after` and `not_after` tell tokens apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Last(pub u8);

impl Last {
    /// At the start, after an error, and after a token that no rule names.
    pub const NONE: Self = Self(0);
}

/// A start condition: a mode and a [`Last`], which together choose the rules that compete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Condition(u16);

impl Condition {
    #[inline]
    pub(crate) fn new<M: Machine>(mode: ModeId, last: Last) -> Self {
        Self(mode.0 * M::LASTS + u16::from(last.0))
    }
}

/// A mode, numbered in the order declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModeId(pub u16);

/// Which action a match calls for. Rules that act alike share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome(pub u32);

/// Added to an outcome whose scan stopped only because the input did.
const AT_END: u32 = 0x1_0000;
const FAILED: u32 = 0x2_0000;
const UNDECIDED: u32 = 0x2_0001;
const EXHAUSTED: u32 = 0x2_0002;

/// What a state function returns, in two registers.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    code: u32,
    pub(crate) end: usize,
}

impl Match {
    /// The table must decide.
    pub const UNDECIDED: Self = Self {
        code: UNDECIDED,
        end: 0,
    };

    /// The input ended in a state that accepts nothing.
    pub const EXHAUSTED: Self = Self {
        code: EXHAUSTED,
        end: 0,
    };

    /// A match that ends at `end`.
    #[inline(always)]
    pub const fn new(outcome: u32, end: usize) -> Self {
        Self { code: outcome, end }
    }

    /// A match that more input could lengthen.
    #[inline(always)]
    pub const fn at_end(outcome: u32, end: usize) -> Self {
        Self {
            code: outcome | AT_END,
            end,
        }
    }

    /// The scan died at `reach`, with nothing accepted since this function was called.
    #[inline(always)]
    pub const fn failed(reach: usize) -> Self {
        Self {
            code: FAILED,
            end: reach,
        }
    }

    /// This match, or if the scan failed, the `earlier` one.
    #[inline(always)]
    pub const fn or(self, earlier: Self) -> Self {
        if self.code != FAILED || earlier.code == FAILED {
            self
        } else if self.end.wrapping_sub(earlier.end) <= SHORT_FALLBACK {
            earlier
        } else {
            Self::UNDECIDED
        }
    }

    /// For the scan of a trailing context: whether it matched, if that is decided.
    #[inline(always)]
    pub const fn holds(self) -> Option<bool> {
        match self.code {
            UNDECIDED | EXHAUSTED => None,
            code => Some(code != FAILED),
        }
    }

    #[inline(always)]
    pub(crate) const fn is(self, outcome: Option<Outcome>) -> bool {
        matches!(outcome, Some(Outcome(code)) if code == self.code)
    }

    /// Whether the scan was alive at the end of the input.
    #[inline(always)]
    pub(crate) const fn ran_out(self) -> bool {
        self.code & AT_END != 0 || self.code == EXHAUSTED
    }

    /// The outcome, if it needs no further thought.
    #[inline(always)]
    pub(crate) const fn decided(self) -> Option<Outcome> {
        if self.code < AT_END {
            Some(Outcome(self.code))
        } else {
            None
        }
    }

    /// The outcome, if it holds provided that the input really ends here.
    #[inline(always)]
    pub(crate) const fn decided_at_end(self) -> Option<Outcome> {
        if self.code & AT_END != 0 {
            Some(Outcome(self.code ^ AT_END))
        } else {
            None
        }
    }
}

/// The `index`th little-endian `u16` of `bytes`. Tables are byte strings, since those compile fastest.
#[inline(always)]
pub(crate) fn u16_at(bytes: &[u8], index: usize) -> usize {
    // One test and no panic keeps each of its many uses small.
    let at = index << 1;
    if at | 1 < bytes.len() {
        (bytes[at | 1] as usize) << 8 | bytes[at] as usize
    } else {
        0
    }
}
