//! The optimisation passes over a scanner. Any of them can be left out, and the tokens stay the
//! same.

pub mod behind;
pub mod blanks;
pub mod dispatch;
pub mod keywords;
pub mod literals;
pub mod one_byte;
pub mod rewinds;
pub mod runs;
