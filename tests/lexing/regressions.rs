//! Grammars that once went wrong.

use recognizer::Recognizer;

use crate::tokens::show;

#[test]
fn a_nested_tokens_lookahead_sees_its_closer_and_not_its_opener() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[nested("(", "end", followed_by = r"\b;")]
        Block,
        #[token(";")]
        Semicolon,
    }

    assert_eq!(show::<Token>("(x end;"), "Block((x end) Semicolon(;)");
}
