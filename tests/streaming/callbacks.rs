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
