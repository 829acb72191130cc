//! Finds where a short text could stand, by its first byte and its last.

use super::{LANES, Vector, chunk_at, native};
use crate::Span;

/// The two ends of a text. A byte `b` is taken for `b | fold`.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) distance: usize,
    pub(crate) fold: u8,
}

/// The first position in `range` where one of `texts` could start, or else the range's end. A
/// text that would run past the input's end is judged by its first byte.
#[inline(always)]
pub(crate) fn find_ends<const N: usize>(input: &[u8], range: Span, texts: [Ends; N]) -> usize {
    // Unoptimised, each vector operation is a call, and the plain loop is several times faster.
    if cfg!(debug_assertions) {
        find_bytewise(input, range, texts)
    } else {
        find_with::<native::Bytes, N>(input, range, texts)
    }
}

#[inline(always)]
pub(super) fn find_with<V: Vector, const N: usize>(
    input: &[u8],
    Span { start: mut at, end }: Span,
    texts: [Ends; N],
) -> usize {
    'vectors: while let Some(firsts) = chunk_at(&input[..end], at) {
        let mut found = 0;
        for text in texts {
            let Some(lasts) = chunk_at(input, at + text.distance) else {
                break 'vectors;
            };
            let has = |bytes, byte| V::load(bytes).or(V::splat(text.fold)).equals(byte).bits();
            found |= has(firsts, text.first) & has(lasts, text.last);
        }
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += LANES;
    }
    find_bytewise(input, at..end, texts)
}

#[inline(always)]
pub(super) fn find_bytewise<const N: usize>(
    input: &[u8],
    Span { start: mut at, end }: Span,
    texts: [Ends; N],
) -> usize {
    while at < end {
        let mut index = 0;
        while index < N {
            let (text, last) = (&texts[index], at + texts[index].distance);
            if input[at] | text.fold == text.first
                && (last >= input.len() || input[last] | text.fold == text.last)
            {
                return at;
            }
            index += 1;
        }
        at += 1;
    }
    end
}
