//! `Lexer`, the iterator over the tokens of an input that is all in memory.

use core::fmt;

use crate::cursor::{Cursor, IN_STREAM, PEEKED, beyond_token, check_offset};
use crate::driver::Face;
use crate::{Recognizer, Span};
use lines::Lines;
use modes::Modes;
use peek::Peeked;
pub use saved_modes::{ModeStack, SavedModes};
pub use spanned::SpannedIter;

pub(crate) mod lines;
#[doc(hidden)]
pub(crate) mod modes;
mod morph;
mod peek;
mod saved_modes;
mod spanned;
mod steer;

/// An iterator over the tokens of one input, made by [`Recognizer::lexer`]. Each item is a token,
/// or an error for text that is not one. The *current token* is the item that `next` last returned
/// or, in a callback, the text just matched.
///
/// ```
/// use recognizer::Recognizer;
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// #[recognizer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one\n two!");
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Word)));
/// assert_eq!((lexer.slice(), lexer.span(), lexer.line_col()), ("two", 5..8, (2, 2)));
/// assert_eq!(lexer.remainder(), "!");
/// ```
pub struct Lexer<'s, T: Recognizer<'s>> {
    pub(crate) cursor: Cursor<'s, T::Source, T::Words>,
    /// In a callback of a stream, the offset of the buffer in the stream. Otherwise 0.
    pub(crate) base: usize,
    /// The stack of modes. It includes any change that a peeked item has made.
    pub(crate) modes: T::Modes,
    pub(crate) lines: Lines,
    peeked: Peeked<T, T::Error, T::Modes>,
    /// The user's state, for callbacks.
    pub extras: T::Extras,
}

impl<'s, T: Recognizer<'s>> Lexer<'s, T> {
    /// A lexer over `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source` that starts with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::over(Cursor::new(source), extras)
    }

    /// A *partial* lexer: one over the beginning of an input whose rest has not come yet.
    ///
    /// An ordinary lexer takes the end of `source` for the end of the input, so it finds the word
    /// `tw` in `one tw`. A partial lexer returns `None` before the first token that more input
    /// could change, and never yields the `#[eof]` token. `span().end` is then the offset to go on
    /// from, with a new lexer over the longer text: a partial one until the input is complete.
    ///
    /// ```
    /// use recognizer::{Lexer, Recognizer};
    ///
    /// #[derive(Recognizer, Debug, PartialEq)]
    /// #[recognizer(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word("one"))));
    /// assert_eq!((lexer.next(), lexer.remainder()), (None, "tw")); // `tw` may go on
    /// let resume_at = lexer.span().end;
    ///
    /// let mut lexer = Token::lexer("one two"); // the whole input has come
    /// lexer.seek(resume_at);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word("two"))));
    /// ```
    ///
    /// A [`Feed`](crate::Feed) is usually the better choice. It keeps the unfinished text, the
    /// modes and the extras for you, and does not read a long token again after each chunk. Use a
    /// partial lexer if you already hold the text in a buffer of your own, if tokens must outlive
    /// the next call, if a callback needs [`remainder`](Self::remainder) or [`bump`](Self::bump),
    /// or if the enum is not [`Streamable`](crate::Streamable). Carry the modes over to the next
    /// lexer with [`mode_stack`](Self::mode_stack).
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), starting with these extras.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::over(Cursor::partial(source), extras)
    }

    #[inline]
    pub(crate) fn over(cursor: Cursor<'s, T::Source, T::Words>, extras: T::Extras) -> Self {
        Self {
            cursor,
            base: 0,
            modes: T::Modes::INITIAL,
            lines: Lines::new(),
            peeked: Peeked::NONE,
            extras,
        }
    }

    /// The whole input.
    ///
    /// # Panics
    /// In a callback of a stream, which does not hold the text around the token.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        self.refuse_in_stream("`source`");
        self.cursor.source
    }

    /// The byte offsets of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.base.wrapping_add(self.cursor.start)..self.base.wrapping_add(self.cursor.end)
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.cursor.slice()
    }

    /// The input after the current token.
    ///
    /// # Panics
    /// In a callback of a stream.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> &'s T::Source {
        self.refuse_in_stream("`remainder`");
        self.cursor.remainder()
    }

    /// The line and column where the current token starts, both from 1.
    ///
    /// Lines end at `\n` or `\r\n`, and columns count characters. Asking for every token takes
    /// time linear in the input.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.lines
            .of_token(self.cursor.source.as_ref(), self.cursor.start)
    }

    /// The line and column of any byte offset, as [`line_col`](Self::line_col) counts them. The
    /// time it takes grows with the distance from the last position asked for.
    ///
    /// ```
    /// # use recognizer::Recognizer;
    /// # #[derive(Recognizer)]
    /// # enum Token { #[regex(r#""[^"]*""#)] Text }
    /// let mut lexer = Token::lexer("\"one\ntwo\"");
    /// lexer.next();
    /// assert_eq!(lexer.line_col_at(lexer.span().end), (2, 5));
    /// ```
    ///
    /// # Panics
    /// If `offset` is past the end or inside a character. Also in a callback of a stream.
    #[track_caller]
    pub fn line_col_at(&self, offset: usize) -> (usize, usize) {
        self.refuse_in_stream("`line_col_at`");
        check_offset(self.cursor.source, offset, "find the line and column of");
        self.lines.of_offset(self.cursor.source.as_ref(), offset)
    }

    /// The mode in which the next token is read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__MODES[self.modes_before_peeked().current()]
    }

    /// How many modes are on the stack: 1 until one is pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes_before_peeked().depth()
    }

    /// Turns the lexer into an iterator over each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// Panics in a callback of a stream. It does so even if the buffer holds the text, as the
    /// answer would otherwise depend on where the reads ended.
    #[inline(always)]
    #[track_caller]
    fn refuse_in_stream(&self, method: &str) {
        if self.cursor.flags.has(IN_STREAM) {
            beyond_token(method);
        }
    }
}

impl<'s, T: Recognizer<'s>> Face<'s> for Lexer<'s, T> {
    type Token = T;
    type Source = T::Source;
    type Error = T::Error;

    #[inline(always)]
    fn cursor(&mut self) -> &mut Cursor<'s, T::Source, T::Words> {
        &mut self.cursor
    }

    #[inline(always)]
    fn scanning_mode(&self) -> usize {
        self.modes.current()
    }

    #[inline(always)]
    fn allows(&self, guard: u32) -> bool {
        T::__allows(self, guard)
    }

    #[inline(always)]
    fn stopped(&mut self) -> Option<Result<T, T::Error>> {
        match T::HAS_CALLBACKS && self.cursor.flags.has(PEEKED) {
            true => self.take_peeked(),
            false => None,
        }
    }
}

impl<'s, T: Recognizer<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.cursor.flags.detours != 0 {
            // Marking this path cold costs a parser that always peeks less than it saves all
            // others.
            crate::hint::cold_path();
            self.refuse_in_stream("`next` or `peek`");
            return self.take_peeked();
        }
        self.lex()
    }
}

impl<'s, T: Recognizer<'s> + Clone> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        let mut cursor = self.cursor.clone();
        // A callback may keep a clone made during `peek`, and no `peek` is running on that clone.
        cursor.flags.is_peeking = false;
        Self {
            cursor,
            lines: self.lines.clone(),
            peeked: match self.cursor.flags.has(PEEKED) {
                true => self.peeked.clone(),
                false => Peeked::NONE,
            },
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Recognizer<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Source: fmt::Debug,
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.cursor.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
