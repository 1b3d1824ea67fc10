//! The ways to lex one text. Each gives the sum of its tokens' kinds and spans.

use recognizer::{LexError, Recognizer, Span, Stream};
use std::io::{self, PipeReader, Read, Write};

// A copy of the grammar for each, so that each is its scanner's only caller, as in a real program.
#[path = "../../../examples/json/token.rs"]
mod for_lexer;
#[allow(clippy::duplicate_mod)]
#[path = "../../../examples/json/token.rs"]
mod for_stream;

fn add(total: u64, kind: Result<u8, LexError>, span: Span) -> u64 {
    let kind = u64::from(kind.unwrap_or(u8::MAX));
    total.wrapping_add(kind + span.start as u64 + span.end as u64)
}

#[inline(never)]
pub fn lexer(text: &str) -> u64 {
    let (mut lexer, mut total) = (for_lexer::Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        total = add(total, token.map(|token| token as u8), lexer.span());
    }
    total
}

#[inline(never)]
pub fn stream(reader: &mut dyn Read) -> u64 {
    let (mut stream, mut total) = (Stream::<for_stream::Token, _>::new(reader), 0);
    while let Some(lexeme) = stream.next_token().expect("the text was checked") {
        let span = lexeme.span();
        total = add(total, lexeme.token.map(|token| token as u8), span);
    }
    total
}

/// Reads everything into `buffer`, whose memory is ready from the last run, and lexes that.
pub fn read_then_lex(reader: &mut dyn Read, buffer: &mut String) -> u64 {
    buffer.clear();
    reader.read_to_string(buffer).expect("the text was checked");
    lexer(buffer)
}

/// Gives `read` the end of an operating-system pipe, which a thread fills with copies of `text`.
pub fn through_pipe(text: &str, copies: usize, read: impl FnOnce(&mut PipeReader) -> u64) -> u64 {
    let (mut reader, mut writer) = io::pipe().expect("a pipe can be opened");
    std::thread::scope(|scope| {
        scope.spawn(move || (0..copies).try_for_each(|_| writer.write_all(text.as_bytes())));
        let total = read(&mut reader);
        drop(reader);
        total
    })
}
