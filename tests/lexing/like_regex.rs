//! Lazy repetition and assertions, against the `regex` crate on every short text.

#![expect(
    deprecated,
    reason = "one pattern shows what laziness hides, which is warned about"
)]

use recognizer::{Recognizer, Span};
use regex::Regex;

/// Every text of up to `length` characters from `alphabet`.
fn texts(alphabet: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut next = 0;
    while texts[next].chars().count() < length {
        let stem = texts[next].clone();
        texts.extend(alphabet.chars().map(|last| format!("{stem}{last}")));
        next += 1;
    }
    texts
}

/// `tokens` gives a lexer's spans for the pattern, where any other character is skipped alone.
fn check(
    pattern: &str,
    alphabet: &str,
    tokens: fn(&str) -> Vec<Span>,
    longest_prefix: fn(&str) -> Option<usize>,
    is_match: fn(&str) -> bool,
) {
    let search = Regex::new(pattern).unwrap();
    let whole = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
    let mut matched = 0;
    for text in texts(alphabet, 7) {
        let spans = Vec::from_iter(search.find_iter(&text).map(|found| found.range()));
        let prefix = spans.first().filter(|span| span.start == 0);
        assert_eq!(tokens(&text), spans, "{text:?}");
        assert_eq!(
            longest_prefix(&text),
            prefix.map(|span| span.end),
            "{text:?}"
        );
        assert_eq!(is_match(&text), whole.is_match(&text), "{text:?}");
        matched += spans.len();
    }
    assert!(matched > 0);
}

macro_rules! like_regex {
    ($($name:ident: $pattern:literal over $alphabet:literal;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Recognizer)]
            #[regex($pattern)]
            struct Pattern;

            #[derive(Recognizer)]
            #[recognizer(skip("(?s).", priority = 0))]
            enum Token {
                #[regex($pattern)]
                Found,
            }

            let tokens = |text: &str| {
                let items = Token::lexer(text).spanned();
                items.map(|(item, span)| item.map(|_| span).unwrap()).collect()
            };
            check($pattern, $alphabet, tokens, Pattern::longest_prefix, Pattern::is_match);
        }
    )*};
}

like_regex! {
    lazy_comment: r"/\*(?s:.)*?\*/" over "/*é";
    lazy_at_the_end: "ab+?" over "ab";
    lazy_then_greedy: "a.*?b+" over "abc";
    greedy_then_lazy: "a.*b.*?c" over "abc";
    lazy_option: "a(bc)??b" over "abc";
    lazy_count: "[ab]{2,4}?b" over "abc";
    lazy_inside_a_loop: "(a.+?b)+" over "abc";
    lazy_makes_alternatives_ordered: "a|ab|c.*?b" over "abc";
    lazy_by_flag: "(?U)a.*b" over "abc";
    lazy_to_a_line_end: "(?m)a(?s:.)*?$" over "ab\n";

    whole_input: "^a+$" over "a\n";
    input_start_or_end: r"\Aa|b\z" over "ab\n";
    whole_line: "(?m)^a+$" over "a\r\n";
    whole_line_with_crlf: "(?mR)^[a\r]+$" over "a\r\n";
    word: r"\b[aé]+\b" over "aé-";
    ascii_word: r"(?-u:\b)[aé]+(?-u:\b)" over "aé-";
    inside_a_word: r"\B[a-]\B" over "aé-";
    word_start_and_end: r"\b{start}.|-?é\b{end}" over "aé-";
    half_boundaries: r"\b{start-half}[a-]+\b{end-half}" over "aé-";
}
