//! A list that only grows, and is cheap to clone.

use crate::shared::Shared;
use alloc::vec::Vec;
use core::ops::Index;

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

    /// The entry at `index`, unless a clone may share it.
    #[inline]
    pub(super) fn own(&mut self, index: usize) -> Option<&mut T> {
        self.tail.get_mut(index.wrapping_sub(self.paged))
    }

    /// The index of `entry`, if it is among the latest few hundred.
    #[inline]
    pub(super) fn find_recent(&self, entry: &T) -> Option<usize>
    where
        T: PartialEq,
    {
        let found = self.tail.iter().position(|other| other == entry);
        found.map(|index| self.paged + index)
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
}

impl<T> Index<usize> for Log<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        self.get(index).expect("an index comes from `push`")
    }
}
