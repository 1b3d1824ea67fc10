//! Named fields in a tokenizer, beside its other features.

use recognizer::{LexErrorKind, Recognizer};

#[derive(Recognizer, Clone, Debug, PartialEq)]
#[recognizer(skip " ", subpattern digits = "[0-9]+", subpattern power = "e(?<exp>(?&digits))")]
enum Token<'s> {
    #[regex(r"(?<int>(?&digits))(\.(?<frac>(?&digits)))?(?&power)?", ignore(case))]
    #[regex(r"(?<int>)\.(?<frac>(?&digits))")]
    Float {
        int: &'s str,
        frac: Option<u32>,
        exp: Option<u8>,
    },
    #[regex(
        "(?<stem>[a-z_]+)_(?<tail>[a-z_]+)",
        except = "no_way",
        and = ".{0,9}",
        not_followed_by = "!"
    )]
    Snake { stem: &'s str, tail: String },
    #[regex("<(?<key>.*?)=(?<value>.*?)>")]
    Tag { key: &'s str, value: &'s [u8] },
    #[regex("[a-z_!]")]
    Other,
}

fn float(int: &str, frac: Option<u32>, exp: Option<u8>) -> Token<'_> {
    Token::Float { int, frac, exp }
}

fn lex(text: &str) -> Vec<Token<'_>> {
    Token::lexer(text).map(Result::unwrap).collect()
}

#[test]
fn each_rule_fills_the_fields() {
    let floats = [
        float("1", None, None),
        float("22", Some(5), None),
        float("", Some(75), None),
        float("3", None, Some(8)),
        float("4", Some(1), Some(2)),
    ];
    assert_eq!(lex("1 22.5 .75 3E8 4.1e2"), floats);
}

#[test]
fn a_failed_conversion_is_an_error_token() {
    let mut lexer = Token::lexer("1e256 2");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!((error.kind, error.span), (LexErrorKind::InvalidValue, 0..5));
    assert_eq!(lexer.next(), Some(Ok(float("2", None, None))));
}

#[test]
fn groups_split_the_token_that_the_options_leave() {
    let snake = |stem, tail: &str| Token::Snake {
        stem,
        tail: tail.into(),
    };
    assert_eq!(lex("a_b_c"), [snake("a_b", "c")]);
    assert_eq!(lex("a_b_c!")[0], snake("a", "b_"));
    assert_eq!(lex("no_way")[0], snake("no", "wa"));
    assert_eq!(lex("abc_defgh_i")[0], snake("abc", "defgh"));
}

#[test]
fn lazy_groups_take_the_least() {
    let tag = |key, value| Token::Tag { key, value };
    assert_eq!(lex("<a=b=c><>=>"), [tag("a", b"b=c"), tag(">", b"")]);
}

#[test]
fn peeking_fills_the_same_fields() {
    let mut lexer = Token::lexer("1.5 2.25");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(float("2", Some(25), None))));
    assert_eq!(lexer.next(), Some(Ok(float("2", Some(25), None))));
}

#[test]
fn a_rule_may_also_change_the_mode_or_nest() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(modes(Outside, Inside))]
    enum Block {
        #[regex(r"\[(?<level>[0-9])", push = Inside)]
        #[nested("(", ")")]
        Open { level: Option<u8> },
        #[token("]", mode = Inside, pop)]
        Close,
    }
    let tokens: Result<Vec<_>, _> = Block::lexer("[7](())").collect();
    let open = |level| Block::Open { level };
    assert_eq!(tokens, Ok(vec![open(Some(7)), Block::Close, open(None)]));
}

#[test]
fn groups_of_bytes() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(utf8 = false)]
    enum Packet<'s> {
        #[regex(b"(?<name>[^\xFF]*)\xFF(?<body>[^\x00]*)\xFF(?<size>[0-9]+)\x00")]
        Record {
            name: &'s str,
            body: &'s [u8],
            size: u8,
        },
    }
    let (name, body, size) = ("é", &b"\xFE\xFF1"[..], 2);
    assert_eq!(
        Packet::recognize(b"\xC3\xA9\xFF\xFE\xFF1\xFF2\x00"),
        Some(Packet::Record { name, body, size })
    );
    assert_eq!(Packet::recognize(b"\xC3\xFF\xFF2\x00"), None);
}

#[test]
fn characters_among_raw_bytes() {
    macro_rules! check {
        ($steps:literal) => {{
            #[derive(Recognizer)]
            #[recognizer(utf8 = false, limits(capture_steps = $steps))]
            #[regex(r"(?<raw>(?-u:.)+?)(?<word>\p{Greek}+)(?<last>\p{Greek}+)")]
            struct Mixed<'s> {
                raw: &'s [u8],
                word: &'s str,
                last: &'s str,
            }
            let text = [b"\xFF\xCE", "αἀ𐅀ω".as_bytes()].concat();
            let Mixed { raw, word, last } = Mixed::parse(&text).unwrap();
            assert_eq!((raw, word, last), (&text[..2], "αἀ𐅀", "ω"));
        }};
    }
    check!(1_000_000);
    check!(0);
}

#[test]
fn a_long_ambiguous_token_needs_little_stack() {
    #[derive(Recognizer)]
    #[regex(r"(?<a>(\w|\w\w)*)\b(?<b>.{1,40}?)(?<c>.{1,40}?)(?<d>.*)")]
    struct Parts<'s> {
        a: &'s str,
        b: &'s str,
        c: &'s str,
        d: &'s str,
    }
    let lengths = || {
        let text = "é".repeat(100_000) + " xyz";
        Parts::parse(&text).map(|parts| [parts.a, parts.b, parts.c, parts.d].map(str::len))
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    let lengths = thread.spawn(lengths).unwrap().join().unwrap();
    assert_eq!(lengths, Some([200_000, 1, 1, 2]));
}

/// Its tagged DFA would need a state for each order of the letters.
#[test]
fn a_pattern_too_large_for_a_tagged_dfa() {
    #[derive(Recognizer)]
    #[regex("(?<head>.*)(?<tail>a.*1|b.*2|c.*3|d.*4|e.*5|f.*6|g.*7|h.*8|i.*9)")]
    struct Ends<'s> {
        head: &'s str,
        tail: &'s str,
    }
    let ends = Ends::parse("icécab3i3").unwrap();
    assert_eq!((ends.head, ends.tail), ("icé", "cab3i3"));
}

#[test]
fn a_lookahead_that_chooses_a_group_reads_ascii_whatever_comes_after_it() {
    #[derive(Recognizer, Debug, PartialEq)]
    enum Token {
        #[regex("(?<before_b>a)(?=b)|a")]
        A { before_b: Option<char> },
    }

    for text in ["ab", "abé", "abc"] {
        let before_b = Some('a');
        assert_eq!(Token::lexer(text).next(), Some(Ok(Token::A { before_b })));
    }
}
