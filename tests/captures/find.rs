//! `#[recognizer(find)]`.

use recognizer::Recognizer;
use regex::Regex;

/// For patterns on which the first match that `regex` prefers is also the longest.
macro_rules! like_regex {
    ($($name:ident: $pattern:literal in $pieces:literal,)*) => {$(
        #[test]
        fn $name() {
            #[derive(Recognizer)]
            #[recognizer(find)]
            #[regex($pattern)]
            struct Pattern;

            let (regex, rng) = (Regex::new($pattern).unwrap(), &mut fastrand::Rng::with_seed(1));
            let (pieces, mut matches): (Vec<_>, _) = ($pieces.split('|').collect(), 0);
            for _ in 0..300 {
                let mut piece = |_| rng.choice(&pieces).unwrap().repeat(1 << rng.u8(..5).saturating_sub(2));
                let text: String = (0..40).map(&mut piece).collect();
                let spans = regex.find_iter(&text).map(|found| found.range());
                let spans: Vec<_> = spans.filter(|span| !span.is_empty()).collect();
                assert_eq!(Pattern::find_iter(&text).collect::<Vec<_>>(), spans, "{text:?}");
                assert_eq!(Pattern::find(&text), spans.first().cloned());
                matches += spans.len();
            }
            assert!(matches > 100, "only {matches} matches");
        }
    )*};
}

like_regex! {
    dates: r"\d{4}-\d{2}" in "1|20|-|٣| ",
    addresses: r"[\w.]+@\w+(\.\w+)+" in "a|é|.|@|b.c| ",
    quoted: r#""([^"\\]|\\.)*""# in "\"|\\|ab|\n|é",
    failing_runs: "a+b|c" in "aaaa|a|b|c|d",
    rewinds: "a+b|a" in "aaaa|a|b|d",
    assertions: r"(?m)\bab+\b|^#.*" in "a|b|ab|é| |\n|#",
    empty_matches: "(ab)*" in "a|b|ab|é",
    lazy: "<.*?>" in "<|>|a|\n",
    landmarks_close_together: "[aé]{1,3}(@[ab]*){2}" in "a|é|@|b|ü| ",
    a_landmark_that_can_start_a_match: r"[a-c]*%\b" in "a|b|%|é| ",
    a_rare_byte_that_one_branch_lacks: "[ab]+@c|[ab]+c" in "a|b|@|c|@c| ",
    a_word_last: "[a-z]+_lock" in "spin|_lock|_loc|_|é|                 ",
    a_word_that_its_lead_may_hold: r"\w+_lock\b" in "a|_lock|_l|é|中|-|                 ",
    a_word_in_the_middle: "[A-Z_]+_MAX_[A-Z]+" in "A|_MAX_|_MAX|_|a|                 ",
    words_of_different_lengths: "TODO|Fx|deprecated_since_long_ago" in
        "TODO|TOD|F|Fx|deprecated_since_long_ago|deprecated_since_l|é|.......",
    more_words_than_buckets: "if|else|while|for|return|break|case|goto|switch|union|_Bool|größe" in
        "if|els|e|while|fo|return|brea|k|case|goto|switc|union|_Bool|größe|grüße|       ",
    case_folds_beyond_ascii: "(?i)skate" in "s|S|ſ|k|\u{212A}|ate|ATE|skate|ſ\u{212A}aTe|      ",
    a_word_of_another_script: "(?i)привет|你好" in "при|ПРИ|вет|Вет|привет|你|好|佡|          ",
    a_lead_of_bounded_length: ".{0,3}needle" in "a|é|😀|needle|need|\n|-----------",
    a_lead_of_almost_anything: r#""[^"]*secret"# in "\"|secret|é|some more text, and more",
    a_word_with_zeros_like_the_padding: r"zq\x00\x00" in "zq|\0|zq\0|        ",
}

#[test]
fn the_longest_alternative_wins_and_lookaround_sees_the_whole_text() {
    #[derive(Recognizer)]
    #[recognizer(find, utf8 = false)]
    #[regex(r"(?-u)(?<![\w.])(1|\d+)(?!\.\d)")]
    struct Whole;

    assert!(Whole::find_iter(b"12 a3 4.5 \xFF6").eq([0..2, 11..12]));
    assert_eq!(Whole::find(b""), None);
}
