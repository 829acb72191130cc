//! Every check of one grammar.

use crate::subject::{Cursor, Extent, Open, Seen, Stream};
use lexer_oracle::{Fault, Inputs, Item, Oracle, Rng, Spec, fenced};
use lexer_random_tests::{describe, edits, rounds, setup};
use lexer_runtime::__private::{Widest, limit_width, never_step_aside};
use lexer_runtime::{ErrorKind, LexError, Status};
use std::fmt::Display;

/// A derived lexer, and the oracle for its grammar.
pub struct Pair {
    pub oracle: Oracle,
    pub open: Open,
    pub stream: Stream,
}

/// The texts that the checks of a grammar begin with.
pub fn first_texts(rng: &mut Rng, inputs: &Inputs) -> Vec<Vec<u8>> {
    (0..=40).map(|length| inputs.mixed(rng, length)).collect()
}

impl Pair {
    pub fn new(spec: Spec, open: Open, stream: Stream) -> Self {
        never_step_aside();
        if std::env::var_os("LEXER_NARROW").is_some() {
            limit_width(Widest::Narrow);
        }
        // Shown only if the test fails.
        println!("{}", describe(&spec));
        let oracle = Oracle::new(spec);
        Self {
            oracle,
            open,
            stream,
        }
    }
}

/// Short texts put together, so that they are scanned by blocks, and at the end of memory.
pub fn in_blocks(name: &str, pair: &Pair) {
    let (rng, inputs) = (&mut setup::rng(name), Inputs::new(&pair.oracle.spec));
    let texts = [
        first_texts(rng, &inputs),
        inputs.near_misses(rng),
        inputs.sweep(rng),
    ]
    .concat();
    let is_brief = cfg!(debug_assertions) || std::env::var_os("LEXER_BRIEF").is_some();
    for round in 0..rounds(if is_brief { 2 } else { 12 }) {
        let mut text = if round % 3 == 1 {
            inputs.dense(rng, 500, |_| 0)
        } else {
            Vec::new()
        };
        while text.len() < 500 {
            text.extend(rng.pick(&texts));
        }
        let expected = fenced(&text, |text| pair.whole(text));
        pair.through_reader(rng, &text, 9_000, &expected);
    }
}

#[allow(dead_code, reason = "`LEXER_RELEXERS` may be 0")]
pub fn after_edits(name: &str, pair: &Pair, subject: &mut dyn edits::Subject) {
    let spec = &pair.oracle.spec;
    let (rng, inputs) = (&mut setup::rng(name), Inputs::new(spec));
    let piece = &mut |rng: &mut Rng| match rng.chance(20) {
        true => inputs.overshooting(rng, 40),
        false => inputs.mixed(rng, 12),
    };
    for _ in 0..rounds(8) {
        assert_eq!(edits::check(subject, spec, &(), rng, piece, 25), 25);
    }
}

pub fn everything(name: &str, pair: &Pair) {
    let (rng, inputs) = (&mut setup::rng(name), Inputs::new(&pair.oracle.spec));
    for _ in 0..rounds(1) {
        let mut texts = first_texts(rng, &inputs);
        texts.extend(inputs.near_misses(rng));
        texts.extend(inputs.sweep(rng));
        for text in &texts {
            let expected = pair.whole(text);
            if rng.chance(15) {
                pair.in_pieces(rng, text, &expected);
            }
        }
        for turns in [8, 34, 40, 40, 70, 70] {
            let text = inputs.overshooting(rng, turns);
            pair.in_pieces(rng, &text, &pair.whole(&text));
            pair.with_moves(rng, &text);
        }
        for _ in 0..3 {
            let text = inputs.mixed(rng, 40);
            pair.cut_everywhere(&text);
            pair.with_moves(rng, &text);
        }
        pair.large(rng, &inputs);
    }
}

/// What the oracle would call `seen`, whose error must have its span.
pub fn item((token, span): Seen) -> Item {
    let fault = |error: LexError| {
        assert_eq!(error.span(), span, "the span in {error:?}");
        match error.kind() {
            ErrorKind::Unmatched | ErrorKind::ByteOrderMark => Fault::Unmatched,
            ErrorKind::Unterminated => Fault::Unterminated,
            ErrorKind::ModeUnderflow => Fault::NothingToPop,
            ErrorKind::ModeOverflow => Fault::TooDeep,
            ErrorKind::Rejected => Fault::Rejected,
            ErrorKind::InvalidChar | ErrorKind::InvalidUtf8 => Fault::Unparsed,
            kind => panic!("no random grammar has an error of kind {kind:?}"),
        }
    };
    (token.map_err(fault), span)
}

/// More items than `text` can have, even by rules that take no text.
pub fn too_many(text: &[u8]) -> usize {
    30 * (text.len() + 1)
}

/// Appends the items of `cursor` until it stops. `text` is the whole input.
pub fn drain(cursor: &mut dyn Cursor<'_>, text: &[u8], items: &mut Vec<Item>) {
    while let Some(seen) = cursor.next() {
        items.push(item(seen));
        assert!(items.len() < too_many(text), "the scanner does not advance");
    }
}

/// Panics at the first difference, showing the text around it.
#[track_caller]
pub fn assert_same(what: impl Display, text: &[u8], actual: &[Item], expected: &[Item]) {
    if actual == expected {
        return;
    }
    let index = (0..)
        .find(|&index| actual.get(index) != expected.get(index))
        .unwrap();
    let at = index.checked_sub(1).map_or(0, |last| expected[last].1.end);
    let before = text[at.saturating_sub(200)..at].escape_ascii();
    let after = text[at..text.len().min(at + 200)].escape_ascii();
    panic!(
        "{what}: item {index} is {:?} and should be {:?}\nat {at} of {}, between \"{before}\" and \"{after}\"",
        actual.get(index),
        expected.get(index),
        text.len(),
    );
}

impl Pair {
    /// The items of `text` by the iterator, once `tokenize` is found to give the same.
    fn derived(&self, text: &[u8], expected: Option<&[Item]>) -> Vec<Item> {
        let (mut iterated, mut buffered) = (Vec::new(), Vec::new());
        let mut cursor = (self.open)(text, Extent::Complete);
        drain(&mut *cursor, text, &mut iterated);
        assert!(cursor.status() == Status::Done && cursor.next().is_none());
        if let Some(expected) = expected {
            assert_same("the iterator", text, &iterated, expected);
        }
        cursor.tokenize(false, &mut |seen| buffered.push(item(seen)));
        assert_same("tokenize", text, &buffered, &iterated);
        iterated
    }

    /// The items of `text`, on which the oracle, the iterator and `tokenize` agree.
    fn whole(&self, text: &[u8]) -> Vec<Item> {
        let expected: Vec<Item> = self.oracle.scan(text).collect();
        self.derived(text, Some(&expected))
    }

    /// Input that fills many queues of matches. It is too large for the oracle.
    fn large(&self, rng: &mut Rng, inputs: &Inputs) {
        // Each error or change of mode ends a queue.
        let merit = |phrase: &[u8]| {
            let mut scanner = self.oracle.scan(phrase);
            let worth = |(token, _): Item| if token.is_ok() { 1 } else { -3 };
            let tokens: isize = scanner.by_ref().map(worth).sum();
            tokens - 9 * (scanner.mode + scanner.pushed.len()) as isize
        };
        let length = rng.within(20_000..=60_000);
        let text = inputs.dense(rng, length, merit);
        let items = self.derived(&text, None);
        self.through_reader(rng, &text, 9_000, &items);
        self.tokenize_in_halves(&text, &items);
    }
}
