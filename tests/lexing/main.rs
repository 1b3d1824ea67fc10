//! What matches, through the derive.

mod longest_match;
mod stack;
