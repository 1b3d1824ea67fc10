//! What a callback may return besides the standard types.

use crate::{Lexer, Recognizer};

/// A callback's result that drops the matched text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback's result that yields a token or drops the matched text.
///
/// ```
/// use recognizer::{Filter, Recognizer};
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+,", |lex| match lex.slice().len() {
///         2 => Filter::Skip,
///         length => Filter::Emit(length - 1),
///     })]
///     LongWord(usize),
/// }
///
/// assert_eq!(Token::lexer("a,abc,").next(), Some(Ok(Token::LongWord(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the text.
    Skip,
}

/// A callback's result that yields a token, drops the matched text, or yields an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the text.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops the matched text.
///
/// ```
/// use recognizer::Recognizer;
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// enum Token {
///     #[nested("(*", "*)", recognizer::skip)]
///     Comment,
///     #[token("x")]
///     X,
/// }
///
/// assert_eq!(Token::lexer("(* (* *) *)x").next(), Some(Ok(Token::X)));
/// ```
#[inline]
pub fn skip<'s, T: Recognizer<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}
