//! One calculator, written with four kinds of parser over the same lexer.
//!
//! Each has a function `evaluate` for `+ - * /`, unary minus and parentheses. The Pratt parser limits
//! how deeply they nest. The chumsky and winnow parsers recurse with no limit, and LALRPOP's needs none.

pub mod pratt;
pub mod report;
pub mod token;
pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_winnow;

use recognizer::{LexError, Span};

/// Why a text is not an expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// Some text is not a token.
    Lex(LexError),
    /// The token here is out of place. An empty span is the end of the input.
    Unexpected(Span),
    /// The token here nests too deeply.
    TooDeep(Span),
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        Self::Lex(error)
    }
}
