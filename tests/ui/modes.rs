use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(modes(Code, Text, Text))]
enum Names {
    #[token("a", push = Txt)]
    Misspelt,
    #[token("b", push = Text, pop)]
    TwoChanges,
    #[token("c", mode())]
    NoMode,
}

#[derive(Recognizer)]
enum Undeclared {
    #[token("a", push = Text)]
    Push,
    #[token("b", priority = 1, pop)]
    Pop,
}

#[derive(Recognizer)]
#[recognizer(modes(Code, Empty, Island))]
enum Unused {
    #[token("a", push = Empty)]
    Open,
    #[token("b", mode = Island, switch = Island)]
    Stay,
}

fn main() {}
