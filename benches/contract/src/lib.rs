//! What the harness asks of an engine. The callers that every engine compiles are in `../callers`.

mod digest;

pub use digest::Digest;

/// One competitor.
pub struct Engine {
    pub name: &'static str,
    pub tokenizers: &'static [Tokenizer],
    pub recognizers: &'static [Recognizer],
    pub parsers: &'static [Parser],
}

/// One grammar compiled by one engine, under each caller.
pub struct Tokenizer {
    pub grammar: &'static str,
    /// The generator's flags. An engine may offer a grammar under several, and the fastest races.
    pub flags: &'static str,
    pub sum: fn(&Document) -> u64,
    pub parse: fn(&Document) -> u64,
    pub list: fn(&Document) -> Vec<Lexeme>,
}

/// One pattern compiled by one engine.
pub struct Recognizer {
    pub pattern: &'static str,
    /// How many of the texts match as a whole.
    pub count: fn(&[String]) -> u64,
}

/// One pattern with named groups, compiled by one engine.
pub struct Parser {
    pub record: &'static str,
    /// The sum of a [`Digest`] of the fields of each text that parses.
    pub digest: fn(&[String]) -> u64,
}

/// A token: the index of its rule, and its span in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Lexeme {
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

/// A text for one lexer to read from start to end.
#[derive(Clone)]
pub struct Document {
    terminated: String,
    /// The reference's tokens, which every engine must give and the floor replays.
    pub lexemes: Vec<Lexeme>,
}

impl Document {
    /// `None` if the text holds a NUL, which is re2c's sentinel, or is too long for a [`Lexeme`].
    pub fn new(text: &str) -> Option<Self> {
        (!text.contains('\0') && u32::try_from(text.len()).is_ok()).then(|| Self {
            terminated: [text, "\0"].concat(),
            lexemes: Vec::new(),
        })
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.terminated[..self.terminated.len() - 1]
    }

    /// The text and, after it, its only NUL.
    #[inline]
    pub fn terminated(&self) -> &[u8] {
        self.terminated.as_bytes()
    }
}
