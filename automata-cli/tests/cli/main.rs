//! The tests of the `automata` command and its table reader.

mod commands;
mod formats;
mod lecture_notes;
mod lex;
mod lexers;
mod notes;
mod page;
mod rust_operands;
mod support;
mod tables;
mod textbook;
