//! The two kinds of token that run on from an opener to a closer.

use super::entry::EntryId;

/// An index in `Machine::closers`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CloserId(pub usize);

/// How a token goes on after its opener.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Delimited {
    /// A `#[nested]` token. The entry matches its opener and its closer.
    Nested(EntryId),
    /// A token with `until`.
    Until(CloserId),
}
