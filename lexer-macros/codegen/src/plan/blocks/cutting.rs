//! Chooses the rules by which masks cut text into pieces.
//!
//! The spaces and the quotes are proved here. The pairs are a guess, which [`pieces`](super::pieces) checks.

use super::ascii::{Ascii, Bytes, Starts, has, members};
use crate::actions::Outcome;
use crate::plan::position_or_push;
use crate::plan::table::high_classes;
use lexer_automata::StateId;
use lexer_automata::base::ordered::Set;
use lexer_automata::base::vectors::{CollectVec, MapBoth};

const LETTERS: u32 = 26;
const MOST_QUOTES: usize = 2;
/// A loop on fewer bytes than this is no quoted text.
const NARROWEST_TEXT: u32 = 64;
/// A state with more edges than this is not in an operator, nor in plain white space.
const FEW_EDGES: u32 = 8;

pub(super) struct Cutting {
    /// Any run of these is skipped, unless it ends in a hard pair.
    pub(super) spaces: Bytes,
    pub(super) quotes: Vec<Quote>,
    pub(super) digits: Bytes,
    /// Whether some run is as broad as that of names.
    pub(super) has_words: bool,
    /// For each byte, those that should join it, and those that must be hard after it.
    pub(super) joins: [Bytes; 128],
    pub(super) hard: [Bytes; 128],
}

/// A byte that opens a token, which then takes any of `text` and ends with the same byte.
pub(super) struct Quote {
    pub(super) byte: u8,
    pub(super) text: Bytes,
    /// Whether it takes all that is above ASCII too.
    pub(super) takes_high: bool,
    pub(super) outcome: Outcome,
    /// Whether that holds with no text too.
    pub(super) may_be_empty: bool,
}

/// A loop, such as that of names or numbers, that many of its own bytes lead to from the start.
struct Run {
    bytes: Bytes,
    firsts: Bytes,
}

impl Cutting {
    pub(super) fn new(ascii: &Ascii, starts: &Starts) -> Option<Self> {
        let mut cutting = Self {
            spaces: 0,
            quotes: Vec::new(),
            digits: 0,
            has_words: false,
            joins: [0; 128],
            hard: [0; 128],
        };
        cutting.find_spaces(ascii, starts)?;
        for byte in ascii.leaders(!cutting.spaces) {
            if cutting.quotes.len() < MOST_QUOTES {
                cutting.try_quote(ascii, starts, byte);
            }
        }
        let runs = runs(ascii, starts, !cutting.apart())?;
        for run in &runs {
            members(run.bytes).for_each(|byte| cutting.joins[usize::from(byte)] |= run.bytes);
        }
        // `x1y` is one name, but `1y` is no number.
        if let Some(broadest) = runs.iter().max_by_key(|run| run.bytes.count_ones()) {
            cutting.has_words = broadest.bytes.count_ones() >= LETTERS;
            let inner = runs.iter().filter(|run| run.bytes & !broadest.bytes == 0);
            cutting.digits = inner.fold(0, |digits, run| digits | run.bytes) & !broadest.firsts;
        }
        cutting.find_pairs(ascii, starts, &runs)?;
        Some(cutting)
    }

    /// The bytes that must be in no pair that joins.
    pub(super) fn apart(&self) -> Bytes {
        (self.quotes.iter()).fold(self.spaces, |apart, quote| apart | 1 << quote.byte)
    }

    /// Spaces lead from every start, and from each other, only to states that accept the skip.
    fn find_spaces(&mut self, ascii: &Ascii, starts: &Starts) -> Option<()> {
        let skips =
            |state| ascii.source.skip.is_some() && ascii.accepted(state) == ascii.source.skip;
        let mut spaces = ascii.filter(Bytes::MAX, |byte| {
            starts.agreed(ascii, byte).is_some_and(skips)
        });
        loop {
            let mut exits = 0;
            let kept = ascii.filter(spaces, |first| {
                let (mut states, mut done, mut own_exits) =
                    (vec![ascii.next(starts.states[0], first)], 0, 0);
                while let Some(&state) = states.get(done) {
                    if !skips(state) || ascii.source.budget.spend(50 + states.len()).is_none() {
                        return false;
                    }
                    let live = ascii.live(state, first);
                    for byte in ascii.leaders(live & spaces) {
                        position_or_push(&mut states, ascii.next(state, byte));
                    }
                    (done, own_exits) = (done + 1, own_exits | live & !spaces);
                }
                exits |= own_exits;
                own_exits.count_ones() <= FEW_EDGES
            });
            if std::mem::replace(&mut spaces, kept) == kept {
                self.spaces = spaces;
                members(spaces).for_each(|byte| self.hard[usize::from(byte)] = exits);
                return ascii.source.budget.spend(0);
            }
        }
    }

    fn try_quote(&mut self, ascii: &Ascii, starts: &Starts, byte: u8) -> Option<()> {
        let alone = ascii.alike[usize::from(byte)] == 1 << byte;
        let opened = starts
            .agreed(ascii, byte)
            .filter(|&state| alone && ascii.reads(state))?;
        let live = Some(ascii.live(opened, byte) & !(1 << byte))
            .filter(|live| live.count_ones() >= NARROWEST_TEXT)?;
        let (inside, text) = ascii.leaders(live).find_map(|first| {
            let inside = Some(ascii.next(opened, first)).filter(|&state| ascii.reads(state))?;
            (ascii.next(inside, first) == inside).then_some(())?;
            let stays =
                |byte| ascii.next(opened, byte) == inside && ascii.next(inside, byte) == inside;
            Some((inside, ascii.filter(live, stays)))
                .filter(|(_, text)| text.count_ones() >= NARROWEST_TEXT)
        })?;
        let [empty, closed] = [opened, inside].map_both(|state| ascii.next(state, byte));
        let (outcome, source) = (ascii.accepted(closed)?, ascii.source);
        let is_host = source.hosts.iter().any(|table| table.host == outcome);
        // Between the first kind of quote, the masks pass over the second.
        let is_text = self.quotes.iter().all(|first| has(first.text, byte));
        (is_text && !is_host && !source.actions.moves(outcome)).then_some(())?;
        let takes = |class| {
            [opened, inside].iter().all(|&state| {
                ascii.dfa.next(state, class) == inside
                    && !source.automaton.undecided.contains(&(state, class))
            })
        };
        self.hard[usize::from(byte)] = ascii.live(empty, byte) | ascii.live(closed, byte);
        self.quotes.push(Quote {
            byte,
            text,
            takes_high: high_classes(source.alphabet).into_iter().all(takes),
            outcome,
            may_be_empty: ascii.accepted(empty) == Some(outcome),
        });
        Some(())
    }

    /// Follows the pieces that are meant to be cut. Each edge out of one joins or is hard.
    fn find_pairs(&mut self, ascii: &Ascii, starts: &Starts, runs: &[Run]) -> Option<()> {
        let (apart, in_runs) = (self.apart(), self.joins);
        let moves = |state| {
            ascii
                .accepted(state)
                .is_some_and(|outcome| ascii.source.actions.moves(outcome))
        };
        let is_run = |state| {
            runs.iter()
                .any(|run| run.bytes == looped(ascii, state, !apart))
        };
        // `may_join` leaves out the pairs that two tokens could make, which are not worth joining.
        let (mut pending, mut seen, mut may_join) = (Vec::new(), Set::default(), [Bytes::MAX; 128]);
        let mut hopeless = 0;
        for byte in ascii.leaders(!apart) {
            let mut states = starts
                .states
                .iter()
                .map(|&start| ascii.next(start, byte))
                .collect_vec();
            states.retain(|&state| state != StateId::DEAD && !moves(state));
            states.dedup();
            if states.is_empty() {
                hopeless |= ascii.alike[usize::from(byte)];
            }
            for state in states {
                if ascii.accepted(state).is_some() {
                    may_join[usize::from(byte)] &= ascii.live(state, byte);
                }
                pending.push((state, byte, has(self.digits, byte), true));
            }
        }
        while let Some((state, last, in_digits, is_first)) = pending.pop() {
            if !seen.insert(
                state.index() << 9
                    | usize::from(last) << 2
                    | usize::from(in_digits) << 1
                    | usize::from(is_first),
            ) {
                continue;
            }
            ascii.source.budget.spend(400)?;
            let (live, in_run) = (ascii.live(state, last), in_runs[usize::from(last)]);
            let step = |byte| ascii.step(state, last, byte).filter(|&next| !moves(next));
            let mut joins = ascii.filter(live & in_run, |byte| step(byte).is_some());
            if in_run == 0 {
                let among = live
                    & !apart
                    & if is_first {
                        Bytes::MAX
                    } else {
                        may_join[usize::from(last)]
                    };
                let is_short = |byte| {
                    step(byte).is_some_and(|next| ascii.live(next, byte).count_ones() <= FEW_EDGES)
                };
                let short = ascii.filter(among, is_short);
                // As the `$` of a variable does.
                let leads_into_run = |byte| {
                    let next = step(byte).filter(|_| is_first && in_runs[usize::from(byte)] != 0);
                    next.is_some_and(|next| ascii.step(next, byte, byte).is_some_and(is_run))
                };
                joins = ascii.filter(among, leads_into_run)
                    | if short.count_ones() <= 2 * FEW_EDGES {
                        short
                    } else {
                        0
                    };
            }
            add(&mut self.joins, ascii, last, joins);
            add(&mut self.hard, ascii, last, live & !joins);
            for byte in ascii.leaders(if in_digits {
                joins & self.digits
            } else {
                joins
            }) {
                pending.extend(step(byte).map(|next| (next, byte, in_digits, false)));
            }
        }
        // It is cheaper to give up on a piece at once than when it is judged.
        let joined = self.joins.iter().fold(0, |joined, joins| joined | joins);
        members(hopeless & !joined).for_each(|byte| self.hard[usize::from(byte)] = Bytes::MAX);
        Some(())
    }
}

fn add(pairs: &mut [Bytes; 128], ascii: &Ascii, first: u8, seconds: Bytes) {
    if seconds & !pairs[usize::from(first)] != 0 {
        members(ascii.alike[usize::from(first)])
            .for_each(|byte| pairs[usize::from(byte)] |= seconds);
    }
}

/// The bytes among `among` on which `state` loops.
fn looped(ascii: &Ascii, state: StateId, among: Bytes) -> Bytes {
    let live = if ascii.reads(state) {
        ascii.live(state, 0)
    } else {
        Bytes::MAX
    };
    ascii.filter(among & live, |byte| {
        ascii.step(state, byte, byte) == Some(state)
    })
}

fn runs(ascii: &Ascii, starts: &Starts, among: Bytes) -> Option<Vec<Run>> {
    // The states within two bytes of a start, with the first bytes that lead to each.
    let mut near = lexer_automata::base::ordered::Map::<StateId, Bytes>::default();
    for first in ascii.leaders(among) {
        let mut states = Vec::new();
        for &start in &starts.states {
            let state = ascii.next(start, first);
            if state != StateId::DEAD && !states.contains(&state) {
                states.push(state);
                for second in ascii.leaders(among & ascii.live(state, first)) {
                    ascii.source.budget.spend(10 + states.len())?;
                    position_or_push(
                        &mut states,
                        ascii.step(state, first, second).unwrap_or(state),
                    );
                }
            }
        }
        for state in states {
            *near.get_or_insert_with(state, |_| 0) |= ascii.alike[usize::from(first)];
        }
    }
    let mut runs: Vec<Run> = Vec::new();
    for &(state, firsts) in near.entries() {
        ascii.source.budget.spend(200)?;
        let bytes = looped(ascii, state, among);
        let moves = ascii
            .accepted(state)
            .is_some_and(|outcome| ascii.source.actions.moves(outcome));
        if bytes == 0 || moves || 3 * (firsts & bytes).count_ones() < bytes.count_ones() {
            continue;
        }
        match runs.iter_mut().find(|run| run.bytes == bytes) {
            Some(run) => run.firsts |= firsts,
            None => runs.push(Run { bytes, firsts }),
        }
    }
    Some(runs)
}
