//! What lets a parser, or the lexer's own state, decide a token.

mod closer_conditions;
mod display;
mod literals;
mod merge;
mod mode_stack;
mod modes;
mod moves;
mod not_mode;
mod support;
mod unfinished;
mod until;
mod when;
