//! The lexer.

use recognizer::Recognizer;

/// A token of arithmetic.
#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
#[recognizer(skip r"\s+")]
#[allow(missing_docs)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}
