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

/// A token type that can borrow from a stream's buffer. The derive implements it unless the extras
/// borrow from the input, or the input's lifetime is one of several on the enum.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a stream needs a `#[derive(Recognizer)]` enum whose extras do not borrow from the input, and whose input lifetime, if it has one, is its only lifetime"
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
