#![deny(deprecated)]

use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(export_dir = "graphs")]
enum Hidden {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[regex("[0-9]+", priority = 9)]
    Int,
    #[token("if")]
    If,
    #[regex("[x0]")]
    Either,
    #[token("else", allow(unreachable))]
    Silenced,
}

#[derive(Recognizer)]
#[recognizer(modes(Code, Text))]
enum InOneMode {
    #[token("{", mode(Code, Text), push = Text)]
    Open,
    #[regex(".", mode = Text, priority = 3)]
    Character,
}

fn main() {}
