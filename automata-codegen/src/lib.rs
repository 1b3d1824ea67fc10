//! The generator behind the `recognizer` crate's derive.
//!
//! Data flows one way, a module a stage: `parse` → `patterns` → `machine` → `plan` → `emit`.
//!
//! With the default feature `generate`, the function of that name writes a file's derives out, as
//! for a `build.rs`.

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
