//! Searches for the *closer* of an `until` token. A closer is given in parts, as it may repeat
//! groups of the opener: a raw string that opens with `r##"` closes with `"` and `##`.

use crate::encoding::LONGEST_SIEVE;
use crate::sieve::{Pair, skim};

/// The longest closer that [`close`] searches for. It compares the whole closer wherever two of its
/// bytes are found, which would be slow for a long one.
const SHORT_CLOSER: usize = 32;

/// A text to search for, made of consecutive parts.
pub(crate) trait Needle {
    fn parts(&self) -> impl Iterator<Item = &[u8]>;
    fn ignores_case(&self) -> bool;

    #[inline(always)]
    fn len(&self) -> usize {
        self.parts().map(<[u8]>::len).sum()
    }

    /// The needle's byte at `index`, in lower case if the needle ignores case.
    #[inline(always)]
    fn byte(&self, mut index: usize) -> u8 {
        for part in self.parts() {
            if index < part.len() {
                return self.folded(part[index]);
            }
            index -= part.len();
        }
        0
    }

    #[inline(always)]
    fn folded(&self, byte: u8) -> u8 {
        match self.ignores_case() {
            true => byte.to_ascii_lowercase(),
            false => byte,
        }
    }

    #[inline(always)]
    fn has_at(&self, index: usize, byte: u8) -> bool {
        crate::work_counter::count();
        self.byte(index) == self.folded(byte)
    }

    /// Skips from `at` towards the first place that could hold the needle's bytes from `index` on.
    /// It may stop early, but never passes such a place.
    #[inline(always)]
    fn next_like(&self, index: usize, bytes: &[u8], at: usize) -> usize {
        // Test two bytes that are far apart. Adjacent ones, such as the dashes of `-->`, often come
        // together by chance.
        let distance = (self.len() - index).clamp(1, LONGEST_SIEVE) - 1;
        let (first, second) = (self.byte(index), self.byte(index + distance));
        match self.ignores_case() {
            true => skim(Pair::<true>::new(first, second, distance), bytes, at),
            false => skim(Pair::<false>::new(first, second, distance), bytes, at),
        }
    }
}

pub(crate) struct Parts<'a, const N: usize, const IGNORES_CASE: bool>(pub [&'a [u8]; N]);

impl<const N: usize, const IGNORES_CASE: bool> Needle for Parts<'_, N, IGNORES_CASE> {
    #[inline(always)]
    fn parts(&self) -> impl Iterator<Item = &[u8]> {
        self.0.iter().copied()
    }

    #[inline(always)]
    fn ignores_case(&self) -> bool {
        IGNORES_CASE
    }
}

/// The text of the group at `start..end`. It is empty for a group that took no part in the match,
/// whose offsets lie beyond the input.
#[inline(always)]
pub fn group(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    bytes.get(start..end).unwrap_or_default()
}

/// The end of the first occurrence of the closer `parts` from `at`. `None` if there is none, or if
/// the closer is empty or longer than `SHORT_CLOSER`: the table interpreter then decides.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn close<const N: usize, const IGNORES_CASE: bool>(
    bytes: &[u8],
    mut at: usize,
    parts: [&[u8]; N],
) -> Option<usize> {
    let needle = Parts::<N, IGNORES_CASE>(parts);
    let length = Some(needle.len()).filter(|length| (1..=SHORT_CLOSER).contains(length))?;
    loop {
        at = needle.next_like(0, bytes, at);
        let window = bytes.get(at..at + length)?;
        // `all` would be a call, and make the whole scanner save registers.
        let mut matched = 0;
        while matched < length && needle.has_at(matched, window[matched]) {
            matched += 1;
        }
        if matched == length {
            return Some(at + length);
        }
        at += 1;
    }
}
