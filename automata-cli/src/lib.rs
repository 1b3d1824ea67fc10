//! The parts of the `automata` command that its tests and fuzzers call. Not a stable API.

#[doc(hidden)]
pub mod signs;
#[doc(hidden)]
pub mod table;
