//! Hints to the optimiser, which `core::hint` has only after Rust 1.85.

/// Marks the path that calls it as rare.
#[cold]
#[inline(always)]
pub const fn cold_path() {}

/// `if condition { then } else { otherwise }` without a branch, for a condition that the processor
/// cannot predict.
#[inline(always)]
pub(crate) const fn select(condition: bool, then: u16, otherwise: u16) -> u16 {
    otherwise ^ ((then ^ otherwise) & (condition as u16).wrapping_neg())
}
