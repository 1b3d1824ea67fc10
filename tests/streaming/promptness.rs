//! A token comes out as soon as no further input can change it, and no sooner.

use std::io::ErrorKind;

use recognizer::{Feed, Stream};

use crate::support::{Mixed, Script, read};

/// The text of the tokens that are ready after `text`, with more to come.
fn ready(text: &[u8], chunk_size: usize) -> Vec<String> {
    let (mut feed, mut slices) = (Feed::<Mixed, _>::new(), Vec::new());
    for chunk in text.chunks(chunk_size) {
        feed.push(chunk);
        while let Some(lexeme) = feed.next_token().unwrap() {
            slices.push(lexeme.slice().to_owned());
        }
    }
    slices
}

#[test]
fn the_last_byte_decides_the_last_token() {
    let cases: [(&str, &[&str]); 14] = [
        ("(", &["("]),
        ("...", &["..."]),
        ("12 ", &["12"]),
        ("1. ", &["1."]),
        ("1.é", &["1", "."]),
        ("f   (", &["f", "("]),
        ("f   1", &["f"]),
        ("<!-- -->", &["<!-- -->"]),
        ("/* /* */ */", &["/* /* */ */"]),
        ("\n#", &["#"]),
        ("1% ", &["1", "%"]),
        ("!(", &["!", "("]),
        ("\"ab{", &["\"", "ab", "{"]),
        ("€", &["€"]),
    ];
    for (text, tokens) in cases {
        let bytes = text.as_bytes();
        for size in [1, bytes.len()] {
            assert_eq!(ready(bytes, size), tokens, "after {text:?}");
            let earlier = ready(&bytes[..bytes.len() - 1], size);
            assert!(
                earlier.len() < tokens.len(),
                "{earlier:?} before the end of {text:?}"
            );
        }
    }
}

#[test]
fn a_stream_reads_only_when_it_has_no_token() {
    let script = [Ok(b"( 12 3".to_vec()), Err(ErrorKind::WouldBlock.into())];
    let (lines, error) = read(&mut Stream::<Mixed, _>::new(Script(script.into())));
    assert_eq!((lines.len(), error.unwrap().offset), (2, 6));
}

#[test]
fn the_end_comes_once_and_only_after_finish() {
    let mut feed = Feed::<Mixed, _>::new();
    feed.push(b"  ");
    assert!(feed.next_token().unwrap().is_none());
    feed.finish();
    let end = feed.next_token().unwrap().unwrap();
    assert_eq!((end.span(), end.token), (2..2, Ok(Mixed::End)));
    feed.finish();
    assert!(feed.next_token().unwrap().is_none());
    assert_eq!(feed.offset(), 2);
}
