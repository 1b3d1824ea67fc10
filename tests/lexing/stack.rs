//! No input grows the stack, even in a debug build.

use recognizer::{Recognizer, Skip, Span};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip " ", skip r"\t;", skip(",", |_| Skip))]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex(r"\p{L}+")]
    Word,
    #[nested("(", ")")]
    Group,
}

fn lex_on_small_stack(input: String) -> Vec<(Option<Token>, Span)> {
    let lex = move || {
        Token::lexer(&input)
            .spanned()
            .map(|(token, span)| (token.ok(), span))
            .collect()
    };
    std::thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(lex)
        .unwrap()
        .join()
        .unwrap()
}

#[test]
fn a_million_escapes() {
    let input = format!("\"{}\"", r"\n".repeat(1_000_000));
    assert_eq!(
        lex_on_small_stack(input),
        [(Some(Token::Text), 0..2_000_002)]
    );
}

#[test]
fn a_million_accented_letters() {
    let input = format!("\"{0}\"{0}", "éa".repeat(1_000_000));
    let tokens = [
        (Some(Token::Text), 0..3_000_002),
        (Some(Token::Word), 3_000_002..6_000_002),
    ];
    assert_eq!(lex_on_small_stack(input), tokens);
}

#[test]
fn two_million_skips_in_a_row() {
    for skip in [" ", ",", "\t;"] {
        let end = 2_000_000 * skip.len();
        assert_eq!(
            lex_on_small_stack(skip.repeat(2_000_000) + "a"),
            [(Some(Token::Word), end..end + 1)]
        );
    }
}

#[test]
fn a_million_levels_of_nesting() {
    let input = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    assert_eq!(
        lex_on_small_stack(input),
        [(Some(Token::Group), 0..2_000_000)]
    );
}
