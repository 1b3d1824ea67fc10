//! Closers and searches are linear too, and read in blocks.

use super::*;

linear!(a_closer_that_overlaps_itself, |n| format!("{0}'{1}'{0}", "#".repeat(n), format!("'{}", "#".repeat(n - 1)).repeat(2)), {
    #[regex("(?<hashes>#*)'", until = "'{hashes}")] Raw,
});

linear!(a_closer_that_nearly_matches_everywhere, |n| format!("{0}b<{0}{0}{0}b", "a".repeat(n)), {
    #[regex("(?<tag>a*b)<", until = "{tag}")] Raw,
});

linear!(a_periodic_closer, |n| format!("{0}<{1}b{1}b{0}", "ab".repeat(n), "ab".repeat(n - 1)), {
    #[regex("(?<tag>[ab]+)<", until = "{tag}")] Raw,
});

linear!(an_opener_that_matches_at_every_length, |n| format!("{0} {0}", "a".repeat(n)), {
    #[regex("(?<tag>a+)", until = " {tag}")] Heredoc,
});

linear!(an_opener_that_might_grow, |n| "a;".repeat(n), {
    #[regex("a([^!]*!)?", until = ";")] Statement,
});

linear!(unmatched_text_in_a_failing_run, |n| "a".repeat(n), {
    #[regex("(aa)+b|c")] Run,
    #[fallback(merge)] Other,
});

linear!(unmatched_text_between_tokens, |n| "ac".repeat(n), {
    #[regex("a[^b]*b|c")] Run,
    #[fallback(merge)] Other,
});

linear!(unmatched_text_before_long_blanks, |n| format!("x{}", " ".repeat(n)).repeat(2), #[recognizer(skip " +")] {
    #[token("a")] A,
    #[fallback(merge)] Other,
});

macro_rules! linear_search {
    ($($name:ident: $pattern:literal in $unit:literal finds $each:literal,)*) => {$(
        #[test]
        fn $name() {
            #[derive(Recognizer)]
            #[recognizer(find)]
            #[regex($pattern)]
            struct Pattern;

            let search = |text: &str| {
                assert_eq!(Pattern::find_iter(text).count(), $each * text.len() / $unit.len());
            };
            assert_linear(|n| $unit.repeat(n), search);
        }
    )*};
}

linear_search! {
    find_in_a_failing_run: "a+b|c" in "a" finds 0,
    find_in_a_run_with_phases: "(aaa)+b|c" in "a" finds 0,
    find_between_failures: "a[^b]*b|c" in "ac" finds 1,
    find_with_rewinds: "a+b|a" in "a" finds 1,
    find_with_empty_matches: "((aa)+b)?" in "a" finds 0,
    find_with_a_failing_lookahead: "(aa)+(?=b)" in "a" finds 0,
}

#[test]
fn find_with_many_failures_before_a_landmark() {
    #[derive(Recognizer)]
    #[recognizer(find)]
    #[regex("[a-z]{2}[0-9][a-z]*@")]
    struct Pattern;

    let search = |text: &str| assert_eq!(Pattern::find_iter(text).count(), 1);
    assert_linear(|n| "a1".repeat(n) + "ab1@", search);
}

#[test]
fn closers_and_unmatched_text_are_read_in_blocks() {
    #[derive(Recognizer)]
    enum Token {
        #[regex("<(?<level>=*)<", until = ">{level}>")]
        Long,
        #[fallback(merge)]
        Text,
    }
    let (body, level) = ("some téxt\n".repeat(1000), "=".repeat(40));
    let text = format!("{body}<<{body}>><{level}<{body}>{level}>");
    let steps = steps(|| from_memory::<Token>(&text));
    let blocks = text.len() / crate::fast::Block::WIDTH;
    assert!(steps < 2 * blocks, "{steps} steps");
}

linear_search! {
    find_where_every_landmark_is_false: r"[a-z]+_lock\b" in "a_locks " finds 0,
    find_with_a_lead_that_holds_landmarks: "@[a-z_]+_lock" in "a_lock" finds 0,
    find_with_a_lead_of_anything: "@[^@]*secret!" in "a long text with no start, secret!" finds 0,
}

linear!(unmatched_text_full_of_false_landmarks, |n| "a_lock".repeat(n), {
    #[regex("@[a-z_]+_lock")] Lock,
    #[fallback(merge)] Other,
});

#[test]
fn a_word_is_searched_for_in_blocks_though_every_letter_may_start_a_match() {
    #[derive(Recognizer)]
    #[recognizer(find)]
    #[regex("[a-z]+_lock|[a-z]+(?i:mutex)")]
    struct Pattern;

    #[derive(Recognizer)]
    enum Token {
        #[regex("[a-z]+_lock")]
        Lock,
        #[fallback(merge)]
        Text,
    }
    let text = ("some_text of any kind ".repeat(500) + "spin_lock ").repeat(3);
    let blocks = text.len() / crate::fast::Block::WIDTH;
    let found = steps(|| assert_eq!(Pattern::find_iter(&text).count(), 3));
    let lexed = steps(|| from_memory::<Token>(&text));
    assert!(found.max(lexed) < 2 * blocks, "{found} and {lexed} steps");
}

#[test]
fn find_with_long_failures_in_the_lead_of_a_landmark() {
    #[derive(Recognizer)]
    #[recognizer(find)]
    #[regex("(aaa)+xa*_end")]
    struct Pattern;

    let search = |text: &str| assert_eq!(Pattern::find(text), None);
    assert_linear(|n| "a".repeat(n) + "_end", search);
}
