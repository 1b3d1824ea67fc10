//! Sixty-four bytes at a time for a sieve, on the x86-64 processors that have AVX2.
//!
//! SAFETY, for every intrinsic in this file: none touches memory, and AVX2 is there. No other
//! module can name `Wide`, and `sift_widely` hands it to a sieve only after asking the processor.

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
};
use core::mem::transmute;
use core::ops::{BitAnd, BitOr};

use crate::encoding::BucketTables;
use crate::sieve::{Sieve, Vector, sift_to_end};

/// Runs [`sift_to_end`] with AVX2. `None` if the processor lacks it.
#[inline(always)]
pub(crate) fn sift_widely(sieve: impl Sieve, bytes: &[u8], at: usize) -> Option<usize> {
    #[target_feature(enable = "avx2")]
    unsafe fn with_avx2(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
        sift_to_end::<Wide>(sieve, bytes, at)
    }
    #[cfg(feature = "std")]
    let has_avx2 = std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    let has_avx2 = cfg!(target_feature = "avx2");
    // SAFETY: the processor has what the function is compiled for.
    has_avx2.then(|| unsafe { with_avx2(sieve, bytes, at) })
}

/// Sixty-four bytes of input, or the results of a test on them. Using two registers halves the
/// branches of a search.
#[derive(Clone, Copy)]
struct Wide(__m256i, __m256i);

/// Applies an intrinsic to both registers of two [`Wide`]s.
macro_rules! both {
    ($intrinsic:ident, $left:expr, $right:expr) => {{
        let (left, right): (Wide, Wide) = ($left, $right);
        unsafe { Wide($intrinsic(left.0, right.0), $intrinsic(left.1, right.1)) }
    }};
}

impl Wide {
    #[inline(always)]
    fn new(bytes: [u8; 64]) -> Self {
        // SAFETY: both types are 64 bytes that may hold any value.
        let [low, high] = unsafe { transmute::<[u8; 64], [__m256i; 2]>(bytes) };
        Self(low, high)
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::new([byte; 64])
    }

    /// The entries of `table` that the low four bits of each byte name.
    #[inline(always)]
    fn look_up(self, table: [u8; 16]) -> Self {
        // SAFETY: both types are 32 bytes that may hold any value.
        let table = unsafe { transmute::<[[u8; 16]; 2], __m256i>([table; 2]) };
        let indices = self & Self::splat(0x0F);
        both!(_mm256_shuffle_epi8, Self(table, table), indices)
    }
}

impl Vector for Wide {
    type Lanes = Self;

    const WIDTH: usize = 64;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Self {
        Self::new(*crate::raw::chunk_at(bytes, at).expect("a window holds a whole vector"))
    }

    #[inline(always)]
    fn lowercased(self) -> Self {
        self | Self::splat(0x20)
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        both!(_mm256_cmpeq_epi8, self, Self::splat(byte))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // Only signed comparison exists, so move the range to the top of the signed values.
        let (shift, below) = (
            0x7F_u8.wrapping_sub(last),
            0x7E_u8.wrapping_sub(last - first),
        );
        let moved = both!(_mm256_add_epi8, self, Self::splat(shift));
        both!(_mm256_cmpgt_epi8, moved, Self::splat(below))
    }

    #[inline(always)]
    fn buckets_or(self, &[by_low, by_high]: &BucketTables, _: Self) -> Self {
        let high = unsafe {
            Self(
                _mm256_srli_epi16::<4>(self.0),
                _mm256_srli_epi16::<4>(self.1),
            )
        };
        self.look_up(by_low) & high.look_up(by_high)
    }

    #[inline(always)]
    fn first(lanes: Self) -> Option<usize> {
        // Most vectors have no lane that passes, and one test of both registers tells that.
        if passing(unsafe { _mm256_or_si256(lanes.0, lanes.1) }) == 0 {
            return None;
        }
        let bits = u64::from(passing(lanes.0)) | u64::from(passing(lanes.1)) << 32;
        Some(bits.trailing_zeros() as usize)
    }
}

/// A bit for each lane that is not zero.
#[inline(always)]
fn passing(lanes: __m256i) -> u32 {
    !unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(lanes, Wide::splat(0).0)) } as u32
}

impl BitAnd for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        both!(_mm256_and_si256, self, other)
    }
}

impl BitOr for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        both!(_mm256_or_si256, self, other)
    }
}
