//! Callbacks that call `peek` or `next`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use recognizer::{Recognizer, Skip};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(extras = usize, skip(" ", |lexer| { lexer.peek(); Skip }))]
enum Token {
    #[token("p", |lexer| {
        lexer.extras += 1;
        lexer.peek() == Some(&Ok(Token::Counted))
    })]
    Peeking(bool),
    #[token("n", |lexer| lexer.next().is_some())]
    Taking,
    #[token("c", |lexer| lexer.extras += 1)]
    Counted,
}

#[test]
fn what_a_callback_peeks_is_not_lexed_again() {
    let text = "pc c".repeat(100_000);
    let mut lexer = Token::lexer(&text);
    for start in (0..text.len()).step_by(4) {
        let round = [
            (Token::Peeking(true), 0),
            (Token::Counted, 1),
            (Token::Counted, 3),
        ];
        for (token, offset) in round {
            assert_eq!(
                (lexer.next(), lexer.span().start),
                (Some(Ok(token)), start + offset)
            );
        }
    }
    assert_eq!((lexer.next(), lexer.extras), (None, 300_000));
}

#[test]
fn a_peek_inside_a_peek_is_refused_at_once() {
    let text = "p".repeat(100_000) + "c";
    let mut lexer = Token::lexer(&text);
    let panic = catch_unwind(AssertUnwindSafe(|| lexer.next())).unwrap_err();
    let message = panic.downcast_ref::<&str>().unwrap();
    assert!(
        message.contains("while its own token is being peeked"),
        "{message}"
    );
    assert_eq!(lexer.extras, 2);

    lexer.seek(100_000);
    assert_eq!(lexer.peek(), Some(&Ok(Token::Counted)));
}

#[test]
fn next_in_a_callback_takes_the_following_token_and_its_span() {
    let items: Vec<_> = Token::lexer("ncc").spanned().collect();
    assert_eq!(
        items,
        [(Ok(Token::Taking), 1..2), (Ok(Token::Counted), 2..3)]
    );
}
