//! Each difference in results that the migration page lists, under both crates.

/// The spans that each crate gives, with whether each is a token.
macro_rules! spans {
    ($input:literal, [$($option:tt)*] $($variants:tt)*) => {{
        #[derive(logos::Logos)]
        #[logos($($option)*)]
        enum Theirs { $($variants)* }

        #[derive(recognizer::Recognizer)]
        #[recognizer($($option)*)]
        enum Ours { $($variants)* }

        let theirs = logos::Lexer::<Theirs>::new($input).spanned().map(|(item, span)| (item.is_ok(), span));
        let ours = recognizer::Lexer::<Ours>::new($input).spanned().map(|(item, span)| (item.is_ok(), span));
        (theirs.collect::<Vec<_>>(), ours.collect::<Vec<_>>())
    }};
}

#[test]
fn a_lazy_repetition_stops_at_its_first_end() {
    let (theirs, ours) = spans!("<a><b>", [] #[regex("<.*?>")] Tag);
    assert_eq!(theirs, [(true, 0..6)]);
    assert_eq!(ours, [(true, 0..3), (true, 3..6)]);
}

#[test]
fn an_error_leaves_the_character_that_did_not_fit() {
    // The two accented letters share their first byte.
    let (theirs, ours) = spans!("aè", [] #[token("aé")] Acute, #[token("è")] Grave);
    assert_eq!(theirs, [(false, 0..3)]);
    assert_eq!(ours, [(false, 0..1), (true, 1..3)]);
}

#[test]
fn a_skip_rule_can_ignore_case() {
    let (theirs, ours) = spans!("Xa", [skip("x", ignore(case))] #[token("a")] A);
    assert_eq!(theirs, [(false, 0..1), (true, 1..2)]);
    assert_eq!(ours, [(true, 1..2)]);
}

/// logos pastes a closure's body into its own code, so it refuses these.
#[test]
fn closures_are_real() {
    use recognizer::{LexErrorKind, Lexer, Recognizer};

    #[derive(Recognizer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| Some(lex.slice().parse::<u8>().ok()? / 2))]
        #[regex("a+", |lex| { if lex.slice() == "a" { return 1; } 2 })]
        #[token("b", move |_: &mut Lexer<'_, Token>| -> Result<u8, ()> { Ok(3) }, priority = 9)]
        Byte(u8),
        #[token("c", |_| (4, 5))]
        Pair((u8, u8)),
        #[token("d", |_| Some(Self::Byte(6)))]
        #[token("e", |_| Err(LexErrorKind::Unclosed))]
        Unit,
    }

    let items: Vec<_> = Token::lexer("8aabcde999")
        .map(|item| item.map_err(|error| error.kind))
        .collect();
    let (byte, pair) = (|value| Ok(Token::Byte(value)), Ok(Token::Pair((4, 5))));
    let (unclosed, rejected) = (Err(LexErrorKind::Unclosed), Err(LexErrorKind::Rejected));
    assert_eq!(
        items,
        [byte(4), byte(2), byte(3), pair, byte(6), unclosed, rejected]
    );
}
