//! Patterns as lecture notes write them, such as `(0+1)*·1 ∪ ε`.

mod read;
mod write;

pub use self::read::{Fault, to_regex};
pub use self::write::Writer;

use automata_cli::signs::{ANY_SYMBOL, CONCATENATION, EMPTY_SET, EMPTY_TEXT, STAR, UNION};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// What a character means, unless it is a symbol or a bracket.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Union,
    Concatenation,
    Star,
    EmptyText,
    EmptySet,
    AnySymbol,
}

impl Sign {
    pub fn of(character: char) -> Option<Self> {
        let signs = [
            (UNION, Self::Union),
            (CONCATENATION, Self::Concatenation),
            (STAR, Self::Star),
            (EMPTY_TEXT, Self::EmptyText),
            (EMPTY_SET, Self::EmptySet),
            (ANY_SYMBOL, Self::AnySymbol),
        ];
        let found = signs.iter().find(|(forms, _)| forms.contains(character));
        found.map(|&(_, sign)| sign)
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Concatenation => "concatenation",
            Self::Star => "repetition",
            Self::EmptyText => "the empty text",
            Self::EmptySet => "the empty language",
            Self::AnySymbol => "any symbol",
        }
    }
}
