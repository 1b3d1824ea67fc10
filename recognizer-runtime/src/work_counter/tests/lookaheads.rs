//! Lookaheads that read far are linear too, whether they hold or fail.

use super::*;

linear!(one_that_fails, |n| "a".repeat(n), {
    #[token("a")] A,
    #[token("a", followed_by = "a*b")] BeforeB,
});

linear!(one_that_holds, |n| "é".repeat(n) + ";", {
    #[regex("é(?=.*;)")] Inside,
    #[token(";")] End,
});

linear!(one_at_each_place_of_a_token, |n| "a".repeat(n), {
    #[regex("a+", not_followed_by = ".*;")] Run,
});

linear!(one_with_phases, |n| "a".repeat(n) + "b", {
    #[regex("[ab]")] Letter,
    #[token("a", followed_by = "(aaa)*b")] Third,
});

linear!(one_that_ends_in_an_assertion, |n| "a".repeat(n), {
    #[regex(r"a(?=a*\b)")] A,
});

linear!(two_past_the_end_of_the_token, |n| "a".repeat(n), {
    #[token("a")] A,
    #[regex("aa(?=.*x)")] Near,
    #[regex("a{6}(?=.*y)")] Further,
});

linear!(one_at_the_end_of_each_long_rewind, |n| ("a".repeat(40) + "b").repeat(n / 10), {
    #[regex("[ab]")] Letter,
    #[regex("a+b(?=.*x)")] Run,
});

linear!(one_near_and_one_at_the_far_end, |n| "a".repeat(n) + "b", {
    #[regex("[ab]")] Letter,
    #[regex("aaa(?=.*x)")] Near,
    #[regex("a+b(?=.*y)")] Far,
});

linear!(one_that_waits_while_another_fails, |n| "a".repeat(n) + "b", {
    #[regex("[ab]")] Letter,
    #[token("a", followed_by = ".*b", not_followed_by = "a")] Last,
});

linear!(one_before_a_refusal, |n| "a".repeat(n) + "x", {
    #[regex("[ax]")] Letter,
    #[regex("aaa(?=.*x)", when = |_| false)] Refused,
});

linear!(one_after_a_nested_token, |n| "(a)".repeat(n) + ";", {
    #[nested("(", ")", followed_by = ".*;")] Group,
    #[token(";")] End,
});

linear!(one_on_a_closer, |n| format!("<{};>", ">".repeat(n)), {
    #[token("<", until(">", not_followed_by = ".*;"))] Tag,
});

#[test]
fn one_in_a_rule_with_groups() {
    #[derive(Recognizer)]
    #[recognizer(skip "[ ;]")]
    enum Token {
        #[regex("(?=.*;)(?<stem>[a-z]{1,2})(?<rest>[a-z]*)")]
        Word { stem: String, rest: String },
    }
    let lex = |text: &str| {
        for token in Token::lexer(text) {
            let Token::Word { stem, rest } = token.unwrap();
            assert_eq!((&*stem, &*rest), ("ab", "c"));
        }
    };
    assert_linear(|n| "abc ".repeat(n) + ";", lex);
}

linear!(one_in_unmatched_text, |n| "a".repeat(n), {
    #[regex("a(?=.*x)")] A,
    #[fallback(merge)] Other,
});

#[derive(Recognizer)]
#[recognizer(find)]
#[regex(r"(?=.*\d)\w+")]
struct BeforeDigit;

#[test]
fn one_in_a_struct() {
    for unit in ["a", "ab ", "é "] {
        for (tail, holds) in [("", false), ("-1", true)] {
            assert_linear(
                |n| unit.repeat(n) + tail,
                |text| {
                    let words = if holds {
                        1 + text.matches(' ').count().max(1)
                    } else {
                        0
                    };
                    assert_eq!(BeforeDigit::find_iter(text).count(), words);
                    assert_eq!(BeforeDigit::longest_prefix(text).is_some(), holds);
                },
            );
        }
    }
}
