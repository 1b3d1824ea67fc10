//! The public names of logos 0.16, on the engine of the `recognizer` crate.
//!
//! Depend on it under the name `logos`, and a crate written for logos needs no other edit.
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
//! `docs/migration.md` in the `recognizer` package lists the few differences.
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

    /// Set by `#[logos(error = E)]`; `()` otherwise.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Reads an item from where the lexer's span starts. [`Iterator::next`] first moves that to
    /// where the last item ended.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` that starts with these extras.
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
