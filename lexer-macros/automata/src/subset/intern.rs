//! A hash table from lists of NFA states to DFA states.
//!
//! Unoptimised, `HashMap` and its SipHash would be most of the subset construction's time.

use crate::{NfaStateId, StateId};

#[derive(Clone, Copy)]
struct Entry {
    hash: u64,
    start: usize,
    end: usize,
    value: StateId,
}

/// Open addressing with linear probing, over keys stored end to end.
pub(crate) struct ListMap {
    keys: Vec<NfaStateId>,
    slots: Box<[Option<Entry>]>,
    len: usize,
}

impl ListMap {
    pub(crate) fn new() -> Self {
        Self {
            keys: Vec::new(),
            slots: vec![None; 256].into(),
            len: 0,
        }
    }

    pub(crate) fn get(&self, key: &[NfaStateId]) -> Option<StateId> {
        let hash = hash(key);
        let mut slot = self.home(hash);
        while let Some(entry) = self.slots[slot] {
            if entry.hash == hash && same(&self.keys[entry.start..entry.end], key) {
                return Some(entry.value);
            }
            slot = (slot + 1) % self.slots.len();
        }
        None
    }

    /// Adds a key that is not in the table yet.
    pub(crate) fn insert(&mut self, key: &[NfaStateId], value: StateId) {
        self.len += 1;
        if self.len * 2 > self.slots.len() {
            let grown = vec![None; self.slots.len() * 4].into();
            for entry in std::mem::replace(&mut self.slots, grown).iter().flatten() {
                self.place(*entry);
            }
        }
        let start = self.keys.len();
        self.keys.extend_from_slice(key);
        self.place(Entry {
            hash: hash(key),
            start,
            end: self.keys.len(),
            value,
        });
    }

    fn place(&mut self, entry: Entry) {
        let mut slot = self.home(entry.hash);
        while self.slots[slot].is_some() {
            slot = (slot + 1) % self.slots.len();
        }
        self.slots[slot] = Some(entry);
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> 32) as usize % self.slots.len()
    }
}

fn hash(key: &[NfaStateId]) -> u64 {
    let (mut hash, mut rest) = (1_u64, key);
    while let [first, tail @ ..] = rest {
        hash = (hash ^ (hash >> 29) ^ first.0 as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        rest = tail;
    }
    hash
}

/// `a == b`, without a call per element.
pub(crate) fn same(mut a: &[NfaStateId], mut b: &[NfaStateId]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if x.0 != y.0 {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    matches!((a, b), ([], []))
}
