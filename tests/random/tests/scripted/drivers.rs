//! The ways to scan one input: whole, in pieces, and through a reader.

use crate::script::next;
use crate::subject::{Streams, Subject, Text};
use lexer_oracle::Rng;
use lexer_runtime::{ReadError, Scanner, Span, Status, Suspended};
use std::any::Any;
use std::cell::Cell;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How a scan ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Done,
    CutShort,
    /// A script misused the scanner.
    Panicked,
}

/// A line for each item, and the end.
pub type Transcript = (Vec<String>, End);

/// What the caller does.
#[derive(Clone, Debug)]
pub struct Caller {
    pub skips_bom: bool,
    /// How many items it takes of the enum, then of the guest, and so on. The rest are the enum's.
    pub turns: Vec<[usize; 2]>,
}

pub fn line(token: impl Debug, span: Span) -> String {
    format!("{span:?} {token:?}")
}

pub fn narrow(span: Range<u64>) -> Span {
    span.start as usize..span.end as usize
}

/// Whether a panic is one that the scanner documents.
pub fn is_misuse(panic: &dyn Any) -> bool {
    let message = panic.downcast_ref::<String>().map(String::as_str);
    let message = message
        .or(panic.downcast_ref().copied())
        .unwrap_or_default();
    let misuses = ["cannot bump", "cannot truncate", "a callback moved"];
    misuses.iter().any(|start| message.starts_with(start))
}

fn transcript(scan: impl FnOnce(&mut Vec<String>) -> End) -> Transcript {
    let mut lines = Vec::new();
    let end = catch_unwind(AssertUnwindSafe(|| scan(&mut lines))).unwrap_or_else(|panic| {
        if !is_misuse(&*panic) {
            std::panic::resume_unwind(panic);
        }
        End::Panicked
    });
    (lines, end)
}

/// Takes up to `count` items, and says how many of them are still to come.
fn take<T: Streams>(s: &mut Scanner<'_, T>, mut count: usize, lines: &mut Vec<String>) -> usize {
    while count > 0 {
        let Some(token) = next(s) else { break };
        lines.push(line(token, s.span()));
        assert!(lines.len() < 10_000, "the scanner does not advance");
        count -= 1;
    }
    count
}

pub fn whole<T: Subject>(text: &[u8], caller: &Caller) -> Transcript {
    transcript(|lines| {
        let mut host = Scanner::<T>::new(Text::of(text));
        if caller.skips_bom {
            host = host.skip_bom();
        }
        for &[own, others] in &caller.turns {
            take(&mut host, own, lines);
            let extras = host.extras;
            let mut guest = host.morph_default_extras::<T::Guest>();
            take(&mut guest, others, lines);
            host = guest.morph_with_extras(extras);
        }
        take(&mut host, usize::MAX, lines);
        End::Done
    })
}

/// A text that comes up to each of `cuts` in turn, and then ends.
struct Feed<'a> {
    text: &'a [u8],
    cuts: &'a [usize],
    consumed: usize,
    /// How many items to take between two suspensions.
    stride: usize,
}

impl<'a> Feed<'a> {
    fn resume<T: Streams>(&self, paused: Suspended<T>) -> Scanner<'a, T> {
        let end = self.cuts.first().copied().unwrap_or(self.text.len());
        let buffer = Text::of(&self.text[self.consumed..end]);
        T::resume(paused, buffer, self.cuts.is_empty())
    }

    fn suspend<T: Streams>(&mut self, scanner: Scanner<'_, T>) -> Suspended<T> {
        let paused = T::suspend(scanner);
        self.consumed += paused.consumed();
        paused
    }

    /// Takes `count` items, or as many as there are.
    fn take<T: Streams>(
        &mut self,
        mut scanner: Scanner<'a, T>,
        mut count: usize,
        lines: &mut Vec<String>,
    ) -> Scanner<'a, T> {
        while count > 0 {
            let asked = count.min(self.stride);
            let missing = take(&mut scanner, asked, lines);
            count -= asked - missing;
            let status = scanner.status();
            if missing > 0 && matches!(status, Status::Done | Status::CutShort) {
                break;
            }
            let paused = self.suspend(scanner);
            if missing > 0 {
                assert!(matches!(status, Status::NeedsMore | Status::NeedsRest));
                self.cuts = &self.cuts[1..];
            }
            scanner = self.resume(paused);
        }
        scanner
    }
}

pub fn in_pieces<T: Subject>(
    text: &[u8],
    caller: &Caller,
    cuts: &[usize],
    stride: usize,
) -> Transcript {
    transcript(|lines| {
        let mut feed = Feed {
            text,
            cuts,
            consumed: 0,
            stride,
        };
        let mut host = Scanner::<T>::new_partial(Text::of(&text[..cuts[0]]));
        if caller.skips_bom {
            host = host.skip_bom();
        }
        for &[own, others] in &caller.turns {
            host = feed.take(host, own, lines);
            let extras = host.extras;
            let guest = feed.take(host.morph_default_extras::<T::Guest>(), others, lines);
            host = guest.morph_with_extras(extras);
        }
        match feed.take(host, usize::MAX, lines).status() {
            Status::Done => End::Done,
            _ => End::CutShort,
        }
    })
}

/// `None` after the last item.
pub type Taken = Result<Option<()>, ReadError>;

/// A reader of any grammar.
pub trait Stream {
    /// Passes on up to `count` items of one batch, or with none, the iterator's next item.
    fn take(&mut self, count: Option<usize>, each: &mut dyn FnMut(String)) -> Taken;
    fn set_limit(&mut self, limit: usize);
}

/// Gives its bytes a few at a time, and fails between reads.
struct Flaky<'a> {
    text: &'a [u8],
    given: &'a Cell<usize>,
    rng: Rng,
}

/// The most that [`Flaky`] gives at once.
const LONGEST_READ: usize = 5;

impl Read for Flaky<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{Interrupted, WouldBlock};
        if self.rng.chance(40) {
            return Err(self.rng.pick(&[Interrupted, WouldBlock]).into());
        }
        let most = self.rng.within(1..=LONGEST_READ);
        let len = (&self.text[self.given.get()..]).read(&mut buffer[..most])?;
        self.given.set(self.given.get() + len);
        Ok(len)
    }
}

/// Through a reader whose limit starts low, and is raised whenever it is met.
pub fn through_reader<T: Subject>(text: &[u8], skips_bom: bool, rng: &mut Rng) -> Transcript {
    let given = &Cell::new(0);
    let read = Flaky {
        text,
        given,
        rng: Rng::new(rng.bits()),
    };
    transcript(|lines| {
        let mut reader = T::reader(Box::new(read), !skips_bom);
        reader.set_limit(rng.within(4..=12));
        loop {
            let count = rng.pick(&[None, Some(1), Some(usize::MAX)]);
            match reader.take(count, &mut |line| lines.push(line)) {
                Ok(Some(())) | Err(ReadError::Io(_)) => {}
                Ok(None) => return End::Done,
                Err(ReadError::CutShort { .. }) => return End::CutShort,
                Err(
                    ReadError::TokenTooLong { offset, limit, .. }
                    | ReadError::RemainderTooLong { offset, limit, .. },
                ) => {
                    // It has read all that fits, and at most a character and a read more.
                    let held = given.get() - offset as usize;
                    assert!(limit < held && held <= limit + 4 + LONGEST_READ);
                    reader.set_limit(2 * limit);
                }
                Err(error) => panic!("{error}"),
            }
        }
    })
}
