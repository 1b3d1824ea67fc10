//! `Debug`, the methods of `StreamError`, and enums with type parameters.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use recognizer::{Feed, Recognizer, Stream, StreamErrorKind};

/// Neither this nor the readers below implement `Debug`.
#[derive(Recognizer)]
#[recognizer(extras = u8, skip " ")]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token("!", |_| -> bool { panic!("in a callback") })]
    Panics,
}

#[test]
fn debug_shows_the_offset_and_the_extras_but_no_text() {
    let reader: Box<dyn Read> = Box::new("one two".as_bytes());
    let mut stream = Stream::<Token, _>::new(reader);
    stream.next_token().unwrap();
    assert_eq!(format!("{stream:?}"), "Stream { offset: 3, extras: 1, .. }");

    let mut buffer = [0; 16];
    let feed = Feed::<Token, _>::in_buffer(&mut buffer, 7);
    assert_eq!(format!("{feed:?}"), "Feed { offset: 0, extras: 7, .. }");
}

#[test]
fn debug_works_after_a_panic_has_taken_the_extras() {
    let mut feed = Feed::<Token, _>::new();
    feed.push(b"! ");
    assert!(catch_unwind(AssertUnwindSafe(|| feed.next_token().is_ok())).is_err());
    assert_eq!(format!("{feed:?}"), "Feed { offset: 1, .. }");
}

#[test]
fn an_error_gives_its_kind_and_offset_by_methods() {
    let mut stream = Stream::<Token, _>::new("a lengthy".as_bytes());
    stream.set_token_limit(4);
    stream.next_token().unwrap();
    let error = stream.next_token().err().unwrap();
    assert!(matches!(
        (error.kind(), error.offset()),
        (StreamErrorKind::TokenTooLong { limit: 4, .. }, 2)
    ));
    assert_eq!(
        error.kind().to_string(),
        "a token passes the limit of 4 bytes"
    );
}

#[test]
fn a_fixed_type_parameter_may_borrow_from_the_buffer() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(type S = &str)]
    enum Generic<S> {
        #[regex("[a-z]+")]
        Word(S),
    }

    let mut stream = Stream::<Generic<&str>, _>::new("one".as_bytes());
    let lexeme = stream.next_token().unwrap().unwrap();
    assert_eq!(lexeme.token, Ok(Generic::Word("one")));
}
