//! A *sieve* finds where a word may be, by testing a few of its bytes at many positions of the
//! input at once. For `-->`, it might test for a `-` with a `>` two bytes later.
//!
//! Every search uses one: `find`, `#[fallback(merge)]`, `until`, `#[nested]` and block comments. A
//! position *passes* if it meets the tests. One may pass where the word is not, but every position
//! where the word is does pass.

mod pair;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use pair::{Either, Pair};
pub use vector::{Vector, Window};

use crate::encoding::LONGEST_SIEVE;
use crate::fast::Block;
use crate::{Span, work_counter};

/// The most bytes that any [`Vector`] holds.
const WIDEST: usize = 64;

/// After this many vectors that pass the coarse tests but not the fine ones, the sieve passes a
/// position anyway. The search then runs to a byte that can start a match, which may be rarer in
/// this text. Debug builds have small limits here and below, so that tests with short inputs reach
/// them.
const MOST_MISFIRES: u32 = if cfg!(debug_assertions) { 3 } else { 64 };

/// Stepping back from a landmark is slower than reading forwards with no sieve. So it is limited to
/// this many bytes, plus one for every [`SHARE_OF_STEPS_BACK`] that the sieve has skipped.
const FREE_STEPS_BACK: usize = if cfg!(debug_assertions) { 8 } else { 1024 };
const SHARE_OF_STEPS_BACK: usize = 16;

/// Tests of the bytes at fixed offsets from a position.
pub trait Sieve: Copy {
    /// One more than the greatest offset that it tests, and at most [`LONGEST_SIEVE`].
    fn reach(self) -> usize;

    /// The cheap tests, which every position gets.
    fn coarse<V: Vector>(self, window: Window<V>) -> V::Lanes;

    /// The coarse tests and further ones, for a vector in which some position has passed the coarse
    /// ones. The compiler does not make the same test twice.
    #[inline(always)]
    fn fine<V: Vector>(self, window: Window<V>) -> V::Lanes {
        self.coarse(window)
    }
}

/// The first position from `at` that passes. If none does, the error is the position from which too
/// few bytes are left to fill a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sift<V: Vector>(sieve: impl Sieve, bytes: &[u8], mut at: usize) -> Result<usize, usize> {
    let mut misfires = 0;
    while let Some(window) = Window::<V>::new(bytes, at, sieve.reach()) {
        work_counter::count_many(V::WIDTH / Block::WIDTH);
        if V::first(sieve.coarse(window)).is_some() {
            if let Some(lane) = V::first(sieve.fine(window)) {
                return Ok(at + lane);
            }
            misfires += 1;
            if misfires == MOST_MISFIRES {
                return Ok(at + V::WIDTH - 1);
            }
        }
        at += V::WIDTH;
    }
    Err(at)
}

/// The first position from `at` that passes, or the end. Past the end, the sieve reads zeros.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn sift_to_end<V: Vector>(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
    let tail_start = match sift::<V>(sieve, bytes, at) {
        Ok(found) => return found,
        Err(tail_start) => tail_start,
    };
    let (tail, mut padded) = (
        bytes.get(tail_start..).unwrap_or_default(),
        [0; 2 * WIDEST + LONGEST_SIEVE],
    );
    padded[..tail.len()].copy_from_slice(tail);
    let padded = &padded[..tail.len().next_multiple_of(V::WIDTH) + sieve.reach() - 1];
    let (Ok(found) | Err(found)) = sift::<V>(sieve, padded, 0);
    bytes.len().min(tail_start + found)
}

/// [`sift_to_end`] with the widest vectors that the processor has. The loop is not inlined.
#[inline(always)]
fn seek(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
    #[inline(never)]
    fn in_blocks(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
        sift_to_end::<Block>(sieve, bytes, at)
    }
    crate::raw::sift_widely(sieve, bytes, at).unwrap_or_else(|| in_blocks(sieve, bytes, at))
}

/// The first position from `at` that passes, or that could with more input after `bytes`.
#[inline(always)]
fn seek_in_partial(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
    let undecided = (bytes.len() + 1).saturating_sub(sieve.reach());
    seek(sieve, bytes, at).min(undecided).max(at)
}

/// Skips towards the first position from `at` that passes, for a search inside a token. It may stop
/// sooner near the end of the input, and never skips a position that could pass with more input.
///
/// It uses only [`Block`]s. Wider vectors need a function call, and a scanner that contains a call
/// saves six registers for every token, which cost a parser of C a tenth of its speed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skim(sieve: impl Sieve, bytes: &[u8], at: usize) -> usize {
    let (Ok(at) | Err(at)) = sift::<Block>(sieve, bytes, at);
    at
}

/// The span from the first place where a match may start to the next landmark from `at`.
///
/// A *landmark* is a text that every match contains, and `sieve` passes wherever it is. Before its
/// landmark, a match has at most `most_before` bytes, which all pass `is_before`. For `[a-z]+@` on
/// `to bob@`, the landmark is `@` and the span covers `bob`.
#[inline(always)]
pub fn landmark(
    sieve: impl Sieve,
    bytes: &[u8],
    at: usize,
    is_complete: bool,
    most_before: usize,
    is_before: impl Fn(u8) -> bool,
) -> Span {
    let found = match is_complete {
        true => seek(sieve, bytes, at),
        false => seek_in_partial(sieve, bytes, at),
    };
    if most_before == 0 || (is_complete && found == bytes.len()) {
        return found..found;
    }
    let earliest = found.saturating_sub(most_before).max(at);
    let affordable = FREE_STEPS_BACK + found.saturating_sub(at) / SHARE_OF_STEPS_BACK;
    let limit = found.saturating_sub(affordable).max(earliest);
    match crate::fast::run_back(bytes, limit..found, is_before) {
        span if span.start == limit => earliest..found,
        span => span,
    }
}
