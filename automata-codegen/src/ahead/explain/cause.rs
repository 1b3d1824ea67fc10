//! Why a scanner's code gives up on a token, and leaves it to the tables.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    NonAscii,
    Keyword,
    Rewind,
    Condition,
    Lookahead,
    Delimiters,
    Opener,
    Uncovered,
    NonAsciiAfterKeyword,
    Unclosed,
    Rescan,
}

impl Cause {
    pub fn description(self) -> &'static str {
        match self {
            Self::NonAscii => {
                "A non-ASCII character, for which the code would be too large or too slow"
            }
            Self::Keyword => {
                "A keyword that is too long to hash, or differs from another only in case"
            }
            Self::Rewind => {
                "A match that fails part way, where the code cannot tell what to go back to"
            }
            Self::Condition => {
                "A condition that fails, where the code cannot tell what to go back to"
            }
            Self::Lookahead => {
                "A lookahead that is too large, or one too many, to write out as code"
            }
            Self::Delimiters => {
                "A token that runs on to a closer, and has a condition or no fixed delimiters"
            }
            Self::Opener => "An opener that another rule reads past, so that both must be measured",
            Self::Uncovered => "Text that the code does not cover",
            Self::NonAsciiAfterKeyword => {
                "A non-ASCII character right after a keyword that looks at it"
            }
            Self::Unclosed => "A token that the input ends inside",
            Self::Rescan => "Text that a long match has failed on before, to keep lexing linear",
        }
    }

    pub fn is_rare(self) -> bool {
        self >= Self::NonAsciiAfterKeyword
    }

    /// Whether it also befalls the rules that go on from a state where some rule has matched.
    pub fn bears_on_longer_matches(self) -> bool {
        matches!(self, Self::NonAscii | Self::Opener | Self::Uncovered)
    }

    /// Whether a text that went on to be a whole token would not be an example.
    pub fn needs_exact_text(self) -> bool {
        matches!(
            self,
            Self::Rewind | Self::Condition | Self::Unclosed | Self::Rescan
        )
    }
}
