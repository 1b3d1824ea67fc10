//! What matches, through the derive.

mod algebra;
mod cursor;
mod diagram;
mod dropping;
mod fallback_and_eof;
mod fragments;
mod large_products;
mod large_subsets;
mod like_regex;
mod literals;
mod longest_match;
mod lookahead;
mod lookaround;
mod manners;
mod modes;
mod namesakes;
mod nested;
mod reentry;
mod regressions;
mod stack;
mod subpatterns;
mod tokens;
