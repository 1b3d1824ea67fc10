//! A subpattern means the same wherever it stands.

use recognizer::Recognizer;

/// Checks a pattern with subpatterns against one without, on every text of up to two symbols.
macro_rules! same {
    ($($test:ident: [$($name:ident = $text:literal),*] ($($rule:tt)*) is $plain:literal;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Recognizer)]
            #[recognizer(utf8 = false, $(subpattern $name = $text),*)]
            #[regex($($rule)*)]
            struct Subject;

            compare(Subject::is_match, $plain);
        }
    )*};
}

fn compare(is_match: fn(&[u8]) -> bool, plain: &str) {
    let oracle = regex::bytes::Regex::new(&format!("^(?:{plain})$")).unwrap();
    let bytes = (0..=255).map(|byte| vec![byte]);
    let symbols: Vec<_> = bytes
        .chain(["", "é", "É", "\u{212A}", "中"].map(Vec::from))
        .collect();
    let mut matches = 0;
    for first in &symbols {
        for second in ["", "a", "7", " ", ";"] {
            let text = [first, second.as_bytes()].concat();
            let expected = oracle.is_match(&text);
            assert_eq!(is_match(&text), expected, "{}", text.escape_ascii());
            matches += usize::from(expected);
        }
    }
    assert!(matches > 0);
}

same! {
    negated: [stop = "[;,]"] ("[^(?&stop)]+") is "[^;,]+";
    among_others: [digit = "[0-9]"] ("[(?&digit)_]+") is "[0-9_]+";
    any_spelling: [s = r"a|(b)|c{1}|(?:é|\d)(?:)"] ("[(?&s)]") is r"[abcé\d]";
    itself_negated: [s = "[^a-y]"] ("[^(?&s)b]") is "[ac-y]";
    signs_of_a_class: [s = r"\]|\^|-|&|\\", c = r"\^"] ("[(?&c)(?&s)]") is r"[\]\^\-&\\]";
    nested: [d = "[0-9]", h = "[(?&d)a-f]", x = "(?&h)|x"] ("[[^(?&x)]&&[0-z]]") is "[:-`g-wyz]";
    set_operations: [l = "[a-z]", v = "[aeiou]", e = "[a-e]"] ("[(?&l)--(?&v)~~(?&e)]") is "[[a-z--aeiou]~~a-e]";
    ranges: [a = "c", z = "[x]"] ("[(?&a)-(?&z)0-(?&a)]") is "[0-x]";
    dashes: [d = "[0-9]"] (r"[-(?&d)][a-\x7A-(?&d)(?&d)-]?") is r"[\-0-9][a-z\-0-9]?";
    bracket_first: [d = "[0-9]"] ("[](?&d)][^](?&d)]?") is r"[\]0-9][^\]0-9]?";
    after_a_class: [w = "a7"] (r"[[:digit:]]|\[|(?<x[>b)|(?&w)") is r"[0-9\[b]|a7";
    dot: [any = "."] ("[(?&any)](?s:[^(?&any)])?|(?s:[(?&any)])7") is r".|(?s:.)7";
    ignoring_case: [s = "[^ké]"] ("[^(?&s)]", ignore(case)) is "(?i)[ké]";
    range_ignoring_case: [a = "a"] ("(?i)[(?&a)-c]") is "[a-cA-C]";
    own_flags: [s = "(?i)k"] ("[(?&s)x]") is "[kK\u{212A}x]";
    keeps_its_case: [lo = "(?-i)[a-f]"] ("[(?&lo)]", ignore(case)) is "[a-f]";
    keeps_its_case_among_others: [lo = "(?-i)[a-f]", x = "x"] (r"(?i)[(?&lo)k-m^\d(?&x)]a?") is r"[a-fk-mK-M\u{212A}^\dxX][aA]?";
    one_letter_keeps_its_case: [a = "(?-i:a)", e = "é|(?-i)é"] ("(?i)[^(?&a)(?&e)]") is "[^aéÉ]";
    keeps_its_case_in_operations: [v = "(?-i)[aeiou]"] ("(?ix)[[a-h]--[(?&v)b]&&[^c]]") is "[dfghAD-H]";
    keeps_its_case_when_nested: [lo = "(?-i)[a-c]", s = "[(?&lo)x]"] ("(?i)[(?&s)y]") is "[a-cxyXY]";
    keeps_its_case_among_bytes: [lo = b"(?-i)a"] (b"[(?&lo)k\xFF]", ignore(case)) is r"(?-u:[akK\xFF])";
    keeps_to_ascii: [k = b"k"] ("(?i)[(?&k)é]") is "[kKéÉ]";
    bytes: [high = b"[\x80-\xFE]", last = b"\xFF"] (b"[^(?&high)(?&last)]") is "[[:ascii:]]";
    ascii_among_bytes: [l = "[a-z]"] (b"[^(?&l)]", ignore(case)) is "(?-u:[^a-zA-Z])";
    ascii_among_characters: [d = br"\d", e = b"\xC3\xA9"] ("[^(?&d)(?&e)]") is "[^0-9é]";
    ends_in_a_comment: [n = "(?x) [0-9]+ # digits"] ("(?&n) ?") is "[0-9]+ ?";
    comment_in_a_class: [n = "(?x) [0-9] # [ (?&n)"] ("[(?&n) ]") is "[0-9 ]";
    use_in_a_comment: [n = "a"] ("(?x) (?&n) # (?&none) [\n (?&n)") is "aa";
    verbose_ends_with_its_group: [n = "a"] ("(?:(?x) b )|#(?&n)") is "b|#a";
    verbose_turned_off: [s = "(?-x)a "] ("(?x) (?&s) | b") is "a |b";
    verbose_class: [s = r"[\ \#]"] ("(?x) [ ^ (?&s) # ]\n ]") is "[^ #]";
}

#[test]
#[expect(deprecated, reason = "each use is warned about")]
fn an_outer_verbose_flag_reaches_inside() {
    #[derive(Recognizer)]
    #[recognizer(subpattern end = "end if", subpattern tag = "a#b")]
    #[regex("(?x) (?&end) ; | (?&tag) ;")]
    struct End;

    let texts = ["endif;", "end if;", "a;", "a#b;"];
    assert_eq!(texts.map(End::is_match), [true, false, true, false]);
}

#[test]
fn a_file_serves_lexers_of_text_and_of_bytes() {
    #[derive(Recognizer)]
    #[recognizer(subpatterns = "tests/lexing/shared.patterns", subpattern sign = "[+-]")]
    #[regex("(?&sign)(?&number)(?&equals)")]
    struct Text;

    #[derive(Recognizer)]
    #[recognizer(utf8 = false, subpatterns = concat!("tests/lexing/", "shared.patterns"))]
    #[regex(b"(?&high)[(?&digit)]")]
    struct Bytes;

    assert!(Text::is_match("-1_0=#") && !Text::is_match("-_1=#"));
    assert!(Bytes::is_match(b"\xFF7") && !Bytes::is_match(b"a7"));
}
