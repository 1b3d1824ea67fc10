//! A program that uses the options for a language's odd corners, and checks what it lexes.
#![forbid(unsafe_code)]
#![deny(missing_docs, rust_2018_idioms, unused_qualifications, unused_results)]
#![deny(clippy::pedantic, clippy::nursery)]

use recognizer::{LexErrorKind, Recognizer};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(literals, modes(Code, Hole: Code), skip(r"/\*(?s:.)*?\*/", unfinished))]
enum Token<'s> {
    #[token(":=", not_mode = Hole)]
    Walrus,
    #[token(":", switch = Hole)]
    Colon,
    #[regex("(?<n>`+)", until("{n}", not_preceded_by = "`", not_followed_by = "`"))]
    #[nested("(*", "*)", unfinished = Open)]
    Span,
    Open(&'s str),
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(find(fields))]
#[regex("(?<n>[0-9]+)(?=px)")]
#[regex("(?<n>[0-9]+)[0-9]%")]
struct Size {
    n: u8,
}

fn main() {
    let tokens: Vec<_> = Token::lexer(":=`a``b`::(*").flatten().collect();
    assert_eq!(tokens, [Token::Walrus, Token::Span, Token::Colon, Token::Colon, Token::Open("(*")]);
    let error = Token::lexer("/* a").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), LexErrorKind::Unclosed);
    assert!(Token::literals().all(|(text, token)| token.literal() == Some(text)));
    let sizes = [(0..1, Some(Size { n: 1 })), (4..7, Some(Size { n: 2 }))];
    assert!(Size::find_fields("1px 20%").eq(sizes));
}
