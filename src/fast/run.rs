//! Steps over a run of bytes from one set.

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

    #[inline(always)]
    fn first(self) -> usize {
        self.0.trailing_zeros() as usize / Lanes::STRIDE
    }
}

/// The offset of the first stop from `at`, or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut at: usize, stops: impl Fn(Block) -> Stops) -> usize {
    while let Some(&chunk) = chunk_at(bytes, at) {
        let found = stops(Block::new(chunk));
        if found.0 != 0 {
            return at + found.first();
        }
        at += Block::WIDTH;
    }
    run_to_end(bytes, at, stops)
}

/// Like [`run`], with less than a block left.
#[inline(never)]
fn run_to_end(bytes: &[u8], at: usize, stops: impl Fn(Block) -> Stops) -> usize {
    let left = bytes.len().saturating_sub(at);
    let found = if let Some(&last) = bytes.last_chunk() {
        let seen = Block::WIDTH - left;
        Stops(
            stops(Block::new(last))
                .0
                .unbounded_shr((seen * Lanes::STRIDE) as u32),
        )
    } else {
        stops(padded_block(&bytes[bytes.len() - left..]))
    };
    at + found.first().min(left)
}

/// The offset of the first byte from `at` that is not in the set, or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_scalar(bytes: &[u8], mut at: usize, in_set: impl Fn(u8) -> bool) -> usize {
    while byte_at(bytes, at).is_some_and(&in_set) {
        at += 1;
    }
    at
}
