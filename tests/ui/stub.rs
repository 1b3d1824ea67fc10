//! Each type has one mistake, and its uses add no error or warning.

use recognizer::{Lexer, Recognizer};

use callbacks::count;

mod callbacks {
    pub fn count<'s>(lex: &mut super::Lexer<'s, super::Token<'s>>) {
        lex.extras += 1;
    }
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(extras = u8, error = String, modes(Code, Text), diagram)]
enum Token<'s> {
    #[regex("(", push = Text)]
    Open(&'s str),
    #[token("a", count, mode = Text)]
    Letter,
}

#[derive(Recognizer)]
#[recognizer(crate = ::recognizer)]
#[regex("[")]
struct Name;

#[derive(Recognizer)]
enum Typo {
    #[token("a", |lex| lex.slice() +)]
    A,
}

fn main() {
    assert!(Typo::lexer("a").next().is_some());
    let mut lexer: Lexer<Token> = Token::lexer("a");
    assert_eq!(lexer.next(), Some(Err(Token::DOT.to_owned())));
    assert_eq!((lexer.extras, lexer.mode()), (1, TokenMode::Text));
    assert_eq!(Token::recognize("a"), Some(Token::Letter));
    assert!(Name::is_match("a") && Name::longest_prefix("a").is_some());
}
