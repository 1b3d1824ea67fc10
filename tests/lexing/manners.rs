//! `Debug` for `SpannedIter`, and the methods of `LexError`.

use recognizer::{LexErrorKind, Recognizer};

/// It does not implement `Debug`.
#[derive(Recognizer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_spanned_iterator_shows_its_lexer() {
    assert_eq!(
        format!("{:?}", Token::lexer("ab").spanned()),
        r#"SpannedIter(Lexer { source: "ab", extras: (), .. })"#
    );
}

#[test]
fn the_offset_of_an_error_is_its_start() {
    let error = Token::lexer("abé").find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.offset(), error.span()),
        (LexErrorKind::NoMatch, 2, 2..4)
    );
}
