//! Modes and their stack.

use recognizer::{LexErrorKind, Recognizer};

use crate::tokens::show;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(modes(Code, Text, Raw), limits(mode_depth = 4), skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z ]+", mode(Text, Raw))]
    Chars,
    #[token("<", push = Text)]
    #[token("{", mode = Text, push = Code)]
    Push,
    #[token(">", mode(Text, Raw), pop)]
    #[token("}", pop)]
    Pop,
    #[token("!", mode = Text, switch = Raw)]
    Switch,
    #[token("?", |lexer| (lexer.mode(), lexer.mode_depth()), push = Raw)]
    Seen((TokenMode, usize)),
}

#[test]
fn each_mode_has_its_own_rules_and_skips() {
    assert_eq!(
        show::<Token>("a <b c{ d }>e"),
        "Name(a) Push(<) Chars(b c) Push({) Name(d) Pop(}) Pop(>) Name(e)"
    );
}

#[test]
fn switch_replaces_the_top_of_the_stack() {
    assert_eq!(
        show::<Token>("<!{>a"),
        "Push(<) Switch(!) NoMatch({) Pop(>) Name(a)"
    );
}

#[test]
fn the_mode_and_depth_show_what_is_left_open() {
    let mut lexer = Token::lexer("<a{<b");
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Code, 1));
    assert!(lexer.by_ref().all(|item| item.is_ok()));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 4));
}

#[test]
fn popping_the_last_mode_or_passing_the_depth_is_an_error_that_changes_nothing() {
    assert_eq!(show::<Token>("}a"), "ModeUnderflow(}) Name(a)");
    assert_eq!(
        show::<Token>("<{<{ "),
        "Push(<) Push({) Push(<) ModeOverflow({) Chars( )"
    );
}

#[test]
fn the_default_depth_is_256() {
    #[derive(Recognizer, Debug)]
    #[recognizer(modes(Only))]
    enum Token {
        #[token("(", push = Only)]
        Open,
    }
    let text = "(".repeat(256);
    let error = Token::lexer(&text).find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (LexErrorKind::ModeOverflow, 255..256)
    );
}

#[test]
fn the_mode_changes_before_the_callback() {
    assert_eq!(
        Token::recognize("?"),
        Some(Token::Seen((TokenMode::Raw, 2)))
    );
}

#[test]
fn peeking_leaves_the_mode() {
    let mut lexer = Token::lexer("<a");
    assert_eq!(lexer.peek(), Some(&Ok(Token::Push)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Code, 1));
    lexer.next();
    assert_eq!(lexer.next(), Some(Ok(Token::Chars)));
}
