//! What matches, through the derive.

mod algebra;
mod cursor;
mod diagram;
mod fallback_and_eof;
mod like_regex;
mod longest_match;
mod lookahead;
mod modes;
mod nested;
mod regressions;
mod stack;
mod tokens;
