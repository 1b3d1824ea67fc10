//! What a callback may do in a stream.

use recognizer::{Feed, Recognizer, Stream};

use crate::support::Script;

#[derive(Recognizer, Clone, Debug)]
#[recognizer(extras = Vec<String>)]
enum Token {
    #[regex("[a-c]+,", |lexer| lexer.extras.push(lexer.slice().into()))]
    Noted,
    #[token("s", |lexer| lexer.source().is_empty())]
    #[token("r", |lexer| lexer.remainder().is_empty())]
    #[token("u", |lexer| lexer.bump(1))]
    #[token("n", |lexer| lexer.next().is_some())]
    #[token("p", |lexer| lexer.peek().is_some())]
    #[token("m", |lexer| lexer.clone().morph::<Token>().remainder().is_empty())]
    Roaming,
}

#[test]
fn each_callback_runs_once_on_its_whole_token() {
    let reader = Script::of(b"ab,cab,".chunks(1));
    let mut stream = Stream::<Token, _>::with_extras(reader, vec!["first".into()]);
    while stream.next_token().unwrap().is_some() {}
    assert_eq!(*stream.extras(), ["first", "ab,", "cab,"]);
}

#[test]
fn looking_beyond_the_token_fails_even_when_the_text_is_at_hand() {
    let methods = [
        ("s", "`source`"),
        ("r", "`remainder`"),
        ("u", "`bump`"),
        ("n", "`next` or `peek`"),
        ("p", "`next` or `peek`"),
        ("m", "`remainder`"),
    ];
    for (token, method) in methods {
        let text = format!("{token}a,a,a,");
        assert!(Token::lexer(&text).next().is_some());
        let panic = std::panic::catch_unwind(|| {
            let mut feed = Feed::<Token, _>::new();
            feed.push(text.as_bytes());
            feed.finish();
            feed.next_token().is_ok()
        });
        let message = panic.unwrap_err().downcast::<String>().unwrap();
        let expected = format!("a callback cannot use {method} in a stream");
        assert!(message.starts_with(&expected), "{message}");
    }
}

#[derive(Recognizer, Debug, PartialEq)]
enum Placed {
    #[token("#", when = |lexer| lexer.line_col().1 == 1)]
    Hash,
    #[regex("[0-9]")]
    Digit,
    #[fallback(merge)]
    Other,
}

/// The search for the fallback's end asks the `when` about the next line, after the start of the
/// fallback's own line has left the buffer.
#[test]
fn a_when_that_asks_for_a_later_position_moves_no_column() {
    let mut feed = Feed::<Placed, _>::new();
    let mut places = Vec::new();
    for chunk in ["0123456789", "ab\n#"] {
        feed.push(chunk.as_bytes());
        while let Some(lexeme) = feed.next_token().unwrap() {
            places.push(lexeme.line_col());
        }
    }
    assert_eq!(places[9..], [(1, 10), (1, 11), (2, 1)]);

    let text = format!("{}é\n#", "7".repeat(999)).repeat(200);
    let mut lexer = Placed::lexer(&text);
    let mut stream = Stream::<Placed, _>::new(Script::of(text.as_bytes().chunks(700)));
    while lexer.next().is_some() {
        let lexeme = stream.next_token().unwrap().unwrap();
        assert_eq!(lexeme.line_col(), lexer.line_col());
    }
}
