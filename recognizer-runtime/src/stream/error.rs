//! Why a stream cannot go on.

use core::fmt;

/// A fault in a stream itself, as opposed to text that is not a token.
///
/// Like [`LexError`](crate::LexError) and [`Mismatch`](crate::Mismatch), it has the methods
/// [`kind`](Self::kind) and [`offset`](Self::offset).
///
/// ```
/// use recognizer::{Recognizer, Stream, StreamErrorKind};
///
/// #[derive(Recognizer, Debug)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Stream::<Token, _>::new(&b"ab\xFF"[..]);
/// assert_eq!(stream.next_token()?.unwrap().slice(), "ab");
/// let error = stream.next_token().unwrap_err();
/// assert!(matches!(error.kind(), StreamErrorKind::InvalidUtf8));
/// assert_eq!(error.offset(), 2);
/// # Ok::<(), recognizer::StreamError>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct StreamError {
    /// Where the fault is, in bytes from the start of the stream.
    pub offset: usize,
    /// What happened.
    pub kind: StreamErrorKind,
}

/// What stopped a stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed at the offset. Nothing is lost, and the next call reads again.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// The bytes at the offset are not UTF-8. Every later call gives the same error.
    InvalidUtf8,
    /// The token at the offset, or the text needed to decide it, is longer than the limit. Raising
    /// the limit lets the stream go on.
    #[non_exhaustive]
    TokenTooLong {
        /// The limit in bytes.
        limit: usize,
    },
}

impl StreamError {
    /// Where the fault is, in bytes from the start of the stream.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What happened. To own the `io::Error` in it, move out of the field of the same name.
    pub fn kind(&self) -> &StreamErrorKind {
        &self.kind
    }
}

impl fmt::Display for StreamErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => write!(f, "reading failed: {error}"),
            Self::InvalidUtf8 => f.write_str("the input is not UTF-8"),
            Self::TokenTooLong { limit } => write!(f, "a token passes the limit of {limit} bytes"),
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match &self.kind {
            #[cfg(feature = "std")]
            StreamErrorKind::Io(error) => write!(f, "reading failed at byte {offset}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "the input is not UTF-8 at byte {offset}"),
            StreamErrorKind::TokenTooLong { limit } => write!(
                f,
                "the token at byte {offset} passes the limit of {limit} bytes; \
                 raise it with `set_token_limit` or give a larger buffer"
            ),
        }
    }
}

impl core::error::Error for StreamError {}
