//! Sixteen bytes at a time, with WebAssembly's `simd128`.

use core::arch::wasm32::{
    i8x16_gt, u8x16_add, u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_ne, u8x16_shr, u8x16_splat,
    u8x16_sub, u8x16_swizzle, u64x2, v128, v128_and, v128_or,
};

use crate::encoding::BucketTables;

/// Consecutive bytes of input.
#[derive(Clone, Copy)]
pub struct Block(v128);

/// A yes or no for each byte of a [`Block`].
#[derive(Clone, Copy)]
pub struct Lanes(v128);

impl Block {
    pub const WIDTH: usize = 16;

    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes that may hold any value.
        Self(unsafe { core::mem::transmute::<[u8; 16], v128>(bytes) })
    }

    /// A block of the low bytes of a little-endian number. Passed through an array, they would be
    /// moved one by one.
    #[inline(always)]
    pub fn from_low_bytes(bytes: u128) -> Self {
        Self(u64x2(bytes as u64, (bytes >> 64) as u64))
    }

    /// Sets bit 0x20 of every byte, which makes ASCII letters lower case and changes some other
    /// bytes too.
    #[inline(always)]
    pub fn lowercased(self) -> Self {
        Self(v128_or(self.0, u8x16_splat(0x20)))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    /// Which bytes lie in `first..=last`, a range that leaves out at least one value.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Lanes {
        // On x86-64 only a signed comparison is one instruction, so the range is moved to suit it.
        let moved = u8x16_add(self.0, u8x16_splat(0x7F_u8.wrapping_sub(last)));
        Lanes(i8x16_gt(
            moved,
            u8x16_splat(0x7E_u8.wrapping_sub(last - first)),
        ))
    }

    /// Like [`within`](Self::within), with a range for each lane: lane `i` tests for
    /// `firsts[i]..=firsts[i] + widths[i]`.
    #[inline(always)]
    pub fn within_each(self, firsts: Self, widths: Self) -> Lanes {
        Lanes(u8x16_le(u8x16_sub(self.0, firsts.0), widths.0))
    }

    /// Looks each byte up in the tables. Each lane then holds a bit for each bucket that allows its
    /// byte, in place of a yes or no.
    #[inline(always)]
    pub fn buckets(self, &[by_low, by_high]: &BucketTables) -> Option<Lanes> {
        let low = u8x16_swizzle(Self::new(by_low).0, v128_and(self.0, u8x16_splat(0x0F)));
        let high = u8x16_swizzle(Self::new(by_high).0, u8x16_shr(self.0, 4));
        Some(Lanes(v128_and(low, high)))
    }
}

impl Lanes {
    /// How many bits of [`bits`](Self::bits) a lane takes.
    pub const STRIDE: usize = 1;
    /// The bits of all lanes.
    pub const ALL: u64 = 0xFFFF;

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    /// Turns the lanes of [`Block::buckets`] back into a yes or no: whether any bucket is left.
    #[inline(always)]
    pub fn in_any_bucket(self) -> Self {
        Self(u8x16_ne(self.0, u8x16_splat(0)))
    }

    /// A mask with a bit set for each yes. The first byte has the lowest bit.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        u8x16_bitmask(self.0).into()
    }
}
