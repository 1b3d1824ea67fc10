//! Maps the symbol at an offset to its *class*: a set of characters, or of bytes, that no pattern
//! tells apart.

use super::Table;
use crate::encoding::char_map::{BASIC_LEAVES, LEAF};
use crate::fast::{byte_at, char_width};

pub struct Classes {
    /// The class of each ASCII character, or of each byte.
    pub narrow: Table,
    pub wide: Wide,
}

/// The classes of non-ASCII characters.
pub enum Wide {
    /// The automaton reads bytes, so `narrow` covers every symbol.
    Bytes,
    /// All non-ASCII characters have this class.
    Same(usize),
    Mapped(CharMap),
}

/// A number for each non-ASCII character, indexed straight from its UTF-8 bytes.
///
/// `leaves` holds the distinct blocks of [`LEAF`] numbers, and `index` says which block a character
/// is in. See [`BASIC_LEAVES`] for the layout of `index`.
pub struct CharMap {
    pub index: Table,
    pub leaves: Table,
}

impl Classes {
    /// The class and length of the symbol at `at`.
    #[inline(always)]
    pub const fn at(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let byte = bytes[at];
        match &self.wide {
            Wide::Same(class) if byte >= 0x80 => (*class, char_width(byte)),
            Wide::Mapped(map) if byte >= 0x80 => map.at(bytes, at),
            _ => (self.narrow.get(byte as usize), 1),
        }
    }

    /// Steps over the non-ASCII characters from `at` whose classes are `wanted`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_wide(&self, bytes: &[u8], mut at: usize, wanted: impl Fn(usize) -> bool) -> usize {
        while let Some(0x80..) = byte_at(bytes, at) {
            let (class, width) = self.at(bytes, at);
            if !wanted(class) {
                break;
            }
            at += width;
        }
        at
    }
}

impl CharMap {
    /// The number and length of the valid non-ASCII character at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn at(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        const fn bits(byte: u8, count: u32) -> usize {
            byte as usize & ((1 << count) - 1)
        }
        let lead = bytes[at];
        let (entry, width) = if lead < 0xE0 {
            (bits(lead, 5), 2)
        } else if lead < 0xF0 {
            (bits(lead, 4) << 6 | bits(bytes[at + 1], 6), 3)
        } else {
            let row = self.index.get(
                BASIC_LEAVES - BASIC_LEAVES / LEAF + (bits(lead, 3) << 6 | bits(bytes[at + 1], 6)),
            );
            (row << 6 | bits(bytes[at + 2], 6), 4)
        };
        (
            self.leaves
                .get(self.index.get(entry) << 6 | bits(bytes[at + width - 1], 6)),
            width,
        )
    }
}
