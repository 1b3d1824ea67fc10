//! A lexer builder. `#[derive(Recognizer)]` compiles regexes to a minimal DFA at build time and
//! writes it out as code.
//!
//! On an enum it makes a tokenizer: see [`Recognizer`](trait@Recognizer) and [`Lexer`], or [`Feed`]
//! for input that arrives in pieces.
//!
//! ```
//! use recognizer::Recognizer;
//!
//! #[derive(Recognizer, Debug, PartialEq)]
//! #[recognizer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\w+")]
//!     Name(&'s str),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x")]));
//! ```
//!
//! On a struct it adds the functions `is_match`, `is_match_const` and `longest_prefix`, and `parse`
//! if the struct has named fields.
//!
//! ```
//! #[derive(recognizer::Recognizer)]
//! #[regex("(?<hour>[0-9]{2}):(?<minute>[0-9]{2})")]
//! struct Time {
//!     hour: u8,
//!     minute: u8,
//! }
//!
//! assert!(Time::is_match("09:30") && !Time::is_match("9:30"));
//! assert_eq!(Time::longest_prefix("09:30 sharp"), Some(5));
//! assert!(matches!(Time::parse("09:30"), Some(Time { hour: 9, minute: 30 })));
//! ```
//!
//! The manual is the package's `docs` folder. Start with `guide.md`; `attributes.md` has every option.
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `Stream`, which lexes any `std::io::Read`; and `alloc` |
//! | `alloc` | fields that own their text, and a [`Feed`] whose buffer grows |
//! | `portable` | scanning a word at a time on x86-64 too, as on other targets |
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
