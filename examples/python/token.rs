//! The tokens of Python 3.11, in which an f-string is one token.

use recognizer::{LexErrorKind, Recognizer};

#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
#[recognizer(skip r"[ \t\f]+", skip r"\\\r?\n")]
#[recognizer(
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern prefix = "(?i-u:[rubf]|r[bf]|[bf]r)?",
    subpattern escape = r"\\(\r\n|(?s:.))"
)]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Number,
    #[regex(r#"(?&prefix)("([^"\\\n]|(?&escape))*"|'([^'\\\n]|(?&escape))*')"#)]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    // Wins only where the closing quotes never come.
    #[regex(r#"(?&prefix)("""|''')"#, |_| Err::<(), _>(LexErrorKind::Unclosed))]
    String,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]")]
    Operator,
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a statement's line.
    #[regex(r"\r?\n")]
    Newline,
    #[eof]
    End,

    // No rule gives these; `Layout` does.
    /// A line end that ends no statement.
    LineBreak,
    Indent,
    Dedent,
}
