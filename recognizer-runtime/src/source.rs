//! The two kinds of input, `str` and `[u8]`, and spans in them.

use core::fmt::Debug;
use core::ops::{Index, Range};

use crate::raw::{Storage, TextBuffer};

/// A range of byte offsets in the input.
pub type Span = Range<usize>;

/// Input to a lexer: `str`, or `[u8]` under `#[recognizer(utf8 = false)]`.
///
/// The methods serve code that is generic over the token type. The trait is sealed: no other type
/// can implement it.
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
pub trait Source: AsRef<[u8]> + Index<Span, Output = Self> + Debug + Eq + 'static {
    /// A part of the input. It is always `&'a Self`.
    type Slice<'a>: Copy + Debug + Eq;

    /// The length of the input in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    /// The text of `span`, or `None` if an end of `span` is not a [boundary](Self::is_boundary).
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `offset`: it is not past the end of the input, nor
    /// inside a character of a `str`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The first boundary at or after `offset`, or the length of the input if `offset` is past its
    /// end.
    fn find_boundary(&self, offset: usize) -> usize {
        (offset..self.len())
            .find(|&offset| self.is_boundary(offset))
            .unwrap_or(self.len())
    }

    /// Whether this is `str`.
    #[doc(hidden)]
    const __IS_TEXT: bool;

    /// Like `as_ref`, but inlined even in a debug build.
    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The text of `span`, or an empty text if `span` does not lie between boundaries. It never
    /// panics, so the compiler can drop a slice that nobody reads.
    #[doc(hidden)]
    fn __part(&self, span: Span) -> &Self;

    /// The part of a stream's buffer that can be lexed. No other crate can name `TextBuffer`, so
    /// this method seals the trait.
    #[doc(hidden)]
    fn __buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self;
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

    const __IS_TEXT: bool = true;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn __part(&self, span: Span) -> &Self {
        crate::raw::part(self, span)
    }

    #[inline]
    fn __buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self {
        buffer.text()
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

    const __IS_TEXT: bool = false;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn __part(&self, span: Span) -> &Self {
        self.get(span).unwrap_or_default()
    }

    #[inline]
    fn __buffered<B: Storage>(buffer: &TextBuffer<B>) -> &Self {
        buffer.bytes()
    }
}
