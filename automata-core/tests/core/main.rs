//! The tests of `automata-core`, as one program so that they link once.

mod against_regex;
mod captures;
mod diagrams;
mod hopcroft;
mod limits;
mod support;
#[cfg(feature = "toolkit")]
mod toolkit;
