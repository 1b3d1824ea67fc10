//! The tests of lexers that are made ahead of time.

mod compiling;
mod explaining;
mod rewriting;
mod tools;
