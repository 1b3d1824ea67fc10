//! The tokens of Rust 2024. Like rustc's lexer, it leaves checking escapes and suffixes to a parser.

use recognizer::{FromText, Recognizer};

#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
#[recognizer(skip r"\p{Pattern_White_Space}+")]
#[recognizer(
    subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern exponent = "[eE][+-]?_*(?&digits)"
)]
pub enum Token {
    // `#![` starts an attribute.
    #[regex(r"\A#![^\r\n]*", and = r"#![ \t]*[^\[ \t].*")]
    Shebang,
    // The last character is not the CR of a CRLF.
    #[regex(r"//(.*[^\r\n])?")]
    #[nested("/*", "*/")]
    Comment(CommentKind),

    #[regex("as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl")]
    #[regex("in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait")]
    #[regex("true|type|unsafe|use|where|while")]
    #[regex(
        "abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield"
    )]
    Keyword,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    // `0x`, `0o` and `0b` with their digits have the form of a suffix.
    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a number, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r"b?'([^'\\\r\n\t]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'(?&name)?")]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = "\"{hashes}")]
    // Only a macro takes a string with a suffix. After more than one `#` it comes as a name.
    #[regex(r##"[bc]?r("[^"]*"|#"((?!"#)(?s:.))*"#)(?&name)"##)]
    RawString,

    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*/%^&|=!<>]|<<|>>)=?|&&|\|\||->|=>|<-|::?|\.(\.[.=]?)?|[@,;#$?~]")]
    Punctuation,
}

/// What a comment documents.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CommentKind {
    Plain,
    OuterDoc,
    InnerDoc,
}

impl FromText<'_> for CommentKind {
    fn from_text(comment: &str) -> Option<Self> {
        Some(match comment.as_bytes() {
            [_, b'/', b'/', b'/', ..] | [_, b'*', b'*', b'*' | b'/', ..] => Self::Plain,
            [_, b'/', b'/', ..] | [_, b'*', b'*', ..] => Self::OuterDoc,
            [_, _, b'!', ..] => Self::InnerDoc,
            _ => Self::Plain,
        })
    }
}
