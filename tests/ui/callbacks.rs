use recognizer::Recognizer;

type Lexer<'s> = recognizer::Lexer<'s, Token>;

struct Oops;

fn length(lex: &mut Lexer) -> usize {
    lex.span().len()
}

fn from_text(text: &str) -> bool {
    text.is_empty()
}

#[derive(Recognizer)]
#[recognizer(skip(" ", |lex| lex.span().start))]
enum Token {
    #[token("a", |lex| lex.slice().len())]
    Unit,
    #[token("b", |lex| lex.slice().len())]
    Closure(String),
    #[token("c", length)]
    Function(bool),
    #[token("d", |_| Err::<u8, _>(Oops))]
    WrongError(u8),
    #[token("e", from_text)]
    WrongParameter,
    #[token("f", || true)]
    NoParameter,
    #[token("g", missing)]
    Missing,
}

#[derive(Recognizer)]
#[recognizer(error(String, |lex| lex.span()))]
enum ErrorCallback {
    #[token("a")]
    A,
}

fn main() {}
