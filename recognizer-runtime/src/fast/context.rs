//! The pieces of a scanner that look beside a match, or go back to one.

use super::{Block, Found, Stops, byte_at, literal_at, run, run_scalar, run_to_pair};
use crate::encoding::{LONGEST_LITERAL, NO_MATCH, UNSURE};

/// A longer rewind goes to the tables, which remember it so that lexing stays linear. Debug builds
/// send nearly all, so that tests with short inputs reach that code.
pub(crate) const LONGEST_REWIND: usize = if cfg!(debug_assertions) { 8 } else { 96 };

/// Whether a scan stuck at `at` may return to `mark`. Near the end, more of a stream might unstick it.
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

/// Whether the lookahead that `scan` reads matches at `at`; `None` if only the tables can tell.
/// It may have looked `reach` bytes past where it ended, and a stream could go on there.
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

/// Whether `start..end` has an end of the input beside it, or a byte that the test for that side takes.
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

/// The end of the closer that balances an opener which ends at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn balance<const OPEN: usize, const CLOSE: usize>(
    bytes: &[u8],
    mut at: usize,
    open: &[u8; OPEN],
    close: &[u8; CLOSE],
) -> Option<usize> {
    let is_plain = |byte| byte != open[0] && byte != close[0];
    let mut depth = 1_usize;
    while depth > 0 {
        at = match (open.as_slice(), close.as_slice()) {
            (&[a, b, ..], &[c, d, ..]) => {
                let stops = |firsts: Block, seconds: Block| {
                    Stops::at(
                        firsts
                            .is(a)
                            .and(seconds.is(b))
                            .or(firsts.is(c).and(seconds.is(d))),
                    )
                };
                run_scalar(bytes, run_to_pair(bytes, at, stops), is_plain)
            }
            _ => {
                let stops = |block: Block| Stops::at(block.is(open[0]).or(block.is(close[0])));
                run::<0, false>(bytes, at, stops, is_plain)
            }
        };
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
