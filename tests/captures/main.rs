//! Named groups fill named fields.

mod random;
mod streams;
mod structs;
mod variants;
