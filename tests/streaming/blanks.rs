//! Skipped blanks are dropped as they come, whatever else the grammar has.

use recognizer::{Feed, Recognizer, Streamable};

/// The spans and positions of the tokens, lexed in a buffer far smaller than the text.
fn in_small_buffer<T: Streamable<Source = str, Extras = ()>>(
    text: &str,
) -> Vec<(usize, (usize, usize))> {
    let (mut buffer, mut rest, mut found) = ([0; 200], text.as_bytes(), Vec::new());
    let mut feed = Feed::<T, _>::in_buffer(&mut buffer, ());
    feed.set_token_limit(150);
    loop {
        let is_last = rest.is_empty();
        match is_last {
            true => feed.finish(),
            false => rest = &rest[feed.fill(rest)..],
        }
        while let Some(lexeme) = feed.next_token().unwrap() {
            assert!(lexeme.token.is_ok());
            found.push((lexeme.span().start, lexeme.line_col()));
        }
        if is_last {
            return found;
        }
    }
}

macro_rules! dropped {
    ($($name:ident: $blank:literal skipped by $skip:literal beside $other:literal,)*) => {$(
        #[test]
        fn $name() {
            #[derive(Recognizer)]
            #[recognizer(skip $skip)]
            enum Token {
                #[token("x")]
                X,
                #[regex($other, priority = 9)]
                Other,
            }
            let text = format!("x{}x", $blank.repeat(5000));
            let mut lexer = Token::lexer(&text);
            assert!(matches!(lexer.nth(1), Some(Ok(Token::X))));
            let last = (text.len() - 1, lexer.line_col());
            assert_eq!(in_small_buffer::<Token>(&text), [(0, (1, 1)), last]);
        }
    )*};
}

dropped! {
    beside_a_rule_that_looks_behind: " \n" skipped by r"[ \n]+" beside "(?m)^#.*",
    beside_a_rule_too_long_to_be_code: " " skipped by " +" beside "[0-9a-f]{128}",
    beside_indentation: " " skipped by " +" beside "(?m)^ +",
    wide_blanks: "\u{3000}" skipped by r"\s+" beside "y",
    in_one_rule_with_comments: " \n//\n" skipped by r"(\s|//.*)+" beside "/",
    line_ends_of_two_bytes: "\r\n" skipped by r"(\r?\n| )+" beside "y",
}

#[test]
fn positions_outlast_a_callback_that_panics() {
    #[derive(Recognizer)]
    #[recognizer(skip "\n+")]
    enum Token {
        #[token("!", |_| -> bool { panic!("on purpose") })]
        Bad,
        #[token("x")]
        X,
    }
    let mut feed = Feed::<Token, _>::new();
    for _ in 0..1000 {
        feed.push(b"\n");
        assert!(feed.next_token().unwrap().is_none());
    }
    feed.push(b"!x");
    let next = std::panic::AssertUnwindSafe(|| feed.next_token().is_ok());
    assert!(std::panic::catch_unwind(next).is_err());
    assert_eq!(feed.next_token().unwrap().unwrap().line_col(), (1001, 2));
}
