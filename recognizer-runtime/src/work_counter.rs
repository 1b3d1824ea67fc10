//! Counts the input that scanners look at, so that tests can prove linear time without a clock.

#[cfg(test)]
mod tests;

#[cfg(test)]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

/// Records one look at a byte, a character or a block. Does nothing outside this crate's tests.
#[inline(always)]
pub(crate) fn count() {
    count_many(1);
}

/// Records a look at, or a move of, this many bytes.
#[inline(always)]
pub(crate) fn count_many(_bytes: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _bytes);
}
