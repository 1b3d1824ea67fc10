//! The pieces that generated scanners are made of.

use crate::encoding::{NO_MATCH, UNSURE};
use crate::traits::Scanner;
use crate::work_counter;

mod closer;
mod context;
mod host;
mod keywords;
mod run;
mod stored;
#[allow(dead_code, reason = "a processor with vectors leaves it unused")]
pub(crate) mod swar;
#[cfg(test)]
mod tests;
mod whole;

#[cfg(not(feature = "portable"))]
pub use crate::raw::vectors::{Block, Lanes};
pub(crate) use closer::Needle;
#[cfg(test)]
pub(crate) use closer::Parts;
pub use closer::{close, group};
pub use context::{balance, is_at, symbol_before, window};
pub use host::Host;
pub(crate) use host::{Answers, LONGEST_REWIND};
pub use keywords::{Aligned, Keywords, Masked, Spelling, pair, spelled};
pub use run::{Stops, run, run_back, run_in_short_text, run_scalar, run_until, skip_space};
pub use stored::{can_rewind, is_beside, last_allowed, look_ahead};
#[cfg(feature = "portable")]
pub use swar::{Block, Lanes};
pub use whole::{all_in_set, has_path, has_shape, longest_prefix, matches_whole, shift_accepts};

/// The result of a scan: a span of the input, and its action, which is the number of what the
/// grammar does with that text.
#[derive(Clone, Copy)]
pub struct Found {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

impl Found {
    #[inline(always)]
    pub const fn new(action: u32, start: usize, end: usize) -> Self {
        Self { action, start, end }
    }

    /// Leaves the token at `start` to the table interpreter.
    #[inline(always)]
    pub const fn unsure(start: usize) -> Self {
        crate::hint::cold_path();
        Self::new(UNSURE, start, start)
    }

    /// The error for the character or byte at `at`, with which no token starts.
    #[inline(always)]
    pub fn stray<const IS_TEXT: bool>(bytes: &[u8], at: usize) -> Self {
        crate::hint::cold_path();
        match byte_at(bytes, at) {
            Some(lead @ 0x80..) if IS_TEXT => Self::new(NO_MATCH, at, at + char_width(lead)),
            Some(_) => Self::new(NO_MATCH, at, at + 1),
            None => Self::unsure(at),
        }
    }

    /// What the generated scanner of `S` finds at `at`.
    #[inline(always)]
    pub(crate) fn by<S: Scanner>(
        bytes: &[u8],
        at: usize,
        mode: usize,
        host: &mut impl Host,
    ) -> Self {
        let mut start = at;
        let (action, end) = S::scan_for(bytes, at, &mut start, mode, host);
        Self::new(action, start, end)
    }
}

#[inline(always)]
pub fn byte_at(bytes: &[u8], at: usize) -> Option<u8> {
    work_counter::count();
    if at < bytes.len() {
        Some(bytes[at])
    } else {
        crate::hint::cold_path();
        None
    }
}

#[inline(always)]
pub const fn in_range(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// The `N` bytes from `at`, if there are that many.
#[inline(always)]
pub fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    work_counter::count();
    crate::raw::chunk_at(bytes, at)
}

#[inline(always)]
pub fn literal_at<const N: usize>(bytes: &[u8], at: usize, literal: &[u8; N]) -> bool {
    chunk_at(bytes, at) == Some(literal)
}

/// How many bytes of `literal` stand at `at`.
#[inline(always)]
pub fn common_prefix(bytes: &[u8], at: usize, literal: &[u8]) -> usize {
    let mut length = 0;
    while length < literal.len() && byte_at(bytes, at + length) == Some(literal[length]) {
        length += 1;
    }
    length
}

/// The length of the non-ASCII character that starts with `lead`.
#[inline(always)]
pub const fn char_width(lead: u8) -> usize {
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// A block of `bytes`, which are too few to fill it, padded with zeros.
#[inline(always)]
fn padded_block(bytes: &[u8]) -> Block {
    Block::from_low_bytes(padded(bytes))
}

/// Up to sixteen bytes as a little-endian number, with zeros after them.
#[inline(always)]
fn padded(bytes: &[u8]) -> u128 {
    // Two loads that may overlap cover any length, where a copy would call `memcpy`.
    let length = bytes.len().min(16);
    let bytes = &bytes[..length];
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let rest = u64::from_le_bytes(last)
            .checked_shr(8 * (16 - length) as u32)
            .unwrap_or(0);
        u128::from(u64::from_le_bytes(first)) | u128::from(rest) << 64
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let rest = u64::from(u32::from_le_bytes(last)) << (8 * (length - 4));
        u128::from(u64::from(u32::from_le_bytes(first)) | rest)
    } else if length > 0 {
        let at = |index: usize| u32::from(bytes[index]) << (8 * index);
        u128::from(at(0) | at(length / 2) | at(length - 1))
    } else {
        0
    }
}
