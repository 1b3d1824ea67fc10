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

#[derive(Recognizer)]
enum Conditions {
    #[token("a", until())]
    #[token("b", until(followed_by = "x"))]
    #[token("c", until(">", preceded_by = "x"))]
    #[token("d", until(">", followed_by))]
    #[token("e", until(">", followed_by = "x", followed_by = "y"))]
    #[token("f", until(">", followed_by = "("))]
    #[token("g", until(">", not_preceded_by = "xy"))]
    #[token("h", until(">", not_preceded_by = "x*"))]
    #[token("i", until(">", not_preceded_by = ""))]
    #[token("j", until(">", not_followed_by = "x*"))]
    #[token("k", until = ">", not_preceded_by = "x")]
    Block,
}

#[derive(Recognizer)]
#[recognizer(literals, utf8 = false)]
enum Literals {
    #[token(b"\xFF")]
    Mark,
}

#[derive(Recognizer)]
#[recognizer(literals)]
#[token("a")]
struct LiteralsOnStruct;

#[derive(Recognizer)]
#[recognizer(find(fields))]
#[regex("(?<n>[0-9]+)")]
struct NoFields(u8);

#[derive(Recognizer)]
#[recognizer(find(field))]
#[regex("(?<n>[0-9]+)")]
struct Misspelt {
    n: u8,
}

#[derive(Recognizer)]
#[recognizer(find(fields))]
#[regex("(?<n>[0-9]+)(?=p)")]
#[regex("(?<n>[0-9]+)(?=.x)")]
struct TiedInText {
    n: u8,
}

fn main() {}
