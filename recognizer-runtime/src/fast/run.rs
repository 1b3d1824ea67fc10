//! Steps over a *run*: consecutive bytes from one set, such as the digits of a number.

use super::{Block, Lanes, byte_at, chunk_at, padded_block};
use crate::sieve::{Pair, skim};
use crate::{Span, work_counter};

/// How many bytes of a short run a debug build takes one by one. Without optimisation, a block
/// costs more than the bytes of a name do.
const DEBUG_LEAD: usize = if cfg!(debug_assertions) { 20 } else { 0 };

/// The bytes of a [`Block`] that end a run.
#[derive(Clone, Copy)]
pub struct Stops(u64);

impl Stops {
    #[inline(always)]
    pub fn at(lanes: Lanes) -> Self {
        Self(lanes.bits())
    }

    #[inline(always)]
    pub fn outside(lanes: Lanes) -> Self {
        Self(lanes.bits() ^ Lanes::ALL)
    }

    /// The stops after the first `skipped` bytes, which must be fewer than a block.
    #[inline(always)]
    fn after(self, skipped: usize) -> Self {
        Self(
            self.0
                .wrapping_shr(skipped.wrapping_mul(Lanes::STRIDE) as u32),
        )
    }

    #[inline(always)]
    fn first(self) -> usize {
        self.0.trailing_zeros() as usize / Lanes::STRIDE
    }
}

/// The end of the run from `at`: the first stop, or the end of the input. `in_set` tests one byte,
/// and `stops` finds the bytes of a block that would fail that test.
///
/// The first `LEAD` bytes are taken one by one: a block's result takes some 18 cycles, while a
/// predicted branch takes none. A run that is usually `SHORT` ends in its first block, which is
/// then spared the loop's set-up.
///
/// Nothing here is a call, which would make the whole scanner save registers for every token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const LEAD: usize, const SHORT: bool>(
    bytes: &[u8],
    mut at: usize,
    stops: impl Fn(Block) -> Stops,
    in_set: impl Fn(u8) -> bool,
) -> usize {
    let mut lead = if SHORT && DEBUG_LEAD > 0 {
        DEBUG_LEAD
    } else {
        LEAD
    };
    while lead > 0 {
        work_counter::count();
        if at >= bytes.len() || !in_set(bytes[at]) {
            return at;
        }
        at += 1;
        lead -= 1;
    }
    if SHORT {
        if let Some(&chunk) = chunk_at(bytes, at) {
            let found = stops(Block::new(chunk));
            if found.0 != 0 {
                return at + found.first();
            }
            at += Block::WIDTH;
        }
    }
    while let Some(&chunk) = chunk_at(bytes, at) {
        let found = stops(Block::new(chunk));
        if found.0 != 0 {
            return at + found.first();
        }
        at += Block::WIDTH;
    }
    run_scalar(bytes, at, in_set)
}

/// Skips from `at` towards the first `first` that `second` follows, such as the `*/` of a block
/// comment. It returns the offset of a `first`, or the end of the input. Near the end, it stops at
/// any `first`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(bytes: &[u8], at: usize, first: u8, second: u8) -> usize {
    let at = skim(Pair::<false>::new(first, second, 1), bytes, at);
    run_scalar(
        bytes,
        at,
        #[inline(always)]
        |byte| byte != first,
    )
}

/// Like [`run`], for an input that is often shorter than a block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_in_short_text(bytes: &[u8], mut at: usize, stops: impl Fn(Block) -> Stops) -> usize {
    let Some(&last) = bytes.last_chunk() else {
        let found = stops(padded_block(bytes)).after(at);
        return (at + found.first()).min(bytes.len().max(at));
    };
    while let Some(&chunk) = chunk_at(bytes, at) {
        let found = stops(Block::new(chunk));
        if found.0 != 0 {
            return at + found.first();
        }
        at += Block::WIDTH;
    }
    if at >= bytes.len() {
        return at;
    }
    // The last block overlaps what has been read.
    match stops(Block::new(last)).after(at + Block::WIDTH - bytes.len()) {
        Stops(0) => bytes.len(),
        found => at + found.first(),
    }
}

/// The offset of the first byte from `at` that is not in the set, or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_scalar(bytes: &[u8], mut at: usize, in_set: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && in_set(bytes[at]) {
        work_counter::count();
        at += 1;
    }
    at
}

/// The longest suffix of `span` whose bytes are all in the set.
#[inline(always)]
pub fn run_back(bytes: &[u8], span: Span, in_set: impl Fn(u8) -> bool) -> Span {
    let mut start = span.end;
    while start > span.start && in_set(bytes[start - 1]) {
        work_counter::count();
        start -= 1;
    }
    start..span.end
}

/// Steps over one space if `SPACE` says that spaces are skipped, and returns whether a blank may
/// still be at `at`. Between most tokens there is one space or none, and a predicted branch beats
/// any way of computing which.
#[inline(always)]
pub fn skip_space<const SPACE: bool>(
    bytes: &[u8],
    at: &mut usize,
    may_be_blank: impl Fn(u8) -> bool,
) -> bool {
    let Some(byte) = byte_at(bytes, *at) else {
        return false;
    };
    if !may_be_blank(byte) {
        return false;
    }
    if !SPACE || byte != b' ' {
        return true;
    }
    *at += 1;
    matches!(byte_at(bytes, *at), Some(byte) if may_be_blank(byte))
}
