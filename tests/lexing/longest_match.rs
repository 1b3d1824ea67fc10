//! The longest match, falling back, and what an error covers.

use recognizer::Recognizer;

/// Declares rules with falling priorities, and checks each token's rule and span. `_` is an error.
macro_rules! case {
    ($name:ident, [$($rule:ident $pattern:literal $priority:literal),*], $input:literal, [$($token:tt $span:expr),*]) => {
        #[test]
        fn $name() {
            #[derive(Recognizer, Debug, PartialEq)]
            enum Token {
                $(#[regex($pattern, priority = $priority)] $rule,)*
            }
            let lexed = Token::lexer($input).spanned().map(|(token, span)| (token.ok(), span));
            assert_eq!(lexed.collect::<Vec<_>>(), [$((case!(@token $token), $span)),*]);
        }
    };
    (@token _) => { None };
    (@token $rule:ident) => { Some(Token::$rule) };
}

case! {
    a_keyword_that_starts_a_longer_keyword,
    [A "is" 4, B "is not" 3, C "[a-z]+" 2, D " +" 1],
    "is nothing is no",
    [B 0..6, C 6..10, D 10..11, A 11..13, D 13..14, C 14..16]
}

case! {
    fall_back_past_a_longer_prefix,
    [A "<%" 5, B "<%end" 4, C "<%=" 3, D "<" 2, E "[^<]+" 1],
    "<%en",
    [A 0..2, E 2..4]
}

case! {
    fall_back_over_two_tokens,
    [A "xy" 3, B "z" 2, C "x[yz]+w" 1],
    "xyz",
    [A 0..2, B 2..3]
}

case! {
    rewind_out_of_an_optional_group,
    [A "k(mn)?" 2, B "kmop" 1],
    "km",
    [A 0..1, _ 1..2]
}

case! {
    fall_back_out_of_a_loop,
    [A "[a-z]+" 3, B "[0-9]+" 2, C "[a-z][a-z0-9]*!" 1],
    "q7q7",
    [A 0..1, B 1..2, A 2..3, B 3..4]
}

case! {
    an_exponent_that_is_a_unit,
    [A "em|ex" 2, B r"[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?" 1],
    "12em1e3ex",
    [B 0..2, A 2..4, B 4..7, A 7..9]
}

case! {
    a_comment_left_open,
    [A "/" 3, B r"\*" 2, C r"/\*[^*]*\*+([^/*][^*]*\*+)*/" 1],
    "/** ",
    [A 0..1, B 1..2, B 2..3, _ 3..4]
}

case! {
    a_loop_must_not_starve_what_follows,
    [A "[0-9][0-9]*[0-9]" 1],
    "404",
    [A 0..3]
}

case! {
    nested_loops,
    [A "q(x*y?)*q" 1],
    "qxyyxqq",
    [A 0..6, _ 6..7]
}

case! {
    range_and_wildcard_edges_overlap,
    [A "'.'" 2, B "'[a-z]+" 1],
    "'t''tt",
    [A 0..3, B 3..6]
}

case! {
    whole_characters_only,
    [A "[a-z]" 2, B "[^a-z!]" 1],
    "λ😀!a",
    [B 0..2, B 2..6, _ 6..7, A 7..8]
}

case! {
    case_folding_in_a_counted_repeat,
    [A "(?i)é{1,2}" 2, B " " 1],
    "éÉÉ É",
    [A 0..4, A 4..6, B 6..7, A 7..9]
}

case! {
    an_empty_group_under_a_star,
    [A "m()*" 1],
    "mm",
    [A 0..1, A 1..2]
}

case! {
    length_beats_priority,
    [A "d" 2, B ".+" 1],
    "dd",
    [B 0..2]
}

case! {
    an_error_covers_the_failed_prefix,
    [A r"\.\.\." 2, B "[a-z]" 1],
    "..a.",
    [_ 0..2, B 2..3, _ 3..4]
}

case! {
    a_line_comment_needs_no_permission,
    [A "#.*" 2, B r"\n" 1],
    "# a\r\n#",
    [A 0..4, B 4..5, A 5..6]
}

case! {
    a_byte_order_mark_is_text_unless_a_rule_skips_it,
    [A "[a-z]+" 1],
    "\u{feff}ab",
    [_ 0..3, A 3..5]
}
