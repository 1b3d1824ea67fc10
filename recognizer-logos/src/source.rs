//! The traits for a lexer's input: [`Source`] for the whole, [`Chunk`] for a few bytes of it.
// The traits have unsafe methods in logos, so code written for it may call or implement them.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::Deref;

use recognizer_runtime::__private::part;

use crate::Span;

/// Input to a lexer: `str`, `[u8]`, or a pointer to one, such as `String`.
///
/// A *boundary* is an offset at which a token may start or end: between characters in a `str`, and
/// anywhere up to the end in a `[u8]`.
///
/// ```
/// use recognizer_logos::Source;
///
/// assert_eq!("né".slice(1..3), Some("é"));
/// assert_eq!("né".find_boundary(2), 3);
/// assert_eq!(String::from("né").read(1), Some(b"\xC3\xA9"));
/// assert_eq!("né".read::<u8>(3), None);
/// ```
#[expect(clippy::len_without_is_empty, reason = "logos has no such method")]
pub trait Source {
    /// A borrowed part of the input: `&str` or `&[u8]`.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The input's length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, or `None` if the input is too short.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The text of `span`, or `None` unless it starts and ends at boundaries.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;

    /// The text of `span`, which the caller has checked.
    ///
    /// # Safety
    /// `span` must start and end at boundaries.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, span: Span) -> Self::Slice<'_>;

    /// The first boundary at or after `offset`.
    #[inline]
    fn find_boundary(&self, offset: usize) -> usize {
        offset
    }

    /// Whether a token may start or end at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The text of a lexer's own span, which is known to be valid. `str` and `[u8]` override this
    /// with slicing that cannot panic, so that a slice that nobody reads costs nothing.
    #[doc(hidden)]
    #[inline]
    fn __part(&self, span: Span) -> Self::Slice<'_> {
        self.slice(span).expect("a token lies between boundaries")
    }
}

/// Implements [`Source`] for `str` or `[u8]`, on top of the runtime's own `Source` trait.
macro_rules! engine_source {
    ($source:ty) => {
        impl Source for $source {
            type Slice<'a> = &'a Self;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                chunk(self.as_ref(), offset)
            }

            #[inline]
            fn slice(&self, span: Span) -> Option<&Self> {
                self.get(span)
            }

            #[cfg(not(feature = "forbid_unsafe"))]
            #[inline]
            unsafe fn slice_unchecked(&self, span: Span) -> &Self {
                part(self, span)
            }

            #[inline]
            fn find_boundary(&self, offset: usize) -> usize {
                recognizer_runtime::Source::find_boundary(self, offset).max(offset)
            }

            #[inline]
            fn is_boundary(&self, offset: usize) -> bool {
                recognizer_runtime::Source::is_boundary(self, offset)
            }

            #[inline(always)]
            fn __part(&self, span: Span) -> &Self {
                part(self, span)
            }
        }
    };
}

engine_source!(str);
engine_source!([u8]);

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn len(&self) -> usize {
        P::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    fn slice(&self, span: Span) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, span)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, span: Span) -> Self::Slice<'_> {
        P::Target::__part(self, span)
    }

    fn find_boundary(&self, offset: usize) -> usize {
        P::Target::find_boundary(self, offset)
    }

    fn is_boundary(&self, offset: usize) -> bool {
        P::Target::is_boundary(self, offset)
    }
}

/// A value that [`Source::read`] can return: a `u8`, or a `&[u8; N]`.
pub trait Chunk<'source>: Copy + Eq {
    /// The chunk's length in bytes.
    const SIZE: usize;

    /// The chunk at `pointer`.
    ///
    /// # Safety
    /// `pointer` must lead to [`SIZE`](Self::SIZE) bytes that are borrowed for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(pointer: *const u8) -> Self;

    /// The chunk that `bytes` start with, or `None` if `bytes` is too short.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises a byte there.
        unsafe { pointer.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes there, and a byte array needs no alignment.
        unsafe { &*pointer.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

/// The chunk at `offset`, or `None` if `bytes` is too short.
#[inline]
fn chunk<'a, C: Chunk<'a>>(bytes: &'a [u8], offset: usize) -> Option<C> {
    let bytes = bytes.get(offset..)?.get(..C::SIZE)?;
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    // SAFETY: `bytes` is `C::SIZE` bytes long, and borrowed for `'a`.
    #[cfg(not(feature = "forbid_unsafe"))]
    return Some(unsafe { C::from_ptr(bytes.as_ptr()) });
}
