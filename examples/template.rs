//! Lexes a template language with modes. Text holds `${ code }`, code holds `"strings"`, and
//! strings hold `${ code }` again, to any depth.
//!
//! ```sh
//! echo 'Hi ${ join(names, { last: " and ${ "$" + n }" }) }! {# a note #}' | cargo run --example template
//! ```

mod support;

use recognizer::{LexErrorKind, Recognizer};

#[derive(Recognizer, Debug)]
#[recognizer(modes(Page, Code, Quoted))]
#[recognizer(skip(r"\s+", mode = Code))]
enum Token {
    #[regex(r"[^${\\]+|[${\\]", mode = Page)]
    #[regex(r#"[^$"\\]+|\$"#, mode = Quoted)]
    Text,
    #[regex(r"\\[${\\]", mode = Page)]
    #[regex(r"\\(?s:.)", mode = Quoted)]
    Escape,
    #[regex(r"\{#(?s:.)*?#\}", mode = Page)]
    // Wins only where no `#}` follows.
    #[token("{#", |_| Err::<(), _>(LexErrorKind::Unclosed), mode = Page)]
    Comment,

    #[token("${", mode(Page, Quoted), push = Code)]
    OpenCode,
    // It pushes too, so that its `}` does not end the code.
    #[token("{", mode = Code, push = Code)]
    OpenBrace,
    #[token("}", mode = Code, pop)]
    CloseBrace,
    #[token("\"", mode = Code, push = Quoted)]
    OpenQuote,
    #[token("\"", mode = Quoted, pop)]
    CloseQuote,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = Code)]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?", mode = Code)]
    Number,
    #[regex(r"[=!<>]=?|&&|\|\|?|[-+*/%?:.,()\[\]]", mode = Code)]
    Operator,
}

fn main() -> std::process::ExitCode {
    support::run(|text, output| {
        let mut lexer = Token::lexer(text);
        output.all(&mut lexer)?;
        let why = match lexer.mode() {
            TokenMode::Page => return Ok(()),
            TokenMode::Code => "the input ends in code, with no closing `}`",
            TokenMode::Quoted => "the input ends in a string, with no closing `\"`",
        };
        output.error(why, lexer.line_col(), "")
    })
}
