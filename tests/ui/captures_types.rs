//! Fields whose types have no conversion.

use recognizer::Recognizer;

struct Color;

#[derive(Recognizer)]
#[regex("(?<front>[a-z]+)(/(?<back>[a-z]+))?")]
struct Style {
    front: Color,
    back: Option<Color>,
}

fn main() {}
