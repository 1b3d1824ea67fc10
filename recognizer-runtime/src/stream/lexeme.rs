//! One item of a stream.

use core::fmt;

use crate::lexer::lines::Lines;
use crate::source::Source;
use crate::{Recognizer, Span};

/// A token or a lexing error from a [`Feed`](crate::Feed) or a `Stream`, with its text and
/// position. It borrows the buffer, so it lasts until the next call on the feed or the stream.
pub struct Lexeme<'b, T: Recognizer<'b>> {
    /// The token, or the error for text that is not one: the item that a [`Lexer`](crate::Lexer)
    /// would yield.
    pub token: Result<T, T::Error>,
    pub(super) buffered: &'b T::Source,
    pub(super) in_buffer: Span,
    /// The offset of `buffered` in the stream.
    pub(super) base: usize,
    pub(super) lines: &'b Lines,
}

impl<'b, T: Recognizer<'b>> Lexeme<'b, T> {
    /// The token's byte offsets from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        self.base.wrapping_add(self.in_buffer.start)..self.base.wrapping_add(self.in_buffer.end)
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'b T::Source {
        self.buffered.__part(self.in_buffer.clone())
    }

    /// The line and column where the token starts, as [`Lexer::line_col`](crate::Lexer::line_col)
    /// counts them.
    #[inline]
    pub fn line_col(&self) -> (usize, usize) {
        self.lines
            .of_token(self.buffered.as_ref(), self.in_buffer.start)
    }
}

impl<'b, T: Recognizer<'b> + fmt::Debug> fmt::Debug for Lexeme<'b, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("token", &self.token)
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
