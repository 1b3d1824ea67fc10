use recognizer::Recognizer;

struct Colour;

#[derive(Recognizer)]
enum Fields {
    #[regex("#[0-9a-f]{6}")]
    Colour(Colour),
    #[regex("[a-z]+")]
    Words(std::ops::Range<usize>),
}

#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(Recognizer)]
#[recognizer(error = NoDefault)]
enum Errors {
    #[token("a")]
    A,
}

fn main() {}
