//! `truncate`, `seek` and the changes of mode, from a parser or a callback.

use recognizer::{Feed, LexErrorKind, Lexer, Recognizer, Skip, Stream};

use crate::support::show;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(modes(Code, Text), limits(mode_depth = 2), skip "[ \n]+")]
enum Token {
    #[regex(">>?=?")]
    Angles,
    #[token("=")]
    Equals,
    #[regex(r"\b\p{L}+")]
    Name,
    #[token("'", push = Text)]
    Quote,
    #[token("#", hand_over)]
    Hash,
    #[regex(".+", mode = Text)]
    Line,
    #[token("\n", |lexer| lexer.pop_mode(), mode = Text)]
    Break,
    #[eof]
    End,
}

fn hand_over(lexer: &mut Lexer<Token>) -> Result<Skip, LexErrorKind> {
    lexer.truncate(0);
    lexer.push_mode(TokenMode::Text).map(|()| Skip)
}

#[test]
fn a_callback_hands_its_text_to_another_mode() {
    assert_eq!(
        show::<Token>("a #b c\nd"),
        "Name(a) Line(#b c) Break(\n) Name(d) End()"
    );
}

#[test]
fn steering_undoes_what_was_peeked() {
    let mut lexer = Token::lexer(">>'a");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Quote)));
    lexer.truncate(1);
    assert_eq!(
        (lexer.next(), lexer.span()),
        (Some(Ok(Token::Angles)), 1..2)
    );
    assert_eq!((lexer.peek_span(), lexer.mode_depth()), (Some(2..3), 1));
    assert_eq!(lexer.pop_mode(), Err(LexErrorKind::ModeUnderflow));
    assert_eq!(lexer.push_mode(TokenMode::Text), Ok(()));
    assert_eq!(
        lexer.push_mode(TokenMode::Text),
        Err(LexErrorKind::ModeOverflow)
    );
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Line)), "'a"));
}

#[test]
fn after_seek_assertions_positions_and_the_end_see_the_whole_input() {
    let mut lexer = Token::lexer("a\néb");
    assert_eq!(lexer.by_ref().count(), 3);
    lexer.seek(4);
    assert!(lexer.next().unwrap().is_err());
    assert_eq!((lexer.line_col(), lexer.line_col_at(1)), ((2, 2), (1, 2)));
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::End)), None));
}

#[test]
#[should_panic = "cannot seek to offset 1: it is inside a character"]
fn seek_refuses_half_a_character() {
    Token::lexer("é").seek(1);
}

#[test]
#[should_panic = "cannot truncate the token to 3 bytes: it has only 2"]
fn truncate_does_not_lengthen() {
    let mut lexer = Token::lexer(">>>");
    lexer.next();
    lexer.truncate(3);
}

#[test]
fn a_stream_is_truncated_and_switched() {
    let mut stream = Stream::<Token, _>::new(&b">>= x y"[..]);
    assert_eq!(stream.next_token().unwrap().unwrap().slice(), ">>=");
    stream.truncate(2);
    assert_eq!(
        stream.next_token().unwrap().unwrap().token,
        Ok(Token::Equals)
    );
    stream.set_mode(TokenMode::Text);
    assert_eq!(stream.next_token().unwrap().unwrap().slice(), " x y");
}

#[test]
fn a_feed_keeps_the_last_token_through_a_push() {
    let mut feed = Feed::<Token, _>::new();
    feed.push(b"name >>=");
    feed.next_token().unwrap();
    feed.next_token().unwrap();
    feed.push(" ".repeat(1 << 16).as_bytes());
    feed.truncate(1);
    let lexeme = feed.next_token().unwrap().unwrap();
    assert_eq!((lexeme.slice(), lexeme.line_col()), (">=", (1, 7)));
}
