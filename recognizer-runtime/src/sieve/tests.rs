//! Checks the sieve, at every width of vector, against a search byte by byte.

use std::vec::Vec;

use super::*;

/// `[ab]x[0-9]` or `éy[0-9]`, with `é` as the one byte 0xE9, then a `Z` of either case further on.
#[derive(Clone, Copy)]
struct TwoWords;

impl Sieve for TwoWords {
    fn reach(self) -> usize {
        LONGEST_SIEVE
    }

    fn coarse<V: Vector>(self, window: Window<V>) -> V::Lanes {
        let place = |offset, buckets: [&[u8]; 2]| {
            let (block, mut tables) = (window.at(offset), [[0; 16]; 2]);
            let mut any = block.is(buckets[0][0]);
            for (bucket, bytes) in [1, 0x80].into_iter().zip(buckets) {
                for &byte in bytes {
                    tables[0][usize::from(byte & 0x0F)] |= bucket;
                    tables[1][usize::from(byte >> 4)] |= bucket;
                    any = any | block.is(byte);
                }
            }
            block.buckets_or(&tables, any)
        };
        place(0, [b"ab", b"\xE9"]) & place(1, [b"x", b"y"]) & window.at(2).within(b'0', b'9')
    }

    fn fine<V: Vector>(self, window: Window<V>) -> V::Lanes {
        self.coarse(window) & window.at(LONGEST_SIEVE - 1).lowercased().is(b'z')
    }
}

fn texts() -> impl Iterator<Item = Vec<u8>> {
    let pieces: [&[u8]; 8] = [
        b"ax0",
        b"bx9",
        b"\xE9y5",
        b"ay1",
        b"bx:",
        b"zZzZz",
        b"-",
        &[b' '; 25],
    ];
    let mut random = fastrand::Rng::with_seed(1);
    (0..600).map(move |number| {
        let pieces = (0..number % 40).flat_map(|_| random.choice(pieces).unwrap());
        pieces.copied().collect()
    })
}

#[test]
fn a_sieve_misses_no_word_and_passes_little_else() {
    let (mut words, mut others) = (0, 0);
    for text in texts() {
        let is_word = |at: &usize| {
            matches!(text[*at..], [b'a' | b'b', b'x', ..] | [0xE9, b'y', ..])
                && text.get(at + 2).is_some_and(u8::is_ascii_digit)
                && matches!(text.get(at + LONGEST_SIEVE - 1), Some(b'z' | b'Z'))
        };
        let expected: Vec<usize> = (0..text.len()).filter(is_word).collect();
        for search in [seek, sift_to_end::<Block>] {
            let from = |at| Some(search(TwoWords, &text, at)).filter(|&it| it < text.len());
            let passed = core::iter::successors(from(0), |at| from(at + 1));
            let (found, rest): (Vec<_>, Vec<_>) = passed.partition(is_word);
            assert_eq!(found, expected, "{}", text.escape_ascii());
            (words, others) = (words + found.len(), others + rest.len());
        }
    }
    assert!(words > 300 && others < 3 * words, "{words} and {others}");
}

#[test]
fn a_pair_is_found_exactly_and_never_passed_when_cut_short() {
    for (text, distance) in texts().zip((0..LONGEST_SIEVE).cycle()) {
        let pair = Pair::<false>::new(b'-', b'-', distance);
        let is_pair = |&at: &usize| text[at] == b'-' && text.get(at + distance) == Some(&b'-');
        let first = (0..text.len()).find(is_pair).unwrap_or(text.len());
        assert_eq!(seek(pair, &text, 0), first);
        assert_eq!(sift_to_end::<Block>(pair, &text, 0), first);

        let decided = first.min(text.len().saturating_sub(distance));
        assert_eq!(seek_in_partial(pair, &text, 0), decided);
        let skimmed = skim(pair, &text, 0);
        assert!(skimmed <= decided);
        assert!(skimmed == first || skimmed + Block::WIDTH + distance > text.len());
    }
}
