//! Lexes an input that is cut into chunks.

use std::io::{self, ErrorKind, Read};

use recognizer::{StreamError, StreamErrorKind};

use crate::erased::{AnyStream, Item, Supply, Tokenizer};

/// What a fixed buffer needs besides a token and the text that decides it.
pub const LOOKBEHIND: usize = 4;

/// The items, and what ended them early.
type Outcome = (Vec<Item>, Option<Stop>);

#[derive(Debug, PartialEq)]
pub enum Stop {
    InvalidUtf8(usize),
    TooLong,
    WouldBlock,
}

/// Holds feeds and a stream to the lexer in memory, on any bytes. Chunks take their lengths from
/// `sizes` in turn, which must not all be zero. The fixed buffer of `room` bytes may be too small.
pub fn check_chunks(tokenizer: Tokenizer, input: &[u8], sizes: &[usize], room: usize) {
    let invalid = std::str::from_utf8(input)
        .err()
        .filter(|_| tokenizer.is_utf8)
        .map(|error| error.valid_up_to());
    let (mut items, _) = tokenizer.items(&input[..invalid.unwrap_or(input.len())], true);
    items.retain(|item| invalid.is_none() || !item.0.is_eof());
    let expected = (items, invalid.map(Stop::InvalidUtf8));

    assert_eq!(read(tokenizer, input, sizes), expected, "a stream");
    assert_eq!(
        feed(tokenizer, Supply::Growing, input, sizes, &|_, _| ()),
        expected,
        "a feed"
    );
    let fed = feed(
        tokenizer,
        Supply::Fixed(&mut vec![0; room]),
        input,
        sizes,
        &|_, _| (),
    );
    if fed.1 == Some(Stop::TooLong) && room < input.len() {
        assert!(
            expected.0.starts_with(&fed.0),
            "a full feed gives {fed:?}, of {expected:?}"
        );
    } else {
        assert_eq!(fed, expected, "a feed in {room} bytes");
    }
}

/// Tells `progress` how many items have come out of how many bytes, after each chunk.
pub fn feed(
    tokenizer: Tokenizer,
    supply: Supply,
    input: &[u8],
    sizes: &[usize],
    progress: &dyn Fn(usize, usize),
) -> Outcome {
    let (mut feed, mut items) = ((tokenizer.stream)(supply), Vec::new());
    let (mut given, mut refusals) = (0, 0);
    for &size in sizes.iter().cycle() {
        let chunk = (given < input.len()).then(|| &input[given..input.len().min(given + size)]);
        let taken = feed.give(chunk);
        given += taken;
        let stop = drain(&mut *feed, input, &mut items);
        if stop.is_some() || chunk.is_none() {
            return (items, stop);
        }
        progress(items.len(), given);
        refusals = if taken == 0 {
            refusals + usize::from(size > 0)
        } else {
            0
        };
        assert!(
            refusals < 3,
            "a feed takes no input after {given} bytes, and reports nothing"
        );
    }
    unreachable!("there are sizes")
}

/// Starts with a token limit of one byte, and goes on after each fault that allows it.
pub fn read(tokenizer: Tokenizer, input: &[u8], sizes: &[usize]) -> Outcome {
    let mut reader = Chunks {
        rest: input,
        sizes: sizes.iter().cycle(),
    };
    let (mut stream, mut items) = ((tokenizer.stream)(Supply::Reader(&mut reader)), Vec::new());
    let mut limit = 1;
    loop {
        stream.set_token_limit(limit);
        match drain(&mut *stream, input, &mut items) {
            Some(Stop::TooLong) if limit < input.len() => limit *= 4,
            Some(Stop::WouldBlock) => {}
            stop => return (items, stop),
        }
    }
}

fn drain(stream: &mut dyn AnyStream, input: &[u8], items: &mut Vec<Item>) -> Option<Stop> {
    loop {
        match stream.next_item(input).transpose()? {
            Ok(item) => items.push(item),
            Err(StreamError {
                offset,
                kind: StreamErrorKind::InvalidUtf8,
                ..
            }) => return Some(Stop::InvalidUtf8(offset)),
            Err(StreamError {
                kind: StreamErrorKind::TokenTooLong { .. },
                ..
            }) => return Some(Stop::TooLong),
            Err(StreamError {
                kind: StreamErrorKind::Io(_),
                ..
            }) => return Some(Stop::WouldBlock),
            Err(other) => panic!("{other}"),
        }
        assert!(
            items.len() <= input.len() + 1,
            "the stream does not end: {items:?}"
        );
    }
}

/// A reader whose chunks of no bytes are failures that pass.
struct Chunks<'a, S> {
    rest: &'a [u8],
    sizes: S,
}

impl<'a, S: Iterator<Item = &'a usize>> Read for Chunks<'a, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.sizes.next() {
            Some(&size @ 1..) => (&mut self.rest).take(size as u64).read(buffer),
            _ if self.rest.len() % 2 == 0 => Err(ErrorKind::Interrupted.into()),
            _ => Err(ErrorKind::WouldBlock.into()),
        }
    }
}
