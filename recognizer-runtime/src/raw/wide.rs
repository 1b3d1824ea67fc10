//! The fallback for a processor with no vectors wider than a block: a search keeps to blocks.

use crate::sieve::Sieve;

#[inline(always)]
pub(crate) fn sift_widely(_: impl Sieve, _: &[u8], _: usize) -> Option<usize> {
    None
}
