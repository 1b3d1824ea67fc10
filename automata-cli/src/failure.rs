//! Why a command stopped, and what else it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;

use automata_core::Error;

pub enum Failure {
    Message(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
    /// An operand can only be read in bytes. Nothing has been printed yet.
    NeedsBytes,
}

impl Failure {
    pub fn into_message(self) -> String {
        match self {
            Self::Message(message) => message,
            Self::ClosedPipe => "the output was closed".into(),
            Self::NeedsBytes => "an operand can be read neither in characters nor in bytes".into(),
        }
    }

    /// A fault in `pattern`, underlined where it is a matter of syntax.
    pub fn in_pattern(error: Error, pattern: &str) -> Self {
        match error {
            Error::Syntax(error) => Self::underlined(&error.message, pattern, error.span),
            _ => error.into(),
        }
    }

    pub fn underlined(message: &str, pattern: &str, span: Range<usize>) -> Self {
        let indent = " ".repeat(pattern[..span.start].chars().count());
        let carets = "^".repeat(pattern[span].chars().count().max(1));
        let pattern = pattern.replace(char::is_control, "\u{FFFD}");
        Self::Message(format!("{message}\n  {pattern}\n  {indent}{carets}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Message(match &error {
            Error::Limit {
                worth_trying: None,
                lookaheads: Some(count),
                ..
            } => format!(
                "{error}; each of its {count} lookaheads can double its states, which would not \
                 fit in memory, so ask about a few at a time"
            ),
            Error::Limit {
                worth_trying: None, ..
            } => format!(
                "{error}; it needs more states than fit in memory, so make its counts smaller"
            ),
            Error::Limit { limit, .. } => {
                let flag = limit.name().replace('_', "-");
                format!("{error}; raise it with --max-{flag}")
            }
            _ => error.to_string(),
        })
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

/// Passes over a closed pipe, for a command whose exit status is its answer.
pub fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Says that something may not mean what the user did.
pub fn note(message: impl Display) {
    tell("note", message);
}

/// Says that something is very likely a mistake.
pub fn warn(message: impl Display) {
    tell("warning", message);
}

pub fn tell(kind: &str, message: impl Display) {
    // With standard error gone, the answer and the status are all that is left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
