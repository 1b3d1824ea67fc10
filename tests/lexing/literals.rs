//! What may stand where a pattern goes.

use recognizer::Recognizer;

#[test]
fn concat_goes_wherever_a_pattern_does() {
    macro_rules! lexer {
        ($letter:literal, $blank:expr) => {
            #[derive(Recognizer, Debug, PartialEq)]
            #[recognizer(skip concat!($blank, "+"), skip(concat!('\t')))]
            #[recognizer(subpattern word = ::core::concat!($letter, concat!("+"),))]
            enum Token {
                #[regex(concat!("(?&", "word)"), except = concat!("n", "o"), and = concat![".{1,", 3, "}"])]
                Word,
                #[token(concat!("<", "="), followed_by = concat!($letter), not_followed_by = concat!('z'))]
                Sign,
                #[nested(concat!("(", "*"), concat!("*", ")"))]
                Comment,
            }
        };
    }
    lexer!("[a-z]", concat!(" "));

    let tokens: Result<Vec<_>, _> = Token::lexer("ab \t<=abcd(*(**)*)").collect();
    let expected = [
        Token::Word,
        Token::Sign,
        Token::Word,
        Token::Word,
        Token::Comment,
    ];
    assert_eq!(tokens.unwrap(), expected);
    assert_eq!(Token::recognize("no"), None);
    assert!(Token::lexer("<=z").next().unwrap().is_err());
}

#[test]
fn concat_gives_what_the_compiler_gives() {
    macro_rules! check {
        ($($part:tt)*) => {
            #[derive(Recognizer)]
            #[token(concat!($($part)*))]
            struct Joined;

            assert!(Joined::is_match(concat!($($part)*)));
        };
    }
    check!(
        "a\n", r"\d", 'é', 0x1F, 1_000u32, -7, 2.50, 1_0.0f32, 1E+3, -1e-2, 3f64, true
    );
}

#[test]
fn a_backslash_leaves_a_byte_beyond_ascii_itself() {
    #[derive(Recognizer)]
    #[recognizer(utf8 = false, subpattern escaped = b"\\\x80")]
    #[regex(concat!(b"\\\xFF|a\\\\\xFF|", b"b[\\\xF0-\\\xF1]|c(?&escaped)"))]
    struct Bytes;

    for text in [&b"\xFF"[..], b"a\\\xFF", b"b\xF1", b"c\x80"] {
        assert!(Bytes::is_match(text), "{}", text.escape_ascii());
    }
    assert!(!Bytes::is_match(br"\xFF") && !Bytes::is_match(b"bx"));
}
