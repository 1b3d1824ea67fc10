//! The pieces of a struct's `is_match` and `longest_prefix`.

use super::{Answers, Block, Found, Lanes, padded_block};
use crate::encoding::{NO_MATCH, UNSURE};
use crate::raw::element;
use crate::table::Automaton;
use crate::traits::Scanner;

/// The length of the longest match at the start of `bytes`.
#[inline(always)]
pub fn longest_prefix<S: Scanner>(bytes: &[u8]) -> Option<usize> {
    let host = &mut Answers {
        is_partial: false,
        failures_end: 0,
        allows: |_, _| true,
    };
    match Found::by::<S>(bytes, 0, 0, host) {
        Found { action: UNSURE, .. } => S::AUTOMATON.longest_prefix::<S::Words>(bytes),
        Found {
            action: NO_MATCH, ..
        } => None,
        Found { end, .. } => Some(end),
    }
}

/// Whether all of `bytes` is a match, given what the generated scanner has `found` when it got
/// stuck. If that is unsure, `automaton` decides.
#[inline(always)]
pub fn matches_whole(found: Found, bytes: &[u8], automaton: &Automaton) -> bool {
    match found.action {
        UNSURE => automaton.accepts(bytes),
        action => action != NO_MATCH && found.end == bytes.len(),
    }
}

/// Whether each of the first `N` bytes lies in one of the ranges allowed at its position, as for
/// the date `[0-9]{4}-[0-9]{2}`. Each layer gives one range for every position: an array of first
/// bytes, and an array of how many values follow each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_shape<const N: usize>(bytes: &[u8], layers: &[(&[u8; N], &[u8; N])]) -> bool {
    let Some(bytes) = bytes.first_chunk::<N>() else {
        return false;
    };
    let mut fitting = Lanes::ALL;
    for index in 0..N.div_ceil(Block::WIDTH) {
        // The last block overlaps the one before it.
        let at = (index * Block::WIDTH).min(N.saturating_sub(Block::WIDTH));
        let block = |row: &[u8; N]| {
            row[at..]
                .first_chunk()
                .map_or_else(|| padded_block(row), |&whole| Block::new(whole))
        };
        let fits = layers
            .iter()
            .map(|(firsts, widths)| block(bytes).within_each(block(firsts), block(widths)));
        fitting &= fits.reduce(Lanes::or).map_or(0, Lanes::bits);
    }
    fitting == Lanes::ALL
}

/// Whether the first `N` bytes spell one of up to eight paths through an automaton. Each position
/// has a row, which maps a byte to a bit for each path that allows it there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_path<const N: usize>(bytes: &[u8], rows: [&[u8; 256]; N]) -> bool {
    let Some(bytes) = bytes.first_chunk::<N>() else {
        return false;
    };
    (0..N).fold(u8::MAX, |paths, place| {
        paths & rows[place][usize::from(bytes[place])]
    }) != 0
}

/// Whether each byte from `from` on is `in_set`. `run` gives the end of a run of such bytes.
/// `bytes` must not be empty, and must have at least `from` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn all_in_set(
    bytes: &[u8],
    from: usize,
    in_set: impl Fn(u8) -> bool,
    run: impl FnOnce(usize) -> usize,
) -> bool {
    const SAMPLES: usize = 8;
    let rest = &bytes[from.min(bytes.len() - 1)..];
    if rest.len() > SAMPLES {
        return run(from) == bytes.len();
    }
    // Eight evenly spread samples cover every byte of a short text, with no branch on its length,
    // which the processor cannot predict.
    let sample = |index| in_set(rest[index * rest.len() / SAMPLES]);
    (0..SAMPLES).fold(true, |all, index| all & sample(index)) | (from == bytes.len())
}

/// Whether an automaton of up to ten states accepts `bytes`, at one shift for each byte. Each byte
/// value has a row of 64 bits. A state is a bit offset, and the six bits at that offset in the row
/// are the next state. State 0 is dead. With `IS_TEXT`, the row of 0xFF, which UTF-8 never holds,
/// leaves every state as it is.
#[inline]
pub fn shift_accepts<const IS_TEXT: bool>(
    mut bytes: &[u8],
    rows: &[u8; 2048],
    mut state: u64,
    accepting: u64,
) -> bool {
    /// The loop leaves early at the dead state only if more bytes than this remain. Fewer are
    /// quicker to read than to branch on.
    const WORTH_LEAVING: usize = 32;
    let step = |state: u64, &byte: &u8| {
        u64::from_le_bytes(element(rows, byte.into())).wrapping_shr(state as u32)
    };
    let last = bytes.last_chunk().filter(|_| IS_TEXT);
    while bytes.len() > 8 {
        let (chunk, rest) = bytes.split_at(8);
        (state, bytes) = (chunk.iter().fold(state, step), rest);
        if rest.len() > WORTH_LEAVING && state & 63 == 0 {
            return false;
        }
    }
    state = match last {
        // The last eight bytes, with those already read made 0xFF.
        Some(&last) => {
            let read = u64::MAX >> 1 >> (8 * bytes.len() - 1);
            (u64::from_le_bytes(last) | read)
                .to_le_bytes()
                .iter()
                .fold(state, step)
        }
        None => bytes.iter().fold(state, step),
    };
    accepting.wrapping_shr(state as u32) & 1 == 1
}
