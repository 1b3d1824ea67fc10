//! Lexes JSON as it arrives, in memory bounded by the longest token.
//!
//! ```sh
//! yes '{"id": 1, "tags": ["a", "b"]}' | head -n 10000000 | cargo run --release --example json_stream -- --count
//! ```

mod support;
#[path = "json/token.rs"]
mod token;

use std::io;

use recognizer::Stream;
use support::{Input, Output};
use token::Token;

fn main() -> std::process::ExitCode {
    support::run_on_reader(lex)
}

fn lex(mut input: Input, output: &mut Output) -> io::Result<()> {
    let mut stream = Stream::<Token, _>::new(&mut input);
    loop {
        match stream.next_token() {
            Ok(Some(lexeme)) => output.lexeme(&lexeme)?,
            Ok(None) => return output.summarize(stream.offset()),
            Err(error) => return Err(input.stream_error(&error)),
        }
    }
}
