use recognizer::Recognizer;

#[derive(Recognizer)]
enum Unfinished {
    #[regex("'a*'", unfinished = Opne)]
    #[regex("`a*`", unfinished = Missing)]
    #[regex("<a*>", unfinished = Unfinished::Open)]
    #[regex("/a*/", unfinished(Open))]
    #[regex("%a*%", unfinished = Named)]
    #[regex("!a*!", unfinished = Pair)]
    Text,
    Open,
    Named { text: String },
    Pair(u8, u8),
}

#[derive(Recognizer)]
enum Idle {
    #[regex("[a-z]+", unfinished)]
    Name,
}

#[derive(Recognizer)]
#[regex("'a*'", unfinished, not_mode = Text)]
struct OnStruct;

#[derive(Recognizer)]
#[recognizer(modes(Code, Hole: Code, Text))]
enum NotMode {
    #[token("a", not_mode = Code)]
    #[token("b", mode(Code, Hole), not_mode = Hole)]
    #[token("c", not_mode(Hole, Text))]
    #[token("d", not_mode = Hloe)]
    #[token("e", not_mode())]
    Letter,
}

fn main() {}
