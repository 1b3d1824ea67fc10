//! The benchmark's grammars as data, and the Rust source that engines' build scripts write from them.

pub mod derive;
mod grammar;
pub mod languages;
pub mod modules;
mod patterns;
mod records;

pub use grammar::{Grammar, Role, Rule, Text};
pub use patterns::{PATTERNS, Pattern};
pub use records::{RECORDS, Record};
