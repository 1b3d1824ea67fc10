//! Random grammars, inputs for them, and a reference lexer that says what should come out.
//!
//! It shares no code with the product. [`check`] writes the grammars into a crate, which Cargo
//! compiles through the real derive and `random-driver` runs.

mod batch;
mod generate;
mod grammar;
mod inputs;
mod passes;
mod reference;
mod source;
mod subpatterns;

pub use batch::{Build, check};
pub use generate::{FAMILIES, generate, random_pattern};
pub use grammar::{Grammar, Rule};
pub use inputs::{Input, inputs};
pub use reference::{Expected, Reference};
pub use source::program;
