//! `#[recognizer(from_str)]`.

use recognizer::{Mismatch, Recognizer};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(from_str)]
#[regex("[a-zé]+(-[a-z]+)*", except = "admin")]
struct Slug(String);

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(from_str)]
#[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)")]
struct Version {
    major: u8,
    minor: u8,
}

#[test]
fn each_conversion_fills_the_fields() {
    let slug = || Ok(Slug("a-b".into()));
    assert_eq!(("a-b".parse(), "a-b".try_into()), (slug(), slug()));
    assert_eq!(String::from("a-b").try_into(), slug());
    assert_eq!(
        "1.20".parse(),
        Ok(Version {
            major: 1,
            minor: 20
        })
    );
    assert_eq!(Version::parse("1.256"), None);
}

#[test]
fn the_error_says_where_and_why() {
    let told = |error: Mismatch| (error.offset(), error.to_string());
    let slug = |text: &str| told(text.parse::<Slug>().unwrap_err());
    assert_eq!(
        slug("é-é"),
        (3, "not a valid `Slug`: unexpected 'é' at byte 3".into())
    );
    assert_eq!(
        slug("a-"),
        (
            2,
            "not a valid `Slug`: the text ends too soon at byte 2".into()
        )
    );
    assert_eq!(
        ["", "-", "admin", "a--b"].map(|text| slug(text).0),
        [0, 0, 5, 2]
    );
    assert_eq!(
        told("12.256".parse::<Version>().unwrap_err()),
        (
            3,
            "not a valid `Version`: cannot convert the value at byte 3".into()
        )
    );
}

#[test]
fn a_prefix_counts_only_if_some_match_goes_on_from_it() {
    #[derive(Recognizer, Debug)]
    #[recognizer(from_str)]
    #[regex(r"^(?!000)\d{3}-\d$")]
    struct Code;

    assert_eq!("000-1".parse::<Code>().unwrap_err().offset(), 2);
}

#[test]
fn a_field_may_borrow_and_the_text_may_be_bytes() {
    #[derive(Recognizer, Debug, PartialEq)]
    #[recognizer(from_str, utf8 = false)]
    #[regex("[a-z]+")]
    struct Name<'s>(&'s [u8]);

    assert_eq!(Name::try_from("ab"), Ok(Name(b"ab")));
    let error = Name::try_from(&b"a\xFF"[..]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "not a valid `Name`: unexpected 0xFF at byte 1"
    );
}
