//! A set of bytes.

use std::ops::{BitAnd, BitOr, Not};

use automata_core::{Alphabet, Unit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: Self = Self([0, 0]);
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    pub fn range(first: u8, last: u8) -> Self {
        let below = |end: u32| {
            let low = |bits: u32| !u128::MAX.checked_shl(bits).unwrap_or(0);
            Self([low(end), low(end.saturating_sub(128))])
        };
        below(u32::from(last) + 1) & !below(first.into())
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
    }

    pub fn covers(self, other: Self) -> bool {
        self & other == other
    }

    /// Turns a class's set from [`of_classes`] into the bytes that its symbols may start with. That
    /// set is empty for a class of non-ASCII characters, which gives all non-ASCII bytes.
    pub fn or_non_ascii(self) -> Self {
        if self == Self::EMPTY {
            Self::NON_ASCII
        } else {
            self
        }
    }

    /// The set as two bit masks: of the ASCII bytes, and of the others.
    pub fn halves(self) -> [u128; 2] {
        self.0
    }

    pub fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    /// The set as inclusive ranges, in ascending order.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(first) = self.first() {
            let gap = (!self & Self::range(first, u8::MAX)).first();
            let last = gap.map_or(u8::MAX, |gap| gap - 1);
            ranges.push((first, last));
            self = self & !Self::range(first, last);
        }
        ranges
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges()
            .into_iter()
            .flat_map(|(first, last)| first..=last)
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

/// Collects sets into their union.
impl FromIterator<Self> for ByteSet {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::EMPTY, Self::bitor)
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

/// For each class, its symbols that are one byte long in the input. A class of non-ASCII characters
/// has none.
pub fn of_classes(alphabet: &Alphabet) -> Vec<ByteSet> {
    let most = if alphabet.unit() == Unit::Byte {
        0xFF
    } else {
        0x7F
    };
    let mut sets = vec![ByteSet::EMPTY; alphabet.class_count()];
    for &(first, last, class) in alphabet
        .ranges()
        .iter()
        .take_while(|&&(first, ..)| first <= most)
    {
        sets[class.index()] =
            sets[class.index()] | ByteSet::range(first as u8, last.min(most) as u8);
    }
    sets
}
