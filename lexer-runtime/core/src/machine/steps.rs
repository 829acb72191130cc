//! Counts the input that scanners read, so that tests of linear time need no clock.

#[cfg(feature = "_count-steps")]
std::thread_local!(static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) });

/// Notes that `count` symbols were read.
#[inline(always)]
pub(crate) fn count_steps(_count: usize) {
    #[cfg(feature = "_count-steps")]
    STEPS.set(STEPS.get() + _count as u64);
}

/// The steps on this thread since the last call.
#[cfg(feature = "_count-steps")]
pub fn take_steps() -> u64 {
    STEPS.take()
}

#[cfg(feature = "_count-steps")]
std::thread_local!(static QUEUED: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Notes that `count` matches were taken from a queue.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn count_queued(_count: usize) {
    #[cfg(feature = "_count-steps")]
    QUEUED.set(QUEUED.get() + _count);
}

/// The matches that blocks have given on this thread since the last call.
#[cfg(feature = "_count-steps")]
pub fn take_queued() -> usize {
    QUEUED.take()
}
