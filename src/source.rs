//! The two kinds of input.

use core::ops::{Index, Range};

use crate::raw::{Storage, TextBuffer};

/// A range of byte offsets in the input.
pub type Span = Range<usize>;

/// Input to a lexer: `str`, or `[u8]` under `#[recognizer(utf8 = false)]`.
pub trait Source: Sealed + AsRef<[u8]> + Index<Span, Output = Self> + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed {
    const IS_TEXT: bool;

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The text of `span`, which lies between boundaries. Never panics, so that a slice that
    /// nobody reads costs nothing.
    fn part(&self, span: Span) -> &Self;

    fn buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self;
}

impl Sealed for str {
    const IS_TEXT: bool = true;

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn part(&self, span: Span) -> &Self {
        self.get(span).unwrap_or_default()
    }

    #[inline]
    fn buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self {
        buffer.text()
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline]
    fn part(&self, span: Span) -> &Self {
        self.get(span).unwrap_or_default()
    }

    #[inline]
    fn buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self {
        buffer.bytes()
    }
}
