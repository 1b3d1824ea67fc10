//! The small grammars, compiled by logos.

include!(concat!(env!("OUT_DIR"), "/cliffs.rs"));
