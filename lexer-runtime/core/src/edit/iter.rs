//! Listing tokens.

use super::Editable;
use super::segment::{Entry, Segment, Segments};
use super::tree::Spot;
use core::iter::FusedIterator;
use core::ops::Range;

/// The tokens with some indices. It searches the tree once for each segment that it enters.
pub(super) struct Iter<'tree, T: Editable> {
    segments: &'tree Segments<T>,
    indices: Range<usize>,
    /// The segment of the token that it gave last.
    spot: Option<Spot<'tree, Segment<T>>>,
}

impl<'tree, T: Editable> Iter<'tree, T> {
    pub(super) fn new(segments: &'tree Segments<T>, indices: Range<usize>) -> Self {
        Self {
            segments,
            indices,
            spot: None,
        }
    }

    #[inline]
    fn get(&mut self, index: usize) -> Option<Entry<T::Kind>> {
        if !(self.spot.as_ref()).is_some_and(|spot| spot.indices().contains(&index)) {
            self.enter(index);
        }
        Some(self.spot.as_ref()?.token(index))
    }

    #[inline(never)]
    fn enter(&mut self, index: usize) {
        self.spot = self.segments.find_by(|totals| totals.tokens, index);
    }
}

impl<T: Editable> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            indices: self.indices.clone(),
            ..*self
        }
    }
}

impl<T: Editable> Iterator for Iter<'_, T> {
    type Item = Entry<T::Kind>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next().and_then(|index| self.get(index))
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        self.indices.nth(skipped).and_then(|index| self.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Editable> DoubleEndedIterator for Iter<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().and_then(|index| self.get(index))
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Self::Item> {
        self.indices
            .nth_back(skipped)
            .and_then(|index| self.get(index))
    }
}

impl<T: Editable> ExactSizeIterator for Iter<'_, T> {}

impl<T: Editable> FusedIterator for Iter<'_, T> {}
