//! The state functions, as data.

use super::byteset::ByteSet;
use super::charmap::MultibyteSet;
use super::one_byte::OneByteTokens;
use crate::actions::Outcome;
use crate::lasts::Last;
use lexer_automata::nfa::Guard;
use lexer_automata::{ClassId, ModeId, StateId};

/// Where an edge leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    /// Nowhere: the match ends before this symbol.
    Stop,
    Undecided,
    /// To an accepting state with no edges, which needs no code of its own.
    Final(Outcome),
    /// To a state of the same function.
    Local(StateId),
    Call(Call),
    /// From a shortcut, to its [`WordRun`].
    WordRun,
    /// From a shortcut, to the exact start state, with nothing consumed.
    Exact,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Call {
    /// The function's first state, which names it.
    pub(crate) function: StateId,
    /// The state to start in, if it has several.
    pub(crate) entry: Option<StateId>,
    /// Whether it can return without accepting.
    pub(crate) may_fail: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Heat {
    /// Only text above ASCII, or a shortcut that gives up, leads here.
    Cold,
    Ordinary,
    /// Most tokens come this way.
    Hot,
}

pub(crate) struct Function {
    pub(crate) states: Vec<(StateId, State)>,
    pub(crate) heat: Heat,
}

pub(crate) enum State {
    Test {
        /// The position in [`Functions::sets`] of the bytes to pass over first.
        run: Option<usize>,
        guard: Guard,
        holds: Target,
        fails: Target,
    },
    Read(Reader),
}

pub(crate) struct Reader {
    pub(crate) accept: Option<Outcome>,
    /// The position in [`Functions::sets`] of the bytes that it loops on.
    pub(crate) run: Option<usize>,
    /// Arms to try, in order, before the jump table: a conditional branch predicts better.
    pub(crate) likely: Vec<(Target, Vec<u8>)>,
    /// Whether all but `likely` and `one_byte_tokens` is a function of its own, so that a parser which
    /// calls `next` in many places does not get a copy at each.
    pub(crate) rest_apart: bool,
    /// Where the other one-byte symbols lead; those not listed stop.
    pub(crate) arms: Vec<(Target, Vec<u8>)>,
    /// Tried between `likely` and `arms`.
    pub(crate) one_byte_tokens: Option<Box<OneByteTokens>>,
    pub(crate) multibyte: Multibyte,
}

/// What a state does with a multi-byte character.
pub(crate) enum Multibyte {
    /// The same for all, so it need not decode.
    Alike(Target),
    Decoded {
        /// The position in [`Functions::multibyte_sets`] of the characters that it loops on.
        run: Option<usize>,
        arms: Vec<(Target, Vec<ClassId>)>,
    },
}

pub(crate) struct Functions {
    pub(crate) list: Vec<Function>,
    /// The modes that begin alike, the initial one first, and how they begin after each cluster of
    /// last tokens.
    pub(crate) starts: Vec<(Vec<ModeId>, Vec<Start>)>,
    /// For each look-ahead.
    pub(crate) contexts: Vec<Target>,
    pub(crate) sets: Vec<ByteSet>,
    pub(crate) multibyte_sets: Vec<MultibyteSet>,
}

/// How a token begins.
pub(crate) struct Start {
    /// The start states, each with the kinds of last token that lead to it.
    pub(crate) exact: Vec<(Target, Vec<Last>)>,
    /// What reads the first byte, if the start state does not. See [`super::shortcut`].
    pub(crate) shortcut: Option<Reader>,
    pub(crate) word_run: Option<WordRun>,
}

/// A run of bytes that is a whole token if one of `stops` follows it.
pub(crate) struct WordRun {
    /// A position in [`Functions::sets`].
    pub(crate) run: usize,
    /// By byte, 1 or 0.
    pub(crate) stops: Vec<u8>,
    pub(crate) outcome: Outcome,
}
