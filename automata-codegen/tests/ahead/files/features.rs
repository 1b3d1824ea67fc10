//! A program that uses every shape of generated code, and checks what it lexes.
#![forbid(unsafe_code)]
#![no_implicit_prelude]
#![deny(missing_docs, rust_2018_idioms, unused_qualifications, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]

use ::recognizer::{Lexer, Recognizer};
use ::std::assert_eq;
use ::std::iter::Iterator;
use ::std::option::Option::{self, None, Some};
use ::std::vec::Vec;

#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
#[recognizer(skip r"[ \n]+", skip("#[^\n]*", |lex| lex.extras += 1), extras = u8)]
#[recognizer(modes(Code, Text), subpatterns = "tests/ahead/files/shared.txt")]
enum Token<'s> {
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
    #[regex("[a-zA-Zα-ω]+", except = "goto")]
    Name(&'s str),
    #[regex("(?&digits)")]
    Int(u32),
    #[regex(r"(?&digits)\.", not_followed_by = r"\.", priority = 9)]
    Float(f32),
    #[regex("@(?<line>[0-9]+)(:(?<column>[0-9]+))?")]
    Place { line: u8, column: Option<u8> },
    #[regex(r"\.+", |lex| lex.slice().len())]
    #[token("$", offset)]
    Count(usize),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"(?m)^%[a-z]+\b")]
    Directive,
    #[nested("{-", "-}", ::recognizer::skip)]
    Comment,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Text,
    #[fallback]
    Error(&'s str),
    #[eof]
    End,
}

fn offset<'s>(lex: &Lexer<'s, Token<'s>>) -> usize {
    lex.span().start
}

#[derive(Recognizer, Debug, PartialEq, Eq)]
#[recognizer(utf8 = false, error(usize, |lex| lex.span().end))]
enum Bytes {
    #[regex(b"\xFF+")]
    Some,
}

#[derive(Recognizer)]
#[regex("(a|b)*abb")]
#[recognizer(diagram)]
struct Shifted;

#[derive(Recognizer)]
#[regex("[0-9]{4}-[0-9]{2}")]
struct Shaped;

#[derive(Recognizer, Debug, PartialEq, Eq)]
#[regex("(?<key>.+)=(?<value>.+)")]
struct Pair<'s> {
    key: &'s str,
    value: u8,
}

#[derive(Recognizer, Clone, Copy, Debug, PartialEq, Eq)]
#[recognizer(display, modes(Code, Hole: Code))]
enum Steered {
    #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
    #[display("a raw string")]
    Raw,
    #[regex("-[0-9]+", when = guard)]
    Negative,
    #[regex("(?<=')x+(?=y)")]
    Suffix,
    #[token("{", push = Hole)]
    Open,
    #[fallback(merge, mode = Hole)]
    Text,
    #[eof(mode = Hole)]
    OpenHole,
}

fn guard(lexer: &Lexer<'_, Steered>) -> bool {
    lexer.span().start == 0
}

#[derive(Recognizer, Debug, PartialEq, Eq)]
#[recognizer(from_str, find)]
#[regex("(?<![a-z])[0-9]{2}")]
struct Age(u8);

/// At this limit, its `and` runs beside it.
#[derive(Recognizer)]
#[recognizer(limits(dfa_states = 80))]
#[regex("[a-z]{1,12}@[a-z]{1,12}", and = ".*a.{3}")]
struct Address;

fn steer_and_search() {
    use ::std::string::ToString;
    let shown = Steered::lexer("-1{r#'a'#xy-2").flatten().map(|token| token.to_string());
    let expected = "negative, `{`, a raw string, text, open hole";
    assert_eq!(shown.collect::<Vec<_>>().join(", "), expected);
    assert_eq!(Steered::lexer("r''xy").nth(1).and_then(::std::result::Result::ok), Some(Steered::Suffix));
    assert_eq!((Age::find("a12 34"), "42".parse().ok()), (Some(4..6), Some(Age(42))));
    assert_eq!(["ba@de", "ab@de"].map(Address::is_match), [true, false]);
}

fn main() {
    use Token::{Close, Count, Directive, End, Error, Float, Int, Keyword, Name, Open, Place, Quote, Text};
    steer_and_search();
    let text = "%use SELECT iffy λ 1..2. @3:4 @5 $ # note\n({- {- -} -}\"if\") % return";
    let mut lexer = Token::lexer(text);
    let tokens: Vec<_> = lexer.by_ref().flatten().collect();
    let place = |line, column| Place { line, column };
    assert_eq!(tokens[..4], [Directive, Keyword, Name("iffy"), Name("λ")]);
    assert_eq!(tokens[4..7], [Int(1), Count(2), Float(2.0)]);
    assert_eq!(tokens[7..10], [place(3, Some(4)), place(5, None), Count(34)]);
    assert_eq!(tokens[10..15], [Open, Quote, Text, Quote, Close]);
    assert_eq!(tokens[15..], [Error("%"), Keyword, End]);
    assert_eq!((lexer.extras, lexer.mode()), (1, TokenMode::Code));

    let bytes: Vec<_> = Bytes::lexer(b"\xFF\xFFa").map(::std::result::Result::err).collect();
    assert_eq!(bytes, [None, Some(3)]);
    assert_eq!([Shifted::is_match("babb"), Shifted::is_match("ab")], [true, false]);
    assert_eq!(Shaped::longest_prefix("2024-01-02"), Some(7));
    assert_eq!(Pair::parse("a=b=7"), Some(Pair { key: "a=b", value: 7 }));
}
