//! Lexes C before preprocessing. A backslash may join lines between tokens, in strings and in
//! comments, but not inside a name or a number.
//!
//! ```sh
//! cargo run --example c -- /usr/include/stdio.h
//! ```

mod support;

use recognizer::{LexErrorKind, Recognizer};

#[derive(Recognizer, Debug)]
#[recognizer(skip r"[ \t\r\n\v\f]+", skip r"\\\r?\n")]
#[recognizer(
    subpattern escape = r"\\(\r?\n|[^\r\n])",
    subpattern rest_of_line = r"([^\r\n]|\\\r?\n)*"
)]
enum Token {
    #[regex("//(?&rest_of_line)")]
    #[regex(r"/\*(?s:.)*?\*/")]
    // Wins only where no `*/` follows.
    #[token("/*", |_| Err::<(), _>(LexErrorKind::Unclosed))]
    Comment,

    // These two directives hold text that is not made of tokens.
    #[regex(r"#[ \t]*include[ \t]*<[^>\r\n]*>")]
    Include,
    #[regex(r"#[ \t]*(error|warning)[ \t](?&rest_of_line)")]
    Message,

    #[regex("auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for")]
    #[regex("goto|if|inline|int|long|register|restrict|return|short|signed|sizeof|static|struct")]
    #[regex("switch|typedef|union|unsigned|void|volatile|while")]
    #[regex("_(Alignas|Alignof|Atomic|Bool|Complex|Generic|Noreturn|Static_assert|Thread_local)")]
    Keyword,
    #[regex(r"[\p{XID_Start}_$][\p{XID_Continue}$]*")]
    Name,

    /// The standard's "preprocessing number", which covers every integer and float.
    #[regex(r"\.?[0-9]('?[0-9A-Za-z_]|\.|[eEpP][+-])*")]
    Number,
    #[regex(r"(u8|[uUL])?'([^'\\\r\n]|(?&escape))+'")]
    Char,
    #[regex(r#"(u8|[uUL])?"([^"\\\r\n]|(?&escape))*""#)]
    String,

    #[regex(r"([-+*/%^&|=!<>]|<<|>>)=?|&&|\|\||\+\+|--|->|##?|\.\.\.|[()\[\]{}.,;:?~]")]
    Punctuation,
}

fn main() -> std::process::ExitCode {
    support::run(|text, output| output.all(&mut Token::lexer(text)))
}
