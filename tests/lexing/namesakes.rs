//! The user's constants, statics and unit structs may have the names of generated variables.
#![allow(non_upper_case_globals, non_camel_case_types, dead_code)]

use recognizer::Recognizer;

macro_rules! constants {
    ($($name:ident)*) => {$(const $name: usize = stringify!($name).len();)*};
}

constants!(at byte start end found mode mark marks source span place formatter);
constants!(lexer action advance fate value guard allows scan is_match grammar);
static bytes: usize = 100;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip " +", display, modes(Only))]
enum Token {
    #[regex("[a-z]+", |_| at + bytes + lexer + value, when = |lex| lex.slice().len() == span)]
    Sum(usize),
    #[regex("(?<at>[0-9]+)-(?<span>[0-9]+)", push = Only)]
    Range { at: u8, span: u8 },
    #[regex("<(?<text>.+)=.+>")]
    Key { text: char },
    #[fallback(merge)]
    Other,
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(find, from_str)]
#[regex("a+b")]
struct text;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(from_str)]
#[regex("(?<start>[0-9]+):")]
#[regex(":(?<start>[0-9]+)")]
struct Place {
    start: u8,
}

#[test]
fn callbacks_see_the_users_items() {
    let tokens = Vec::from_iter(Token::lexer("word 1-2 <k=v> ??").flatten());
    let range = Token::Range { at: 1, span: 2 };
    let key = Token::Key { text: 'k' };
    assert_eq!(tokens, [Token::Sum(112), range, key, Token::Other]);
    assert_eq!(tokens[0].to_string(), "sum");
}

#[test]
fn structs_match_search_and_convert() {
    assert_eq!((text::find("_aab"), "ab".parse()), (Some(1..4), Ok(text)));
    assert_eq!(Place::parse(":7"), Some(Place { start: 7 }));
}

#[test]
fn the_logos_derive_is_as_tolerant() {
    use recognizer_logos::{self as logos, Logos};

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    enum Word {
        #[regex("[a-z]+", |_| at + action)]
        Sum(usize),
    }

    assert_eq!(Word::lexer("ab").next(), Some(Ok(Word::Sum(8))));
}
