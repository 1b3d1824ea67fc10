//! For a processor with no vectors wider than a block.

use crate::sieve::Sieve;

#[inline(always)]
pub(crate) fn sift_widely(_: impl Sieve, _: &[u8], _: usize) -> Option<usize> {
    None
}
