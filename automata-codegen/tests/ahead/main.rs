//! The tests of lexers that are made ahead of time.

mod advice;
mod compiling;
mod explaining;
mod interpreted;
mod rewriting;
mod tools;
