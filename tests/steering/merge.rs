//! `#[fallback(merge)]`.

use recognizer::{Feed, Lexer, Recognizer};

use crate::support::show;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(skip "\n+")]
enum Token {
    #[token("<!--", until = "-->")]
    Comment,
    #[regex("[0-9]{4}-[0-9]{2}")]
    Month,
    #[regex(r"\b[a-z]+@")]
    User,
    #[token("#", when = |lexer| lexer.line_col().1 == 1)]
    Heading,
    #[fallback(merge)]
    Text,
}

#[test]
fn it_runs_to_the_next_match() {
    assert_eq!(show::<Token>("12024-05"), "Text(1) Month(2024-05)");
    assert_eq!(
        show::<Token>("é <!- 202<!---->abc"),
        "Text(é <!- 202) Comment(<!---->) Text(abc)"
    );
    assert_eq!(show::<Token>("ab <!-- a"), "Text(ab ) Unclosed(<!-- a)");
}

#[test]
fn skips_assertions_and_conditions_count() {
    assert_eq!(
        show::<Token>("a #\n#Xy@ ab@"),
        "Text(a #) Heading(#) Text(Xy@ ) User(ab@)"
    );
}

#[test]
fn it_comes_as_soon_as_the_next_token_is_sure_to_match() {
    let mut feed = Feed::<Token, _>::new();
    feed.push(b"a <!-");
    assert!(feed.next_token().unwrap().is_none());
    feed.push(b"-");
    assert_eq!(feed.next_token().unwrap().unwrap().slice(), "a ");

    let mut lexer = Lexer::<Token>::new_partial("2024-05 and 20");
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Month)), None));
    assert_eq!(lexer.remainder(), " and 20");
}

#[test]
fn it_fills_a_field_among_bytes() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(utf8 = false)]
    enum Token<'s> {
        #[token(b"\xA9\xFF")]
        Mark,
        #[fallback(merge)]
        Other(&'s [u8]),
    }
    let items: Result<Vec<_>, _> = Token::lexer(b"\xC3\xA9\xC3\xA9\xFF").collect();
    assert_eq!(items, Ok(vec![Token::Other(b"\xC3\xA9\xC3"), Token::Mark]));
}
