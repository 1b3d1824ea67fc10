use recognizer::Recognizer;

#[derive(Recognizer)]
union Union {
    byte: u8,
}

#[derive(Recognizer)]
enum NoRules {
    A,
}

#[derive(Recognizer)]
struct NoPattern;

#[derive(Recognizer)]
#[regex("a")]
enum Variants {
    #[token("b")]
    NoFields(),
    #[token("c")]
    TwoFields(u8, u8),
    #[recognizer(skip " ")]
    Setting,
    Field(#[token("d")] u8),
    #[fallback]
    Unknown,
    #[fallback]
    Other,
    #[eof(once)]
    End,
}

#[derive(Recognizer)]
#[regex("a")]
#[nested("(", ")")]
struct Nested;

fn main() {}
