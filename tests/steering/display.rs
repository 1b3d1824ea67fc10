//! `#[recognizer(display)]`.

use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(display, utf8 = false)]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token("{}")]
    Braces,
    #[token(b"\xFF")]
    Mark,
    #[token("&&")]
    #[token("and")]
    LogicalAnd,
    #[regex("[0-9]+")]
    #[display("a {number}")]
    Int(&'s [u8]),
    #[regex("</(?<name>[a-z]+)>")]
    HTMLEndTag { name: &'s [u8] },
    #[nested("/*", "*/")]
    Utf8Comment,
    #[allow(non_camel_case_types)]
    NO_RULE_2,
    #[eof]
    EndOfInput,
}

#[test]
fn each_variant_shows_its_text_or_its_name() {
    let items = Token::lexer(b"){}\xFFand12</b>/**/").map(|item| match item.unwrap() {
        token @ (Token::Int(b"12") | Token::HTMLEndTag { name: b"b" }) => format!("{token}!"),
        token => token.to_string(),
    });
    assert_eq!(
        items.collect::<Vec<_>>().join(", "),
        r"`)`, `{}`, `\xff`, logical and, a {number}!, html end tag!, utf8 comment, end of input"
    );
    assert_eq!(format!("{:>10}", Token::NO_RULE_2), " no rule 2");
}

#[test]
fn without_the_setting_the_attribute_is_left_to_other_derives() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[display(style = "snake_case")]
    enum Token {
        #[token("a")]
        #[display("{}", 1 + 1)]
        A,
    }
    assert_eq!(Token::recognize("a"), Some(Token::A));
}
