//! Lexes JSON as it arrives, in memory bounded by the longest token.
//!
//! ```sh
//! yes '{"id": 1, "tags": ["a", "b"]}' | head -n 10000000 | cargo run --release --example json_stream -- --count
//! ```

mod support;
#[path = "json/token.rs"]
mod token;

use std::io;

use recognizer::{Stream, StreamErrorKind};
use support::{Input, Output};
use token::Token;

fn main() -> std::process::ExitCode {
    support::run_on_reader(lex)
}

fn lex(mut input: Input, output: &mut Output) -> io::Result<()> {
    let mut stream = Stream::<Token, _>::new(&mut input.reader);
    let error = loop {
        let lexeme = match stream.next_token() {
            Ok(Some(lexeme)) => lexeme,
            Ok(None) => return output.summarize(stream.offset()),
            Err(error) => break error,
        };
        match &lexeme.token {
            Ok(token) => output.token(*token, || {
                (lexeme.line_col(), lexeme.span(), lexeme.slice())
            }),
            Err(error) => output.lex_error(error, lexeme.line_col(), lexeme.slice()),
        }?;
    };
    Err(match error.kind {
        StreamErrorKind::InvalidUtf8 => input.not_utf8(error.offset),
        _ => io::Error::other(format!("{}: {error}", input.name)),
    })
}
