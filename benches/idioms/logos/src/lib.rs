//! The idioms, compiled by logos.

include!(concat!(env!("OUT_DIR"), "/idioms.rs"));
