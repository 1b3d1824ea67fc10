//! `mode_stack` and `set_mode_stack`.

use std::collections::HashSet;

use recognizer::{Feed, Lexer, ModeStack, Recognizer, Stream};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(modes(Top, Round: Top, Square: Top))]
enum Token<'s> {
    #[token("(", push = Round)]
    #[token("[", push = Square)]
    Open,
    #[token(")", mode = Round, pop)]
    #[token("]", mode = Square, pop)]
    Close,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[a-z]+", mode = Square)]
    Index,
}

fn after(text: &str) -> ModeStack<Token<'static>> {
    let owned = text.to_owned();
    let mut lexer = Token::lexer(&owned);
    assert!(lexer.by_ref().all(|item| item.is_ok()));
    lexer.mode_stack()
}

#[test]
fn stacks_are_equal_if_their_modes_are_whatever_was_popped() {
    let alike = ["(", "[[[]]](", "([([])])("].map(after);
    assert_eq!(HashSet::from(alike).len(), 1);
    let distinct = [
        "",
        "(",
        "((",
        "[(",
        "([",
        "((((((((((",
        "((((((((([",
        "(((((((([(",
    ];
    assert_eq!(HashSet::from(distinct.map(after)).len(), distinct.len());
    assert_eq!(
        format!("{:?}", after("([[((([()")),
        "[Top, Round, Square, Square, Round, Round, Round, Square]"
    );
}

#[test]
fn it_restarts_a_lexer_at_every_token() {
    let text = "a([b(c)d]e)f)";
    let whole = Vec::from_iter(Token::lexer(text).spanned());
    let mut first = Token::lexer(text);
    for taken in 0..whole.len() {
        let mut second = Token::lexer(text);
        first.peek();
        second.seek(first.span().end);
        second.set_mode_stack(&first.mode_stack());
        assert_eq!(Vec::from_iter(second.spanned()), whole[taken..]);
        first.next();
    }
}

#[test]
fn setting_it_drops_a_peeked_item() {
    let mut lexer = Token::lexer("a]");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Name("a"))));
    lexer.set_mode_stack(&after("["));
    assert!(lexer.eq([Ok(Token::Index), Ok(Token::Close)]));
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(modes(Top, Inner: Top))]
enum Reset {
    #[token("(", push = Inner)]
    Open,
    #[token("!", reset)]
    Bang,
}

fn reset(lexer: &mut Lexer<Reset>) {
    lexer.set_mode_stack(&Reset::lexer("").mode_stack());
}

#[test]
fn what_a_peeked_callback_has_set_is_undone() {
    let mut lexer = Reset::lexer("((!");
    lexer.nth(1);
    let before = lexer.mode_stack();
    lexer.peek();
    assert_eq!(lexer.mode_stack(), before);
    lexer.bump(0);
    assert_eq!(lexer.mode_stack(), before);
    assert_eq!(
        (lexer.next(), lexer.mode_depth()),
        (Some(Ok(Reset::Bang)), 1)
    );
}

#[test]
fn streams_have_it_too() {
    let mut feed = Feed::<Token, _>::new();
    feed.push(b"ab");
    assert!(feed.next_token().unwrap().is_none());
    feed.set_mode_stack(&after("(["));
    feed.push(b"]");
    assert_eq!(feed.next_token().unwrap().unwrap().token, Ok(Token::Index));
    assert_eq!(feed.next_token().unwrap().unwrap().token, Ok(Token::Close));

    let mut stream = Stream::<Token, _>::new(&b")"[..]);
    stream.set_mode_stack(&feed.mode_stack());
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Token::Close)
    );
    assert_eq!(stream.mode_stack(), after(""));
}
