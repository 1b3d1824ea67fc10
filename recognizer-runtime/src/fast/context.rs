//! The pieces of a scanner that look beside a match, or go back to one.

use super::{byte_at, literal_at, run_scalar};
use crate::Span;
use crate::encoding::LONGEST_REWIND_IN_CODE;
use crate::sieve::{Either, Pair, skim};

/// Where the last symbol of `text` starts, if a whole one ends there.
#[inline(always)]
pub fn symbol_before<const IS_TEXT: bool>(input: &[u8], text: Span) -> Option<usize> {
    let is_boundary = |&at: &usize| !(IS_TEXT && matches!(byte_at(input, at), Some(0x80..0xC0)));
    text.rev().find(is_boundary)
}

/// As much of the input as a lookahead at `at` may read, and the offset where it must give up. The
/// tables take one that reads farther, as they can share its answer among many places.
#[inline(always)]
pub fn window(input: &[u8], at: usize) -> (&[u8], usize) {
    let horizon = at + LONGEST_REWIND_IN_CODE;
    (&input[..horizon.min(input.len())], horizon)
}

/// Whether `at` is outside the input, or has a byte that `test` takes.
#[inline(always)]
pub fn is_at(bytes: &[u8], at: usize, test: impl FnOnce(u8) -> bool) -> bool {
    byte_at(bytes, at).is_none_or(test)
}

/// The end of the closer that balances an opener which ends at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn balance<const OPEN: usize, const CLOSE: usize>(
    bytes: &[u8],
    mut at: usize,
    open: &[u8; OPEN],
    close: &[u8; CLOSE],
) -> Option<usize> {
    let is_plain = |byte| byte != open[0] && byte != close[0];
    let sieve = Either(Pair::starting(open), Pair::starting(close));
    let mut depth = 1_usize;
    while depth > 0 {
        at = run_scalar(bytes, skim(sieve, bytes, at), is_plain);
        byte_at(bytes, at)?;
        // Where both match, the longer counts.
        let closes = literal_at(bytes, at, close);
        (at, depth) = if (OPEN > CLOSE || !closes) && literal_at(bytes, at, open) {
            (at + OPEN, depth + 1)
        } else if closes {
            (at + CLOSE, depth - 1)
        } else {
            (at + 1, depth)
        };
    }
    Some(at)
}
