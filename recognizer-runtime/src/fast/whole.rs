//! Ways to answer a struct's questions.

use super::{Answers, Block, Found, Lanes, padded_block};
use crate::encoding::{NO_MATCH, UNSURE};
use crate::raw::element;
use crate::table::Automaton;
use crate::traits::Scanner;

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

/// Whether a scan that ran until it was stuck took all of `bytes`.
#[inline(always)]
pub fn matches_whole(found: Found, bytes: &[u8], automaton: &Automaton) -> bool {
    match found.action {
        UNSURE => automaton.accepts(bytes),
        action => action != NO_MATCH && found.end == bytes.len(),
    }
}

/// Whether each of the first `N` bytes lies in one of its ranges. A layer holds, for every place,
/// the first byte of a range and how many follow it.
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

/// Whether the first `N` bytes spell one of up to eight paths through an automaton. Each place has a
/// row, which gives every byte a bit for each path that allows it there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_path<const N: usize>(bytes: &[u8], rows: [&[u8; 256]; N]) -> bool {
    let Some(bytes) = bytes.first_chunk::<N>() else {
        return false;
    };
    (0..N).fold(u8::MAX, |paths, place| {
        paths & rows[place][usize::from(bytes[place])]
    }) != 0
}

/// Whether each byte from `from` on is `in_set`; `run` gives the end of a run of them. The text is not
/// empty, and has at least `from` bytes.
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
    // Evenly spread, these meet every byte, and take no branch on a length that nothing predicts.
    let sample = |index| in_set(rest[index * rest.len() / SAMPLES]);
    (0..SAMPLES).fold(true, |all, index| all & sample(index)) | (from == bytes.len())
}

/// Runs an automaton of up to ten states with one shift for each byte. A state is a bit offset: the
/// six bits there in a byte's row are the next state. State 0 is dead. In text, which never holds
/// 0xFF, the row of that byte leaves every state as it is.
#[inline]
pub fn shift_accepts<const IS_TEXT: bool>(
    mut bytes: &[u8],
    rows: &[u8; 2048],
    mut state: u64,
    accepting: u64,
) -> bool {
    /// A shorter rest is quicker to read than to guess whether it needs reading.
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
