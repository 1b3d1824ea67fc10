use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(skip " *")]
enum Empty {
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    End,
}

#[derive(Recognizer)]
enum Nothing {
    #[regex("[a&&b]")]
    Class,
    #[regex("a^b")]
    Assertion,
    #[regex("c+", and = "d+")]
    And,
    #[regex("e+", except = "[a-z]+")]
    Except,
    #[token("f", not_followed_by = "g*")]
    Lookahead,
}

#[derive(Recognizer)]
#[regex("a", except = "a")]
struct NoText;

fn main() {}
