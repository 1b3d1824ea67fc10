//! What each node stands for. A subject gets one node, however many jumps lead to it.

use automata_core::StateId;

use crate::machine::ChoiceId;
use crate::plan::scanner::code::Jump;

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The first node: the start state, or the choice among the starts if they differ.
    Root,
    /// A start state before anything is read. If transitions lead back to that state, it has a
    /// `State` node as well.
    Start(StateId),
    State(StateId),
    /// The choice among the matches that a scan stuck in this state may have marked.
    Recall(StateId),
    Finish(Finish),
}

/// A piece of work that remains after the last byte of a match, before it is a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Finish {
    /// Tests one candidate of a choice.
    Candidate {
        choice: ChoiceId,
        index: usize,
        /// If the match is a name, its index in `Draft::names`. A keyword in that table beats every
        /// candidate.
        names: Option<usize>,
        /// Where to go if no candidate holds.
        failure: Jump,
    },
    /// Looks the text up in the keywords of `Draft::names` at this index, and takes the jump if it
    /// is not a keyword.
    Keywords(usize, Jump),
    /// Searches for the closer of the token that is this choice's first candidate.
    Opener(ChoiceId),
    /// Reads the token again in the runtime's plain loop over the tables.
    Walk,
}
