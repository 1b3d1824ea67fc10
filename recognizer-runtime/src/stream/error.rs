//! Why a stream cannot go on.

use core::fmt;

/// A fault in a stream itself, as opposed to text that is not a token.
#[derive(Debug)]
#[non_exhaustive]
pub struct StreamError {
    /// Where it happened, in bytes from the start of the stream.
    pub offset: usize,
    /// What happened.
    pub kind: StreamErrorKind,
}

/// What stopped a stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed. Nothing is lost, and the next call reads again.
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
