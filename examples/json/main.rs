//! Lexes JSON.
//!
//! ```sh
//! cargo metadata --format-version 1 | cargo run --release --example json -- --count
//! ```

#[path = "../support/mod.rs"]
mod support;
mod token;

use recognizer::Recognizer;

fn main() -> std::process::ExitCode {
    support::run(|text, output| output.all(&mut token::Token::lexer(text)))
}
