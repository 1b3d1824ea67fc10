//! One item of a stream.

use core::fmt;

use crate::lexer::lines::Lines;
use crate::source::Sealed;
use crate::{Recognizer, Span};

/// A token or a lexing error from a stream, with its place. It borrows the stream's buffer, so it
/// lasts until the next call.
pub struct Lexeme<'b, T: Recognizer<'b>> {
    /// What [`Lexer::next`](crate::Lexer) would give.
    pub token: Result<T, T::Error>,
    pub(super) buffered: &'b T::Source,
    pub(super) in_buffer: Span,
    pub(super) base: usize,
    pub(super) lines: &'b Lines,
}

impl<'b, T: Recognizer<'b>> Lexeme<'b, T> {
    /// Its byte offsets from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        self.base.wrapping_add(self.in_buffer.start)..self.base.wrapping_add(self.in_buffer.end)
    }

    /// Its text.
    #[inline]
    pub fn slice(&self) -> &'b T::Source {
        self.buffered.part(self.in_buffer.clone())
    }

    /// Its line and column, as [`Lexer::line_col`](crate::Lexer::line_col) gives them.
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
