//! The error of a struct's conversions from text.

use core::fmt;

use crate::table::Automaton;

/// Why a text is not a value of a struct with `#[recognizer(from_str)]`.
///
/// ```
/// #[derive(recognizer::Recognizer, Debug)]
/// #[recognizer(from_str)]
/// #[regex("[0-9]{5}")]
/// struct Zip(u32);
///
/// let error = "123x5".parse::<Zip>().unwrap_err();
/// assert_eq!(error.offset(), 3);
/// assert_eq!(error.to_string(), "not a valid `Zip`: unexpected 'x' at byte 3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mismatch {
    /// The struct's.
    name: &'static str,
    offset: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Cause {
    Character(char),
    /// One that starts no character.
    Byte(u8),
    End,
    Value,
}

impl Mismatch {
    /// The length in bytes of the longest prefix that some match starts with. If the text matches
    /// but a field's part of it does not convert, where that part starts.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

/// The error for `bytes`, which `whole` does not accept unless a part is `unconverted`.
#[cold]
pub fn mismatch(
    name: &'static str,
    whole: &Automaton,
    bytes: &[u8],
    unconverted: Option<usize>,
) -> Mismatch {
    let offset = unconverted.unwrap_or_else(|| whole.viable_prefix(bytes));
    let next = &bytes[offset..bytes.len().min(offset + 4)];
    let cause = match next.utf8_chunks().next() {
        _ if unconverted.is_some() => Cause::Value,
        None => Cause::End,
        Some(chunk) => {
            (chunk.valid().chars().next()).map_or(Cause::Byte(next[0]), Cause::Character)
        }
    };
    Mismatch {
        name,
        offset,
        cause,
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "not a valid `{}`: ", self.name)?;
        match self.cause {
            Cause::Character(character) => write!(f, "unexpected {character:?}"),
            Cause::Byte(byte) => write!(f, "unexpected {byte:#04X}"),
            Cause::End => f.write_str("the text ends too soon"),
            Cause::Value => f.write_str("cannot convert the value"),
        }?;
        write!(f, " at byte {}", self.offset)
    }
}

impl core::error::Error for Mismatch {}

#[cfg(feature = "alloc")]
pub use alloc::string::String as OwnedText;

/// Stands in for `String`, as generated code cannot see whether there is one.
#[cfg(not(feature = "alloc"))]
pub enum OwnedText {}

#[cfg(not(feature = "alloc"))]
impl core::ops::Deref for OwnedText {
    type Target = str;

    fn deref(&self) -> &str {
        match *self {}
    }
}
