//! A token is made once, whichever way its action finds it.

use std::cell::Cell;

use recognizer::Recognizer;

thread_local! {
    static DROPS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Recognizer, Debug, PartialEq)]
enum Token {
    #[token("a")]
    A,
    #[token("b", |_| true)]
    B,
    #[token("c")]
    C,
}

impl Drop for Token {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
    }
}

#[test]
fn each_token_is_dropped_once() {
    let tokens: Vec<_> = Token::lexer("cab?a").flatten().collect();
    assert_eq!(format!("{tokens:?}"), "[C, A, B, A]");
    assert_eq!(DROPS.get(), 0);
    drop(tokens);
    assert_eq!(DROPS.get(), 4);
}
