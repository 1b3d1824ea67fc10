//! Why an automaton could not be built.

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
        /// The limit that was passed.
        limit: Limit,
        /// Its value.
        value: usize,
        /// The place of the pattern most to blame, among those compiled together.
        pattern: Option<usize>,
        /// A higher value that may be enough, or `None` if the automaton would not fit in memory.
        worth_trying: Option<usize>,
        /// How many lookaheads that pattern has, if they are enough to be the likely cause.
        lookaheads: Option<usize>,
    },
    /// Named states, transitions or a partition do not describe what was asked for. It holds the
    /// cause in words.
    Invalid(String),
    /// One automaton reads characters and the other bytes.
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
    /// What sort of fault it is.
    pub kind: SyntaxErrorKind,
    /// The fault in words.
    pub message: String,
    /// The bytes of the pattern at fault.
    pub span: Range<usize>,
}

/// The sorts of [`SyntaxError`] that call for different advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    /// A lookbehind for more than one character.
    LookAround,
    /// `\1` and its kin.
    Backreference,
    /// The automaton reads characters, and the pattern can match bytes that are not UTF-8.
    NotUtf8,
    /// Any other fault.
    Other,
    /// `(?>..)`.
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
