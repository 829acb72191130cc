//! Ordered collections that are quick to compile.
//!
//! Every user builds this crate and the macro. Each instantiation of `BTreeMap` or of a slice's sort
//! is thousands of lines of code, and these crates would have dozens. A sorted vector
//! does well up to some ten thousand entries; one that can grow longer is split into pages.

use crate::base::vectors::CollectVec;
use std::borrow::Borrow;
use std::cmp::Ordering;

/// A map, as a vector sorted by key.
#[derive(Clone, Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K: Ord, V> Map<K, V> {
    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let entries = &self.0[..];
        search(entries.len(), &|at| entries[at].0.borrow().cmp(key))
    }

    /// The key and the value for `key`.
    pub fn entry<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        match self.find(key) {
            Ok(at) => Some(&self.0[at]),
            Err(_) => None,
        }
    }

    /// The value for `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entry(key)?.1)
    }

    /// The value for `key`, which `make` gives if there is none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let at = match self.find(&key) {
            Ok(at) => at,
            Err(at) => {
                let value = make(&key);
                self.0.insert(at, (key, value));
                at
            }
        };
        &mut self.0[at].1
    }

    /// Sets the value for `key`.
    pub fn insert(&mut self, key: K, value: V) {
        match self.find(&key) {
            Ok(at) => self.0[at].1 = value,
            Err(at) => self.0.insert(at, (key, value)),
        }
    }

    /// Takes out the value for `key`.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        self.find(key).ok().map(|at| self.0.remove(at).1)
    }

    /// Keeps the entries whose key `keep` admits.
    pub fn retain(&mut self, keep: impl Fn(&K) -> bool) {
        self.0.retain(|(key, _)| keep(key));
    }

    /// The entries in order.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    /// The entries in order.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }
}

/// A set, as a sorted vector.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}

impl<T: Ord> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Ord> Set<T> {
    fn find(&self, item: &T) -> Result<usize, usize> {
        let items = &self.0[..];
        search(items.len(), &|at| items[at].cmp(item))
    }

    /// Adds `item`, and says whether it is new.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(at) = self.find(&item) else {
            return false;
        };
        self.0.insert(at, item);
        true
    }

    /// Whether `item` is a member.
    pub fn contains(&self, item: &T) -> bool {
        self.find(item).is_ok()
    }

    /// The members in order.
    pub fn items(&self) -> &[T] {
        &self.0
    }
}

/// Binary search, given how the item at each position compares with the one that is wanted.
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

/// Sorts by `key`, keeping the order of equal items.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    if items.len() < 2 {
        return;
    }
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    for (at, other) in sorting_swaps(&keys).into_iter().enumerate() {
        items.swap(at, other);
    }
}

/// For each position in turn, the one to swap it with.
fn sorting_swaps(keys: &[usize]) -> Vec<usize> {
    let mut order: Vec<u128> = keys
        .iter()
        .zip(0..)
        .map(|(&key, at)| (key as u128) << 64 | at)
        .collect_vec();
    order.sort();
    // Where each item is now, and which item each place holds.
    let mut place: Vec<usize> = (0..keys.len()).collect_vec();
    let mut holds = place.clone();
    let swap = |(at, &item): (usize, &u128)| {
        let (from, displaced) = (place[item as u64 as usize], holds[at]);
        (holds[from], place[displaced]) = (displaced, from);
        from
    };
    order.iter().enumerate().map(swap).collect_vec()
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorting_is_that_of_the_standard_library() {
        for len in 0..60 {
            let mut items: Vec<(usize, usize)> =
                (0..len).map(|at| ((at * at * 7 + len) % 11, at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
