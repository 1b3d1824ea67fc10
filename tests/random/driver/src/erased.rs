//! Lexers and streams behind trait objects, so that the checks are compiled once for all grammars.

use std::fmt;
use std::io::Read;

use recognizer::{
    Feed, LexError, Lexeme, Lexer, Recognizer, Span, Stream, StreamError, Streamable,
};

use crate::steering::{Move, steer};

/// A token or an error, whatever its grammar.
#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    /// A variant, by number.
    Unit(usize),
    /// A variant with the text in its field.
    Filled(usize, Vec<u8>),
    /// The `#[fallback]` that names no mode.
    Fallback,
    /// The one that does.
    ModeFallback,
    /// The `#[eof]` that names no mode.
    Eof,
    /// The one that does.
    ModeEof,
    /// An error.
    Error(LexError),
}

impl Label {
    pub(crate) fn is_eof(&self) -> bool {
        matches!(self, Self::Eof | Self::ModeEof)
    }
}

/// What [`tokenizer!`](crate::tokenizer) implements.
pub trait Token<'s>: Recognizer<'s> {
    /// The item without its type.
    fn label(item: &Result<Self, Self::Error>) -> Label;
    /// The mode's place in its declaration.
    fn mode_number(mode: Self::Mode) -> usize;
}

/// `str` or `[u8]`.
pub trait Text {
    /// Whether it is `str`.
    const IS_UTF8: bool;
    /// The same bytes, which must be valid for this type.
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    const IS_UTF8: bool = true;

    fn of(bytes: &[u8]) -> &Self {
        std::str::from_utf8(bytes).expect("the input is UTF-8")
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// Where a lexer stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub span: Span,
    pub line_col: (usize, usize),
    /// The mode and the depth.
    pub mode: (usize, usize),
}

#[derive(Clone, PartialEq)]
pub struct Item(pub Label, pub Place);

/// As the reference lexer writes it.
impl fmt::Debug for Item {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Label::Unit(variant) | Label::Filled(variant, _) => write!(f, "V{variant}")?,
            Label::Error(error) => error.kind.fmt(f)?,
            other => other.fmt(f)?,
        }
        let Place {
            span,
            line_col: (line, column),
            mode: (mode, depth),
        } = &self.1;
        write!(f, " {span:?} {line}:{column} M{mode}/{depth}")
    }
}

pub trait AnyLexer {
    fn next_label(&mut self) -> Option<Label>;
    fn peek_label(&mut self) -> Option<Label>;
    fn peeked_span(&mut self) -> Option<Span>;
    fn fold_labels(self: Box<Self>) -> Vec<Label>;
    fn place(&self) -> Place;
    fn text(&self) -> &[u8];
    fn callbacks_run(&self) -> usize;
    /// Returns what the move answers, as the reference parser writes it.
    fn steer(&mut self, step: Move) -> String;
}

impl<'s, T: Token<'s, Extras = usize>> AnyLexer for Lexer<'s, T> {
    fn next_label(&mut self) -> Option<Label> {
        Some(T::label(&self.next()?))
    }

    fn peek_label(&mut self) -> Option<Label> {
        Some(T::label(self.peek()?))
    }

    fn peeked_span(&mut self) -> Option<Span> {
        self.peek_span()
    }

    fn fold_labels(self: Box<Self>) -> Vec<Label> {
        Lexer::fold(*self, Vec::new(), |mut labels, item| {
            labels.push(T::label(&item));
            labels
        })
    }

    fn place(&self) -> Place {
        let mode = (T::mode_number(self.mode()), self.mode_depth());
        Place {
            span: self.span(),
            line_col: self.line_col(),
            mode,
        }
    }

    fn text(&self) -> &[u8] {
        self.slice().as_ref()
    }

    fn callbacks_run(&self) -> usize {
        self.extras
    }

    fn steer(&mut self, step: Move) -> String {
        match step {
            Move::Seek(offset) => {
                self.seek(offset);
                String::new()
            }
            Move::Locate(offset) => format!("{:?}", self.line_col_at(offset)),
            _ => steer!(self, T, step),
        }
    }
}

/// Where a stream gets its input.
pub enum Supply<'a> {
    Growing,
    Fixed(&'a mut [u8]),
    Reader(&'a mut dyn Read),
}

pub trait AnyStream {
    /// Gives a feed a chunk, and returns how much it took. `None` finishes it.
    fn give(&mut self, chunk: Option<&[u8]>) -> usize;
    /// Only for a reader.
    fn set_token_limit(&mut self, limit: usize);
    /// The next item, whose text must be that of its span in `input`.
    fn next_item(&mut self, input: &[u8]) -> Result<Option<Item>, StreamError>;
    /// Returns what the move answers, as the reference parser writes it.
    fn steer(&mut self, step: Move) -> String;
}

enum Streamer<'a, T: Streamable> {
    Growing(Feed<T, Vec<u8>>),
    Fixed(Feed<T, &'a mut [u8]>),
    Reader(Stream<T, &'a mut dyn Read>),
}

impl<T: Streamable + Token<'static>> AnyStream for Streamer<'_, T>
where
    for<'b> T::Borrowed<'b>: Token<'b>,
{
    fn give(&mut self, chunk: Option<&[u8]>) -> usize {
        match (self, chunk) {
            (Self::Fixed(feed), Some(chunk)) => return feed.fill(chunk),
            (Self::Growing(feed), Some(chunk)) => feed.push(chunk),
            (Self::Fixed(feed), None) => feed.finish(),
            (Self::Growing(feed), None) => feed.finish(),
            (Self::Reader(_), _) => unreachable!("a stream reads for itself"),
        }
        chunk.map_or(0, <[u8]>::len)
    }

    fn set_token_limit(&mut self, limit: usize) {
        let Self::Reader(stream) = self else {
            unreachable!("feeds keep their limit")
        };
        stream.set_token_limit(limit);
    }

    fn steer(&mut self, step: Move) -> String {
        match self {
            Self::Growing(feed) => steer!(feed, T, step),
            Self::Fixed(feed) => steer!(feed, T, step),
            Self::Reader(stream) => steer!(stream, T, step),
        }
    }

    fn next_item(&mut self, input: &[u8]) -> Result<Option<Item>, StreamError> {
        macro_rules! next {
            ($stream:ident) => {{
                let Some(parts) = $stream.next_token()?.map(|lexeme| unpack(&lexeme, input)) else {
                    return Ok(None);
                };
                (parts, $stream.mode(), $stream.mode_depth())
            }};
        }
        let ((label, span, line_col), mode, depth) = match self {
            Self::Growing(feed) => next!(feed),
            Self::Fixed(feed) => next!(feed),
            Self::Reader(stream) => next!(stream),
        };
        Ok(Some(Item(
            label,
            Place {
                span,
                line_col,
                mode: (T::mode_number(mode), depth),
            },
        )))
    }
}

fn unpack<'b, T: Token<'b>>(lexeme: &Lexeme<'b, T>, input: &[u8]) -> (Label, Span, (usize, usize)) {
    assert_eq!(
        lexeme.slice().as_ref(),
        &input[lexeme.span()],
        "a lexeme's text"
    );
    (T::label(&lexeme.token), lexeme.span(), lexeme.line_col())
}

/// The ways to start lexing with one enum.
#[derive(Clone, Copy)]
pub struct Tokenizer {
    pub(crate) is_utf8: bool,
    /// Over a complete input, or else a partial one.
    pub(crate) lexer: for<'a> fn(&'a [u8], bool) -> Box<dyn AnyLexer + 'a>,
    pub(crate) stream: for<'a> fn(Supply<'a>) -> Box<dyn AnyStream + 'a>,
}

impl Tokenizer {
    /// Those of `T`.
    pub const fn of<T>() -> Self
    where
        T: Streamable + Token<'static, Extras = usize, Source: Text> + 'static,
        for<'b> T::Borrowed<'b>: Token<'b>,
    {
        Self {
            is_utf8: T::Source::IS_UTF8,
            lexer: |bytes, is_complete| {
                Box::new(match is_complete {
                    true => Lexer::<T::Borrowed<'_>>::new(Text::of(bytes)),
                    false => Lexer::new_partial(Text::of(bytes)),
                })
            },
            stream: |supply| {
                Box::new(match supply {
                    Supply::Growing => Streamer::<T>::Growing(Feed::new()),
                    Supply::Fixed(buffer) => Streamer::Fixed(Feed::in_buffer(buffer, 0)),
                    Supply::Reader(reader) => Streamer::Reader(Stream::new(reader)),
                })
            },
        }
    }

    /// Every item of `input`, by `next`, and how many callbacks ran.
    pub(crate) fn items(self, input: &[u8], is_complete: bool) -> (Vec<Item>, usize) {
        let (mut lexer, mut items) = ((self.lexer)(input, is_complete), Vec::new());
        while let Some(label) = lexer.next_label() {
            let place = lexer.place();
            assert_eq!(lexer.text(), &input[place.span.clone()], "the slice");
            match &label {
                Label::Filled(_, text) => assert_eq!(text, lexer.text(), "a field"),
                Label::Error(error) => assert_eq!(error.span, place.span, "an error's span"),
                _ => {}
            }
            items.push(Item(label, place));
            assert!(
                items.len() <= input.len() + 1,
                "the lexer does not end: {items:?}"
            );
        }
        assert_eq!(lexer.next_label(), None, "`next` after the end");
        (items, lexer.callbacks_run())
    }
}
