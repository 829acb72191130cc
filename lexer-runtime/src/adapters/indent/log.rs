//! A list that only grows, and is cheap to clone.

use crate::shared::Shared;
use alloc::vec::Vec;
use core::ops::{Index, Range};

const PAGE: usize = 256;

/// Clones share the full pages, so a parser that looks ahead by cloning does not copy its past.
#[derive(Clone)]
pub(super) struct Log<T> {
    pages: Shared<Vec<Shared<Vec<T>>>>,
    /// How many entries the pages have.
    paged: usize,
    tail: Vec<T>,
}

impl<T> Log<T> {
    pub(super) fn new() -> Self {
        Self {
            pages: Shared::default(),
            paged: 0,
            tail: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.paged + self.tail.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&T> {
        match index.checked_sub(self.paged) {
            Some(index) => self.tail.get(index),
            None => Some(&self.pages[index / PAGE][index % PAGE]),
        }
    }

    #[inline]
    pub(super) fn last(&self) -> Option<&T> {
        self.tail.last()
    }

    /// Adds `entry`, and gives its index.
    #[inline(always)]
    pub(super) fn push(&mut self, entry: T) -> usize {
        if self.tail.len() == PAGE {
            self.turn_page();
        }
        self.tail.push(entry);
        self.len() - 1
    }

    #[cold]
    fn turn_page(&mut self) {
        let page = core::mem::replace(&mut self.tail, Vec::with_capacity(PAGE));
        Shared::make_mut(&mut self.pages).push(Shared::new(page));
        self.paged += PAGE;
    }

    /// The first index in `range` whose entry fails `test`, where those that pass come first.
    pub(super) fn partition_point(
        &self,
        mut range: Range<usize>,
        test: impl Fn(&T) -> bool,
    ) -> usize {
        while !range.is_empty() {
            let middle = range.start + range.len() / 2;
            if test(&self[middle]) {
                range.start = middle + 1;
            } else {
                range.end = middle;
            }
        }
        range.start
    }
}

impl<T> Index<usize> for Log<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        self.get(index).expect("an index comes from `push`")
    }
}

/// A user's value in a log. Pages are shared, so without the lock it would have to be `Sync` for
/// the log to be `Send`.
#[cfg(feature = "std")]
pub(super) struct Kept<T>(std::sync::Mutex<T>);

#[cfg(not(feature = "std"))]
pub(super) struct Kept<T>(T);

impl<T> Kept<T> {
    pub(super) fn new(value: T) -> Self {
        #[cfg(feature = "std")]
        let value = std::sync::Mutex::new(value);
        Self(value)
    }

    pub(super) fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        #[cfg(feature = "std")]
        let value = &*self.0.lock().unwrap_or_else(|poison| poison.into_inner());
        #[cfg(not(feature = "std"))]
        let value = &self.0;
        read(value)
    }
}

impl<T: Clone> Clone for Kept<T> {
    fn clone(&self) -> Self {
        Self::new(self.with(T::clone))
    }
}
