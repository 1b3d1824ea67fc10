//! Invalid UTF-8, and all that `Read` allows a reader to do.

use std::io::{self, ErrorKind, Read};

use recognizer::{Stream, StreamErrorKind};

use crate::support::{Grammar, Mixed, Script, Words, every_way, read};

#[test]
fn invalid_utf8_comes_after_the_tokens_before_it() {
    let before = "é; ab";
    let faults: [&[u8]; 7] = [
        b"\xFF;",
        b"\x80",
        b"\xC3;",
        b"\xC0\xAF",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\xF0\x9F\x98",
    ];
    for fault in faults {
        let bytes = [before.as_bytes(), fault].concat();
        for size in 1..=bytes.len() {
            for (lines, error) in every_way::<Words>(&Vec::from_iter(bytes.chunks(size))) {
                assert_eq!(lines, Words::in_memory(before));
                assert_eq!(
                    error.unwrap().to_string(),
                    "the input is not UTF-8 at byte 6"
                );
            }
        }
    }
}

#[test]
fn invalid_utf8_is_final_and_is_not_the_end() {
    let mut stream = Stream::<Mixed, _>::new(&b" \xFF a"[..]);
    for _ in 0..3 {
        let error = stream.next_token().unwrap_err();
        assert!(matches!(
            (error.kind, error.offset),
            (StreamErrorKind::InvalidUtf8, 1)
        ));
    }
}

#[test]
fn offsets_count_what_the_buffer_has_dropped() {
    let text = "abcdefghi;".repeat(30_000);
    let invalid = [text.as_bytes(), b"\xFF"].concat();
    let failing = Script([Ok(text.into_bytes()), Err(ErrorKind::Other.into())].into());
    for reader in [Script::of([&invalid[..]]), failing] {
        let (lines, error) = read(&mut Stream::<Words, _>::new(reader));
        assert_eq!((lines.len(), error.unwrap().offset), (60_000, 300_000));
    }
}

/// One byte at a time, with an error before each.
fn faltering(text: &str, kind: ErrorKind) -> Script {
    let reads = text
        .bytes()
        .flat_map(|byte| [Err(kind.into()), Ok(vec![byte])]);
    Script(reads.collect())
}

#[test]
fn interrupted_is_retried() {
    let (lines, error) = read(&mut Stream::<Words, _>::new(faltering(
        "aé b",
        ErrorKind::Interrupted,
    )));
    assert!(error.is_none());
    assert_eq!(lines, Words::in_memory("aé b"));
}

#[test]
fn another_error_is_reported_and_loses_nothing() {
    let text = "aé /* x */ 1.";
    let mut stream = Stream::<Mixed, _>::new(faltering(text, ErrorKind::WouldBlock));
    let mut all = Vec::new();
    for offset in 0..text.len() {
        let (lines, error) = read(&mut stream);
        all.extend(lines);
        let error = error.unwrap();
        assert_eq!(error.offset, offset);
        assert!(
            matches!(error.kind, StreamErrorKind::Io(io) if io.kind() == ErrorKind::WouldBlock)
        );
    }
    all.extend(read(&mut stream).0);
    assert_eq!(all, Mixed::in_memory(text));
}

#[test]
fn the_first_empty_read_is_the_end() {
    let script = Script([b"a".to_vec(), Vec::new(), b"b".to_vec()].map(Ok).into());
    let mut stream = Stream::<Words, _>::new(script);
    assert_eq!(read(&mut stream).0, Words::in_memory("a"));
    assert!(stream.next_token().unwrap().is_none());
}

struct ReadWith<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for ReadWith<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0(buffer)
    }
}

#[test]
fn a_reader_that_overstates_its_count() {
    let reader = ReadWith(|buffer: &mut [u8]| Ok(buffer.len() + 1));
    let error = Stream::<Words, _>::new(reader).next_token().unwrap_err();
    let message = "reading failed at byte 0: the reader overstated what it read";
    assert_eq!(error.to_string(), message);
}

#[test]
fn a_reader_that_writes_past_its_count() {
    let mut script = Script::of("aé b;".as_bytes().chunks(1));
    let reader = ReadWith(|buffer: &mut [u8]| {
        buffer.fill(0xFF);
        script.read(buffer)
    });
    let (lines, _) = read(&mut Stream::<Words, _>::new(reader));
    assert_eq!(lines, Words::in_memory("aé b;"));
}
