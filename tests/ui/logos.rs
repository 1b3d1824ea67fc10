#![deny(deprecated)]

use recognizer_logos::Logos;

#[derive(Logos)]
#[logos(crate = recognizer_logos, trivia = " ", source = [u8], modes(A, B))]
enum Old {
    #[error]
    #[regex(" +", recognizer_logos::skip)]
    Error,
    #[token("if", ignore(ascii_case))]
    If,
    #[regex(b"\xFF")]
    Byte,
    #[token("a", followed_by = "b")]
    Ours,
    #[regex("(?<digit>[0-9])")]
    Named { digit: u8 },
}

#[derive(Logos)]
struct Pattern;

#[derive(recognizer::Recognizer)]
enum Renamed {
    #[error]
    Error,
    #[token("a")]
    A,
}

fn main() {
    let _ = Old::lexer("").next();
}
