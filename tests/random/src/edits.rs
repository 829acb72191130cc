//! Random edits, after each of which a relexer must agree with a full scan.

use lexer_oracle::{Rng, Spec};
use lexer_runtime::__private::relexer_with_grain;
use lexer_runtime::{Change, ChunkedText, Editable, Lexer, Relexer, Source, Span, TokenKind};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A token's variant, or `None` for an error, and its span.
type Entry = (Option<usize>, Span);

/// A text in chunks of about `size` bytes.
pub struct Chunked {
    bytes: Vec<u8>,
    size: usize,
}

/// `str` or `[u8]`.
pub trait Chunk: Source {
    /// The bytes as this type.
    fn of(bytes: &[u8]) -> &Self;
    /// The last place at or before `at` where a chunk can start.
    fn floor(bytes: &[u8], at: usize) -> usize;
}

impl Chunk for str {
    fn of(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("edits keep the text valid")
    }

    fn floor(bytes: &[u8], at: usize) -> usize {
        let starts = |&at: &usize| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        (0..=at.min(bytes.len())).rfind(starts).unwrap_or(0)
    }
}

impl Chunk for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }

    fn floor(bytes: &[u8], at: usize) -> usize {
        at.min(bytes.len())
    }
}

impl<S: Chunk + ?Sized> ChunkedText<S> for Chunked {
    fn byte_len(&self) -> usize {
        self.bytes.len()
    }

    fn chunk_at(&self, offset: usize) -> (&S, usize) {
        assert!(offset < self.bytes.len());
        let cut = |number: usize| S::floor(&self.bytes, number * self.size);
        let next = (offset / self.size..).find(|&number| cut(number) > offset);
        let [start, end] = [1, 0].map(|back| cut(next.unwrap() - back));
        (S::of(&self.bytes[start..end]), start)
    }
}

/// A relexer of any grammar, so that the checks are compiled once.
pub trait Subject {
    /// Starts afresh.
    fn build(&mut self, text: &Chunked, grain: usize);
    /// As `Relexer::edit`.
    fn edit(&mut self, text: &Chunked, range: Span, len: usize) -> Change;
    /// As `Relexer::tokens`.
    fn tokens(&self) -> Vec<Entry>;
    /// The description of the token at `index`.
    fn value(&self, text: &Chunked, index: usize) -> Option<String>;
    /// The tokens of a full scan, each with its description.
    fn scan(&self, text: &[u8]) -> Vec<(Entry, String)>;
}

/// A token of `T` that borrows from a text, or its error.
pub type Value<'s, T> = Result<Borrowed<'s, T>, <Borrowed<'s, T> as Lexer<'s>>::Error>;
type Borrowed<'s, T> = <T as lexer_runtime::Resumable<'static>>::Token<'s>;

/// The [`Subject`] for one enum.
pub struct Held<T: Editable> {
    relexer: Option<Relexer<T>>,
    describe: for<'s> fn(Value<'s, T>, &'s ()) -> String,
}

impl<T: Editable> Held<T> {
    /// `describe` must tell any two values apart. Its second parameter only names the lifetime.
    pub fn new(describe: for<'s> fn(Value<'s, T>, &'s ()) -> String) -> Self {
        let relexer = None;
        Self { relexer, describe }
    }
}

impl<T: Editable<Source: Chunk, Extras: Default>> Subject for Held<T> {
    fn build(&mut self, text: &Chunked, grain: usize) {
        self.relexer = Some(relexer_with_grain(text, Default::default(), grain));
    }

    fn edit(&mut self, text: &Chunked, range: Span, len: usize) -> Change {
        self.relexer.as_mut().unwrap().edit(text, range, len)
    }

    fn tokens(&self) -> Vec<Entry> {
        let tokens = self.relexer.as_ref().unwrap().tokens();
        (tokens.map(|(kind, span)| (kind.map(TokenKind::__index), span))).collect()
    }

    fn value(&self, text: &Chunked, index: usize) -> Option<String> {
        let relexer = self.relexer.as_ref().unwrap();
        relexer.with_value(text, index, |value| (self.describe)(value, &()))
    }

    fn scan(&self, text: &[u8]) -> Vec<(Entry, String)> {
        let mut tokens = Vec::new();
        for (value, span) in Borrowed::<T>::lexer(Chunk::of(text)).spanned() {
            let kind = value.as_ref().ok().map(|token| T::__kind(token).__index());
            tokens.push(((kind, span), (self.describe)(value, &())));
        }
        tokens
    }
}

/// Makes `count` edits to a text, with new text from `piece`, and gives how many were compared. An
/// edit that makes a full scan panic must do the same to the relexer, and is undone.
pub fn check(
    subject: &mut dyn Subject,
    spec: &Spec,
    callbacks: &dyn std::fmt::Debug,
    rng: &mut Rng,
    piece: &mut dyn FnMut(&mut Rng) -> Vec<u8>,
    count: usize,
) -> usize {
    let (grain, size) = (
        rng.pick(&[1, 4, 9, 16, 40]),
        rng.pick(&[1, 5, 30, 1 << 20, 1 << 20]),
    );
    let (mut text, mut old) = (
        Chunked {
            bytes: Vec::new(),
            size,
        },
        Vec::new(),
    );
    let built = catch_unwind(AssertUnwindSafe(|| subject.build(&text, grain)));
    if built.is_err() {
        return 0;
    }
    old.extend(subject.tokens());
    let mut compared = 0;
    for turn in 0..count {
        let before = text.bytes.clone();
        let (range, new) = match turn {
            0 => (0..0, (0..4).flat_map(|_| piece(rng)).collect()),
            _ => random_edit(spec, rng, &before, piece),
        };
        text.bytes.splice(range.clone(), new.iter().copied());
        let expected = catch_unwind(AssertUnwindSafe(|| subject.scan(&text.bytes)));
        let change = catch_unwind(AssertUnwindSafe(|| {
            subject.edit(&text, range.clone(), new.len())
        }));
        let tokens = subject.tokens();
        let case = || {
            let [before, new] = [&before, &new].map(|text| text.escape_ascii());
            format!(
                "grain {grain}, chunks of {size}: {range:?} of \"{before}\" became \"{new}\"\ncallbacks {callbacks:?}"
            )
        };
        assert_eq!(
            change.is_ok(),
            expected.is_ok(),
            "only one panics; {}",
            case()
        );
        let (Ok(expected), Ok(change)) = (expected, change) else {
            assert_eq!(tokens, old, "a panic changed the tokens; {}", case());
            text.bytes = before;
            continue;
        };
        let (entries, values): (Vec<_>, Vec<_>) = expected.into_iter().unzip();
        assert_eq!(tokens, entries, "{}", case());
        assert!(
            describes(&change, [&old, &tokens], &range, new.len()),
            "{change:?} from {old:?} to {tokens:?}; {}",
            case()
        );
        for index in [change.inserted.start, rng.below(tokens.len() + 1)] {
            assert_eq!(
                subject.value(&text, index).as_ref(),
                values.get(index),
                "{}",
                case()
            );
        }
        (old, compared) = (tokens, compared + 1);
    }
    compared
}

fn random_edit(
    spec: &Spec,
    rng: &mut Rng,
    text: &[u8],
    piece: &mut dyn FnMut(&mut Rng) -> Vec<u8>,
) -> (Span, Vec<u8>) {
    let part = |rng: &mut Rng, text: &[u8], most: usize| {
        let ceiling = |at: usize| (at.min(text.len())..).find(|&at| spec.is_boundary(text, at));
        // The two ends of the text are likelier than any other place.
        let start = ceiling(rng.below(text.len() + 20).saturating_sub(10)).unwrap();
        start..ceiling(start + rng.below(most + 1)).unwrap()
    };
    let most_removed = rng.pick(&[0, 0, 1, 2, 5, text.len() / 4]);
    let (range, piece) = (part(rng, text, most_removed), piece(rng));
    let new = match rng.below(6) {
        0 => &[][..],
        1 if text.len() < 400 => &piece,
        2 => &text[part(rng, text, range.len())],
        _ => &piece[part(rng, &piece, 3)],
    };
    (range, new.to_vec())
}

/// Whether `change` leaves out just the tokens at each end that the edit has left alone.
fn describes(change: &Change, [old, new]: [&[Entry]; 2], range: &Span, len: usize) -> bool {
    let shift = |at: usize| at - range.len() + len;
    let stays = |(old, new): &(&Entry, &Entry)| old == new && old.1.end <= range.start;
    let moves = |((kind, span), new): &(&Entry, &Entry)| {
        span.start >= range.end && **new == (*kind, shift(span.start)..shift(span.end))
    };
    let before = old.iter().zip(new).take_while(stays).count();
    let rests = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = rests.take_while(moves).count();
    let is_redrawn = |at: usize| change.span.start <= at && at <= change.span.end;
    let is_moved_and_redrawn = |at: usize| match at {
        _ if at <= range.start => is_redrawn(at),
        _ => is_redrawn(shift(at.max(range.end))),
    };
    change.removed == (before..old.len() - after)
        && change.inserted == (before..new.len() - after)
        && is_redrawn(range.start)
        && is_redrawn(range.start + len)
        && (new[change.inserted.clone()].iter()).all(|(_, span)| is_redrawn(span.end))
        && (old[change.removed.clone()].iter()).all(|(_, span)| is_moved_and_redrawn(span.end))
}
