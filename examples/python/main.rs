//! Lexes Python 3.12, with `Indent` and `Dedent`. It prints the classes of tokens that Python's
//! `tokenize` has, and `compare.py` checks it against that.
//!
//! ```sh
//! cargo run --example python -- examples/python/compare.py
//! ```

mod layout;
#[path = "../support/mod.rs"]
mod support;
mod token;

use std::fmt;

use layout::{Error, Layout};
use recognizer::LexErrorKind;
use token::Token;

fn main() -> std::process::ExitCode {
    support::run(|text, output| {
        let mut layout = Layout::new(text);
        while let Some(item) = layout.next() {
            let (span, at) = (layout.span(), || layout.lexer.line_col());
            let slice = &text[span.clone()];
            if let Ok(token) = item {
                output.token(Class(token), || (at(), span, slice))?;
            }
            let (why, excerpt) = match item {
                Ok(Token::OpenString) => ("this is never closed", opener(slice, 1)),
                Ok(Token::OpenLongString) => ("this is never closed", opener(slice, 3)),
                Ok(Token::OpenFString) => ("an f-string is still open", ""),
                Ok(Token::LeadingZero) => ("write an octal number with `0o`", slice),
                Ok(_) => continue,
                Err(Error::OpenBracket) => ("the input ends inside brackets", ""),
                Err(Error::Misaligned) => ("the indentation matches no outer block", ""),
                Err(Error::Lex(LexErrorKind::ModeUnderflow)) => ("no bracket is open", ""),
                Err(Error::Lex(LexErrorKind::ModeOverflow)) => ("brackets nest too deeply", ""),
                Err(Error::Lex(kind)) => {
                    output.error(kind, at(), slice)?;
                    continue;
                }
            };
            output.error(why, at(), excerpt)?;
        }
        Ok(())
    })
}

/// The prefix and the quotes that `string` starts with.
fn opener(string: &str, quotes: usize) -> &str {
    &string[..string.find(['\'', '"']).map_or(0, |at| at + quotes)]
}

/// Shows a keyword as a name, and each operator, bracket or number as one of its class.
struct Class(Token);

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match (self.0, self.0.literal()) {
            (Token::Integer | Token::Float | Token::Imaginary, _) => "Number",
            (token @ Token::FStringEnd, _) | (token, None) => return token.fmt(f),
            (_, Some("(" | "[" | "{")) => "Open",
            (_, Some(")" | "]" | "}")) => "Close",
            (_, Some(word)) if word.starts_with(char::is_alphabetic) => "Name",
            (_, Some(_)) => "Operator",
        })
    }
}
