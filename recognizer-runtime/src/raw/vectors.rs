//! The fallback for a processor whose vectors we do not use: eight bytes in an integer.

pub use crate::fast::swar::{Block, Lanes};
