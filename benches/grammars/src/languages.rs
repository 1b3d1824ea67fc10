//! The grammars.

use crate::Grammar;
use crate::Role::{Keyword, Name, Other, Value};

pub const ASCII_NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
pub const XID_NAME: &str = r"\p{XID_Start}\p{XID_Continue}*";
pub(crate) const JSON_STRING: &str = r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
const LINE_COMMENT: &str = r"//[^\n]*";
const BLOCK_COMMENT: &str = r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/";

/// Forty keywords.
pub const C_KEYWORDS: &str = "auto break case char const continue default do double else enum \
    extern float for goto if inline int long register restrict return short signed sizeof static \
    struct switch typedef union unsigned void volatile while _Bool _Atomic _Alignas _Alignof \
    _Generic _Noreturn";

/// Five hundred keywords of standard SQL and PostgreSQL.
pub const SQL_KEYWORDS: &str = include_str!("sql_keywords.txt");

/// The grammars that the tokenizers race on.
pub fn all() -> Vec<Grammar> {
    vec![json(), c(), rust(), sql(), unicode()]
}

pub fn json() -> Grammar {
    Grammar::new("json")
        .punctuation("{ } [ ] : ,")
        .literals(Value, "true false null")
        .regex(
            Value,
            r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
        )
        .regex(Value, JSON_STRING)
}

pub fn c() -> Grammar {
    Grammar::new("c")
        .literals(Keyword, C_KEYWORDS)
        .punctuation("... >>= <<= += -= *= /= %= &= ^= |= >> << ++ -- -> && || <= >= == !=")
        .punctuation(r"; { } , : = ( ) [ ] . & ! ~ - + * / % < > ^ | ? # ## \")
        .regex(Name, ASCII_NAME)
        .regex(Value, r"\.?[0-9](?:[eEpP][+-]|[0-9A-Za-z_.])*")
        .regex(Value, r#""(?:[^"\\\n]|\\(?s:.))*""#)
        .regex(Value, r"'(?:[^'\\\n]|\\.)+'")
        .regex(Other, LINE_COMMENT)
        .regex(Other, BLOCK_COMMENT)
}

pub fn rust() -> Grammar {
    let keywords = "as break const continue crate else enum extern false fn for if impl in let \
        loop match mod move mut pub ref return self Self static struct super trait true type \
        unsafe use where while async await dyn";
    Grammar::new("rust")
        .literals(Keyword, keywords)
        .punctuation("... ..= .. >>= <<= += -= *= /= %= &= ^= |= >> << -> => :: && || <= >= == !=")
        .punctuation("; { } , : = ( ) [ ] . & ! ~ - + * / % < > ^ | ? # $ @")
        .regex(Name, ASCII_NAME)
        .regex(Value, r"[0-9][0-9A-Za-z_]*(?:\.[0-9][0-9A-Za-z_]*)?")
        .regex(Value, r#""(?:[^"\\]|\\(?s:.))*""#)
        .regex(Value, r"'(?:[^'\\\n]|\\.[0-9a-fA-F{}]*)'")
        .regex(Name, "'[A-Za-z_][A-Za-z0-9_]*")
        .regex(Other, LINE_COMMENT)
        .regex(Other, BLOCK_COMMENT)
}

pub fn sql() -> Grammar {
    Grammar::new("sql")
        .caseless_keywords(SQL_KEYWORDS)
        .punctuation("->> -> :: := => <> != <= >= || && << >> @> <@ $$")
        .punctuation(r"( ) [ ] { } , ; . : = < > + - * / % ^ & | ~ ! ? @ # $ \")
        .regex(Name, ASCII_NAME)
        .regex(Name, r#""(?:[^"]|"")*""#)
        .regex(
            Value,
            r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?",
        )
        .regex(Value, "'(?:[^']|'')*'")
        .regex(Value, r"\$[0-9]+")
        .regex(Other, r"--[^\n]*")
        .regex(Other, BLOCK_COMMENT)
}

pub fn unicode() -> Grammar {
    Grammar::new("unicode")
        .literals(Keyword, C_KEYWORDS)
        .punctuation("( ) [ ] { } , ; . = == < <= + - * /")
        .regex(Name, XID_NAME)
        .regex(Value, "[0-9]+")
        .regex(Value, r#""[^"\n]*""#)
        .regex(Other, LINE_COMMENT)
}

/// Keywords and names alone, for measuring builds.
pub fn keywords_and_names(keywords: &str, name: &'static str) -> Grammar {
    Grammar::new("words")
        .literals(Keyword, keywords)
        .regex(Name, name)
}

/// [`keywords_and_names`], with keywords that ignore case.
pub fn caseless_keywords_and_names(keywords: &str, name: &'static str) -> Grammar {
    Grammar::new("words")
        .caseless_keywords(keywords)
        .regex(Name, name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn keyword_lists_are_as_long_as_the_tables_say() {
        for (list, length) in [(C_KEYWORDS, 40), (SQL_KEYWORDS, 500)] {
            assert_eq!(list.split_whitespace().count(), length);
            let distinct: HashSet<_> = list.split_whitespace().collect();
            assert_eq!(distinct.len(), length);
        }
    }
}
