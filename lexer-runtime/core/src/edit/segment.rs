//! Some adjacent tokens, which are scanned again together or not at all.

use super::Editable;
use super::tree::{Measured, Spot, Totals, Tree};
use crate::Span;
use crate::scanner::{Sight, Snapshot};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The segments of a text. There is at least one, and only that of an empty text has no bytes.
pub(super) type Segments<T> = Tree<Segment<T>>;

/// A token's kind, or `None` for an error, and its span.
pub(super) type Entry<Kind> = (Option<Kind>, Span);

/// All that a scan starts from, but for its place.
pub(super) struct Start<T: Editable> {
    pub(super) snapshot: Snapshot<T::Machine>,
    pub(super) extras: T::Extras,
}

impl<T: Editable> Clone for Start<T> {
    fn clone(&self) -> Self {
        Self {
            snapshot: self.snapshot.clone(),
            extras: self.extras.clone(),
        }
    }
}

pub(super) struct Segment<T: Editable> {
    pub(super) start: Start<T>,
    pub(super) tokens: Packed<T::Kind>,
}

impl<T: Editable> Clone for Segment<T> {
    fn clone(&self) -> Self {
        Self {
            start: self.start.clone(),
            tokens: self.tokens.clone(),
        }
    }
}

/// Tokens with spans that count from their segment's start: in 16 bits, up to the first that does not fit.
#[derive(Clone)]
pub(super) struct Packed<Kind> {
    near: Box<[(Option<Kind>, [u16; 2])]>,
    /// These wrap, since a callback can make its token start before the segment.
    far: Box<[(Option<Kind>, [usize; 2])]>,
}

impl<Kind: Copy> Packed<Kind> {
    /// The token at `index`, in a segment that starts at `offset`.
    #[inline]
    pub(super) fn get(&self, index: usize, offset: usize) -> Entry<Kind> {
        let (kind, [start, end]) = match self.near.get(index) {
            Some(&(kind, span)) => (kind, span.map(usize::from)),
            None => self.far[index - self.near.len()],
        };
        (kind, offset.wrapping_add(start)..offset.wrapping_add(end))
    }
}

/// The tokens of a segment that is being scanned.
pub(super) struct Packer<Kind> {
    near: Vec<(Option<Kind>, [u16; 2])>,
    far: Vec<(Option<Kind>, [usize; 2])>,
    offset: usize,
    errors: usize,
}

impl<Kind: Copy> Packer<Kind> {
    pub(super) fn with_capacity(count: usize) -> Self {
        Self {
            near: Vec::with_capacity(count),
            far: Vec::new(),
            offset: 0,
            errors: 0,
        }
    }

    /// Starts on a segment at `offset`.
    pub(super) fn begin(&mut self, offset: usize) {
        self.near.clear();
        self.far.clear();
        (self.offset, self.errors) = (offset, 0);
    }

    pub(super) fn len(&self) -> usize {
        self.near.len() + self.far.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, kind: Option<Kind>, span: Span) {
        self.errors += usize::from(kind.is_none());
        let (start, end) = (
            span.start.wrapping_sub(self.offset),
            span.end.wrapping_sub(self.offset),
        );
        if start | end <= u16::MAX.into() && self.far.is_empty() {
            self.near.push((kind, [start as u16, end as u16]));
        } else {
            self.far.push((kind, [start, end]));
        }
    }

    /// The segment that ends at `end`, and has looked at `sight` of the whole text.
    pub(super) fn finish<T>(
        &self,
        start: Start<T>,
        end: usize,
        mut sight: Sight,
    ) -> Measured<Segment<T>>
    where
        T: Editable<Kind = Kind>,
    {
        if sight.to != usize::MAX {
            sight.to -= self.offset;
        }
        let tokens = Packed {
            near: self.near[..].into(),
            far: self.far[..].into(),
        };
        Measured {
            own: Totals {
                segments: 1,
                bytes: end - self.offset,
                tokens: self.len(),
                errors: self.errors,
                sight,
            },
            value: Segment { start, tokens },
        }
    }
}

impl<T: Editable> Spot<'_, Segment<T>> {
    /// Its token at `index` among all the tokens.
    #[inline]
    pub(super) fn token(&self, index: usize) -> Entry<T::Kind> {
        (self.item.value.tokens).get(index - self.before.tokens, self.before.bytes)
    }

    /// The indices of its tokens.
    #[inline]
    pub(super) fn indices(&self) -> core::ops::Range<usize> {
        self.before.tokens..self.before.tokens + self.item.own.tokens
    }

    /// What it looked at, if it starts at `offset`.
    pub(super) fn sight_from(&self, offset: usize) -> Sight {
        let Sight { before, to } = self.item.own.sight;
        let to = to.saturating_add(offset);
        Sight { before, to }
    }
}
