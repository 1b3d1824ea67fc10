use recognizer::Recognizer;

#[derive(Recognizer)]
enum Overlap {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
}

#[derive(Recognizer)]
enum PrintableExample {
    #[regex(r"[\x00-a]{2}")]
    Low,
    #[regex(r"[\x00-\x1F A-z]{2}")]
    High,
}

#[derive(Recognizer)]
#[recognizer(skip r"[ \t]", skip r"[\t\n]")]
enum Copies {
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex("[ab]")]
    #[regex("[bc]")]
    Letter,
}

#[derive(Recognizer)]
#[recognizer(utf8 = false, modes(Code, Text))]
enum InOneMode {
    #[regex(b"[\xFD\xFE]", push = Text, mode(Code, Text))]
    Open,
    #[regex(b"[\xFE\xFF]", mode = Text)]
    Byte,
}

#[derive(Recognizer)]
enum Lookaheads {
    #[token("a", followed_by = "[xy]")]
    First,
    #[token("a", followed_by = "[yz]")]
    Second,
}

fn main() {}
