//! The work that planning may take.

use std::cell::Cell;

/// A count of steps. An optimisation whose budget runs out is dropped, which changes no token.
pub(crate) struct Budget {
    allowed: usize,
    spent: Cell<usize>,
}

impl Budget {
    pub(super) fn new(allowed: usize) -> Self {
        Self {
            allowed,
            spent: Cell::new(0),
        }
    }

    /// Counts `steps`, and gives `None` once there have been too many.
    #[must_use]
    pub(super) fn spend(&self, steps: usize) -> Option<()> {
        self.spent.set(self.spent.get().saturating_add(steps));
        (self.spent.get() <= self.allowed).then_some(())
    }

    pub(super) fn left(&self) -> usize {
        self.allowed.saturating_sub(self.spent.get())
    }

    #[cfg(test)]
    pub(crate) fn spent(&self) -> usize {
        self.spent.get()
    }
}

/// Each search has its own budget, so that none can starve another.
pub(crate) struct Budgets {
    /// For listing the words of rules.
    pub(crate) words: Budget,
    /// For finding the hosts of keywords.
    pub(crate) hosts: Budget,
    /// For shortcuts, and for loops behind guards.
    pub(crate) shortcuts: Budget,
    /// For the tables of masks.
    pub(crate) blocks: Budget,
}

impl Budgets {
    pub(crate) fn new(allowed: usize) -> Self {
        Self {
            words: Budget::new(allowed),
            hosts: Budget::new(allowed),
            shortcuts: Budget::new(allowed / 2),
            blocks: Budget::new(allowed / 4),
        }
    }
}
