//! Named groups fill named fields.

mod find;
mod find_fields;
mod from_str;
mod mismatch_kinds;
mod random;
mod streams;
mod structs;
mod variants;
