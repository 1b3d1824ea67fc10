//! The error of every method of [`File`](super::File).

use crate::ahead::Error;

/// Why a request about a file failed.
#[derive(Debug)]
pub enum Fault {
    /// The file has mistakes.
    Source(Error),
    /// Several lexers fit the request. The text lists their names.
    Several(String),
    /// The file has no one lexer or rule that fits the request. The text is a sentence that lacks
    /// its subject, the file: "has no lexer `X`, only `Y`".
    Choice(String),
    /// The language was asked for in characters, and has bytes that are not UTF-8.
    NeedsBytes,
}
