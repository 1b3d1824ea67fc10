//! Why a command stopped.

use std::io;

use automata_core::Error;

pub enum Failure {
    Message(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    /// A fault in `pattern`, underlined where it is a matter of syntax.
    pub fn in_pattern(error: Error, pattern: &str) -> Self {
        let Error::Syntax(error) = error else {
            return error.into();
        };
        let shown = |part: &str| part.replace(char::is_control, "\u{FFFD}");
        let indent = " ".repeat(pattern[..error.span.start].chars().count());
        let carets = "^".repeat(pattern[error.span].chars().count().max(1));
        let (message, pattern) = (error.message, shown(pattern));
        Self::Message(format!("{message}\n  {pattern}\n  {indent}{carets}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Message(match &error {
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
