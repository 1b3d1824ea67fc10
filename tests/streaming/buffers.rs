//! Given buffers, and the limit on a token's length.

use std::io::{self, Read};

use recognizer::{Feed, Stream, StreamError, StreamErrorKind};

use crate::splits::SAMPLES;
use crate::support::{Grammar, Mixed, Script, Words, filled, read};

/// The offset and limit of a token that is too long.
fn too_long(error: Option<StreamError>) -> Option<(usize, usize)> {
    error.map(|error| match error.kind {
        StreamErrorKind::TokenTooLong { limit, .. } => (error.offset, limit),
        _ => panic!("{error}"),
    })
}

#[test]
fn any_size_of_buffer_gives_right_tokens_or_says_it_is_too_small() {
    for text in SAMPLES {
        let expected = Mixed::in_memory(text);
        for chunk_size in [1, 2, 5, 100] {
            let chunks = Vec::from_iter(text.as_bytes().chunks(chunk_size));
            for size in 0..=text.len() {
                let (lines, error) = filled::<Mixed>(&chunks, size);
                let length = too_long(error).map_or(expected.len(), |_| lines.len());
                assert_eq!(lines, expected[..length], "{text:?} in {size} bytes");
            }
        }
    }
}

#[test]
fn a_buffer_needs_the_token_the_character_after_it_and_four_bytes() {
    let text = "abcdef;".repeat(50);
    let (lines, error) = filled::<Words>(&[text.as_bytes()], 6 + 1 + 4);
    assert_eq!((lines, too_long(error)), (Words::in_memory(&text), None));

    let (lines, error) = filled::<Words>(&[text.as_bytes()], 10);
    assert_eq!((lines.len(), too_long(error)), (2, Some((7, 6))));
}

#[test]
fn a_buffer_too_small_for_one_character() {
    for size in 0..4 {
        let (lines, error) = filled::<Words>(&["𝒳".as_bytes()], size);
        assert_eq!((lines.len(), too_long(error)), (0, Some((0, size))));
    }
}

#[test]
fn the_limit_is_exact_at_every_chunk_size_and_can_be_raised() {
    let text = "abcde abcdef;";
    let expected = Words::in_memory(text);
    for size in 1..=text.len() {
        let mut stream = Stream::<Words, _>::new(Script::of(text.as_bytes().chunks(size)));
        stream.set_token_limit(5);
        for before in [&expected[..1], &[]] {
            let (lines, error) = read(&mut stream);
            assert_eq!((&lines[..], too_long(error)), (before, Some((6, 5))));
        }
        stream.set_token_limit(6);
        assert_eq!(read(&mut stream).0, expected[1..]);
    }
}

#[test]
fn an_endless_token_stops_at_the_default_limit() {
    let mut endless = io::repeat(b'a').take(u64::MAX);
    let error = Stream::<Words, _>::new(&mut endless)
        .next_token()
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the token at byte 0 passes the limit of 8388608 bytes; \
         raise it with `set_token_limit` or give a larger buffer"
    );
    assert!(u64::MAX - endless.limit() < 11 << 20);
}

#[test]
fn skipped_blanks_are_not_held() {
    let blanks = io::repeat(b' ').take(1 << 20);
    let mut stream = Stream::<Words, _>::new(blanks.chain(&b";"[..]));
    stream.set_token_limit(16);
    assert_eq!(stream.next_token().unwrap().unwrap().span().start, 1 << 20);
}

#[test]
#[should_panic = "input was given to a feed after `finish`"]
fn pushing_after_the_end() {
    let mut feed = Feed::<Words, _>::new();
    feed.finish();
    feed.push(b"a");
}
