//! The tests of `automata-core`, as one program so that they link once.

mod against_regex;
mod captures;
mod case;
mod diagrams;
mod dialects;
mod hopcroft;
mod limits;
mod lookaround;
mod parts;
mod support;
#[cfg(feature = "toolkit")]
mod toolkit;
