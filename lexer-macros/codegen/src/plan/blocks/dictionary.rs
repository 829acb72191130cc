//! The pieces whose verdict does not follow from their first byte: keywords and longer operators.

use super::Verdict;
use crate::format::{CASE_BIT, HASHED_BYTES};
use crate::plan::budget::Budget;
use crate::plan::hash::{self, PerfectHash};
use crate::plan::keywords::KeywordTable;
use lexer_automata::base::ordered::Map;

/// The bytes of a piece that are in its key. The byte after them is its length.
pub(super) const KEY_TEXT: usize = HASHED_BYTES - 1;

/// A slot of the runtime's `Dictionary`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Entry {
    pub(crate) key: [u8; KEY_TEXT + 1],
    pub(crate) fold: [u8; KEY_TEXT + 1],
    pub(crate) verdict: Verdict,
}

pub(crate) struct Dictionary {
    pub(crate) hash: PerfectHash,
    pub(crate) entries: Vec<Entry>,
    pub(crate) folds: bool,
}

/// Entries by what is hashed of them.
pub(super) struct Entries {
    by_key: Map<hash::Key, Entry>,
    folds: bool,
}

impl PartialEq for Entries {
    fn eq(&self, other: &Self) -> bool {
        self.by_key.entries() == other.by_key.entries()
    }
}

impl Entries {
    pub(super) fn new(hosts: &[KeywordTable]) -> Self {
        let mut long = hosts.iter().flat_map(|table| &table.long);
        let folds = hosts.iter().any(|table| table.folds)
            || long.any(|keyword| keyword.fold.contains(&CASE_BIT));
        Self {
            by_key: Map::default(),
            folds,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.by_key.entries().is_empty()
    }

    /// Where one slot must serve several pieces, it matches them all and has them checked.
    pub(super) fn add(&mut self, text: &[u8], fold: &[u8], verdict: Verdict) {
        let padded = |bytes: &[u8]| {
            let (mut padded, len) = ([0; KEY_TEXT + 1], bytes.len().min(KEY_TEXT));
            padded[..len].copy_from_slice(&bytes[..len]);
            padded
        };
        let verdict = if text.len() > KEY_TEXT {
            Verdict::Check
        } else {
            verdict
        };
        let mut entry = Entry {
            key: padded(text),
            fold: padded(fold),
            verdict,
        };
        entry.key[KEY_TEXT] = text.len().min(KEY_TEXT + 1) as u8;
        let hashed = hash::folded(hash::key(&entry.key), self.folds);
        let slot = self.by_key.get_or_insert_with(hashed, |_| entry);
        if *slot != entry {
            let fold = if self.folds { CASE_BIT } else { 0 };
            *slot = Entry {
                key: entry.key.map(|byte| byte | fold),
                fold: [fold; KEY_TEXT + 1],
                verdict: Verdict::Check,
            };
        }
    }

    pub(super) fn dictionary(&self, budget: &Budget) -> Option<Dictionary> {
        let (keys, entries): (Vec<_>, Vec<_>) = self.by_key.entries().iter().copied().unzip();
        budget.spend(100 * keys.len())?;
        let (hash, folds) = (PerfectHash::find(&keys, true)?, self.folds);
        Some(Dictionary {
            hash,
            entries,
            folds,
        })
    }
}
