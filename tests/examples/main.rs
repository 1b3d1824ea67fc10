//! The examples, run as programs. `cargo test` builds them; before `cargo test --test examples`,
//! run `cargo build --examples`.

mod files;
mod javascript;
mod languages;
mod program;
mod python;
mod rust_like_proc_macro2;
