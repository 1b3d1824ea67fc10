mod error;
mod lexer;
mod lexical_token;
mod span;

use error::Error;
use span::{HasSpan, Span};

/// Its parser takes `LogosLexer`'s items one by one.
fn drive(text: &str, sink: &mut Sink) {
    let mut lexer = lexer::LogosLexer::new(text);
    while let Some(item) = &lexer.next() {
        match item {
            Ok(token) => sink.take(token, token.span().byte_range()),
            Err((error, span)) => sink.take(error, span.byte_range()),
        }
    }
}
