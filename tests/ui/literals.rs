use recognizer::Recognizer;

const DIGITS: &str = "[0-9]+";

#[derive(Recognizer)]
#[recognizer(skip " "s, subpattern word = "[a-z]+"i, limits(nesting = 1k))]
enum Suffixes {
    #[token("select"i)]
    Select,
    #[regex("(?&word)", except = b"no"i, priority = 3rd)]
    Word,
    #[nested("(", concat!(")"x))]
    Comment,
    #[token("+", priority = 3u8)]
    Plus,
}

#[derive(Recognizer)]
enum NotLiterals {
    #[regex(DIGITS)]
    Constant,
    #[regex(concat!("-", self::DIGITS))]
    Inside,
    #[regex(include_str!("pattern.txt"))]
    Macro,
    #[regex(concat!("a", b"b"))]
    Mixed,
}

#[derive(Recognizer)]
#[recognizer(subpattern space = "\s")]
enum NotRaw {
    #[regex("\d+")]
    Digits,
    #[regex("(?&space)", followed_by = b"\w")]
    Space,
}

fn main() {}
