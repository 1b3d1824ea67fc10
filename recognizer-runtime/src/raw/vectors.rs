//! For a processor whose vectors we do not use.

pub use crate::fast::swar::{Block, Lanes};
