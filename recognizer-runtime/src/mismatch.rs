//! The error of a struct's conversions from text.

use core::fmt;

use crate::table::Automaton;

/// Why a text is not a value of a struct with `#[recognizer(from_str)]`.
///
/// Like [`LexError`](crate::LexError) and [`StreamError`](crate::StreamError), it has the methods
/// [`kind`](Self::kind) and [`offset`](Self::offset).
///
/// ```
/// use recognizer::{MismatchKind, Recognizer};
///
/// #[derive(Recognizer, Debug)]
/// #[recognizer(from_str)]
/// #[regex("[0-9]{5}")]
/// struct Zip(u32);
///
/// let error = "123x5".parse::<Zip>().unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (MismatchKind::UnexpectedChar('x'), 3));
/// assert_eq!(error.to_string(), "not a valid `Zip`: unexpected 'x' at byte 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mismatch {
    /// The name of the struct that did not match.
    name: &'static str,
    offset: usize,
    kind: MismatchKind,
}

/// What is wrong at the offset of a [`Mismatch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MismatchKind {
    /// No match goes on with this character.
    UnexpectedChar(char),
    /// No match goes on with this byte, which does not start a UTF-8 character.
    UnexpectedByte(u8),
    /// The text ends before it is a match.
    UnexpectedEnd,
    /// The text matches, but a part of it does not convert to its field's type.
    InvalidValue,
}

impl Mismatch {
    /// The byte offset where the text goes wrong: the length of its longest prefix that some match
    /// starts with. For [`InvalidValue`](MismatchKind::InvalidValue), the start of the part that
    /// does not convert.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What is wrong at the [`offset`](Self::offset).
    pub fn kind(&self) -> MismatchKind {
        self.kind
    }
}

/// The error of the struct `name` for `bytes`. Either `unconverted` is the start of a field's text
/// that did not convert, or the struct's automaton `whole` does not accept `bytes`.
#[cold]
pub fn mismatch(
    name: &'static str,
    whole: &Automaton,
    bytes: &[u8],
    unconverted: Option<usize>,
) -> Mismatch {
    let offset = unconverted.unwrap_or_else(|| whole.viable_prefix(bytes));
    let next = &bytes[offset..bytes.len().min(offset + 4)];
    let kind = match next.utf8_chunks().next() {
        _ if unconverted.is_some() => MismatchKind::InvalidValue,
        None => MismatchKind::UnexpectedEnd,
        Some(chunk) => match chunk.valid().chars().next() {
            Some(character) => MismatchKind::UnexpectedChar(character),
            None => MismatchKind::UnexpectedByte(next[0]),
        },
    };
    Mismatch { name, offset, kind }
}

impl fmt::Display for MismatchKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnexpectedChar(character) => write!(f, "unexpected {character:?}"),
            Self::UnexpectedByte(byte) => write!(f, "unexpected {byte:#04X}"),
            Self::UnexpectedEnd => f.write_str("the text ends too soon"),
            Self::InvalidValue => f.write_str("cannot convert the value"),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, offset, kind } = self;
        write!(f, "not a valid `{name}`: {kind} at byte {offset}")
    }
}

impl core::error::Error for Mismatch {}

#[cfg(feature = "alloc")]
pub use alloc::string::String as OwnedText;

/// Stands in for `String` without `alloc`. Generated code cannot see this crate's features, so it
/// always implements its conversion from `OwnedText`.
#[cfg(not(feature = "alloc"))]
pub enum OwnedText {}

#[cfg(not(feature = "alloc"))]
impl core::ops::Deref for OwnedText {
    type Target = str;

    fn deref(&self) -> &str {
        match *self {}
    }
}
