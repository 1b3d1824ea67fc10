//! Counts the input that scanners look at, so that tests can prove linear time without a clock.

#[cfg(test)]
mod tests;

#[cfg(any(test, feature = "_work-counter"))]
pub mod counter {
    std::thread_local! {
        static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
    }

    #[inline(never)]
    pub(super) fn add(steps: usize) {
        STEPS.set(STEPS.get() + steps);
    }

    /// How many looks at the input this thread has taken since the last call.
    pub fn take_steps() -> usize {
        STEPS.take()
    }
}

/// Records one look at a byte, a character or a block. Does nothing outside tests.
#[inline(always)]
pub(crate) fn count() {
    count_many(1);
}

/// Records a look at, or a move of, this many bytes.
#[inline(always)]
pub(crate) fn count_many(_bytes: usize) {
    #[cfg(any(test, feature = "_work-counter"))]
    counter::add(_bytes);
}
