//! However the input is cut, its items are those of the whole.

use crate::check::{Pair, assert_same, drain, item, too_many};
use crate::subject::Extent;
use lexer_oracle::{Item, Rng, Rule};
use lexer_runtime::Status;
use std::io::{self, Read};

/// Gives its bytes a few at a time, with no regard for characters, and is sometimes interrupted.
struct Trickle<'a> {
    rest: &'a [u8],
    most: usize,
    rng: &'a mut Rng,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.chance(5) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let length = self.rng.within(1..=self.most).min(buffer.len());
        self.rest.read(&mut buffer[..length])
    }
}

impl Pair {
    /// In reads of at most `most` bytes.
    pub fn through_reader(&self, rng: &mut Rng, text: &[u8], most: usize, expected: &[Item]) {
        let mut items = Vec::new();
        (self.stream)(
            &mut Trickle {
                rest: text,
                most,
                rng,
            },
            &mut |seen| {
                items.push(item(seen));
                assert!(items.len() < too_many(text), "the reader does not advance");
            },
        );
        assert_same(
            format_args!("reads of up to {most}"),
            text,
            &items,
            expected,
        );
    }

    fn boundaries(&self, text: &[u8]) -> Vec<usize> {
        let offsets = 0..=text.len();
        offsets
            .filter(|&at| self.oracle.spec.is_boundary(text, at))
            .collect()
    }

    /// Feeds `text` up to each of `cuts` and then all of it. Returns how many items came by the first.
    fn cut(&self, text: &[u8], cuts: &[usize], expected: &[Item]) -> usize {
        let (mut items, mut start) = (Vec::new(), 0);
        let mut cursor = (self.open)(&text[..cuts[0]], Extent::Partial);
        drain(&mut *cursor, text, &mut items);
        let early = items.len();
        let later = cuts[1..].iter().map(|&end| (end, Extent::Partial));
        for (end, extent) in later.chain([(text.len(), Extent::Complete)]) {
            assert_eq!(cursor.status(), Status::NeedsMore);
            let (paused, consumed) = cursor.suspend();
            start += consumed;
            cursor = paused.resume(&text[start..end], extent);
            drain(&mut *cursor, text, &mut items);
        }
        assert_same(format_args!("cut at {cuts:?}"), text, &items, expected);
        assert_eq!(cursor.status(), Status::Done);
        early
    }

    /// A symbol at a time, in pieces of random lengths, some of them empty, and in tiny reads.
    pub fn in_pieces(&self, rng: &mut Rng, text: &[u8], expected: &[Item]) {
        let boundaries = self.boundaries(text);
        self.cut(text, &boundaries, expected);
        for most in [2, 8] {
            let mut cuts: Vec<usize> = (0..rng.within(1..=most))
                .map(|_| rng.pick(&boundaries))
                .collect();
            cuts.sort_unstable();
            self.cut(text, &cuts, expected);
            self.through_reader(rng, text, most - 1, expected);
        }
    }

    /// By `tokenize` on partial input, and again once it is resumed.
    pub fn tokenize_in_halves(&self, text: &[u8], expected: &[Item]) {
        let mut items = Vec::new();
        let middle = self.oracle.spec.symbol_end(text, text.len() / 2);
        let mut cursor = (self.open)(&text[..middle], Extent::Partial);
        cursor.tokenize(true, &mut |seen| items.push(item(seen)));
        let (paused, consumed) = cursor.suspend();
        let mut cursor = paused.resume(&text[consumed..], Extent::Complete);
        cursor.tokenize(true, &mut |seen| items.push(item(seen)));
        assert_same("tokenize in halves", text, &items, expected);
    }

    /// In two pieces, at every place.
    pub fn cut_everywhere(&self, text: &[u8]) {
        let (mut scanner, mut expected, mut read) =
            (self.oracle.scan(text), Vec::new(), Vec::new());
        while let Some(item) = scanner.next() {
            expected.push(item);
            read.push(scanner.furthest.max(scanner.at));
        }
        let reads_on = |rule: &Rule| rule.looks_ahead() || !rule.nested.is_empty();
        let may_wait = self.oracle.spec.rules.iter().any(reads_on);
        for at in self.boundaries(text) {
            let early = self.cut(text, &[at], &expected);
            // An item must not wait once every rule has failed, a whole character before the cut.
            let due = read.iter().filter(|&&end| end + 4 <= at).count();
            assert!(
                may_wait || early >= due,
                "{early} of {due} items by {at} of \"{}\"",
                text.escape_ascii()
            );
        }
    }
}
