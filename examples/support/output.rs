//! Prints tokens, or only counts them, and reports errors.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::process::ExitCode;
use std::time::Instant;

use recognizer::{LexError, LexErrorKind, Lexeme, Lexer, Recognizer, Span};

use super::Input;

/// An error shows this many characters of its text.
const EXCERPT: usize = 40;

pub struct Output {
    stdout: BufWriter<StdoutLock<'static>>,
    name: String,
    /// Added to spans, so that they are offsets in the file.
    skipped: usize,
    only_counts: bool,
    tokens: u64,
    errors: u64,
    started: Instant,
}

impl Output {
    pub fn new(input: &Input, only_counts: bool) -> Self {
        Self {
            stdout: BufWriter::new(io::stdout().lock()),
            name: input.name.clone(),
            skipped: input.skipped,
            only_counts,
            tokens: 0,
            errors: 0,
            started: Instant::now(),
        }
    }

    /// Takes every item of `lexer`.
    pub fn all<'s, T>(&mut self, lexer: &mut Lexer<'s, T>) -> io::Result<()>
    where
        T: Recognizer<'s, Source = str, Error = LexError> + Debug,
    {
        while let Some(item) = lexer.next() {
            match item {
                Ok(token) => self.token(token, || (lexer.line_col(), lexer.span(), lexer.slice())),
                Err(error) => self.lex_error(&error, lexer.line_col(), lexer.slice()),
            }?;
        }
        Ok(())
    }

    /// Takes one item of a stream.
    #[inline]
    pub fn lexeme<'b, T>(&mut self, lexeme: &Lexeme<'b, T>) -> io::Result<()>
    where
        T: Recognizer<'b, Source = str, Error = LexError> + Debug,
    {
        match &lexeme.token {
            Ok(token) => self.token(token, || (lexeme.line_col(), lexeme.span(), lexeme.slice())),
            Err(error) => self.lex_error(error, lexeme.line_col(), lexeme.slice()),
        }
    }

    /// `place` gives the token's line and column, span and text, which counting does not need.
    #[inline]
    pub fn token<'s>(
        &mut self,
        kind: impl Debug,
        place: impl FnOnce() -> ((usize, usize), Span, &'s str),
    ) -> io::Result<()> {
        self.tokens += 1;
        if self.only_counts {
            return Ok(());
        }
        let ((line, column), span, text) = place();
        let span = self.skipped + span.start..self.skipped + span.end;
        writeln!(self.stdout, "{line}:{column}\t{span:?}\t{kind:?}\t{text:?}")
    }

    pub fn lex_error(
        &mut self,
        error: &LexError,
        at: (usize, usize),
        text: &str,
    ) -> io::Result<()> {
        match error.kind() {
            LexErrorKind::Unclosed => self.error("this is never closed", at, text),
            kind => self.error(kind, at, text),
        }
    }

    #[cold]
    pub fn error(&mut self, why: impl Display, at: (usize, usize), text: &str) -> io::Result<()> {
        self.errors += 1;
        // On a terminal, the tokens before the error come before it.
        self.flush()?;
        let excerpt = match text.char_indices().nth(EXCERPT) {
            _ if text.is_empty() => String::new(),
            Some((cut, _)) => format!(": {:?}...", &text[..cut]),
            None => format!(": {text:?}"),
        };
        let (name, (line, column)) = (&self.name, at);
        super::complain(format_args!(
            "{name}:{line}:{column}: error: {why}{excerpt}"
        ));
        Ok(())
    }

    /// Leaves what came before out of the speed.
    pub fn start_clock(&mut self) {
        self.started = Instant::now();
    }

    /// Prints the counts, if they were asked for.
    pub fn summarize(&mut self, bytes: usize) -> io::Result<()> {
        if !self.only_counts {
            return Ok(());
        }
        let speed = bytes as f64 / 1e6 / self.started.elapsed().as_secs_f64().max(1e-9);
        let (tokens, errors, bytes) = (self.tokens, self.errors, self.skipped + bytes);
        let note = if cfg!(debug_assertions) {
            " (a debug build: pass --release to cargo)"
        } else {
            ""
        };
        writeln!(
            self.stdout,
            "{tokens} tokens, {errors} errors, {bytes} bytes, {speed:.0} MB/s{note}"
        )
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(u8::from(self.errors > 0))
    }
}
