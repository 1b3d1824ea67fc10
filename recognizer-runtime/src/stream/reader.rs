//! Lexing from `std::io::Read`.

use core::fmt;
use core::marker::PhantomData;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::progress::Rest;
use super::{Feed, Lexeme, StreamError, StreamErrorKind, Streamable};
use crate::raw::{Lend, retry};

/// The least room that a read is given: 64 KiB, the size of a Linux pipe's buffer, or less on a
/// 16-bit target.
const READ_SIZE: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };

/// A lexer over a reader, in memory bounded by the longest token. It does its own buffering.
///
/// Its tokens, offsets, modes and positions are those of a [`Lexer`](crate::Lexer) over the whole
/// input. It reads only when the next token is not yet certain.
///
/// ```
/// use recognizer::{Recognizer, Stream};
///
/// #[derive(Recognizer)]
/// #[recognizer(skip r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Int(u64),
/// }
///
/// let mut stream = Stream::<Token, _>::new("1 20\n300".as_bytes());
/// let mut sum = 0;
/// while let Some(lexeme) = stream.next_token()? {
///     let Token::Int(value) = lexeme.token?;
///     sum += value;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream<T: Streamable, R> {
    pub(super) feed: Feed<T, Vec<u8>>,
    reader: R,
}

/// Names the type of a lexeme for [`retry`].
struct Lexemes<T>(PhantomData<T>);

impl<T: Streamable> Lend for Lexemes<T> {
    type Item<'b> = Lexeme<'b, T::Borrowed<'b>>;
}

impl<T: Streamable, R: Read> Stream<T, R> {
    /// A lexer over `reader`.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A lexer over `reader` that starts with these extras.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self {
            feed: Feed::with_extras(extras),
            reader,
        }
    }

    /// The next token, or `None` at the end of the input.
    ///
    /// # Errors
    /// At a read that fails, invalid UTF-8 or a token that is too long, once the tokens before it
    /// have been taken. [`ErrorKind::Interrupted`] is retried.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Result<Option<Lexeme<'_, T::Borrowed<'_>>>, StreamError> {
        retry::<Lexemes<T>, _, _>(self, Self::advance, Self::read)
    }

    /// Sets the most bytes that a token may take, with the text after it that is needed to decide
    /// it. A longer token is a [`TokenTooLong`](crate::StreamErrorKind::TokenTooLong) error. The
    /// default is 8 MiB.
    pub fn set_token_limit(&mut self, limit: usize) {
        self.feed.set_token_limit(limit);
    }

    /// How many bytes have been lexed. At the end of the input, this is the input's length.
    pub fn offset(&self) -> usize {
        self.feed.offset()
    }

    /// The mode in which the next token is read.
    pub fn mode(&self) -> T::Mode {
        self.feed.mode()
    }

    /// How many modes are on the stack: 1 until one is pushed.
    pub fn mode_depth(&self) -> usize {
        self.feed.mode_depth()
    }

    /// The user's state, for callbacks.
    ///
    /// # Panics
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.feed.extras()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) -> Result<Option<Lexeme<'_, T::Borrowed<'_>>>, StreamError> {
        self.feed.advance()
    }

    /// Reads once. Returns false if the input had already ended.
    #[cold]
    #[inline(never)]
    fn read(&mut self) -> Result<bool, StreamError> {
        let feed = &mut self.feed;
        if feed.progress.rest != Rest::Unknown {
            return Ok(false);
        }
        let limit = feed.progress.token_limit;
        feed.buffer.grow(2 * READ_SIZE);
        let spare = feed.make_room(READ_SIZE, limit.saturating_add(limit / 4));
        let error = loop {
            match self.reader.read(spare) {
                Ok(0) => break None,
                Ok(length) if length <= spare.len() => {
                    feed.commit(length);
                    return Ok(true);
                }
                Ok(_) => break Some(io::Error::other("the reader overstated what it read")),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => break Some(error),
            }
        };
        let Some(error) = error else {
            feed.finish();
            return Ok(true);
        };
        let offset = feed
            .progress
            .shared
            .base
            .wrapping_add(feed.buffer.bytes().len());
        Err(StreamError {
            offset,
            kind: StreamErrorKind::Io(error),
        })
    }
}

/// Shows the offset and the extras, but not the buffered text.
impl<T: Streamable<Extras: fmt::Debug>, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.feed.progress.debug_as("Stream", f)
    }
}
