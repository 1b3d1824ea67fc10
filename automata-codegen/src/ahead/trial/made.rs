//! A result, with its warnings and notes.

use crate::ahead::Message;

/// Something made from a file, with what the user should know about it.
pub struct Made<T> {
    /// What was asked for.
    pub value: T,
    /// The warnings that the derive would have given.
    pub warnings: Vec<Message>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
}
