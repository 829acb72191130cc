//! Callbacks as data. A script's value is a hash of all that it saw.

use crate::subject::{State, Subject, Text};
use lexer_oracle::{ModeChange, Rng, Spec};
use lexer_runtime::__private::token_span;
use lexer_runtime::{Checkpoint, FilterResult, Scanner};
use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

/// The rules share this many scripts, and the error callback has the first.
const SLOTS: usize = 4;
/// Callbacks this deep inside others do not scan on, which keeps the time polynomial.
const DEEPEST: usize = 3;

#[derive(Clone, Debug)]
pub enum Op {
    /// `span`, `slice`, the modes and the extras.
    Look,
    /// `own_slice` and `enclosed`.
    Parts,
    /// `peek_byte` and `peek_char`.
    PeekNext,
    /// Changes the extras.
    Count,
    /// `buffered`, and `wait_for_more` if it is shorter than this.
    Peek(usize),
    Remainder,
    Source,
    Bump(usize),
    TryBump(usize),
    Truncate(usize),
    TryTruncate(usize),
    /// From the token's end.
    Seek(isize),
    Mode(ModeChange),
    Next,
    Tokenize,
    /// Runs these between `checkpoint` and `restore`.
    Backtrack(Vec<Op>),
    /// Runs these on a clone, which may then take the scanner's place.
    Fork(Vec<Op>, Keep),
    /// Takes a token of another enum, from the scanner itself.
    Morph,
    /// Takes an item from an adapter over a clone.
    Adapt(Adapter),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keep {
    Original,
    Clone,
}

#[derive(Clone, Copy, Debug)]
pub enum Adapter {
    Spanned,
    Triples,
    Lookahead,
    Located,
    Indented,
}

/// Which methods a set of scripts may use. Each level has all that those before it have.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Daring {
    /// What streams in any lexer.
    Patient,
    /// What streams if there are no extras.
    Moving,
    /// What needs the rest of the input.
    Greedy,
    /// What needs its start, too.
    Reckless,
}

thread_local! {
    static SCRIPTS: RefCell<Rc<[Vec<Op>]>> = RefCell::new(Rc::new([]));
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Gives the callbacks new scripts.
pub fn choose(rng: &mut Rng, spec: &Spec, daring: Daring) -> Rc<[Vec<Op>]> {
    let scripts: Rc<[_]> = (0..SLOTS).map(|_| script(rng, spec, daring, 2)).collect();
    SCRIPTS.set(scripts.clone());
    scripts
}

/// Counts a running callback, until it returns or panics.
struct Nesting;

impl Nesting {
    fn enter() -> Self {
        DEPTH.set(DEPTH.get() + 1);
        Self
    }
}

impl Drop for Nesting {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

fn script(rng: &mut Rng, spec: &Spec, daring: Daring, depth: usize) -> Vec<Op> {
    let op = |rng: &mut Rng| loop {
        let (len, mode) = (rng.within(1..=4), rng.below(spec.mode_count()));
        let inner = |rng: &mut Rng| script(rng, spec, daring, depth - 1);
        let (needs, op) = match rng.below(25) {
            0 => (Daring::Patient, Op::Look),
            1 => (Daring::Patient, Op::Count),
            2 | 3 => (Daring::Patient, Op::Peek(len)),
            4 => (Daring::Patient, Op::TryTruncate(len)),
            5 if rng.chance(20) => (Daring::Patient, Op::Truncate(len)),
            6 => (Daring::Patient, Op::Mode(ModeChange::Push(mode))),
            7 => (Daring::Patient, Op::Mode(ModeChange::Switch(mode))),
            8 => (Daring::Patient, Op::Mode(ModeChange::Pop)),
            9 | 10 if depth > 0 => (Daring::Patient, Op::Backtrack(inner(rng))),
            11 if rng.chance(40) => (Daring::Moving, Op::Bump(len)),
            12 => (Daring::Moving, Op::TryBump(len)),
            13 => (Daring::Moving, Op::Seek(len as isize)),
            14 | 15 => (Daring::Moving, Op::Next),
            16 if rng.chance(20) => (Daring::Moving, Op::Tokenize),
            17 => (Daring::Greedy, rng.pick(&[Op::Remainder, Op::Morph])),
            18 if depth > 0 => {
                let keep = rng.pick(&[Keep::Original, Keep::Clone]);
                (Daring::Greedy, Op::Fork(inner(rng), keep))
            }
            19 => {
                let adapters = [Adapter::Spanned, Adapter::Triples, Adapter::Lookahead];
                (Daring::Greedy, Op::Adapt(rng.pick(&adapters)))
            }
            20 => (Daring::Reckless, Op::Seek(-3 * len as isize)),
            21 => {
                let adapter = Op::Adapt(rng.pick(&[Adapter::Located, Adapter::Indented]));
                (Daring::Reckless, rng.pick(&[Op::Source, adapter]))
            }
            22 | 23 => (Daring::Patient, Op::Parts),
            24 => (Daring::Moving, Op::PeekNext),
            _ => continue,
        };
        if needs <= daring {
            return op;
        }
    };
    (0..rng.below(5)).map(|_| op(rng)).collect()
}

/// The callback has called `wait_for_more`, and must return.
struct Waits;

fn see(hasher: &mut DefaultHasher, value: impl Debug) {
    format!("{value:?}").hash(hasher);
}

// One copy of the scanner's loop for each enum.
#[inline(never)]
pub fn next<'s, T: lexer_runtime::Lexer<'s>>(
    s: &mut Scanner<'s, T>,
) -> Option<Result<T, T::Error>> {
    s.next()
}

fn perform<'s, T: Subject>(
    ops: &[Op],
    s: &mut Scanner<'s, T>,
    hasher: &mut DefaultHasher,
) -> Result<(), Waits> {
    for op in ops {
        match *op {
            Op::Look => see(hasher, (s.span(), s.slice(), T::modes(s), s.extras)),
            Op::Parts => see(hasher, (s.own_slice(), s.enclosed())),
            Op::PeekNext => see(hasher, (s.peek_byte(), Text::peek(s))),
            Op::Count => s.extras.count(),
            Op::Peek(len) => match s.buffered().as_ref().get(..len) {
                None if s.is_partial() => {
                    s.wait_for_more();
                    return Err(Waits);
                }
                ahead => see(hasher, ahead),
            },
            Op::Remainder => see(hasher, s.remainder()),
            Op::Source => see(hasher, s.source()),
            // A callback inside one that is dropped may run on text that it never would otherwise.
            Op::Bump(len) if DEPTH.get() == 1 => s.bump(len),
            Op::Truncate(len) if DEPTH.get() == 1 => s.truncate(len),
            Op::Bump(len) | Op::TryBump(len) => see(hasher, s.try_bump(len)),
            Op::Truncate(len) | Op::TryTruncate(len) => see(hasher, s.try_truncate(len)),
            Op::Seek(by) => see(hasher, s.seek(s.span().end.saturating_add_signed(by))),
            Op::Mode(change) => see(hasher, T::change_mode(s, change)),
            Op::Backtrack(ref ops) => {
                let checkpoint: Checkpoint<'s, T> = s.checkpoint();
                perform(ops, s, hasher)?;
                s.restore(checkpoint);
            }
            Op::Fork(ref ops, keep) => {
                let mut clone = s.clone();
                let waits = perform(ops, &mut clone, hasher).is_err();
                // Only the scanner that the callback was given can be told to wait.
                if keep == Keep::Clone && !waits {
                    *s = clone;
                }
            }
            Op::Morph => {
                let extras = s.extras;
                let own = std::mem::replace(s, Scanner::new(Text::of(&[])));
                let mut guest = own.morph_default_extras::<T::Guest>();
                see(hasher, next(&mut guest));
                *s = guest.morph_with_extras(extras);
            }
            Op::Next | Op::Tokenize | Op::Adapt(_) if DEPTH.get() >= DEEPEST => {}
            Op::Next => see(hasher, (next(s), s.span(), s.status())),
            Op::Tokenize if DEPTH.get() == 1 => see(hasher, s.tokenize()),
            Op::Tokenize => {}
            Op::Adapt(adapter) => match (adapter, s.clone()) {
                (Adapter::Spanned, s) => see(hasher, s.spanned().next()),
                (Adapter::Triples, s) => see(hasher, s.triples().next()),
                (Adapter::Lookahead, s) => see(hasher, s.lookahead().peek_nth(1)),
                (Adapter::Located, s) => see(hasher, s.located().next()),
                (Adapter::Indented, s) => see(hasher, s.indented(T::layout()).next()),
            },
        }
    }
    Ok(())
}

fn run<T: Subject>(s: &mut Scanner<'_, T>, slot: usize) -> u64 {
    let (scripts, mut hasher) = (SCRIPTS.with_borrow(Rc::clone), DefaultHasher::new());
    // Through `span`, every callback would depend on its place, and a relexer would keep none.
    let (span, extras) = (token_span(s), s.extras);
    see(&mut hasher, s.slice());
    let _nesting = Nesting::enter();
    let waits = perform(&scripts[slot % SLOTS], s, &mut hasher).is_err();
    if waits {
        s.extras = extras;
    } else if token_span(s).end <= span.start {
        // Most scripts that move back should not end the scan with a panic.
        _ = s.seek(span.end);
    }
    hasher.finish()
}

/// The script for a callback that has `seen` this.
pub fn slot(seen: impl Debug) -> usize {
    let mut hasher = DefaultHasher::new();
    see(&mut hasher, seen);
    hasher.finish() as usize
}

/// The callback of a variant with a field.
pub fn value<T: Subject>(s: &mut Scanner<'_, T>, slot: usize) -> FilterResult<u64, &'static str> {
    match run(s, slot) {
        hash if hash % 8 == 0 => FilterResult::Skip,
        hash if hash % 8 == 1 => FilterResult::Error("refused"),
        hash => FilterResult::Emit(hash),
    }
}

/// The same, where a failure goes on to the error callback.
pub fn maybe<T: Subject>(s: &mut Scanner<'_, T>, slot: usize) -> Option<u64> {
    Some(run(s, slot)).filter(|hash| hash % 4 != 0)
}

/// The callback of a `skip` or `more` rule.
pub fn effect<T: Subject>(s: &mut Scanner<'_, T>, slot: usize) -> Result<(), &'static str> {
    maybe(s, slot).map(drop).ok_or("refused")
}

/// The error of a lexer with an error callback.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault(u64);

impl From<&'static str> for Fault {
    fn from(_: &'static str) -> Self {
        Self(0)
    }
}

/// The error callback.
pub fn fault<T: Subject>(s: &mut Scanner<'_, T>) -> Fault {
    Fault(run(s, 0))
}
