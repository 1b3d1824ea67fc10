//! The public names of logos 0.16, on the engine of the `recognizer` crate.
//!
//! Depend on it under the name `logos`, and a crate written for logos 0.16 needs no other edit.
//! **A crate written for logos 0.12 to 0.15 may compile and get other tokens**, because logos 0.16
//! changed how rules match.
//!
//! ```toml
//! logos = { package = "recognizer-logos", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate recognizer_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! # fn main() {
//! let items: Vec<_> = Token::lexer("1 + 300").collect();
//! assert_eq!(items, [Ok(Token::Number(1)), Ok(Token::Plus), Err(())]);
//! # }
//! ```
//!
//! `docs/migration.md` in the `recognizer` package lists those changes, and the few ways in which
//! this crate differs from logos 0.16.
#![no_std]

#[doc(hidden)]
pub mod internal;
mod lexer;
pub mod source;
mod spanned;

use core::fmt::Debug;

#[cfg(feature = "export_derive")]
pub use automata_macros::Logos;
pub use lexer::Lexer;
pub use recognizer_runtime::{Filter, FilterResult, Skip, Span};
pub use source::Source;
pub use spanned::SpannedIter;

/// A token type. `#[derive(Logos)]` on an enum implements it; `'source` is the input's lifetime.
pub trait Logos<'source>: Sized {
    /// The user's state, in [`Lexer::extras`]. Set by `#[logos(extras = T)]`; `()` otherwise.
    type Extras;

    /// The input: `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error that a lexer yields. Set by `#[logos(error = E)]`; `()` otherwise.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads one item, beginning at the start of the lexer's span. Most callers want
    /// [`Iterator::next`], which first moves the span past the last item.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Returns a lexer over `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Returns a lexer over `source` that starts with these extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A callback that drops the matched text.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}
