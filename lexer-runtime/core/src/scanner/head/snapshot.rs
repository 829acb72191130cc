//! What a scanner knows between two tokens, with no trace of where that is.

use super::stack::{ModeStack, StoredStack};
use super::{Head, Idle};
use crate::Source;
use crate::machine::{Blank, Last, Machine, Room};
use core::fmt;
use core::hash::{Hash, Hasher};

/// Two scanners with equal snapshots and extras give the same tokens from the same text.
pub(crate) struct Snapshot<M: Machine> {
    modes: StoredStack<M::Stack>,
    last: Last,
    /// Its place counts from the scanner's.
    idle: M::Idle,
}

impl<M: Machine> Snapshot<M> {
    /// That of a new scanner.
    pub(crate) fn initial() -> Self {
        Self {
            modes: ModeStack::EMPTY.store(),
            last: Last::NONE,
            idle: Blank::BLANK,
        }
    }
}

impl<M: Machine> Clone for Snapshot<M> {
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            ..*self
        }
    }
}

impl<M: Machine> PartialEq for Snapshot<M> {
    fn eq(&self, other: &Self) -> bool {
        self.modes == other.modes && self.last == other.last && self.idle.get() == other.idle.get()
    }
}

impl<M: Machine> Hash for Snapshot<M> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let modes = &self.modes;
        (modes.current.0, modes.depth, modes.first, self.last.0).hash(hasher);
        self.idle.get().hash(hasher);
    }
}

impl<M: Machine> fmt::Debug for Snapshot<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("State")
            .field("mode", &self.modes.current.0)
            .field("depth", &self.modes.depth)
            .field("last", &self.last.0)
            .finish_non_exhaustive()
    }
}

impl<S: Source + ?Sized, M: Machine> Head<'_, S, M> {
    #[inline]
    pub(crate) fn snapshot(&self) -> Snapshot<M> {
        Snapshot {
            modes: self.place.modes.store(),
            last: self.last(),
            idle: moved::<M>(self.place.idle, |idle| idle.relative_to(self.span().end)),
        }
    }

    /// Takes on a snapshot where it stands.
    #[inline]
    pub(crate) fn assume(&mut self, snapshot: &Snapshot<M>) {
        self.will_change_modes();
        self.keep_earlier_modes();
        self.place.modes = snapshot.modes.load();
        self.set_last(snapshot.last);
        self.place.idle = moved::<M>(snapshot.idle, |idle| idle.placed_at(self.span().end));
    }
}

#[inline]
fn moved<M: Machine>(mut room: M::Idle, how: impl FnOnce(Idle) -> Idle) -> M::Idle {
    if let Some(idle) = room.get_mut() {
        *idle = how(*idle);
    }
    room
}
