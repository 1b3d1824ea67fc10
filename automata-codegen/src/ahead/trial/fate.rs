//! Whether a match becomes a token, an error or nothing.

use recognizer_runtime::LexErrorKind;

/// What becomes of a part of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// A token, of the variant at this index in [`Lexer::variants`](super::Lexer::variants).
    Token(usize),
    /// The text is skipped.
    Skip,
    /// An error of this kind.
    Error(LexErrorKind),
}
