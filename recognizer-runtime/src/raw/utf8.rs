//! Checks UTF-8 a block at a time, in code that the compiler vectorises.
//!
//! `str::from_utf8` branches on each non-ASCII character, which costs a stream a fifth of its time
//! on mixed text. The code here is safe, but [`TextBuffer`](super::TextBuffer) relies on its
//! answer.

const BLOCK: usize = 64;
/// A byte is judged by itself and this many before it.
const BEFORE: usize = 3;

/// The length of a prefix that is UTF-8. It may stop about a block short of the longest.
pub(super) fn valid_prefix(bytes: &[u8]) -> usize {
    let Some(block) = bytes.first_chunk::<BLOCK>() else {
        return 0;
    };
    let mut first = [0; BEFORE + BLOCK];
    first[BEFORE..].copy_from_slice(block);
    let (mut window, mut passed) = (Some(&first), 0);
    while window.is_some_and(block_fits) {
        passed += BLOCK;
        window = bytes[passed - BEFORE..].first_chunk();
    }
    // The last character that has begun may be unfinished.
    let last_start = bytes[..passed].iter().rposition(|&byte| !continues(byte));
    last_start.unwrap_or(0)
}

#[inline(always)]
fn block_fits(window: &[u8; BEFORE + BLOCK]) -> bool {
    let high_bits = (0..BLOCK).fold(0, |bits, at| bits | window[at] | window[at + BEFORE]);
    let misfit = |at: usize| misfits([0, 1, 2, 3].map(|offset| window[at + offset]));
    high_bits < 0x80 || (0..BLOCK).fold(0, |any, at| any | u8::from(misfit(at))) == 0
}

/// Whether the last byte cannot follow the three before it, by table 3-7 of the Unicode standard.
#[inline(always)]
fn misfits([third_last, second_last, last, byte]: [u8; 4]) -> bool {
    let must_continue = (last >= 0xC0) | (second_last >= 0xE0) | (third_last >= 0xF0);
    let is_unused = (byte & 0xFE == 0xC0) | (byte > 0xF4);
    let is_overlong = (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
    let is_no_character = (last == 0xED) & (byte >= 0xA0) | (last == 0xF4) & (byte >= 0x90);
    (must_continue != continues(byte)) | is_unused | is_overlong | is_no_character
}

#[inline(always)]
fn continues(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first and last byte of each range that UTF-8 tells apart.
    const EDGES: [u8; 24] = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    fn sequences(length: u32) -> impl Iterator<Item = [u8; 4]> {
        let digit = |number: usize, place| EDGES[number / EDGES.len().pow(place) % EDGES.len()];
        (0..EDGES.len().pow(length)).map(move |number| [0, 1, 2, 3].map(|at| digit(number, at)))
    }

    #[test]
    fn bytes_fit_exactly_where_the_standard_library_says() {
        for sequence in sequences(4) {
            let mut text = [0; 10];
            text[BEFORE..][..4].copy_from_slice(&sequence);
            let fits = !text
                .windows(4)
                .any(|four| misfits(four.try_into().unwrap()));
            assert_eq!(fits, core::str::from_utf8(&text).is_ok(), "{sequence:X?}");
        }
    }

    #[test]
    fn the_prefix_is_valid_and_nearly_the_longest_at_every_offset() {
        let characters = [
            *b"\xF0\x9F\x98\x80",
            *b"\xF0\x9F\x98a",
            *b"\xE2\x82\xAC\x80",
        ];
        for sequence in sequences(1).chain(characters) {
            for at in 0..=3 * BLOCK - sequence.len() {
                let mut text = [b'a'; 3 * BLOCK];
                text[at..][..4].copy_from_slice(&sequence);
                let longest = text.utf8_chunks().next().unwrap().valid();
                let prefix = valid_prefix(&text);
                assert!(longest.is_char_boundary(prefix), "{sequence:X?} at {at}");
                assert!(prefix + BLOCK + 4 > longest.len(), "{sequence:X?} at {at}");
            }
        }
    }
}
