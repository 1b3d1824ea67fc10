//! `#[fallback]` and `#[eof]`.

use recognizer::Recognizer;

use crate::tokens::show;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip " +")]
enum Token {
    #[token("abc")]
    Abc,
    #[regex("[0-9]+", |lexer| lexer.slice().parse::<u8>().is_ok())]
    Byte,
    #[nested("(", ")")]
    Group,
    #[fallback]
    Other,
    #[eof]
    End,
}

#[test]
fn fallback_covers_what_each_error_would() {
    assert_eq!(
        show::<Token>("abéé abc"),
        "Other(ab) Other(é) Other(é) Abc(abc) End()"
    );
}

#[test]
fn other_errors_stay_errors() {
    assert_eq!(show::<Token>("256 (a"), "Rejected(256) Unclosed((a) End()");
}

#[test]
fn fallback_fills_a_field() {
    #[derive(Recognizer, Debug, PartialEq)]
    enum Token<'s> {
        #[token("a")]
        A,
        #[fallback]
        Other(&'s str),
    }
    assert_eq!(Token::recognize("é"), Some(Token::Other("é")));
}

#[test]
fn the_end_comes_once_after_the_last_skip() {
    for (text, before) in [("", 0), ("  ", 0), ("abc", 1), ("abc \n ", 2)] {
        let mut lexer = Token::lexer(text);
        assert_eq!(lexer.nth(before), Some(Ok(Token::End)));
        assert_eq!(lexer.span(), text.len()..text.len());
        assert_eq!((lexer.next(), lexer.next()), (None, None));
    }
}

#[test]
fn the_end_can_be_peeked() {
    let mut lexer = Token::lexer("");
    assert_eq!(lexer.peek(), Some(&Ok(Token::End)));
    assert_eq!(lexer.next(), Some(Ok(Token::End)));
    assert_eq!(lexer.peek(), None);
}

#[test]
fn recognize_leaves_the_end_out() {
    assert_eq!(
        (Token::recognize("abc"), Token::recognize("")),
        (Some(Token::Abc), None)
    );
}
