//! `and`, `except`, and the narrower rule winning at equal priority.

use recognizer::Recognizer;
use regex::Regex;

/// Every text of up to five of these characters.
fn texts(alphabet: &str) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut next = 0;
    while texts[next].chars().count() < 5 {
        let shorter = texts[next].clone();
        texts.extend(alphabet.chars().map(|c| format!("{shorter}{c}")));
        next += 1;
    }
    texts
}

macro_rules! agrees_with_regex {
    ($($test:ident: $pattern:literal and $and:literal except $except:literal;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Recognizer)]
            #[regex($pattern, and = $and, except = $except)]
            struct Whole;

            #[derive(Recognizer)]
            enum Token {
                #[regex($pattern, except = $except, and = $and)]
                Only,
            }

            let [pattern, and, except] = [$pattern, $and, $except].map(|p| Regex::new(&format!("^(?:{p})$")).unwrap());
            let holds = |text: &str| pattern.is_match(text) && and.is_match(text) && !except.is_match(text);
            let texts = texts("ab1é");
            assert!(texts.iter().any(|text| holds(text)));
            for text in &texts {
                let longest = (0..=text.len()).rfind(|&end| text.get(..end).is_some_and(holds));
                assert_eq!(Whole::is_match(text), holds(text), "{text:?}");
                assert_eq!(Whole::longest_prefix(text), longest, "{text:?}");
                let first = Token::lexer(text).spanned().next();
                assert_eq!(first.and_then(|(item, span)| item.ok().map(|_| span.end)), longest, "{text:?}");
            }
        }
    )*};
}

agrees_with_regex! {
    names_but_not_keywords: "[a-z][a-z0-9]*" and ".{1,4}" except "a|ab|ab1";
    a_digit_and_no_double_letter: r"\w+" and ".*[0-9].*" except ".*(aa|éé).*";
    even_lengths_that_do_not_end_in_ascii: "(..)+" and "a.*|.*b." except ".*[[:ascii:]]";
}

#[test]
fn options_share_the_rules_case_and_subpatterns_but_not_other_rules() {
    #[derive(Recognizer)]
    #[recognizer(subpattern reserved = "if|in")]
    #[regex("[a-z]+", except = "(?&reserved)", ignore(case))]
    #[token("in")]
    struct Name;

    assert_eq!(
        ["If", "IN", "in", "Iffy"].map(Name::is_match),
        [false, false, true, true]
    );
}

/// Declares the rules in both orders, which must not matter.
macro_rules! in_both_orders {
    ($input:literal => $expected:expr; $($name:ident: $rule:meta,)*) => {
        in_both_orders!(@check $input, $expected, $($name: $rule,)*);
        in_both_orders!(@reverse $input, $expected, [$($name: $rule,)*]);
    };
    (@reverse $input:literal, $expected:expr, [$name:ident: $rule:meta, $($rest:tt)*] $($done:tt)*) => {
        in_both_orders!(@reverse $input, $expected, [$($rest)*] $name: $rule, $($done)*)
    };
    (@reverse $input:literal, $expected:expr, [] $($done:tt)*) => {
        in_both_orders!(@check $input, $expected, $($done)*)
    };
    (@check $input:literal, $expected:expr, $($name:ident: $rule:meta,)*) => {{
        #[derive(Recognizer, Debug)]
        #[recognizer(skip "[ !?]")]
        enum Token { $(#[$rule] $name,)* }

        let names: Vec<_> = Token::lexer($input).map(|item| format!("{:?}", item.unwrap())).collect();
        assert_eq!(names.join(" "), $expected);
    }};
}

#[test]
fn the_narrowest_of_a_chain_wins() {
    in_both_orders! { "a b ab z az" => "A Hex Hex Name Name";
        Hex: regex("[a-f]+"),
        A: token("a"),
        Name: regex("[a-z]+"),
    }
}

#[test]
fn a_narrow_rule_that_takes_the_whole_overlap_settles_a_tie() {
    in_both_orders! { "a b c" => "Low Both High";
        Low: regex("[ab]"),
        Both: token("b"),
        High: regex("[bc]"),
    }
}

#[test]
fn priority_comes_before_narrowness() {
    in_both_orders! { "a" => "Name";
        A: token("a", allow(unreachable)),
        Name: regex("[a-z]+", priority = 3),
    }
}

#[test]
fn and_and_except_narrow_a_rule() {
    in_both_orders! { "x ab abc" => "Name Short Other";
        Name: regex("[a-z]+"),
        Other: regex("[a-z]+", except = "x"),
        Short: regex("[a-z]+", and = ".."),
    }
}

#[test]
fn each_added_lookahead_narrows_a_rule() {
    in_both_orders! { "a a! a!?" => "Plain Two One";
        One: token("a", followed_by = "!"),
        Plain: token("a"),
        Two: token("a", followed_by = "!", not_followed_by = r".\?"),
    }
}

#[test]
fn an_assertion_narrows_a_rule() {
    in_both_orders! { "a a" => "Plain Last";
        Plain: token("a"),
        Last: regex("a$"),
    }
}

#[test]
fn of_nested_tokens_that_end_together_the_longer_closer_wins() {
    in_both_orders! { "<a/>" => "Long";
        Short: nested("<", ">"),
        Long: nested("<", "/>"),
    }
}
