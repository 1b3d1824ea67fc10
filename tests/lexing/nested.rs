//! `#[nested]`.

use recognizer::Recognizer;

use crate::tokens::show;

#[derive(Recognizer, Debug)]
enum Token {
    #[nested("/*", "*/")]
    Comment,
    #[nested("begin", "end", ignore(case))]
    Block,
    #[regex("[/* é]")]
    Other,
}

#[test]
fn it_ends_where_the_delimiters_balance() {
    assert_eq!(
        show::<Token>("/*/*é*/*/*/"),
        "Comment(/*/*é*/*/) Other(*) Other(/)"
    );
    assert_eq!(show::<Token>("/***//**/"), "Comment(/***/) Comment(/**/)");
    assert_eq!(
        show::<Token>("BEGIN begin End /* eNd"),
        "Block(BEGIN begin End /* eNd)"
    );
}

#[test]
fn left_open_it_is_one_error_to_the_end() {
    assert_eq!(
        show::<Token>("é/* /* */ é"),
        "Other(é) Unclosed(/* /* */ é)"
    );
    assert_eq!(show::<Token>("/*"), "Unclosed(/*)");
}

#[test]
fn delimiters_share_no_character() {
    assert_eq!(show::<Token>("/*/"), "Unclosed(/*/)");
    assert_eq!(show::<Token>("/* /*/ */"), "Unclosed(/* /*/ */)");
}

#[test]
fn it_competes_by_its_full_length() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[nested("(", ")")]
        Group,
        #[token("(a")]
        Shorter,
        #[token("(b)", priority = 99)]
        Equal,
        #[token("(c)!")]
        Longer,
    }
    assert_eq!(
        show::<Token>("(a)(b)(c)!(c)"),
        "Group((a)) Equal((b)) Longer((c)!) Group((c))"
    );
}

#[test]
fn it_fills_fields_and_takes_callbacks_and_lookaheads() {
    #[derive(Recognizer, Debug, PartialEq)]
    enum Token<'s> {
        #[nested("«", "»")]
        Quote(&'s str),
        #[nested("[", "]", |lexer| lexer.slice().len(), followed_by = "!")]
        Length(usize),
    }
    assert_eq!(Token::recognize("««»»"), Some(Token::Quote("««»»")));
    assert_eq!(Token::lexer("[[]]!").next(), Some(Ok(Token::Length(4))));
    assert!(Token::lexer("[[]!]").next().unwrap().is_err());
}
