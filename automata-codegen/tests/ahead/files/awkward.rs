#!/usr/bin/env run-rust
//! A program whose names and layout are as awkward as can be, and which checks what it lexes.
#![allow(nonstandard_style)]

extern crate recognizer as renamed;

mod items {
    use recognizer::*;

    const at: usize = 1;
    static bytes: usize = 20;
    struct start;
    const rt: usize = 300;
    const source: usize = 4000;

    fn lexer(_: &mut Lexer<Token>) -> usize {
        let start = start;
        at + bytes + rt + source
    }

    fn action() -> usize {
        5
    }

    macro_rules! value {
        () => {
            value()
        };
    }

    fn value() -> usize {
        6
    }

    #[derive(Debug, Recognizer, PartialEq)]
    #[recognizer(skip "[ \n\u{202E}]|\\*/")]
    pub enum Token {
        #[token("a", lexer)] // A comment beside a rule.
        #[token("b", |_| action() + value!())]
        #[token("c", |lexer| {
            // A comment in a callback.
            let lexer: &recognizer::Lexer<Token> = lexer;
            lexer.span().end + "two
  lines".len()
        })]
        Number(usize),
        #[regex("<(?<span>[0-9])(?<marks>[0-9])>")]
        Fields { span: u8, marks: u8 },
        #[token("-", recognizer::skip)]
        #[cfg_attr(extra, token("+"), doc = "With a second rule.")]
        Sign,
        #[cfg(all(extra, not(any())))]
        #[token("?")]
        Extra,
    }

    pub mod inner {
        use super::Recognizer;

        #[derive(Recognizer)]
        #[regex("x+")]
        pub struct text;
    }
}

mod namesake {
    mod recognizer {
        pub const OWN: u8 = 7;
    }
    use ::recognizer::{self as ours, Recognizer as Lex};
    use recognizer::OWN;

    #[derive(Lex)]
    pub enum Token {
        #[token("a", |_| recognizer::OWN + OWN)]
        Number(u8),
    }

    pub fn first(text: &str) -> Option<u8> {
        let mut lexer: ours::Lexer<Token> = ::recognizer::Lexer::new(text);
        lexer.next()?.ok().map(|Token::Number(number)| number)
    }
}

fn main() {
    use {items::Token, recognizer::Recognizer};

    let tokens: Vec<_> = Token::lexer("a b c <12> -").flatten().collect();
    let numbers = [4321, 11, 16].map(Token::Number);
    assert_eq!(tokens[..3], numbers);
    assert_eq!(tokens[3..], [Token::Fields { span: 1, marks: 2 }]);
    assert_eq!(Token::lexer("+?").flatten().count(), if cfg!(extra) { 2 } else { 0 });
    assert!(items::inner::text::is_match("xx"));
    assert_eq!(namesake::first("a"), Some(14));

    #[derive(renamed::Recognizer)]
    #[token("local")]
    struct Local; // A comment after an item.
    assert!(Local::is_match("local"));
    let error = Token::lexer("!").next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), recognizer::LexErrorKind::NoMatch));
}
