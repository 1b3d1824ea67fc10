//! Named groups fill named fields.

mod streams;
mod structs;
mod variants;
