//! Texts that automata give as examples.

use std::fmt;

use crate::{Symbol, SymbolSet, Unit};

/// A text of characters or of bytes. It displays as a Rust literal, such as `"a\n"` or `b"\xff"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    pub(crate) unit: Unit,
    bytes: Vec<u8>,
}

impl Word {
    pub(crate) fn new(unit: Unit, symbols: impl IntoIterator<Item = Symbol>) -> Self {
        let symbols = symbols.into_iter();
        let bytes = match unit {
            Unit::Byte => symbols.map(|symbol| symbol as u8).collect(),
            Unit::Char => symbols
                .filter_map(char::from_u32)
                .collect::<String>()
                .into_bytes(),
        };
        Self { unit, bytes }
    }

    /// The word's bytes. A word of characters is encoded as UTF-8.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The word as a string, if it is valid UTF-8. A word of characters always is.
    pub fn as_str(&self) -> Option<&str> {
        std::str::from_utf8(&self.bytes).ok()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.unit, self.as_str()) {
            (Unit::Char, Some(text)) => write!(f, "{text:?}"),
            _ => write!(f, "b\"{}\"", self.bytes.escape_ascii()),
        }
    }
}

/// How hard a symbol is to read in a message; 0 is easiest.
pub(crate) fn obscurity(unit: Unit, symbol: Symbol) -> u32 {
    match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('0'..='9' | 'A'..='Z') => 1,
        Some('!'..='~') => 2,
        Some(' ') => 3,
        Some(other) if unit == Unit::Char && other.is_alphanumeric() => 4,
        _ => 1 << 8,
    }
}

/// The most readable of the first few symbols of a set that is not empty.
pub(crate) fn example(unit: Unit, set: &SymbolSet) -> Symbol {
    set.iter()
        .take(256)
        .min_by_key(|&symbol| obscurity(unit, symbol))
        .unwrap_or_default()
}
