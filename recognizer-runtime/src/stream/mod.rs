//! Lexing input that arrives in pieces.

mod error;
mod feed;
mod lexeme;
mod progress;
#[cfg(feature = "std")]
mod reader;
mod steer;

pub use error::{StreamError, StreamErrorKind};
pub use feed::Feed;
pub use lexeme::Lexeme;
#[cfg(feature = "std")]
pub use reader::Stream;

use crate::Recognizer;

/// A token type that a [`Feed`] or a `Stream` can lex, with tokens that borrow from its buffer.
///
/// The derive implements it for every enum, except one that has:
///
/// - a const parameter, or a type parameter that no `#[recognizer(type T = ..)]` fixes;
/// - a lifetime for the input and also another lifetime, or a bound that names the input's;
/// - extras that borrow from the input.
///
/// It is implemented for the enum with `'static` as the input's lifetime, which the compiler infers
/// if you leave the lifetime out.
///
/// ```
/// use recognizer::{Feed, Recognizer};
///
/// #[derive(Recognizer, Debug, PartialEq)]
/// #[recognizer(type N = u32)]
/// enum Token<'s, N> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
///     #[regex("[0-9]+")]
///     Number(N),
/// }
///
/// let mut feed = Feed::<Token<u32>, _>::new();
/// feed.push(b"12px");
/// assert_eq!(feed.next_token()?.unwrap().token, Ok(Token::Number(12)));
/// # Ok::<(), recognizer::StreamError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a stream needs a `#[derive(Recognizer)]` enum whose extras do not borrow from the input, and whose input lifetime, if it has one, is its only lifetime",
    note = "the enum can have no const parameter, and each type parameter needs `#[recognizer(type T = ..)]`"
)]
pub trait Streamable: Recognizer<'static> {
    /// This type, borrowing its text for `'b`.
    type Borrowed<'b>: Recognizer<
            'b,
            Source = Self::Source,
            Extras = Self::Extras,
            Mode = Self::Mode,
            Modes = Self::Modes,
        >;
}
