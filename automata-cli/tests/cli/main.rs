//! The tests of the `automata` command and its table reader.

mod commands;
mod tables;
