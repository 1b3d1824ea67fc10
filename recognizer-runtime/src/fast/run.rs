//! Steps over a run of bytes from one set.

use core::ops::ControlFlow;

use super::{Block, Lanes, byte_at, chunk_at, padded_block};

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

    /// Without the first `skipped` bytes, which are fewer than a block.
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

/// The end of the run from `at`: the first stop, or the end of the input. `in_set` says the same of
/// one byte as `stops` does of a block.
///
/// The first `LEAD` bytes are taken one by one: a block's result takes some 18 cycles, while a
/// predicted branch takes none. A run that is usually `SHORT` ends in its first block, which is then
/// spared the loop's set-up.
///
/// Nothing here is a call, which would make the whole scanner save registers for every token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const LEAD: usize, const SHORT: bool>(
    bytes: &[u8],
    mut at: usize,
    stops: impl Fn(Block) -> Stops,
    in_set: impl Fn(u8) -> bool,
) -> usize {
    for _ in 0..LEAD {
        if !byte_at(bytes, at).is_some_and(&in_set) {
            return at;
        }
        at += 1;
    }
    if let Some(&chunk) = chunk_at(bytes, at).filter(|_| SHORT) {
        let found = stops(Block::new(chunk));
        if found.0 != 0 {
            return at + found.first();
        }
        at += Block::WIDTH;
    }
    let at = match run_whole_blocks(bytes, at, &stops) {
        ControlFlow::Break(end) => return end,
        ControlFlow::Continue(at) => at,
    };
    crate::hint::cold_path();
    run_scalar(bytes, at, in_set)
}

/// Like [`run`], for an input that is often shorter than a block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_in_short_text(bytes: &[u8], at: usize, stops: impl Fn(Block) -> Stops) -> usize {
    let Some(&last) = bytes.last_chunk() else {
        let found = stops(padded_block(bytes)).after(at);
        return (at + found.first()).min(bytes.len().max(at));
    };
    match run_whole_blocks(bytes, at, &stops) {
        ControlFlow::Break(end) => end,
        ControlFlow::Continue(at) => run_in_last_block(bytes, at, stops(Block::new(last))),
    }
}

/// Breaks at a stop, or continues from where less than a block is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_whole_blocks(
    bytes: &[u8],
    mut at: usize,
    stops: &impl Fn(Block) -> Stops,
) -> ControlFlow<usize, usize> {
    while let Some(&chunk) = chunk_at(bytes, at) {
        let found = stops(Block::new(chunk));
        if found.0 != 0 {
            return ControlFlow::Break(at + found.first());
        }
        at += Block::WIDTH;
    }
    ControlFlow::Continue(at)
}

/// `found` are the stops of the input's last block, which overlaps what has been read.
#[inline(always)]
fn run_in_last_block(bytes: &[u8], at: usize, found: Stops) -> usize {
    if at >= bytes.len() {
        return at;
    }
    match found.after(at + Block::WIDTH - bytes.len()) {
        Stops(0) => bytes.len(),
        found => at + found.first(),
    }
}

/// The offset of the first byte from `at` that is not in the set, or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_scalar(bytes: &[u8], mut at: usize, in_set: impl Fn(u8) -> bool) -> usize {
    while byte_at(bytes, at).is_some_and(&in_set) {
        at += 1;
    }
    at
}

/// Steps over a lone space, if spaces are blank, and says whether more blanks may follow. Between
/// most tokens there is one space or none, and predicting which beats any way of computing it.
#[inline(always)]
pub fn skip_space<const SPACE: bool>(
    bytes: &[u8],
    at: &mut usize,
    may_be_blank: impl Fn(u8) -> bool,
) -> bool {
    match byte_at(bytes, *at) {
        Some(byte) if may_be_blank(byte) => {
            if !SPACE || byte != b' ' {
                return true;
            }
            *at += 1;
            byte_at(bytes, *at).is_some_and(may_be_blank)
        }
        _ => false,
    }
}
