#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The unit tests use the derive, whose code names this crate.
#[cfg(test)]
extern crate self as recognizer;

mod callback;
#[doc(hidden)]
mod captures;
mod error;
#[doc(hidden)]
mod fast;
mod from_text;
mod lexer;
#[cfg(doctest)]
mod manual;
mod raw;
pub mod source;
mod steps;
mod stream;
#[doc(hidden)]
mod table;
mod traits;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use automata_macros::Recognizer;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{LexError, LexErrorKind};
pub use from_text::FromText;
pub use lexer::{Lexer, SpannedIter};
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::Stream;
pub use stream::{Feed, Lexeme, StreamError, StreamErrorKind, Streamable};
pub use traits::Recognizer;
