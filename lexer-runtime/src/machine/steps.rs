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
