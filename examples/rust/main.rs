//! Lexes Rust as it arrives: raw strings, nested comments, lifetimes and Unicode names.
//!
//! ```sh
//! cargo run --example rust -- src/lib.rs
//! ```

#[path = "../support/mod.rs"]
mod support;
mod token;

use recognizer::Stream;

fn main() -> std::process::ExitCode {
    support::run_on_reader(|mut input, output| {
        let mut stream = Stream::<token::Token, _>::new(&mut input);
        let length = loop {
            match stream.next_token() {
                Ok(Some(lexeme)) => output.lexeme(&lexeme)?,
                Ok(None) => break stream.offset(),
                Err(error) => return Err(input.stream_error(&error)),
            }
        };
        input.check_line_ends()?;
        output.summarize(length)
    })
}
