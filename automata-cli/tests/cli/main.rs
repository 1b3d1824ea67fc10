//! The tests of the `automata` command and its table reader.

mod commands;
mod formats;
mod lecture_notes;
mod lexers;
mod notes;
mod support;
mod tables;
mod textbook;
