//! `unfinished`, conditions on a closer and `find_fields` are linear too.

use super::*;

linear!(a_long_closer_that_is_passed_over_at_every_byte, |n| format!("{0}a{0}{0}{0}b{0}", "`".repeat(n)), {
    #[regex("(?<n>`+)", until("{n}", not_preceded_by = "`", not_followed_by = "`"))] Code,
});

linear!(a_condition_that_reads_far_from_each_occurrence, |n| format!("<{};ab", "a".repeat(n)), {
    #[token("<", until("a", followed_by = "a*b"))] Block,
    #[token("b")] Other,
});

linear!(a_condition_that_reads_past_many_tokens, |n| "<a".repeat(n), {
    #[token("<", until("a", not_followed_by = ".*;"))] Block,
});

linear!(unfinished_text_at_every_opener, |n| "/* 'a\n".repeat(n), {
    #[regex(r"/\*(?s:.)*?\*/|'[^'\n]*'", unfinished = Long)] Long,
    #[regex(r"(?s:.)")] Other,
});

linear!(unfinished_text_inside_a_long_rewind, |n| "a'\n".repeat(n), {
    #[regex("'[^'\n]*'", unfinished = Quoted)] Quoted,
    #[regex("a|a[^;]*;|\n")] Other,
});

#[test]
fn telling_which_rule_has_found_the_fields() {
    #[derive(Recognizer)]
    #[recognizer(find(fields))]
    #[regex("(?<letter>a)")]
    #[regex("(?<letter>a)(?=.*;)")]
    #[regex("(?<letter>a)a+b")]
    struct Found {
        letter: char,
    }

    let all_found = |text: &str| {
        let letters = Found::find_fields(text).map(|(_, found)| found.unwrap().letter);
        assert!(letters.eq(text.chars()));
    };
    assert_linear(|n| "a".repeat(n), all_found);
}
