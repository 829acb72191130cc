//! Ways to fill a vector that are quick to compile.
//!
//! Every user builds this crate and the macro, unoptimised. There the standard `collect`, `extend`
//! and `array::map` each become a dozen functions for each iterator or closure that they are given,
//! which only an optimiser could make use of. These are one function each.

#![allow(clippy::while_let_on_iterator, reason = "`for` would add a function")]

/// [`Iterator::collect`] for vectors.
pub trait CollectVec: Iterator + Sized {
    /// The items, in order.
    fn collect_vec(self) -> Vec<Self::Item>;
}

impl<I: Iterator> CollectVec for I {
    fn collect_vec(mut self) -> Vec<I::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

/// [`Extend::extend`] for vectors.
pub trait PushAll<T> {
    /// Adds `items` at the end.
    fn push_all(&mut self, items: impl Iterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, mut items: impl Iterator<Item = T>) {
        while let Some(item) = items.next() {
            self.push(item);
        }
    }
}

/// [`array::map`] for pairs.
pub trait MapBoth<T> {
    /// What `change` makes of the first, and then of the second.
    fn map_both<U>(self, change: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> MapBoth<T> for [T; 2] {
    fn map_both<U>(self, mut change: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [change(first), change(second)]
    }
}
