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
//! # Further reading
//!
//! - [The guide](manual::guide) starts with a first lexer, and goes on to errors and callbacks.
//! - [The derive's page](derive@Recognizer) is the reference for every attribute and option.
//! - [The manual](manual) has the matching rules, recipes, and how to move from logos.
//!
//! # Cargo features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `Stream`, which lexes any `std::io::Read`; and `alloc` |
//! | `alloc` | fields that own their text, and a [`Feed`] whose buffer grows |
//! | `portable` | scanning 8 bytes at a time in an integer, in place of SSE2, AVX2, NEON or `simd128` |
#![no_std]

#[cfg(doc)]
pub mod manual;

#[cfg_attr(doctest, doc = include_str!("../docs/attributes.md"))]
#[cfg_attr(all(doc, not(doctest)), doc = automata_macros::__manual_page!(attributes))]
///
/// ---
///
#[doc(inline)]
pub use automata_macros::Recognizer;
#[doc(inline)]
pub use recognizer_runtime::*;
