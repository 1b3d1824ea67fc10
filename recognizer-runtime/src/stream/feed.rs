//! Lexing chunks that the caller pushes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use super::progress::{Progress, Rest};
use super::{Lexeme, StreamError, Streamable};
use crate::lexer::modes::Modes;
use crate::raw::{Storage, TextBuffer};
use crate::source::Source;

/// How many bytes before a token stay in the buffer, as assertions look at the character there.
pub(super) const LOOKBEHIND: usize = 4;

/// A lexer that is given its input a chunk at a time: for async code, and for `no_std`.
///
/// Its tokens, offsets, modes and positions are those of a [`Lexer`](crate::Lexer) over the whole
/// input, wherever the chunks end. `B` is the buffer: a `Vec<u8>` that grows, or a `&mut [u8]`.
///
/// ```
/// use recognizer::{Feed, Recognizer};
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// #[recognizer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feed = Feed::<Token, _>::new();
/// feed.push(b"one tw");
/// assert_eq!(feed.next_token()?.unwrap().token, Ok(Token::Word("one")));
/// assert!(feed.next_token()?.is_none()); // `tw` may go on
///
/// feed.push(b"o");
/// feed.finish();
/// let last = feed.next_token()?.unwrap();
/// assert_eq!((last.slice(), last.span()), ("two", 4..7));
/// # Ok::<(), recognizer::StreamError>(())
/// ```
pub struct Feed<T: Streamable, B> {
    pub(super) buffer: TextBuffer<B>,
    pub(super) progress: Progress<T>,
    /// Whether the buffer is full and cannot grow.
    is_full: bool,
}

#[cfg(feature = "alloc")]
impl<T: Streamable> Feed<T, Vec<u8>> {
    /// A feed whose buffer grows as needed.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// Like [`new`](Self::new), starting with these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self::over(Vec::new(), extras)
    }

    /// Appends `chunk`, which may end anywhere, even inside a character. Take the tokens that are
    /// ready after each push, or the buffer keeps growing.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    pub fn push(&mut self, chunk: &[u8]) {
        self.append(chunk);
    }
}

#[cfg(feature = "alloc")]
impl<T: Streamable<Extras: Default>> Default for Feed<T, Vec<u8>> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, T: Streamable> Feed<T, &'a mut [u8]> {
    /// A feed that never allocates. `buffer` must have room for the longest token, the text after
    /// it that the lexer reads to decide it, and the four bytes before it.
    ///
    /// ```
    /// use recognizer::{Feed, Recognizer};
    ///
    /// #[derive(Recognizer)]
    /// enum Token {
    ///     #[regex("[a-z]+,")]
    ///     Field,
    /// }
    ///
    /// let mut buffer = [0; 16];
    /// let mut feed = Feed::<Token, _>::in_buffer(&mut buffer, ());
    /// let (mut input, mut fields) = (&b"more,text,than,the,buffer,holds,"[..], 0);
    /// while !input.is_empty() {
    ///     input = &input[feed.fill(input)..];
    ///     while feed.next_token()?.is_some() {
    ///         fields += 1;
    ///     }
    /// }
    /// assert_eq!(fields, 6);
    /// # Ok::<(), recognizer::StreamError>(())
    /// ```
    pub fn in_buffer(buffer: &'a mut [u8], extras: T::Extras) -> Self {
        Self::over(buffer, extras)
    }

    /// Appends as much of `chunk` as fits, and returns the number of bytes appended. Taking the
    /// tokens that are ready makes room for more.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    #[must_use = "the rest of the chunk must be given again"]
    pub fn fill(&mut self, chunk: &[u8]) -> usize {
        self.append(chunk)
    }
}

impl<T: Streamable, B: Storage> Feed<T, B> {
    fn over(storage: B, extras: T::Extras) -> Self {
        Self {
            buffer: TextBuffer::new(storage),
            progress: Progress::new(extras),
            is_full: false,
        }
    }

    /// The next token, once no further input can change it. `None` means that the feed needs more
    /// input or, after [`finish`](Self::finish), that the input has ended.
    ///
    /// # Errors
    /// At invalid UTF-8 or a token that is too long, once the tokens before it have been taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Result<Option<Lexeme<'_, T::Borrowed<'_>>>, StreamError> {
        if self.is_full {
            self.check_room()?;
        }
        self.advance()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self) -> Result<Option<Lexeme<'_, T::Borrowed<'_>>>, StreamError> {
        self.progress.next(T::Source::__buffered(&self.buffer))
    }

    /// Marks the end of the input, so that [`next_token`](Self::next_token) can give the last
    /// tokens.
    pub fn finish(&mut self) {
        if self.progress.rest == Rest::Unknown {
            let is_whole =
                T::Source::__buffered(&self.buffer).as_ref().len() == self.buffer.bytes().len();
            self.progress.rest = if is_whole {
                Rest::Nothing
            } else {
                Rest::InvalidUtf8
            };
        }
    }

    /// Sets the most bytes that a token may take, with the text after it that is needed to decide
    /// it. A longer token is a [`TokenTooLong`](crate::StreamErrorKind::TokenTooLong) error. The
    /// default is 8 MiB.
    pub fn set_token_limit(&mut self, limit: usize) {
        self.progress.token_limit = limit.max(1);
    }

    /// How many bytes have been lexed. At the end of the input, this is the input's length.
    pub fn offset(&self) -> usize {
        self.progress.offset()
    }

    /// The mode in which the next token is read.
    pub fn mode(&self) -> T::Mode {
        T::__MODES[self.progress.shared.modes.current()]
    }

    /// How many modes are on the stack: 1 until one is pushed.
    pub fn mode_depth(&self) -> usize {
        self.progress.shared.modes.depth()
    }

    /// The user's state, for callbacks.
    ///
    /// # Panics
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.progress.extras()
    }

    fn append(&mut self, chunk: &[u8]) -> usize {
        match self.progress.rest {
            Rest::Unknown => {}
            // Nothing after invalid UTF-8 is ever read.
            Rest::InvalidUtf8 => return chunk.len(),
            Rest::Nothing | Rest::Reported => panic!("input was given to a feed after `finish`"),
        }
        let spare = self.make_room(chunk.len(), usize::MAX);
        let length = spare.len().min(chunk.len());
        spare[..length].copy_from_slice(&chunk[..length]);
        self.commit(length);
        self.is_full = length < chunk.len();
        length
    }

    /// Returns the buffer's spare room, after dropping lexed text and growing the buffer to make it
    /// `wanted` bytes long if possible. The buffer grows past `largest` only to fit `wanted`.
    pub(super) fn make_room(&mut self, wanted: usize, largest: usize) -> &mut [u8] {
        if self.buffer.spare().len() < wanted {
            let dropped = self.droppable();
            self.progress.drop_front(self.buffer.bytes(), dropped);
            self.buffer.drop_front(dropped);
            // Leave at least as much room as was just moved, so that the moves take linear time in
            // all.
            let held = self.buffer.bytes().len();
            if self.buffer.spare().len() < held + wanted {
                self.buffer.grow((3 * held).min(largest).max(held) + wanted);
            }
        }
        self.buffer.spare()
    }

    /// Takes in `length` bytes written to the spare room.
    pub(super) fn commit(&mut self, length: usize) {
        self.buffer.commit(length);
        if T::Source::__IS_TEXT && !self.buffer.validate() {
            self.progress.rest = Rest::InvalidUtf8;
        }
    }

    /// How many bytes at the front of the buffer are no longer needed.
    fn droppable(&self) -> usize {
        let (buffered, at) = (
            T::Source::__buffered(&self.buffer),
            self.progress.last_start,
        );
        (at.saturating_sub(LOOKBEHIND)..at)
            .find(|&offset| buffered.is_boundary(offset))
            .unwrap_or(0)
    }

    /// For a full buffer: fails if the next token needs more input, and no byte can be dropped to
    /// make room for it.
    #[cold]
    fn check_room(&mut self) -> Result<(), StreamError> {
        let bytes = T::Source::__buffered(&self.buffer).as_ref();
        self.progress.last_start = self.progress.at;
        if self.droppable() == 0 && self.progress.is_waiting(bytes) {
            return Err(self
                .progress
                .too_long(self.buffer.capacity() - self.progress.at));
        }
        self.is_full = false;
        Ok(())
    }
}

/// Shows the offset and the extras, but not the buffered text.
impl<T: Streamable<Extras: fmt::Debug>, B> fmt::Debug for Feed<T, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress.debug_as("Feed", f)
    }
}
