//! Named groups fill named fields.

mod find;
mod find_fields;
mod from_str;
mod random;
mod streams;
mod structs;
mod variants;
