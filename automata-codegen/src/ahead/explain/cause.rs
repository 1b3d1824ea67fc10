//! The reasons why a generated scanner leaves a token to the table interpreter.

use crate::plan::Gap;

/// [`description`](Self::description) explains each cause. The order matters: the report follows
/// it, and every cause from `FarLookahead` on counts as rare.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// A part of the automaton is not written out as code.
    Gap(Gap),
    LargeLookahead,
    FarLookahead,
    RefusedName,
    NonAsciiAfterKeyword,
    Unclosed,
    Rescan,
}

impl Cause {
    pub fn description(self) -> &'static str {
        match self {
            Self::Gap(Gap::TooLarge) => {
                "Too many states to write out as code, for all rules that start with that character"
            }
            Self::Gap(Gap::NonAscii) => {
                "A non-ASCII character, for which the code would be too large"
            }
            Self::Gap(Gap::RareFold) => {
                "A keyword that ignores case, spelt with \"ſ\" or the Kelvin sign"
            }
            Self::Gap(Gap::Filters) => {
                "An `and` or `except` that is too large to join to its rule, and runs beside it"
            }
            Self::Gap(Gap::Delimiters) => {
                "A token that runs on to a closer, and has a condition or no fixed delimiters"
            }
            Self::Gap(Gap::Rival) => {
                "An opener that another rule reads past, so that both must be measured"
            }
            Self::LargeLookahead => "A lookahead that is too large to write out as code",
            Self::FarLookahead => "A lookahead that reads far, to keep lexing linear",
            Self::RefusedName => "A name that has keywords, where its assertion or lookahead fails",
            Self::NonAsciiAfterKeyword => {
                "A non-ASCII character right after a keyword that looks at it"
            }
            Self::Unclosed => "A token that the input ends inside",
            Self::Rescan => "Text that a long match has failed on before, to keep lexing linear",
        }
    }

    pub fn is_rare(self) -> bool {
        self == Self::Gap(Gap::RareFold) || self >= Self::FarLookahead
    }

    /// Whether the cause also affects the rules that match a longer text, past a state in which
    /// some rule has already matched.
    pub fn bears_on_longer_matches(self) -> bool {
        matches!(self, Self::Gap(gap) if gap != Gap::Delimiters)
    }

    /// Whether the example must stop where the scanner gives up. Extended to a whole token, it
    /// would no longer show this cause: `/*` is unclosed, but `/**/` is not.
    pub fn needs_exact_text(self) -> bool {
        matches!(self, Self::Unclosed | Self::Rescan)
    }
}
