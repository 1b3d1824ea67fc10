//! The generator behind the `recognizer` crate's derive.
//!
//! Data flows one way, through one module for each stage: `parse` → `patterns` → `machine` → `plan`
//! → `emit`.
//!
//! With the default feature `generate`, the functions `generate` and `generate_in` replace the
//! derives in a source file with the code that they expand to. A `build.rs` can call them.

#[cfg(feature = "generate")]
extern crate proc_macro;

#[cfg(feature = "generate")]
mod ahead;
mod diagnostics;
mod emit;
mod expand;
mod grammar;
mod graph;
mod machine;
mod numbering;
mod parse;
mod patterns;
mod plan;

#[cfg(feature = "generate")]
#[doc(hidden)]
pub use ahead::trial;
#[cfg(feature = "generate")]
pub use ahead::{Error, Generated, Message, explain, generate, generate_in};
#[doc(hidden)]
pub use expand::{expand, expand_logos};
