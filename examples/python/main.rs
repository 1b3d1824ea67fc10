//! Lexes Python, with `Indent` and `Dedent`. `compare.py` checks it against Python's `tokenize`.
//!
//! ```sh
//! cargo run --example python -- examples/python/compare.py
//! ```

mod layout;
#[path = "../support/mod.rs"]
mod support;
mod token;

use layout::{Error, Layout};

fn main() -> std::process::ExitCode {
    support::run(|text, output| {
        let mut layout = Layout::new(text);
        while let Some((item, span)) = layout.next() {
            let (slice, lexer) = (&text[span.clone()], &layout.lexer);
            match item {
                Ok(token) => output.token(token, || (lexer.line_col(), span, slice)),
                Err(Error::Lex(error)) => output.lex_error(&error, lexer.line_col(), slice),
                Err(Error::Layout(why)) => output.error(why, lexer.line_col(), slice),
            }?;
        }
        Ok(())
    })
}
