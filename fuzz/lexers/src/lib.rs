//! Derived lexers for the fuzz targets. The index of each in `SUBJECTS` is its grammar's seed.
#![warn(clippy::pedantic)]
#![recursion_limit = "4096"]
// Clippy takes the same option on two skips for a mistake.
#![allow(clippy::duplicated_attributes)]

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
