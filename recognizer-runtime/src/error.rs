//! `LexError`, the default error type of a lexer.

use core::fmt;

use crate::Span;

/// Input that did not become a token: the error of a lexer that sets no `error` type.
///
/// Like [`StreamError`](crate::StreamError) and [`Mismatch`](crate::Mismatch), it has the methods
/// [`kind`](Self::kind) and [`offset`](Self::offset).
///
/// ```
/// use recognizer::{LexErrorKind, Recognizer};
///
/// #[derive(Recognizer, Debug)]
/// enum Token {
///     #[regex("[0-9]+")]
///     Byte(u8),
/// }
///
/// let error = Token::lexer("256").next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (LexErrorKind::InvalidValue, 0));
/// assert_eq!(error.span(), 0..3);
/// assert_eq!(error.to_string(), "the text is not a valid value at bytes 0..3");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LexError {
    /// The byte offsets of the text that is not a token.
    pub span: Span,
    /// Why the text is not a token.
    pub kind: LexErrorKind,
}

/// Why some input is not a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches.
    #[default]
    NoMatch,
    /// A rule matches, but the text does not convert to its field's type.
    InvalidValue,
    /// A rule matches, but its callback refused the text.
    Rejected,
    /// A token with `#[nested]` or `until` is still open at the end of the input, or the text is
    /// only the beginning of a match of a rule with `unfinished`.
    Unclosed,
    /// A rule would `pop` the last mode.
    ModeUnderflow,
    /// A rule would `push` a mode past the `mode_depth` limit.
    ModeOverflow,
}

impl LexError {
    /// An error of this kind over `span`.
    pub fn new(kind: LexErrorKind, span: Span) -> Self {
        Self { span, kind }
    }

    /// The byte offsets of the text that is not a token.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The byte offset where the error starts: the start of its [`span`](Self::span).
    pub fn offset(&self) -> usize {
        self.span.start
    }

    /// Why the text is not a token.
    pub fn kind(&self) -> LexErrorKind {
        self.kind
    }
}

impl fmt::Display for LexErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "no token matches the text",
            Self::InvalidValue => "the text is not a valid value",
            Self::Rejected => "the token was rejected",
            Self::Unclosed => "the token is never closed",
            Self::ModeUnderflow => "there is no mode to return to",
            Self::ModeOverflow => "modes nest too deeply",
        })
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}", self.kind, self.span)
    }
}

impl core::error::Error for LexError {}

/// Lets a callback fail with just a kind; the lexer fills in the token's span.
impl From<LexErrorKind> for LexError {
    fn from(kind: LexErrorKind) -> Self {
        Self::new(kind, 0..0)
    }
}

macro_rules! callback_errors {
    ($($error:ty => $kind:ident,)*) => {$(
        /// Lets a callback fail with this error; the lexer fills in the token's span.
        impl From<$error> for LexError {
            fn from(_: $error) -> Self {
                LexErrorKind::$kind.into()
            }
        }
    )*};
}

callback_errors! {
    () => Rejected,
    core::num::ParseIntError => InvalidValue,
    core::num::ParseFloatError => InvalidValue,
    core::str::ParseBoolError => InvalidValue,
    core::char::ParseCharError => InvalidValue,
}
