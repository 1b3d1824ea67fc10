//! Draws an error under its source line, with ariadne.

use std::io::{self, Write};

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use crate::Error;

/// Writes `error`, which was found in `text`.
pub fn draw(error: &Error, text: &str, output: impl Write) -> io::Result<()> {
    let (span, message) = match error.clone() {
        Error::Lex(error) => (error.span(), error.kind().to_string()),
        Error::Unexpected(span) if span.is_empty() => (span, "the input ends too soon".into()),
        Error::Unexpected(span) => (span, "this token is out of place".into()),
        Error::TooDeep(span) => (span, "the expression nests too deeply".into()),
    };
    // Spans count bytes, and ariadne counts characters unless told.
    let config = Config::new()
        .with_index_type(IndexType::Byte)
        .with_color(false);
    Report::build(ReportKind::Error, ("input", span.clone()))
        .with_config(config)
        .with_message("not an expression")
        .with_label(Label::new(("input", span)).with_message(message))
        .finish()
        .write(("input", Source::from(text)), output)
}
