//! The two kinds of input.

use core::fmt::Debug;
use core::ops::{Index, Range};

use crate::raw::{Storage, TextBuffer};
pub(crate) use sealed::Sealed;

/// A range of byte offsets in the input.
pub type Span = Range<usize>;

/// Input to a lexer: `str`, or `[u8]` under `#[recognizer(utf8 = false)]`.
///
/// Its methods serve code that is generic over the token type.
///
/// ```
/// use recognizer::Source;
///
/// assert_eq!("né".slice(1..3), Some("é"));
/// assert_eq!("né".slice(1..2), None);
/// assert_eq!("né".find_boundary(2), 3);
/// ```
#[expect(
    clippy::len_without_is_empty,
    reason = "these are the methods that logos has"
)]
pub trait Source: Sealed + AsRef<[u8]> + Index<Span, Output = Self> + Debug + Eq + 'static {
    /// A part of the input. It is always `&'a Self`.
    type Slice<'a>: Copy + Debug + Eq;

    /// Its length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The text of `span`, if that lies between boundaries.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary at or after `offset`, or else the end.
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..self.len())
            .find(|&offset| self.is_boundary(offset))
            .unwrap_or(self.len())
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, span: Span) -> Option<&str> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, span: Span) -> Option<&[u8]> {
        self.get(span)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

mod sealed {
    use super::{Span, Storage, TextBuffer};

    pub trait Sealed {
        const IS_TEXT: bool;

        /// Unlike `as_ref`, this is no call in a debug build.
        fn __bytes(&self) -> &[u8];

        /// The text of `span`, which lies between boundaries. Never panics, so that a slice that
        /// nobody reads costs nothing.
        fn part(&self, span: Span) -> &Self;

        fn buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self;
    }
}

impl Sealed for str {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &Self {
        crate::raw::part(self, span)
    }

    #[inline]
    fn buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self {
        buffer.text()
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self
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
