//! A stream fills the fields that a lexer over the whole input does.

use std::io::Read;

use recognizer::{Feed, Recognizer, Stream};

/// Whether `#` and `%` are tokens does not depend on what is around them, but their groups do.
macro_rules! tokens {
    ($name:ident, $($option:tt)*) => {
        #[derive(Recognizer, Debug, PartialEq)]
        #[recognizer(skip " ", $($option)*)]
        enum $name<'s> {
            #[regex(r"(?<left>[a-zé_]+)_(?<right>[a-zé_]+)")]
            #[regex(r"(?<left>[0-9]+)(\.(?<right>[0-9]+))?")]
            #[regex(r"(?<left>#)\b|(?<right>#)")]
            #[regex(r"\b(?<left>%)|(?<right>%)")]
            #[regex(r"(?<left>;)$|(?<right>;)")]
            Pair {
                left: Option<&'s str>,
                right: Option<&'s str>,
            },
            #[regex("[a-zé→]")]
            Letter,
        }
    };
}

tokens!(Text, utf8 = true);
tokens!(Bytes, utf8 = false);
tokens!(Simulated, limits(capture_steps = 0));

const INPUT: &str = "é_a_é 1.25 7 #é# #→ é% →%;;";

fn expected() -> Vec<String> {
    let pair = |left, right| Text::Pair { left, right };
    let (left, right) = (|text| pair(Some(text), None), |text| pair(None, Some(text)));
    let tokens = [
        pair(Some("é_a"), Some("é")),
        pair(Some("1"), Some("25")),
        left("7"),
        left("#"),
        Text::Letter,
        right("#"),
        right("#"),
        Text::Letter,
        Text::Letter,
        left("%"),
        Text::Letter,
        right("%"),
        right(";"),
        left(";"),
    ];
    tokens.iter().map(|token| format!("{token:?}")).collect()
}

#[test]
fn in_memory() {
    let text = Text::lexer(INPUT).map(|token| format!("{:?}", token.unwrap()));
    let bytes = Bytes::lexer(INPUT.as_bytes()).map(|token| format!("{:?}", token.unwrap()));
    assert_eq!(text.collect::<Vec<_>>(), expected());
    assert_eq!(bytes.collect::<Vec<_>>(), expected());
}

#[test]
fn a_small_feed_with_chunks_of_any_size() {
    macro_rules! check {
        ($name:ident) => {
            for size in 1..=INPUT.len() {
                let mut buffer = [0; 16];
                let mut feed = Feed::<$name, _>::in_buffer(&mut buffer, ());
                let (mut rest, mut tokens, mut is_done) = (INPUT.as_bytes(), Vec::new(), false);
                while !is_done {
                    is_done = rest.is_empty();
                    match is_done {
                        true => feed.finish(),
                        false => rest = &rest[feed.fill(&rest[..size.min(rest.len())])..],
                    }
                    while let Some(lexeme) = feed.next_token().unwrap() {
                        tokens.push(format!("{:?}", lexeme.token.unwrap()));
                    }
                }
                assert_eq!(tokens, expected(), "chunks of {size}");
            }
        };
    }
    check!(Text);
    check!(Bytes);
    check!(Simulated);
}

#[test]
fn a_reader_split_anywhere() {
    for split in 0..INPUT.len() {
        let (first, second) = INPUT.as_bytes().split_at(split);
        let (mut stream, mut tokens) = (Stream::<Text, _>::new(first.chain(second)), Vec::new());
        while let Some(lexeme) = stream.next_token().unwrap() {
            tokens.push(format!("{:?}", lexeme.token.unwrap()));
        }
        assert_eq!(tokens, expected(), "split at {split}");
    }
}

#[test]
fn a_token_waits_only_if_its_groups_depend_on_what_follows() {
    for (text, is_ready) in [("%", true), ("#", false)] {
        let mut feed = Feed::<Text, _>::new();
        feed.push(text.as_bytes());
        assert_eq!(feed.next_token().unwrap().is_some(), is_ready, "{text}");
    }
}
