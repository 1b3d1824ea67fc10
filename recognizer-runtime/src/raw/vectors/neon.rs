//! Sixteen bytes at a time, with AArch64's NEON.
//!
//! SAFETY, for every block in this file: it is compiled only where NEON is enabled, and none of
//! these intrinsics touches memory.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vorrq_u8, vqtbl1q_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vshrq_n_u8, vsubq_u8, vtstq_u8,
};

use crate::encoding::BucketTables;

/// Consecutive bytes of input.
#[derive(Clone, Copy)]
pub struct Block(uint8x16_t);

/// A yes or no for each byte of a [`Block`].
#[derive(Clone, Copy)]
pub struct Lanes(uint8x16_t);

impl Block {
    pub const WIDTH: usize = 16;

    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // Both types are 16 bytes that may hold any value.
        Self(unsafe { core::mem::transmute::<[u8; 16], uint8x16_t>(bytes) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(unsafe { vdupq_n_u8(byte) })
    }

    /// A block of the low bytes of a little-endian number. Passed through an array, they would be
    /// moved one by one.
    #[inline(always)]
    pub fn from_low_bytes(bytes: u128) -> Self {
        Self(unsafe {
            core::mem::transmute::<[u64; 2], uint8x16_t>([bytes as u64, (bytes >> 64) as u64])
        })
    }

    /// Sets bit 0x20 of every byte, which makes ASCII letters lower case and changes some other
    /// bytes too.
    #[inline(always)]
    pub fn lowercased(self) -> Self {
        Self(unsafe { vorrq_u8(self.0, Self::splat(0x20).0) })
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    /// Which bytes lie in `first..=last`.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Lanes {
        self.within_each(Self::splat(first), Self::splat(last - first))
    }

    /// Like [`within`](Self::within), with a range for each lane: lane `i` tests for
    /// `firsts[i]..=firsts[i] + widths[i]`.
    #[inline(always)]
    pub fn within_each(self, firsts: Self, widths: Self) -> Lanes {
        Lanes(unsafe { vcleq_u8(vsubq_u8(self.0, firsts.0), widths.0) })
    }

    /// Looks each byte up in the tables. Each lane then holds a bit for each bucket that allows its
    /// byte, in place of a yes or no.
    #[inline(always)]
    pub fn buckets(self, &[by_low, by_high]: &BucketTables) -> Option<Lanes> {
        let low = unsafe { vqtbl1q_u8(Self::new(by_low).0, vandq_u8(self.0, Self::splat(0x0F).0)) };
        let high = unsafe { vqtbl1q_u8(Self::new(by_high).0, vshrq_n_u8::<4>(self.0)) };
        Some(Lanes(unsafe { vandq_u8(low, high) }))
    }
}

impl Lanes {
    /// How many bits of [`bits`](Self::bits) a lane takes.
    pub const STRIDE: usize = 4;
    /// The bits of all lanes.
    pub const ALL: u64 = 0x8888_8888_8888_8888;

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// Turns the lanes of [`Block::buckets`] back into a yes or no: whether any bucket is left.
    #[inline(always)]
    pub fn in_any_bucket(self) -> Self {
        Self(unsafe { vtstq_u8(self.0, self.0) })
    }

    /// A mask with a bit set for each yes. The first byte has the lowest bit.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        // NEON has no instruction that takes one bit from each lane, but a narrowing shift keeps
        // four bits of each.
        let halves = unsafe { vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)) };
        (unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(halves)) }) & Self::ALL
    }
}
