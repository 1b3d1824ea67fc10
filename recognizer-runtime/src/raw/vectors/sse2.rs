//! Sixteen bytes at a time, with instructions that every x86-64 processor has.
//!
//! SAFETY, for every block in this file: it is compiled only where SSE2 is enabled, and none of
//! these intrinsics touches memory.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_min_epu8,
    _mm_movemask_epi8, _mm_or_si128, _mm_sub_epi8,
};

use crate::encoding::BucketTables;

/// Consecutive bytes of input.
#[derive(Clone, Copy)]
pub struct Block(__m128i);

/// A yes or no for each byte of a [`Block`].
#[derive(Clone, Copy)]
pub struct Lanes(__m128i);

impl Block {
    pub const WIDTH: usize = 16;

    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // Both types are 16 bytes that may hold any value.
        Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>(bytes) })
    }

    /// A block of the low bytes of a little-endian number. Passed through an array, they would be
    /// moved one by one.
    #[inline(always)]
    pub fn from_low_bytes(bytes: u128) -> Self {
        Self(unsafe {
            core::mem::transmute::<[u64; 2], __m128i>([bytes as u64, (bytes >> 64) as u64])
        })
    }

    /// Sets bit 0x20 of every byte, which makes ASCII letters lower case and changes some other
    /// bytes too.
    #[inline(always)]
    pub fn lowercased(self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, splat(0x20)) })
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(unsafe { _mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    /// Which bytes lie in `first..=last`, a range that leaves out at least one value.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Lanes {
        // Only signed comparison exists, so move the range to the top of the signed values.
        let moved = unsafe { _mm_add_epi8(self.0, splat(0x7F_u8.wrapping_sub(last))) };
        Lanes(unsafe { _mm_cmpgt_epi8(moved, splat(0x7E_u8.wrapping_sub(last - first))) })
    }

    /// Like [`within`](Self::within), with a range for each lane: lane `i` tests for
    /// `firsts[i]..=firsts[i] + widths[i]`.
    #[inline(always)]
    pub fn within_each(self, firsts: Self, widths: Self) -> Lanes {
        let above = unsafe { _mm_sub_epi8(self.0, firsts.0) };
        Lanes(unsafe { _mm_cmpeq_epi8(_mm_min_epu8(above, widths.0), above) })
    }

    /// Always `None`, as SSE2 cannot look bytes up in a table.
    #[inline(always)]
    pub fn buckets(self, _: &BucketTables) -> Option<Lanes> {
        None
    }
}

impl Lanes {
    /// How many bits of [`bits`](Self::bits) a lane takes.
    pub const STRIDE: usize = 1;
    /// The bits of all lanes.
    pub const ALL: u64 = 0xFFFF;

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    /// Returns the lanes unchanged: [`Block::buckets`] gives no buckets here, so each lane is a yes
    /// or no already.
    #[inline(always)]
    pub fn in_any_bucket(self) -> Self {
        self
    }

    /// A mask with a bit set for each yes. The first byte has the lowest bit.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        (unsafe { _mm_movemask_epi8(self.0) }) as u32 as u64
    }
}

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // In a debug build this is many times quicker than `_mm_set1_epi8`.
    let word = (byte as u64).wrapping_mul(0x0101_0101_0101_0101);
    unsafe { core::mem::transmute::<[u64; 2], __m128i>([word, word]) }
}
