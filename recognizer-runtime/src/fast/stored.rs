//! Pieces that only *stored files* name: lexers that an earlier `automata generate` wrote, and that
//! users have checked in. Their scanners implement [`Scanner::scan`].

use super::{Found, LONGEST_REWIND, byte_at};
use crate::encoding::{LONGEST_LITERAL, NO_MATCH, UNSURE};
#[cfg(doc)]
use crate::traits::Scanner;

impl Found {
    /// The match that a scan has returned to, or [`UNSURE`] if it marked none.
    #[inline(always)]
    pub const fn marked(action: u32, start: usize, end: usize) -> Self {
        match action {
            UNSURE => Self::unsure(start),
            _ => Self::new(action, start, end),
        }
    }
}

/// Whether a scan that is stuck at `at` may return to its last match, which ends at `mark`. It may
/// not near the end of `bytes`, where more of a stream might let it go on.
#[inline(always)]
pub fn can_rewind(bytes: &[u8], mark: usize, at: usize) -> bool {
    at - mark <= LONGEST_REWIND && at + LONGEST_LITERAL < bytes.len()
}

/// The last boundary in `first..=last` for which `allowed` has an action, and that action.
#[inline(always)]
pub fn last_allowed<const IS_TEXT: bool>(
    bytes: &[u8],
    first: usize,
    mut last: usize,
    mut allowed: impl FnMut(usize) -> Option<u32>,
) -> Option<(usize, u32)> {
    loop {
        if !(IS_TEXT && matches!(byte_at(bytes, last), Some(0x80..0xC0))) {
            if let Some(action) = allowed(last) {
                return Some((last, action));
            }
        }
        if last <= first {
            return None;
        }
        last -= 1;
    }
}

/// Whether the lookahead that `scan` reads matches at `at`. `None` if only the table interpreter
/// can tell: `scan` may have looked `reach` bytes past where it ended, and a stream could go on
/// there.
#[inline(always)]
pub fn look_ahead(
    bytes: &[u8],
    at: usize,
    reach: usize,
    scan: impl FnOnce(usize) -> Found,
) -> Option<bool> {
    let found = scan(at);
    (found.action != UNSURE && found.end + reach < bytes.len()).then_some(found.action != NO_MATCH)
}

/// Whether `start..end` touches an end of the input, follows a byte that passes `before`, or
/// precedes one that passes `after`.
#[inline(always)]
pub fn is_beside(
    bytes: &[u8],
    start: usize,
    end: usize,
    before: impl FnOnce(u8) -> bool,
    after: impl FnOnce(u8) -> bool,
) -> bool {
    byte_at(bytes, start.wrapping_sub(1)).is_none_or(before)
        || byte_at(bytes, end).is_none_or(after)
}
