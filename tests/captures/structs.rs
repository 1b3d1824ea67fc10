//! `parse` and `is_match_const`.

use recognizer::{FromText, Recognizer};

#[derive(Recognizer, Debug, PartialEq)]
#[regex(r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})")]
struct Date {
    day: u8,
    month: u8,
    year: u16,
}

#[test]
fn groups_fill_fields_by_name() {
    let (year, month, day) = (2024, 2, 29);
    assert_eq!(Date::parse("2024-02-29"), Some(Date { day, month, year }));
}

#[test]
fn the_whole_text_must_match() {
    for text in ["", "2024-02-2", "2024-02-290", " 2024-02-29", "2024/02/29"] {
        assert_eq!(Date::parse(text), None, "{text:?}");
    }
}

#[test]
fn a_failed_conversion_gives_none() {
    assert!(Date::is_match("2024-02-٢٩"));
    assert_eq!(Date::parse("2024-02-٢٩"), None);
}

#[test]
fn constants_are_checked_at_compile_time() {
    #[derive(Recognizer)]
    #[regex(r"\b[a-zé]+?", except = "if")]
    struct Name;
    #[derive(Recognizer)]
    #[recognizer(utf8 = false)]
    #[regex(b"\xFF[^\x00]*")]
    struct Magic;

    const DATES: [bool; 3] = [
        Date::is_match_const("2024-02-29"),
        Date::is_match_const("2024-02-٢٩"),
        Date::is_match_const("2024-02-2"),
    ];
    const NAMES: [bool; 4] = [
        Name::is_match_const("café"),
        Name::is_match_const("cafè"),
        Name::is_match_const("if"),
        Name::is_match_const(""),
    ];
    const MAGIC: [bool; 2] = [
        Magic::is_match_const(b"\xFF\xC3"),
        Magic::is_match_const(b"\xFF\x00"),
    ];
    assert_eq!(DATES, [true, true, false]);
    assert_eq!(NAMES, [true, false, false, false]);
    assert_eq!(MAGIC, [true, false]);
}

#[test]
fn fields_borrow_and_may_be_raw_or_optional() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[regex(r"(?<type>[a-z]+)/(?<sub>[a-z]+)(;q=(?<q>[0-9.]+))?(?<unused>!*)")]
    struct Media<'a> {
        r#type: &'a str,
        sub: Option<String>,
        q: core::option::Option<f32>,
    }
    let media = |q| Media {
        r#type: "text",
        sub: Some("html".into()),
        q,
    };
    assert_eq!(Media::parse("text/html!"), Some(media(None)));
    assert_eq!(Media::parse("text/html;q=0.5"), Some(media(Some(0.5))));
    assert_eq!(Media::parse("text/html;q=0.5.5"), None);
}

#[test]
fn the_narrower_rule_fills_in_any_order() {
    macro_rules! check {
        ($($pattern:literal),*) => {{
            #[derive(Recognizer)]
            $(#[regex($pattern)])*
            struct Size<'s> {
                count: &'s str,
                unit: Option<char>,
            }
            let parse = |text| Size::parse(text).map(|size| (size.count, size.unit));
            assert_eq!(parse("12k"), Some(("12", Some('k'))));
            assert_eq!(parse("12x"), Some(("12x", None)));
            assert_eq!(parse("<é>"), Some(("é", None)));
            assert_eq!(parse("12K"), None);
        }};
    }
    check!(
        "(?<count>[0-9a-z]+)",
        "(?<count>[0-9]+)(?<unit>[km])",
        "<(?<count>.+?)>"
    );
    check!(
        "<(?<count>.+?)>",
        "(?<count>[0-9]+)(?<unit>[km])",
        "(?<count>[0-9a-z]+)"
    );
}

#[test]
fn a_type_may_be_generic_or_come_from_a_macro() {
    macro_rules! pair {
        ($second:ty) => {
            #[derive(Recognizer)]
            #[regex("(?<first>[^,]+)(,(?<second>.+))?")]
            struct Pair<'s, T: FromText<'s>> {
                first: T,
                second: $second,
            }
        };
    }
    pair!(Option<&'s str>);
    let pair = Pair::<i8>::parse("-3,x").unwrap();
    assert_eq!((pair.first, pair.second), (-3, Some("x")));
}

#[forbid(unsafe_code)]
#[deny(warnings, clippy::pedantic)]
#[no_implicit_prelude]
mod strict {
    #[derive(::recognizer::Recognizer)]
    #[regex(r"(?<marks>.+)\b_(?<source>.+)")]
    #[regex(r"(?<marks>[a-z]+)(=(?<source>[0-9]+))?;")]
    #[regex(r"(?<marks>[0-9])")]
    pub struct Struct<'s> {
        pub marks: &'s str,
        pub source: ::core::option::Option<u8>,
    }

    #[derive(::recognizer::Recognizer)]
    pub enum Enum {
        #[regex("(?<at>[0-9]+)(?<span>[0-9]+)")]
        #[regex("x(?<span>[0-9])")]
        #[token("y")]
        Variant {
            at: ::core::option::Option<u8>,
            span: ::core::option::Option<u8>,
        },
    }
}

#[test]
fn generated_code_needs_no_prelude_and_has_no_lints() {
    let parsed = strict::Struct::parse("a=1;").unwrap();
    assert_eq!((parsed.marks, parsed.source), ("a", Some(1)));
    let strict::Enum::Variant { at, span } = strict::Enum::recognize("123").unwrap();
    assert_eq!((at, span), (Some(12), Some(3)));
}
