use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(modes(Code: Hole, Hole: Text, Text: Code))]
enum Cycle {
    #[token("a")]
    A,
}

#[derive(Recognizer)]
#[recognizer(modes(Code, Hole: Cod))]
enum UnknownParent {
    #[token("a")]
    A,
}

#[derive(Recognizer)]
#[recognizer(modes(Code, Text))]
enum Markers {
    #[token("a", mode(Code, Text))]
    A,
    #[eof(mode = Text)]
    Open,
    #[eof(mode(Code, Text))]
    End,
    #[fallback(merged)]
    Other,
    #[eof(merge)]
    Last,
}

#[derive(Recognizer)]
enum Closers {
    #[regex("r(?<hashes>#*)'", until = "'{hash}")]
    Misspelt,
    #[token("<<", until = "{tag}")]
    NoGroup,
    #[token("{", until = "}")]
    LoneBrace,
    #[token("a", until = "")]
    Empty,
    #[nested("(", ")", until = "]")]
    Nested,
    #[token("b", until = b"\xFF")]
    NotText,
    #[token("c", until = "É", ignore(case))]
    Folded,
}

#[derive(Recognizer)]
#[recognizer(extras = bool)]
enum Ties {
    #[token("a", when = |lex| lex.extras)]
    On,
    #[token("a", when = |lex| !lex.extras)]
    Off,
}

#[derive(Recognizer)]
enum Guards {
    #[token("a", when = |lex| lex.slice().len())]
    NotBool,
    #[token("b", when = "x")]
    NotCallable,
}

#[derive(Recognizer)]
enum GuardType {
    #[token("a", when = |lex| lex.slice().len())]
    NotBool,
    #[token("b", priority = 9)]
    Strong,
    #[token("b", when = |_| true)]
    Hidden,
}

#[derive(Recognizer)]
#[recognizer(display, find)]
#[display("token")]
enum Captions {
    #[token("a")]
    #[display("{}", 1)]
    Formatted,
    #[display("b")]
    #[display("c")]
    Twice,
}

#[derive(Recognizer)]
#[recognizer(display, from_str)]
#[regex("a", when = |_| true)]
#[regex("b", until = "c")]
struct Pair(u8, u8);

#[derive(Recognizer)]
#[recognizer(from_str)]
#[regex("a")]
struct Unconverted(std::fs::File);

fn main() {}
