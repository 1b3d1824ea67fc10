//! Lookaround in patterns, and lazy repetitions that grow to satisfy a lookahead.

use recognizer::{Lexer, Recognizer};

use crate::tokens::show;

#[test]
fn a_lazy_repetition_grows_until_its_lookahead_holds() {
    #[derive(Recognizer)]
    #[regex("[a-z ]+?", followed_by = ";")]
    struct Before;
    #[derive(Recognizer)]
    #[regex("[a-z]+?", not_followed_by = "[a-c]")]
    struct Unless;
    #[derive(Recognizer)]
    #[regex(r".+?\b")]
    struct Boundary;
    #[derive(Recognizer, Debug)]
    enum Token<'s> {
        #[regex("(?<head>.+?)(?<digits>[0-9]*)", followed_by = ";", except = ";.*")]
        #[allow(dead_code, reason = "they are shown")]
        Field { head: &'s str, digits: &'s str },
        #[token(";")]
        Stop,
    }
    assert_eq!(Before::longest_prefix("abc;d;"), Some(3));
    assert_eq!(Before::longest_prefix("abc"), None);
    assert_eq!(Unless::longest_prefix("xabyz"), Some(3));
    assert_eq!(Boundary::longest_prefix("ab cd"), Some(2));
    assert_eq!(
        show::<Token>("a1b22;c;"),
        r#"Field { head: "a1b", digits: "22" }(a1b22) Stop(;) Field { head: "c", digits: "" }(c) Stop(;)"#
    );
}

#[test]
fn a_lookahead_still_narrows_a_lazy_rule() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip "[: ]")]
    enum Token {
        #[regex("'.*?'")]
        Text,
        #[regex("'.*?'", followed_by = ":")]
        Key,
    }
    assert_eq!(show::<Token>("'a': 'b'"), "Key('a') Text('b')");
}

#[test]
fn filters_choose_among_the_matches_of_a_lazy_rule() {
    #[derive(Recognizer)]
    #[regex("<.*?>", and = ".*!.*")]
    struct Urgent;
    #[derive(Recognizer)]
    #[regex("(?=.*!)<.*?!.*?>")]
    struct Grown;
    assert_eq!(Urgent::longest_prefix("<!><b>"), Some(3));
    assert_eq!(Urgent::longest_prefix("<a><!>"), None);
    assert_eq!(Grown::longest_prefix("<a><!>"), Some(6));
}

#[test]
fn filters_may_repeat() {
    #[derive(Recognizer)]
    #[regex(
        "[a-z0-9]+",
        and = ".*[0-9].*",
        and = ".{3,}",
        except = "0.*",
        except = ".*x"
    )]
    struct Code;
    let texts = ["ab1", "abc", "a1", "0ab", "a1x"];
    assert_eq!(
        texts.map(Code::is_match),
        [true, false, false, false, false]
    );
}

#[test]
fn validators_as_people_write_them() {
    #[derive(Recognizer)]
    #[regex(r"^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*\s).{8,64}$")]
    struct Password;
    #[derive(Recognizer)]
    #[regex(r"^(?!000|666)\d{3}-(?!00)\d{2}-(?!0000)\d{4}$")]
    struct Number;
    let passwords = ["Passw0rd", "passw0rd", "Password", "Pass w0rd", "Pa0"];
    assert_eq!(
        passwords.map(Password::is_match),
        [true, false, false, false, false]
    );
    let numbers = ["123-45-6789", "666-45-6789", "123-00-6789", "123-45-0000"];
    assert_eq!(numbers.map(Number::is_match), [true, false, false, false]);
    const { assert!(Number::is_match_const("660-01-0001")) };
}

#[test]
fn a_lookahead_in_a_loop_sees_past_the_token() {
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex(r"((?!\{\{)(?s:.))+")]
        Text,
        #[token("{{")]
        Open,
    }
    assert_eq!(show::<Token>("a{b{{{c"), "Text(a{b) Open({{) Text({c)");
}

#[test]
fn a_lookbehind_sees_the_token_before() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip " +")]
    enum Token {
        #[regex(r"(?<![\w.])\d+(?!\.\d)")]
        Int,
        #[regex("[^ ]", priority = 0)]
        Other,
    }
    assert_eq!(
        show::<Token>("12 é3 4."),
        "Int(12) Other(é) Other(3) Int(4) Other(.)"
    );
    assert_eq!(
        show::<Token>("12.5«6"),
        "Int(1) Other(2) Other(.) Other(5) Other(«) Int(6)"
    );
}

#[test]
fn among_bytes_lookaround_still_sees_characters() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(utf8 = false)]
    enum Token {
        #[regex(r"(?<=é)x")]
        AfterAccent,
        #[regex(r"y(?=a\b)")]
        BeforeWordEnd,
        #[regex(b"(?s:.)", priority = 0)]
        Other,
    }
    let has = |token, text: &[u8]| Token::lexer(text).any(|item| item.as_ref() == Ok(token));
    assert!(has(&Token::AfterAccent, "éx".as_bytes()) && !has(&Token::AfterAccent, b"\xA9x"));
    assert!(has(&Token::BeforeWordEnd, "ya«".as_bytes()) && has(&Token::BeforeWordEnd, b"ya\xC3"));
    assert!(!has(&Token::BeforeWordEnd, "yaé".as_bytes()));
}

#[test]
fn a_stricter_lookahead_is_narrower() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip "[^a-z]")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex(r"[a-z]+(?=\()")]
        Call,
        #[regex("[a-z]+(?==)")]
        Target,
        #[regex(r"[a-z]+(?=\(\))")]
        Bare,
    }
    assert_eq!(
        show::<Token>("a=b(c,d())"),
        "Target(a) Call(b) Name(c) Bare(d)"
    );
}

#[test]
fn what_follows_a_token_can_choose_its_groups() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(skip "[^0-9]")]
    enum Token {
        #[regex(r"(?<whole>[0-9]+(?=\.+!))|(?<part>[0-9]+)")]
        Number { whole: Option<u8>, part: Option<u8> },
    }
    let (text, whole, part) = (
        "1..! 2..? 3.",
        [Some(1), None, None],
        [None, Some(2), Some(3)],
    );
    let expected = [0, 1, 2].map(|at| Token::Number {
        whole: whole[at],
        part: part[at],
    });
    assert!(Token::lexer(text).map(Result::unwrap).eq(expected));

    // A partial lexer must wait for the text that decides.
    for end in 0..="1..".len() {
        assert_eq!(Lexer::<Token>::new_partial(&text[..end]).next(), None);
    }
    assert!(Lexer::<Token>::new_partial("1..!").next().is_some());
}

#[test]
fn a_lookahead_grows_a_lazy_rule_to_a_text_that_its_filters_keep() {
    #[derive(Recognizer)]
    #[regex("[a-z;]+?", and = ".{3,}", followed_by = ";")]
    struct Long;

    #[derive(Recognizer, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+?", except = ".", not_followed_by = "[a-z]")]
        Word,
        #[regex("[a-z]")]
        Letter,
    }

    let texts = ["abc;d;", "ab;cd;"];
    assert_eq!(texts.map(Long::longest_prefix), [Some(3), None]);
    let tokens = ["abc", "a"].map(Token::recognize);
    assert_eq!(tokens, [Some(Token::Word), Some(Token::Letter)]);
}

#[test]
fn a_keyword_that_needs_a_character_before_it_is_a_name_elsewhere() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip " +")]
    enum Token {
        #[regex(r"(?<=\.)await")]
        Await,
        #[regex(r"(?<=\.)length|size")]
        Length,
        #[regex(r"\Bpx")]
        Unit,
        #[regex("[a-z]+")]
        Name,
        #[regex("[.0-9]")]
        Sign,
    }

    // The blanks keep the words away from the end, where the tables may take over.
    let shown = |text| show::<Token>(&format!("{text:60}"));
    assert_eq!(
        shown("await length size px"),
        "Name(await) Name(length) Length(size) Name(px)"
    );
    assert_eq!(
        shown(".await .length 1px"),
        "Sign(.) Await(await) Sign(.) Length(length) Sign(1) Unit(px)"
    );
}

#[test]
fn a_keyword_may_need_a_non_ascii_character_after_it() {
    #[derive(Recognizer, Debug)]
    #[recognizer(skip " +")]
    enum Token {
        #[token("eur", followed_by = "€")]
        Currency,
        #[token("if")]
        If,
        #[regex("[a-z]+")]
        Name,
        #[token("€")]
        Sign,
    }

    assert_eq!(
        show::<Token>(&format!("{:60}", "eur€ eur if€ usd€")),
        "Currency(eur) Sign(€) Name(eur) If(if) Sign(€) Name(usd) Sign(€)"
    );
}

#[test]
fn a_lazy_rule_of_raw_bytes_grows_to_a_unicode_word_boundary() {
    macro_rules! check {
        ($option:ident = $ahead:literal, $wanted:literal) => {{
            #[derive(Recognizer)]
            #[recognizer(utf8 = false)]
            #[regex(b"(?s:.)+?", $option = $ahead)]
            struct Lazy;

            let ahead = regex::bytes::Regex::new($ahead).unwrap();
            let pieces = ["a", " ", "é", "→", "𐐀"].map(str::as_bytes);
            let pieces = [&pieces[..], &[b"\xFF", b"\xC3"]].concat();
            for number in 0..pieces.len().pow(4) {
                let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
                let text = [0, 1, 2, 3].map(piece).concat();
                let holds = |at| ahead.find_at(&text, at).is_some_and(|it| it.start() == at);
                let shortest = (1..=text.len()).find(|&at| holds(at) == $wanted);
                assert_eq!(
                    Lazy::longest_prefix(&text),
                    shortest,
                    "{} on {text:?}",
                    $ahead
                );
            }
        }};
    }
    check!(followed_by = r"\b", true);
    check!(followed_by = r"\ba", true);
    check!(followed_by = r"\b{end}", true);
    check!(not_followed_by = r"\b|\W", false);
}
