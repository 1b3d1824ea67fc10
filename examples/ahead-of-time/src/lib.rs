//! A library whose build script generates its lexer.

include!(concat!(env!("OUT_DIR"), "/token.rs"));

/// The tokens of `text`, unless it has a mistake.
pub fn tokens(text: &str) -> Option<Vec<Token<'_>>> {
    Token::lexer(text).map(Result::ok).collect()
}

#[test]
fn lexes_settings() {
    let expected = vec![Token::Name("width"), Token::Equals, Token::Number(80)];
    assert_eq!(tokens("width = 80"), Some(expected));
    assert_eq!(tokens("width: 80"), None);
}
