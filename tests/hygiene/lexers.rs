//! Between them, these use every feature and every shape of generated code.

use ::core::primitive;

use crate::runtime;
pub use crate::shadows::*;

/// A tokenizer with most features.
#[derive(runtime::Recognizer, Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(skip r"[ \n]+", skip("#[^\n]*", |lex| lex.extras += 1), extras = primitive::u8)]
#[recognizer(modes(Code, Text), diagram, subpattern digits = "[0-9]+")]
pub enum Token<'s> {
    /// Keywords are hashed.
    #[token("if")]
    #[token("else")]
    #[token("while")]
    #[token("for")]
    #[token("loop")]
    #[token("match")]
    #[token("break")]
    #[token("return")]
    #[token("select", ignore(case))]
    Keyword,
    /// Its characters are classified by a table.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", except = "goto")]
    Name(&'s primitive::str),
    /// Filled from the text.
    #[regex("(?&digits)")]
    Int(primitive::u32),
    /// Has a lookahead.
    #[regex(r"(?&digits)\.", not_followed_by = r"\.", priority = 9)]
    Float(primitive::f32),
    /// Filled from groups.
    #[regex("@(?<line>[0-9]+)(:(?<column>[0-9]+))?")]
    Place {
        /// Always there.
        line: primitive::u8,
        /// Sometimes there.
        column: ::core::option::Option<primitive::u8>,
    },
    /// Filled by callbacks.
    #[regex(r"\.+", |lex| lex.slice().len())]
    #[token("$", offset)]
    Count(primitive::usize),
    /// Dropped.
    #[nested("(*", "*)", runtime::skip)]
    #[regex(r"/\*(?s:.)*?\*/", |_| runtime::Skip)]
    Comment,
    /// Changes the mode.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    #[token("`", mode = Text, switch = Code)]
    Quote,
    /// Read in the second mode.
    #[regex("[^\"`]+", mode = Text)]
    Text,
    /// Anything else.
    #[fallback]
    Error(&'s primitive::str),
    /// The end.
    #[eof]
    End,
}

fn offset<'s>(lex: &runtime::Lexer<'s, Token<'s>>) -> primitive::usize {
    lex.span().start
}

/// A second derive in the module: bytes, assertions and an error callback.
#[derive(runtime::Recognizer, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(utf8 = false, error(primitive::usize, |lex| lex.span().end))]
pub enum Bytes {
    /// At the start of a line.
    #[regex(b"(?m:^)\xFF+")]
    Some,
    /// A whole word.
    #[regex(r"[a-z]+\b", |lex| lex.slice().len() < 4)]
    None,
    /// Nobody warns about the derive's use of it.
    #[deprecated]
    #[token("!")]
    Old,
}

/// Conditions, closers, inherited modes and markers for some of them.
#[derive(runtime::Recognizer, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(display, literals, extras = primitive::bool, modes(Code, Hole: Code))]
pub enum Steered<'s> {
    /// Asks a closure, or a function.
    #[regex("-[0-9]+", when = |lex| lex.extras)]
    #[regex("/[a-z]+/", when = is_first)]
    #[display("an operand")]
    Operand,
    /// Changes the mode.
    #[token("{", push = Hole)]
    Open,
    /// May be left open, and its closer has conditions.
    #[regex("(?<n>`+)", until("{n}", not_preceded_by = "`", not_followed_by = "`"))]
    #[token("(:", until(":)", followed_by = " "), unfinished = Text, not_mode = Hole)]
    #[regex("%[a-z]*%", unfinished)]
    Quoted,
    /// Has a fixed closer, or one that repeats a group.
    #[token("<!", until = "!>", ignore(case))]
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    Raw,
    /// Its group takes an automaton to find.
    #[regex("<<(?<tag>[A-Z]+)[A-Z0-9]*;", until = "{tag}")]
    Heredoc {
        /// From the opener.
        tag: &'s primitive::str,
    },
    /// Up to the next match.
    #[fallback(merge, mode = Hole)]
    Text(&'s primitive::str),
    /// Only in a hole.
    #[eof(mode = Hole)]
    LeftOpen,
}

fn is_first<'s>(lex: &runtime::Lexer<'s, Steered<'s>>) -> primitive::bool {
    lex.span().start == 0
}

/// A checked newtype that can be searched for.
#[derive(runtime::Recognizer, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(from_str, find)]
#[regex("[0-9]+")]
pub struct Byte(pub primitive::u8);

/// A private tokenizer, whose diagram and modes are never used.
#[derive(runtime::Recognizer)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(diagram, modes(r#Only))]
enum Private {
    #[regex("a+b", mode = Only)]
    #[token("a")]
    A,
}

/// A private recognizer, of which one function is used.
#[derive(runtime::Recognizer)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(from_str, find, utf8 = false)]
#[regex("a*")]
struct Run;

/// Whether both private types accept `text`.
#[must_use]
pub fn privately(text: &primitive::str) -> primitive::bool {
    <Private as runtime::Recognizer<'_>>::recognize(text).is_some()
        && Run::is_match(text.as_bytes())
}

macro_rules! recognizers {
    ($($name:ident: $($rule:meta),*;)*) => {$(
        /// A recognizer.
        #[derive(runtime::Recognizer, Clone, Copy, Debug)]
        #[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
        $(#[$rule])*
        pub struct $name;
    )*};
}

recognizers! {
    Name: regex(r"\p{L}+", and = ".{1,8}", except = "if"), recognizer(diagram);
    Shifted: regex("(a|b)*abb");
    Shaped: regex("[0-9]{4}-[0-9]{2}-[0-9]{2}");
    Quoted: regex(r#"^"([^"\\]|\\.)*"$"#);
    Large: regex("[ab]*a[ab]{9}");
    Magic: token(b"\x7FELF", followed_by = b"\x02"), token("MZ"), recognizer(utf8 = false);
}

/// A struct that is filled from groups.
#[derive(runtime::Recognizer, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "renamed", recognizer(crate = ::lexing))]
#[recognizer(from_str, find(fields))]
#[regex("(?<key>.+)=(?<value>.+)")]
pub struct Pair<'s> {
    /// Before the last `=`.
    pub key: &'s primitive::str,
    /// After it.
    pub value: primitive::u8,
}
