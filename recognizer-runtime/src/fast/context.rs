//! The pieces of a generated scanner that read the text beside a match, step back through a match,
//! or balance nested delimiters.

use super::{byte_at, literal_at, run_scalar};
use crate::Span;
use crate::encoding::LONGEST_REWIND_IN_CODE;
use crate::sieve::{Either, Pair, skim};

/// The start of the last character in `text`, or of its last byte unless `IS_TEXT`. `None` if no
/// character starts in `text`.
#[inline(always)]
pub fn symbol_before<const IS_TEXT: bool>(input: &[u8], text: Span) -> Option<usize> {
    let is_boundary = |&at: &usize| !(IS_TEXT && matches!(byte_at(input, at), Some(0x80..0xC0)));
    text.rev().find(is_boundary)
}

/// The input as far as a lookahead at `at` may read it, and the offset where the lookahead must
/// give up. The table interpreter takes over one that reads farther, as it can share the answer
/// among many places.
#[inline(always)]
pub fn window(input: &[u8], at: usize) -> (&[u8], usize) {
    let horizon = at + LONGEST_REWIND_IN_CODE;
    (&input[..horizon.min(input.len())], horizon)
}

/// Whether `at` is outside the input, or has a byte that passes `test`.
#[inline(always)]
pub fn is_at(bytes: &[u8], at: usize, test: impl FnOnce(u8) -> bool) -> bool {
    byte_at(bytes, at).is_none_or(test)
}

/// The end of the `close` that balances an `open` which ends at `at`. `None` if the input ends
/// first.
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
        // Where both delimiters match, the longer one counts.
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
