//! Lexes Rust: raw strings, nested comments, lifetimes and Unicode names.
//!
//! ```sh
//! cargo run --example rust -- src/lib.rs
//! ```

#[path = "../support/mod.rs"]
mod support;
mod token;

use recognizer::Recognizer;

fn main() -> std::process::ExitCode {
    support::run(|text, output| output.all(&mut token::Token::lexer(text)))
}
