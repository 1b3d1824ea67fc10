//! `peek`, `line_col` and `bump`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use recognizer::Recognizer;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(extras = Vec<(usize, usize)>, skip "[ \t]+")]
enum Token {
    #[regex(r"\p{L}+", |lexer| lexer.extras.push(lexer.line_col()))]
    Word,
    #[regex("[0-9]", followed_by = r"\s*!")]
    Shouted,
    #[regex(r"\r?\n|!")]
    Mark,
}

#[test]
fn peek_leaves_the_current_token_and_runs_a_callback_once() {
    let mut lexer = Token::lexer("! \t two");
    lexer.next();
    for _ in 0..2 {
        assert_eq!(lexer.peek(), Some(&Ok(Token::Word)));
        assert_eq!(
            (lexer.span(), lexer.slice(), lexer.line_col()),
            (0..1, "!", (1, 1))
        );
        assert_eq!(lexer.remainder(), " \t two");
    }
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Word)), 4..7));
    assert_eq!(lexer.extras, [(1, 5)]);
    assert_eq!((lexer.peek().is_none(), lexer.slice()), (true, "two"));
}

#[test]
fn every_way_of_iterating_takes_the_peeked_item() {
    let peeked = || {
        let mut lexer = Token::lexer("?!");
        assert!(lexer.peek().unwrap().is_err());
        lexer
    };
    assert_eq!(peeked().count(), 2);
    assert_eq!(
        Vec::from_iter(peeked().spanned().map(|(_, span)| span)),
        [0..1, 1..2]
    );
    assert_eq!(peeked().triples().next().unwrap().unwrap_err().span(), 0..1);
}

#[test]
fn bump_forgets_the_peeked_item() {
    let mut lexer = Token::lexer("!abc");
    lexer.next();
    lexer.peek();
    lexer.bump(1);
    assert_eq!(lexer.slice(), "!a");
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Word)), "bc"));
}

fn positions(text: &str, peeks: bool) -> Vec<(usize, usize)> {
    let mut lexer = Token::lexer(text);
    let mut positions = Vec::new();
    while lexer.next().is_some() {
        if peeks {
            lexer.peek();
        }
        positions.push(lexer.line_col());
    }
    positions
}

#[test]
fn columns_count_characters_whatever_the_line_ends_and_lookahead() {
    let text = "é𝒳\tb\nc 1\n\n!";
    let expected = [
        (1, 1),
        (1, 4),
        (1, 5),
        (2, 1),
        (2, 3),
        (2, 4),
        (3, 1),
        (4, 1),
    ];
    for peeks in [false, true] {
        assert_eq!(positions(text, peeks), expected);
        assert_eq!(positions(&text.replace('\n', "\r\n"), peeks), expected);
    }
}

#[test]
fn a_cr_takes_a_column_unless_an_lf_follows() {
    #[derive(Recognizer)]
    #[recognizer(skip "\r")]
    enum Token {
        #[regex("[a\n]")]
        Any,
    }
    let mut lexer = Token::lexer("a\ra\r\na");
    let positions = std::iter::from_fn(|| lexer.next().map(|_| lexer.line_col()));
    assert_eq!(Vec::from_iter(positions), [(1, 1), (1, 3), (1, 4), (2, 1)]);
}

#[test]
fn a_position_needs_no_earlier_one() {
    let text = "\n".repeat(1000) + &" ".repeat(1000) + "!";
    let mut lexer = Token::lexer(&text);
    lexer.nth(1000);
    assert_eq!(lexer.line_col(), (1001, 1001));
}

#[test]
fn a_bad_bump_panics_and_leaves_the_lexer_as_it_was() {
    let cases = [
        (1, "the token would end inside a character"),
        (3, "the input has 2 left"),
        (usize::MAX, "the input has 2 left"),
    ];
    for (length, why) in cases {
        let mut lexer = Token::lexer("!é");
        lexer.next();
        let panic = catch_unwind(AssertUnwindSafe(|| lexer.bump(length))).unwrap_err();
        let message = format!("cannot bump the lexer by {length} bytes: {why}");
        assert_eq!(panic.downcast_ref(), Some(&message));
        assert_eq!((lexer.slice(), lexer.remainder()), ("!", "é"));
    }
}
