//! The migration page's cases for users of logos 0.12 to 0.15: what each gives now, and that each
//! remedy gives the old result.

/// Tests that an enum with these options and variants turns `$text` into `$expected`, and that
/// both crates agree on it and on other inputs made of its characters.
macro_rules! case {
    ($test:ident, $text:literal => $expected:literal, [$($option:tt)*] $($variants:tt)*) => {
        #[test]
        fn $test() {
            let theirs = lexer!(logos, [$($option)*] $($variants)*);
            let ours = lexer!(recognizer_logos, [$($option)*] $($variants)*);
            assert_eq!(ours($text), $expected);
            let pieces: Vec<_> = $text.split_inclusive(|_| true).chain([$text]).collect();
            crate::compare(theirs, ours, &pieces, &[$expected]);
        }
    };
}

/// A function that lists the items of a text with their spans, using the crate `$lib`.
macro_rules! lexer {
    ($lib:ident, [$($option:tt)*] $($variants:tt)*) => {{
        #[derive($lib::Logos, Debug)]
        #[logos(crate = $lib, $($option)*)]
        enum Token { $($variants)* }

        |text: &str| {
            let items = $lib::Lexer::<Token>::new(text.as_ref()).spanned().map(|item| match item {
                (Ok(token), span) => format!("{token:?} {span:?}"),
                (Err(()), span) => format!("error {span:?}"),
            });
            items.collect::<Vec<_>>().join(", ")
        }
    }};
}

case!(keyword_after_a_failed_rule, "if:" => "If 0..2, Colon 2..3", []
    #[token("if")] If,
    #[token(":")] Colon,
    #[regex("[a-z]+")] Name,
    #[regex("[a-z]+:[a-z]+")] Qualified,
);
case!(keyword_after_a_failed_rule_remedy, "if:" => "Name 0..2, Colon 2..3", []
    #[token("if", |lex| if lex.remainder().starts_with(':') { Token::Name } else { Token::If })] If,
    #[token(":")] Colon,
    #[regex("[a-z]+")] Name,
    #[regex("[a-z]+:[a-z]+")] Qualified,
);

case!(shorter_match, "[=" => "Open 0..1, Equals 1..2", []
    #[token("[")] Open, #[token("=")] Equals, #[regex(r"\[=*\[")] Long,
);
case!(shorter_match_remedy, "[=" => "error 0..2", []
    #[token("[")] Open, #[token("=")] Equals, #[regex(r"\[=*\[")] Long,
    #[regex(r"\[=+", |_| false)] Unfinished,
);

case!(long_error, "ab" => "error 0..2", [] #[token("abc")] Abc, #[token("b")] B);
case!(long_error_remedy, "ab" => "error 0..1, B 1..2", []
    #[token("abc")] Abc, #[token("b")] B, #[regex("(?s).", |_| false, priority = 0)] Other,
);

case!(short_tail, "x" => "error 0..1", [] #[token("ab")] Ab, #[token("cd")] Cd);

case!(repetition, "1_0" => "Number 0..3", [] #[regex("[0-9][0-9_]*[0-9]")] Number);
case!(repetition_remedy, "1_0" => "error 0..3", [] #[regex("[0-9][0-9_]*[0-9]", |_| false)] Number);

case!(subpattern_in_a_class, "sun" => "Text 0..1, error 1..2, Text 2..3", [subpattern stop = ";"]
    #[regex("[^(?&stop)]+")] Text,
);
case!(subpattern_in_a_class_remedy, "sun" => "Text 0..3", [] #[regex("[^;]+")] Text);

case!(byte_subpattern, "٣" => "error 0..2", [subpattern d = br"\d"] #[regex("(?&d)")] Digit);
case!(byte_subpattern_remedy, "٣" => "Digit 0..2", [subpattern d = r"\d"] #[regex("(?&d)")] Digit);

case!(score_ignoring_case, "é" => "Accent 0..2", []
    #[token("é", ignore(case))] Accent, #[regex("[a-zé]+", priority = 3)] Name,
);
case!(score_ignoring_case_remedy, "é" => "Name 0..2", []
    #[token("é", priority = 2, ignore(case))] Accent, #[regex("[a-zé]+", priority = 3)] Name,
);

case!(score_of_a_class, "ab" => "Hex 0..2", []
    #[regex("[a-z]+", priority = 3)] Name, #[regex("[a-f][0-9a-f]")] Hex,
);
case!(score_of_a_class_remedy, "ab" => "Name 0..2", []
    #[regex("[a-z]+", priority = 3)] Name, #[regex("[a-f][0-9a-f]", priority = 2)] Hex,
);

/// logos 0.16 refuses this tie, so there is nothing to compare with.
#[test]
fn narrower_rule() {
    let ours = lexer!(recognizer_logos, []
        #[regex("[a-z]+", priority = 2)] Name, #[regex("[a-f]+")] Hex,
    );
    assert_eq!(ours("ab"), "Hex 0..2");
}
case!(narrower_rule_remedy, "ab" => "Name 0..2", []
    #[regex("[a-z]+", priority = 2)] Name, #[regex("[a-f]+", priority = 1)] Hex,
);

case!(dot, "é" => "Any 0..2", [] #[regex(".")] Any);
case!(dot_remedy, "é" => "Any 0..1, Any 1..2", [utf8 = false] #[regex(b".")] Any);

case!(new_letter, "\u{1C89}" => "Letter 0..3", [] #[regex(r"\p{Cyrillic}")] Letter);
case!(new_letter_remedy, "\u{1C89}ж" => "error 0..3, Letter 3..5", []
    #[regex(r"[\p{Cyrillic}&&\p{Age=15.0}]")] Letter,
);

// Remedies for compile errors.

case!(empty_match_remedy, "  a" => "A 2..3", [skip r"\s+"] #[token("a")] A);

// U+212A, the Kelvin sign, is a capital of `k` in Unicode.
case!(ascii_case_remedy, "K\u{212A}" => "K 0..1, error 1..4", [] #[token(b"k", ignore(case))] K);

case!(new_tie_remedy, "x" => "Register 0..1", []
    #[regex("[a-z]+", priority = 1)] Name, #[regex("x[0-9]*")] Register,
);
