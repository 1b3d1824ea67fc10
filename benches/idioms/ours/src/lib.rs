//! The idioms, compiled by our derive.

include!(concat!(env!("OUT_DIR"), "/idioms.rs"));
