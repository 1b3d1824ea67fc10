use ::core::iter::Iterator;
use ::core::option::Option::Some;
use ::core::result::Result::{Err, Ok};
use ::core::{assert, assert_eq};

use crate::lexers::{
    Byte, Bytes, Large, Magic, Name, Pair, Quoted, Shaped, Shifted, Steered, Token, privately,
};
use crate::runtime::Recognizer;

#[test]
fn tokenizers() {
    let mut lexer = Token::lexer("$ SELECT é 1..2. @3 (* (* *) *) /**/ # note\n\"if\" ?");
    let place = Token::Place {
        line: 3,
        column: ::core::option::Option::None,
    };
    let expected = [
        Token::Count(0),
        Token::Keyword,
        Token::Name("é"),
        Token::Int(1),
        Token::Count(2),
        Token::Float(2.0),
        place,
        Token::Quote,
        Token::Text,
        Token::Quote,
        Token::Error("?"),
        Token::End,
    ];
    assert!(lexer.by_ref().eq(expected.map(Ok).iter().cloned()));
    assert_eq!(lexer.extras, 1);
    assert!(Token::DOT.contains("Keyword"));

    let expected = [Ok(Bytes::Some), Ok(Bytes::None), Err(4), Err(8)];
    assert!(Bytes::lexer(b"\xFFab long").eq(expected));
}

#[test]
fn recognizers() {
    assert!(privately("a") && !privately("ab"));
    assert!(Name::is_match("été") && !Name::is_match("if"));
    assert!(Shifted::is_match("babb") && Shaped::is_match("2000-01-02"));
    assert!(Quoted::is_match(r#""\"""#) && Large::is_match("babbbbbbbbb"));
    assert_eq!(Magic::longest_prefix(b"\x7FELF\x02"), Some(4));
    assert_eq!(
        Pair::parse("a=b=1"),
        Some(Pair {
            key: "a=b",
            value: 1
        })
    );
}

#[test]
fn steering_and_search() {
    let expected = [
        Steered::Operand,
        Steered::Open,
        Steered::Text("-1 "),
        Steered::Raw,
        Steered::Heredoc { tag: "A" },
        Steered::LeftOpen,
    ];
    assert!(Steered::lexer("/a/{-1 r#''#<<A1;A").eq(expected.map(Ok)));
    assert_eq!(("7".parse(), Byte::find("a12")), (Ok(Byte(7)), Some(1..3)));
}
