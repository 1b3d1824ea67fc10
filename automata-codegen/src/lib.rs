//! The generator behind the `recognizer` crate's derive.
//!
//! Data flows one way, a module a stage: `parse` → `patterns` → `machine` → `plan` → `emit`.

mod diagnostics;
mod emit;
mod expand;
mod grammar;
mod graph;
mod machine;
mod parse;
mod patterns;
mod plan;

#[doc(hidden)]
pub use expand::{expand, expand_logos};
