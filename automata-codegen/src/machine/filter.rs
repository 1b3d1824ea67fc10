//! An `and` or `except` that runs as an automaton of its own.

use super::entry::EntryId;

/// One `and` of a rule, or all its `except`s together, whose product with the rule would be too
/// large. The table interpreter runs the filter's entry over the same text as the rule.
#[derive(Clone, Copy)]
pub struct Filter {
    pub entry: EntryId,
    /// Whether the entry must match the text (`and`), or must not (`except`).
    pub wanted: bool,
}
