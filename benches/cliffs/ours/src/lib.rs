//! The small grammars, compiled by our derive.

include!(concat!(env!("OUT_DIR"), "/cliffs.rs"));
