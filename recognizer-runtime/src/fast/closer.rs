//! Looks for a text that is given in parts.

use super::{Block, Stops, run, run_to_pair};

/// A closer up to this long is compared wherever its first bytes are found.
const SHORT_CLOSER: usize = 32;

/// What is looked for.
pub(crate) trait Needle {
    fn parts(&self) -> impl Iterator<Item = &[u8]>;
    fn ignores_case(&self) -> bool;

    #[inline(always)]
    fn len(&self) -> usize {
        self.parts().map(<[u8]>::len).sum()
    }

    /// The byte at `index`, as it is compared.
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

    /// The first offset from `at` with a byte that equals the one at `index`, or the end.
    #[inline(always)]
    fn next_like(&self, index: usize, bytes: &[u8], at: usize) -> usize {
        let wanted = self.byte(index);
        let twin = match self.ignores_case() {
            true => wanted.to_ascii_uppercase(),
            false => wanted,
        };
        let stops = |block: Block| Stops::at(block.is(wanted).or(block.is(twin)));
        run::<0, false>(bytes, at, stops, |byte| byte != wanted && byte != twin)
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

/// The text between two marks. A group that took no part has its marks beyond the input.
#[inline(always)]
pub fn group(bytes: &[u8], start: usize, end: usize) -> &[u8] {
    bytes.get(start..end).unwrap_or_default()
}

/// The end of the first closer from `at`, unless it is missing, empty or long.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn close<const N: usize, const IGNORES_CASE: bool>(
    bytes: &[u8],
    mut at: usize,
    parts: [&[u8]; N],
) -> Option<usize> {
    let needle = Parts::<N, IGNORES_CASE>(parts);
    let length = Some(needle.len()).filter(|length| (1..=SHORT_CLOSER).contains(length))?;
    let like = |block: Block, byte: u8| match IGNORES_CASE {
        true => block.lowercased().is(byte | 0x20),
        false => block.is(byte),
    };
    let (first, second) = (needle.byte(0), needle.byte(1));
    let stops = |firsts, seconds| Stops::at(like(firsts, first).and(like(seconds, second)));
    loop {
        at = match length {
            1 => needle.next_like(0, bytes, at),
            _ => run_to_pair(bytes, at, stops),
        };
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
