//! Tells keywords from other names by a perfect hash, without a branch.

use super::chunk_at;
use crate::encoding::keyword::{CASE_BITS, hash};
use crate::raw::{element, word, words};

/// Keeps a table's entries from straddling cache lines.
#[repr(align(32))]
pub struct Aligned<T>(pub T);

/// A perfect hash table over the first `WORDS` × 8 bytes of a name.
pub struct Keywords<const WORDS: usize> {
    /// For each slot, its key. With `folds_case`, each key is followed by the mask of its case
    /// bits, which a comparison ignores.
    pub keys: &'static [u8],
    /// For each slot, its action, in two bytes.
    pub actions: &'static [u8],
    /// For each bucket, two bytes that move its keys to free slots. Empty for a small table.
    pub displacements: &'static [u8],
    pub multipliers: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub folds_case: bool,
    /// The byte that pads a short key: 0 or 0xFF, whichever no name contains.
    pub padding: u8,
}

/// For each length up to 16, the two masks that keep that many bytes.
const LENGTH_MASKS: &[[u64; 2]; 17] = &{
    let mut masks = [[u64::MAX; 2]; 17];
    let mut length = 0;
    while length < 16 {
        let mask = (1u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

impl<const WORDS: usize> Keywords<WORDS> {
    /// The action of the keyword that `start..end` spells, or the action `name` if it spells none.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, name: u16) -> u32 {
        let (is_keyword, action) = self.probe(bytes, start, end);
        crate::hint::select(is_keyword, action, name) as u32
    }

    /// Whether `start..end` spells a keyword, and if so its action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn probe(&self, bytes: &[u8], start: usize, end: usize) -> (bool, u16) {
        // Iterators and closures here would double the time of a debug build.
        let [low, high] = sixteen_at(bytes, start);
        let length = end.wrapping_sub(start);
        let masks = &LENGTH_MASKS[if length < 16 { length } else { 16 }];
        let (low, high) = match self.padding {
            0 => (low & masks[0], high & masks[1]),
            _ => (low | !masks[0], high | !masks[1]),
        };

        let folded = if self.folds_case { CASE_BITS } else { 0 };
        let bits = self.bucket_bits + self.slot_bits;
        let mut slot = hash([low | folded, high | folded], self.multipliers, bits);
        if self.bucket_bits > 0 {
            slot ^= pair(self.displacements, slot >> self.slot_bits) as usize;
            slot &= (1 << self.slot_bits) - 1;
        }

        let entry = slot * WORDS * (1 + self.folds_case as usize);
        let mut difference = self.difference(entry, low);
        if WORDS > 1 {
            difference |= self.difference(entry + 1, high);
        }
        (difference == 0, pair(self.actions, slot))
    }

    /// The bits in which `text` differs from word `index` of the keys, leaving out ignored case
    /// bits.
    #[inline(always)]
    fn difference(&self, index: usize, mut text: u64) -> u64 {
        if self.folds_case {
            text |= word(element(self.keys, index + WORDS));
        }
        text ^ word(element(self.keys, index))
    }
}

/// The whole text of a keyword whose key alone cannot tell it from other names, as when it is
/// longer than the key.
pub struct Spelling {
    pub length: usize,
    /// The first sixteen bytes.
    pub head: Masked,
    /// The rest, sixteen bytes at a time. The last block ends where the keyword does, and so may
    /// overlap the one before.
    pub tail: &'static [Masked],
    /// What [`spelled`] returns for this keyword.
    pub code: u16,
}

/// Sixteen bytes as a little-endian number, and a mask of the bits to ignore. Those bits are also
/// set in the number.
pub struct Masked(pub u128, pub u128);

/// The code of the keyword in `list` that `start..end` spells.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn spelled(list: &[Spelling], bytes: &[u8], start: usize, end: usize) -> Option<u32> {
    let differs = |[low, high]: [u64; 2], &Masked(wanted, ignored): &Masked| {
        (u128::from(high) << 64 | u128::from(low) | ignored) ^ wanted
    };
    let (head, mut found) = (sixteen_at(bytes, start), u16::MAX);
    // The processor cannot predict which keyword matches, so the loop does not stop at a match.
    for keyword in list {
        if keyword.length == end - start {
            let (mut difference, mut at) = (differs(head, &keyword.head), start);
            for block in keyword.tail {
                at = (at + 16).min(end - 16);
                difference |= differs(words(*chunk_at(bytes, at)?), block);
            }
            found = crate::hint::select(difference == 0, keyword.code, found);
        }
    }
    (found != u16::MAX).then_some(found.into())
}

/// An element of a table of two-byte numbers.
#[inline(always)]
pub fn pair(table: &[u8], index: usize) -> u16 {
    let [low, high] = element(table, index);
    low as u16 | (high as u16) << 8
}

/// The bytes from `start` as little-endian words, with zeros past the end of the input.
#[inline(always)]
fn sixteen_at(bytes: &[u8], start: usize) -> [u64; 2] {
    match chunk_at(bytes, start) {
        Some(&window) => words(window),
        None => words(last_window(bytes, start).to_le_bytes()),
    }
}

/// The fewer than sixteen bytes from `start` to the end of the input, as a little-endian number.
#[inline(always)]
fn last_window(bytes: &[u8], start: usize) -> u128 {
    crate::hint::cold_path();
    let left = bytes.len().saturating_sub(start);
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last)
            .checked_shr(8 * (16 - left) as u32)
            .unwrap_or(0),
        None => bytes
            .iter()
            .rev()
            .take(left)
            .fold(0, |window, &byte| window << 8 | u128::from(byte)),
    }
}
