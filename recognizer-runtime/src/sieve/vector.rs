//! What a sieve needs of a processor's vectors, so that one sieve serves for several widths.

use core::marker::PhantomData;
use core::ops::{BitAnd, BitOr};

use crate::encoding::BucketTables;
use crate::fast::{Block, Lanes};

/// Consecutive bytes of input, each in a lane.
pub trait Vector: Copy {
    /// The result of a test: for each lane, a set of eight buckets (see [`BucketTables`]). A plain
    /// test gives all of them or none. A lane passes if its set is not empty.
    type Lanes: Copy + BitAnd<Output = Self::Lanes> + BitOr<Output = Self::Lanes>;

    const WIDTH: usize;

    /// The [`WIDTH`](Self::WIDTH) bytes from `at`.
    fn load(bytes: &[u8], at: usize) -> Self;

    /// Sets bit 0x20 of every byte, which makes ASCII letters lower case and changes some other
    /// bytes too.
    fn lowercased(self) -> Self;

    fn is(self, byte: u8) -> Self::Lanes;

    /// Which bytes lie in `first..=last`, a range that leaves out at least one value.
    fn within(self, first: u8, last: u8) -> Self::Lanes;

    /// The buckets that `tables` give each byte, or `coarser` if the processor cannot look bytes up
    /// in a table.
    fn buckets_or(self, tables: &BucketTables, coarser: Self::Lanes) -> Self::Lanes;

    /// The first lane that passes.
    fn first(lanes: Self::Lanes) -> Option<usize>;
}

/// The bytes that a sieve reads to test one vector of positions.
#[derive(Clone, Copy)]
pub struct Window<'b, V>(&'b [u8], PhantomData<V>);

impl<'b, V: Vector> Window<'b, V> {
    #[inline(always)]
    pub(super) fn new(bytes: &'b [u8], at: usize, reach: usize) -> Option<Self> {
        let window = crate::raw::slice_at(bytes, at, V::WIDTH + reach - 1)?;
        Some(Self(window, PhantomData))
    }

    /// The byte at `offset` from each position.
    #[inline(always)]
    pub fn at(self, offset: usize) -> V {
        V::load(self.0, offset)
    }
}

impl Vector for Block {
    type Lanes = Lanes;

    const WIDTH: usize = Block::WIDTH;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Self {
        match crate::raw::chunk_at(bytes, at) {
            Some(&chunk) => Self::new(chunk),
            None => unreachable!("a window holds a whole block"),
        }
    }

    #[inline(always)]
    fn lowercased(self) -> Self {
        Block::lowercased(self)
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Lanes {
        Block::is(self, byte)
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Lanes {
        Block::within(self, first, last)
    }

    #[inline(always)]
    fn buckets_or(self, tables: &BucketTables, coarser: Lanes) -> Lanes {
        self.buckets(tables).unwrap_or(coarser)
    }

    #[inline(always)]
    fn first(lanes: Lanes) -> Option<usize> {
        match lanes.in_any_bucket().bits() {
            0 => None,
            bits => Some(bits.trailing_zeros() as usize / Lanes::STRIDE),
        }
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.and(other)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}
