//! The errors of parsing a pattern and of building an automaton.

use std::fmt;
use std::ops::Range;

use crate::Limit;

/// Why a pattern or an automaton could not be built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is not valid.
    Syntax(SyntaxError),
    /// A stage grew past one of its [`Limits`](crate::Limits).
    #[non_exhaustive]
    Limit {
        /// The limit that was exceeded.
        limit: Limit,
        /// The value that the limit had.
        value: usize,
        /// The index of the pattern most to blame, among the patterns compiled together.
        pattern: Option<usize>,
        /// A higher value that may be enough, or `None` if the automaton would not fit in memory.
        worth_trying: Option<usize>,
        /// How many lookaheads the blamed pattern has, if there are enough to be the likely cause.
        lookaheads: Option<usize>,
    },
    /// The named states, transitions or partition that were given are not valid for the operation.
    /// The string says why.
    Invalid(String),
    /// Two automata cannot be combined, because one reads characters and the other bytes.
    MixedUnits,
}

/// A fault in the text of a pattern.
///
/// ```
/// use automata_core::{Error, Pattern, SyntaxErrorKind};
///
/// let Err(Error::Syntax(error)) = Pattern::new(r"(a)\1") else { panic!() };
/// assert_eq!((error.kind, error.span), (SyntaxErrorKind::Backreference, 3..5));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The kind of fault.
    pub kind: SyntaxErrorKind,
    /// A description of the fault.
    pub message: String,
    /// The byte range of the fault in the pattern.
    pub span: Range<usize>,
}

/// The kinds of [`SyntaxError`] that call for different advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    /// A lookbehind for more than one character.
    LookAround,
    /// A backreference, such as `\1` or `\k<name>`.
    Backreference,
    /// The automaton reads characters, and the pattern can match bytes that are not UTF-8.
    NotUtf8,
    /// Any other fault.
    Other,
    /// An atomic group, `(?>..)`.
    AtomicGroup,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => write!(f, "{} at byte {}", error.message, error.span.start),
            Self::Limit { limit, value, .. } => write!(f, "passed the limit of {value} {limit}"),
            Self::Invalid(cause) => f.write_str(cause),
            Self::MixedUnits => f.write_str("one automaton reads characters and the other bytes"),
        }
    }
}

impl std::error::Error for Error {}
