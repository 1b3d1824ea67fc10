use recognizer::Recognizer;

#[derive(Recognizer)]
enum Syntax {
    #[regex("[a-z]+(foo|bar")]
    Group,
    #[regex("é[z-a]")]
    Range,
    #[regex(r"\p{Klingon}+")]
    Property,
    #[regex("+")]
    Plus,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[regex("(?<=a)b")]
    Behind,
    #[regex(r"(['|])a\1")]
    Backreference,
    #[regex("x", followed_by = "y{2,1}")]
    InOption,
    #[regex("(?x)
        [0-9]+    # digits
        [eE [0-9] # exponent
    ")]
    Verbose,
    #[nested("|", "|")]
    SameCloser,
}

#[derive(Recognizer)]
enum NotUtf8 {
    #[regex(b"a[^b]")]
    Class,
    #[token(b"\xFF")]
    Byte,
}

#[derive(Recognizer)]
#[recognizer(utf8 = false)]
#[regex(r"(?-u:\xFF)\b")]
struct BoundaryAmongBytes;

#[derive(Recognizer)]
#[recognizer(subpattern digit = "[0-9]", subpattern broken = "(?&digit)[a-")]
#[recognizer(subpattern list = r"\((?&item)*\)", subpattern item = "a|(?&list)")]
enum Subpatterns {
    #[regex("(?&digit)+(?&digits)")]
    Misspelt,
    #[regex("(?&digit)(?&digit){,")]
    AfterUse,
    #[regex("(?&broken)|(?&list)")]
    AlreadyReported,
}

#[derive(Recognizer)]
#[regex("(?&letter)")]
struct NoSubpatterns;

fn main() {}
