//! The runtime of the lexers that `#[derive(Recognizer)]` generates. Most users depend on the
//! `recognizer` crate instead, which re-exports all of this beside the derive.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `Stream`, which lexes any `std::io::Read`; and `alloc` |
//! | `alloc` | fields that own their text, and a [`Feed`] whose buffer grows |
//! | `portable` | scanning 8 bytes at a time in an integer, in place of SSE2, AVX2, NEON or `simd128` |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// The unit tests use the derive, whose code names this crate.
#[cfg(test)]
extern crate self as recognizer;

pub mod bounds;
mod callback;
#[doc(hidden)]
mod captures;
#[doc(hidden)]
mod cursor;
#[doc(hidden)]
mod driver;
#[doc(hidden)]
mod encoding;
mod error;
#[doc(hidden)]
mod fast;
mod from_text;
mod hint;
mod lexer;
mod mismatch;
mod raw;
mod search;
#[doc(hidden)]
mod sieve;
pub mod source;
mod stream;
#[doc(hidden)]
mod table;
mod traits;
mod work_counter;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(test)]
use automata_macros::Recognizer;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use captures::FindFields;
pub use error::{LexError, LexErrorKind};
pub use from_text::FromText;
pub use lexer::{Lexer, ModeStack, SavedModes, SpannedIter};
pub use mismatch::{Mismatch, MismatchKind};
pub use search::FindIter;
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::Stream;
pub use stream::{Feed, Lexeme, StreamError, StreamErrorKind, Streamable};
pub use traits::Recognizer;
