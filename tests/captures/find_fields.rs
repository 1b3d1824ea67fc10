//! `#[recognizer(find(fields))]`.

use fancy_regex::Regex;
use recognizer::Recognizer;

/// Holds each pattern's matches and groups to those of a backtracker, on every short text. In each,
/// the first match that it prefers is the longest too, or the pattern is lazy.
macro_rules! agree_with_a_backtracker {
    ($($name:ident: $pattern:literal,)*) => {$(
        #[test]
        fn $name() {
            #[derive(Recognizer)]
            #[recognizer(find(fields))]
            #[regex($pattern)]
            struct Found<'t> {
                x: Option<&'t str>,
                y: Option<&'t str>,
            }

            let oracle = Regex::new($pattern).unwrap();
            for text in texts() {
                let expected = oracle.captures_iter(&text).map(Result::unwrap).map(|groups| {
                    let [x, y] = ["x", "y"].map(|name| groups.name(name).map(|it| it.as_str()));
                    (groups.get(0).unwrap().range(), Some((x, y)))
                });
                let found = Found::find_fields(&text).map(|(span, it)| (span, it.map(|it| (it.x, it.y))));
                assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "in {text:?}");
            }
        }
    )*};
}

fn texts() -> impl Iterator<Item = String> {
    let spell = |number: usize| {
        let digits = std::iter::successors(Some(number), |rest| Some(rest / 5));
        let digits = digits.take_while(|&rest| rest > 0);
        String::from_iter(digits.map(|rest| ['\n', 'a', 'b', 'é', ' '][rest % 5]))
    };
    (0..5_usize.pow(5)).map(spell)
}

agree_with_a_backtracker! {
    groups_that_the_text_forces: "(?<x>a+)(?<y>b)?",
    a_lookahead_past_the_match: "(?<x>a+)(?<y>é)?(?=b)",
    a_lookahead_that_chooses_the_group: "(?<x>a)(?=.*b)|(?<y>a)",
    a_lookbehind_that_chooses_the_group: "(?<=é)(?<x>a+)|(?<y>a+)",
    assertions_that_choose_the_group: r"(?m)(?<x>^a)|(?<y>a\b)|a",
    laziness: "(?<x>.+?)(?<y>b+?)",
}

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(find(fields), from_str)]
#[regex("(?<other>[0-9]+)")]
#[regex("(?<pixels>[0-9]+)(?=px)")]
#[regex("(?<ems>[0-9]+)", followed_by = "em")]
#[regex("(?<other>[0-9]+)x(?<pixels>[0-9]+)")]
struct Size {
    pixels: Option<u8>,
    ems: Option<u8>,
    other: Option<u8>,
}

#[test]
fn the_narrowest_rule_that_matches_in_its_place_fills_the_fields() {
    let text = "1px 2em 3 4x5 600px";
    let sizes = Size::find_fields(text).map(|(_, it)| it.map(|it| [it.pixels, it.ems, it.other]));
    let expected = [
        Some([Some(1), None, None]),
        Some([None, Some(2), None]),
        Some([None, None, Some(3)]),
        Some([Some(5), None, Some(4)]),
        None,
    ];
    assert_eq!(Vec::from_iter(sizes), expected);
    assert!(
        Size::find_fields(text)
            .map(|(span, _)| span)
            .eq(Size::find_iter(text))
    );
}

#[test]
fn whole_texts_are_read_as_before() {
    assert!(Size::is_match("4x5") && Size::is_match_const("4") && !Size::is_match("4x"));
    assert_eq!("7".parse().map(|size: Size| size.other), Ok(Some(7)));
    assert_eq!(
        (Size::longest_prefix("4x"), Size::find(" 12px")),
        (Some(1), Some(1..3))
    );
}

#[test]
fn it_searches_bytes() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(find(fields), utf8 = false)]
    #[regex(b"\xFF(?<body>[^\xFF]*?)\0")]
    struct Record<'t> {
        body: &'t [u8],
    }

    let found = Record::find_fields(b"a\xFF\xFF\x80\0\0");
    assert!(found.eq([(2..5, Some(Record { body: b"\x80" }))]));
}
