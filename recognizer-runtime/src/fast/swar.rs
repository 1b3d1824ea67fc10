//! Eight bytes at a time in an ordinary integer, for targets without our vector code.

use crate::encoding::BucketTables;

/// Consecutive bytes of input.
#[derive(Clone, Copy)]
pub struct Block(u64);

/// A yes or no for each byte of a [`Block`], in the byte's high bit.
#[derive(Clone, Copy)]
pub struct Lanes(u64);

const HIGH: u64 = splat(0x80);

impl Block {
    pub const WIDTH: usize = 8;

    #[inline(always)]
    pub fn new(bytes: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(bytes))
    }

    /// A block of the low bytes of a little-endian number. Passed through an array, they would be
    /// moved one by one.
    #[inline(always)]
    pub fn from_low_bytes(bytes: u128) -> Self {
        Self(bytes as u64)
    }

    /// Sets bit 0x20 of every byte, which makes ASCII letters lower case and changes some other
    /// bytes too.
    #[inline(always)]
    pub fn lowercased(self) -> Self {
        Self(self.0 | splat(0x20))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        at_most(self.0 ^ splat(byte), 0)
    }

    /// Which bytes lie in `first..=last`.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Lanes {
        self.within_each(Self(splat(first)), Self(splat(last - first)))
    }

    /// Like [`within`](Self::within), with a range for each lane: lane `i` tests for
    /// `firsts[i]..=firsts[i] + widths[i]`.
    #[inline(always)]
    pub fn within_each(self, firsts: Self, widths: Self) -> Lanes {
        // Subtracting in seven bits keeps a borrow inside its lane; the eighth is mended after.
        let above = ((self.0 | HIGH) - (firsts.0 & !HIGH)) ^ ((self.0 ^ !firsts.0) & HIGH);
        at_most(above, widths.0)
    }

    /// Always `None`, as an integer cannot look its bytes up in a table.
    #[inline(always)]
    pub fn buckets(self, _: &BucketTables) -> Option<Lanes> {
        None
    }
}

/// A byte exceeds its bound if adding the bound's complement carries out of the lane.
#[inline(always)]
fn at_most(bytes: u64, bounds: u64) -> Lanes {
    let carry_in = (bytes & !HIGH) + (!bounds & !HIGH);
    let carry_out = (bytes & !bounds) | (carry_in & (bytes | !bounds));
    Lanes(!carry_out & HIGH)
}

impl Lanes {
    /// How many bits of [`bits`](Self::bits) a lane takes.
    pub const STRIDE: usize = 8;
    /// The bits of all lanes.
    pub const ALL: u64 = HIGH;

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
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
        self.0
    }
}

const fn splat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}
