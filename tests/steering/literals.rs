//! `#[recognizer(literals)]`.

use recognizer::Recognizer;

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(literals, modes(Code, Text), skip " ")]
enum Token<'s> {
    #[token("while", ignore(case))]
    While,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("≠")]
    #[token("!=")]
    #[token("<>", |_| ())]
    Differs,
    #[token("1")]
    One(u8),
    #[token("\"{\\", mode = Text)]
    r#Odd,
    #[nested("(*", "*)")]
    Comment,
    #[eof]
    End,
}

#[test]
fn each_token_of_a_variant_with_no_field_is_listed_in_order() {
    use Token::*;
    let expected = [
        ("while", While),
        ("!=", Differs),
        ("<>", Differs),
        ("\"{\\", Odd),
    ];
    assert_eq!(Token::literals().len(), 4);
    assert_eq!(Vec::from_iter(Token::literals()), expected);
}

#[test]
fn a_tokens_literal_is_its_first() {
    const DIFFERS: Option<&str> = Token::Differs.literal();
    assert_eq!(DIFFERS, Some("!="));
    let others = [
        Token::Name("while"),
        Token::One(1),
        Token::Comment,
        Token::End,
    ];
    assert_eq!(others.map(|token| token.literal()), [None; 4]);
}

#[test]
fn there_may_be_one_or_none() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(literals, utf8 = false)]
    enum One {
        #[token(b"GET")]
        Get,
    }

    #[derive(Recognizer)]
    #[recognizer(literals)]
    enum Zero<N: for<'text> recognizer::FromText<'text>> {
        #[regex("[0-9]+")]
        Number(N),
    }

    assert!(One::literals().eq([("GET", One::Get)]));
    assert_eq!(One::Get.literal(), Some("GET"));
    assert_eq!(
        (Zero::<u8>::literals().count(), Zero::Number(1).literal()),
        (0, None)
    );
}
