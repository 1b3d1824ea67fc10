//! Grammars, and the ways to lex a text in pieces.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};

use recognizer::{Feed, Lexeme, Recognizer, Stream, StreamError, Streamable};

/// Uses every feature that a stream must carry from one chunk to the next.
#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(modes(Code, Text), skip r"[ \r\n]+", skip "//.*")]
pub enum Mixed<'s> {
    #[token("let")]
    Let,
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex(r"\p{L}+", followed_by = r" *\(")]
    Call(&'s str),
    #[regex("[0-9]+")]
    Int(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"[.\p{L}]")]
    Float,
    #[regex(r"\.|\.\.\.|[()/<]")]
    Mark,
    #[regex("(?m)^#")]
    Heading,
    #[regex(r"\b%\B")]
    Percent,
    #[regex(r"=(?<stem>[a-z]+)\B(?<last>[a-z])\b")]
    Split { stem: &'s str, last: char },
    #[regex("!$")]
    Last,
    #[regex("<!--(?s:.)*?-->")]
    Lazy,
    #[nested("/*", "*/")]
    Nested,
    #[token("@", |lexer| (lexer.span().start, lexer.line_col().1))]
    Place((usize, usize)),
    #[token("\"", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Push,
    #[token("\"", mode = Text, pop)]
    #[token("}", pop)]
    Pop,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Chars,
    #[eof]
    End,
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip " +")]
pub enum Words {
    #[regex(r"\p{L}+")]
    Word,
    #[token(";")]
    Stop,
}

/// A reader that gives these results in turn, splitting a chunk that does not fit.
pub struct Script(pub VecDeque<io::Result<Vec<u8>>>);

impl Script {
    pub fn of<'a>(chunks: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let chunks = chunks.into_iter().filter(|chunk| !chunk.is_empty());
        Self(chunks.map(|chunk| Ok(chunk.to_vec())).collect())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!buffer.is_empty(), "an empty read looks like the end");
        let mut chunk = self.0.pop_front().transpose()?.unwrap_or_default();
        if chunk.len() > buffer.len() {
            self.0.push_front(Ok(chunk.split_off(buffer.len())));
        }
        buffer[..chunk.len()].copy_from_slice(&chunk);
        Ok(chunk.len())
    }
}

/// A token type whose items can be printed at any lifetime.
pub trait Grammar: Streamable<Extras = ()> {
    fn describe<'b>(lexeme: &Lexeme<'b, Self::Borrowed<'b>>) -> String;

    fn in_memory(text: &Self::Source) -> Vec<String>;
}

/// Everything that can be asked about a token.
pub fn line(token: &dyn Debug, slice: impl Debug, place: impl Debug) -> String {
    format!("{token:?} {slice:?} at {place:?}")
}

macro_rules! grammar {
    ($($name:ty),*) => {$(
        impl $crate::support::Grammar for $name {
            fn describe<'b>(lexeme: &recognizer::Lexeme<'b, Self::Borrowed<'b>>) -> String {
                let place = (lexeme.span(), lexeme.line_col());
                $crate::support::line(&lexeme.token, lexeme.slice(), place)
            }

            fn in_memory(text: &Self::Source) -> Vec<String> {
                let (mut lexer, mut lines) = (Self::Borrowed::lexer(text), Vec::new());
                while let Some(item) = lexer.next() {
                    let place = (lexer.span(), lexer.line_col());
                    let line = $crate::support::line(&item, lexer.slice(), place);
                    lines.push($crate::support::with_mode(line, lexer.mode(), lexer.mode_depth()));
                }
                lines
            }
        }
    )*};
}
pub(crate) use grammar;

grammar!(Mixed<'static>, Words);

pub fn with_mode(line: String, mode: impl Debug, depth: usize) -> String {
    format!("{line} then {mode:?} {depth}")
}

/// Adds to `lines` the tokens that a stream or feed has ready.
macro_rules! drain {
    ($lexer:ident, $lines:expr) => {
        while let Some(line) = { $lexer.next_token()?.map(|lexeme| T::describe(&lexeme)) } {
            $lines.push(with_mode(line, $lexer.mode(), $lexer.mode_depth()));
        }
    };
}

/// The tokens, and the error that cut them short.
pub type Lexed = (Vec<String>, Option<StreamError>);

fn collect(lex: impl FnOnce(&mut Vec<String>) -> Result<(), StreamError>) -> Lexed {
    let mut lines = Vec::new();
    let error = lex(&mut lines).err();
    (lines, error)
}

pub fn read<T: Grammar>(stream: &mut Stream<T, impl Read>) -> Lexed {
    collect(|lines| {
        drain!(stream, lines);
        Ok(())
    })
}

pub fn pushed<T: Grammar>(chunks: &[&[u8]]) -> Lexed {
    collect(|lines| {
        let mut feed = Feed::<T, _>::new();
        for chunk in chunks {
            feed.push(chunk);
            drain!(feed, lines);
        }
        feed.finish();
        drain!(feed, lines);
        Ok(())
    })
}

pub fn filled<T: Grammar>(chunks: &[&[u8]], buffer_size: usize) -> Lexed {
    collect(|lines| {
        let mut buffer = vec![0; buffer_size];
        let mut feed = Feed::<T, _>::in_buffer(&mut buffer, ());
        for mut chunk in chunks.iter().copied() {
            let mut refusals = 0;
            while !chunk.is_empty() {
                let taken = feed.fill(chunk);
                refusals = if taken == 0 { refusals + 1 } else { 0 };
                assert!(refusals < 3, "the feed neither takes input nor fails");
                chunk = &chunk[taken..];
                drain!(feed, lines);
            }
        }
        feed.finish();
        drain!(feed, lines);
        Ok(())
    })
}

/// The result from a reader, from a growing feed, and from a feed in a buffer that surely suffices.
pub fn every_way<T: Grammar>(chunks: &[&[u8]]) -> [Lexed; 3] {
    let mut stream = Stream::<T, _>::new(Script::of(chunks.iter().copied()));
    let length = chunks.concat().len();
    [
        read(&mut stream),
        pushed::<T>(chunks),
        filled::<T>(chunks, length + 1),
    ]
}
