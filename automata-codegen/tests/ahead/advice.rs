//! Warnings and help for patterns that do not mean what they seem to.

use automata_codegen::generate_in;

/// The warnings or else the errors for an enum with this variant.
fn messages(variant: &str) -> String {
    let subpattern = r#"#[recognizer(subpattern s = "'.*?'")]"#;
    let source = format!("#[derive(Recognizer)] {subpattern} enum T {{ {variant} }}");
    match generate_in(&source, "".as_ref()) {
        Ok(generated) => generated.warnings.iter().map(|it| &*it.text).collect(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn an_alternative_that_laziness_hides_is_shown_by_an_example() {
    for (pattern, text, taken) in [
        ("<|<=|(?&s)", "<=", "<"),
        ("(?&s)|[0-9]+|0x[0-9]+", "0x0", "0"),
        (r"'(.|\\')*?'", r"'\\''", r"'\\'"),
        ("#.*?(js|json)", "#json", "#js"),
        ("(?U)a+!|b|bc", "bc", "b"),
    ] {
        let warning = messages(&format!("#[regex(r\"{pattern}\")] A"));
        let example = format!("of \"{text}\" it takes only \"{taken}\"");
        assert!(warning.contains(&example), "{pattern}: {warning}");
    }
}

#[test]
fn alternatives_that_can_match_get_no_warning() {
    for rule in [
        r#""<=|<|(?&s)""#,
        r#""<|<=|'[^']*'""#,
        r#""(<|<=)(?&s)""#,
        r#""(?&s)(a|ab){2}""#,
        r#""(if|iffy)\\b|(?&s)""#,
        r#""<(?!=)|<=|(?&s)""#,
        r#""(?<=,)<|<=|(?&s)""#,
        r#""a(b|cc)*?""#,
        r#""<|<=|(?&s)", followed_by = " ""#,
        r#""<|<=|(?&s)", allow(unreachable)"#,
    ] {
        assert_eq!(messages(&format!("#[regex({rule})] A")), "", "{rule}");
    }
}

#[test]
fn spellings_of_other_dialects_say_what_to_write() {
    for (pattern, help) in [("(?x)a[ _](?&s)", r"`\x20`"), (r"(?<=\<)\w+", "write `<`")] {
        let warning = messages(&format!("#[regex(r\"{pattern}\")] A"));
        assert!(warning.contains(help), "{pattern}: {warning}");
    }
}

#[test]
fn a_group_that_records_nothing_is_not_asked_for() {
    for (variant, place) in [
        (r#"#[regex("(?=(?<x>a+b))a")] A { x: u8 }"#, "a lookaround"),
        (r#"#[regex("(?<=(?<x>b))a")] A { x: u8 }"#, "a lookaround"),
        (
            r#"#[regex("(?<x>b)")] #[regex("a(?!(?<x>b))")] A { x: u8 }"#,
            "a lookaround",
        ),
        (
            r#"#[regex("a(?=(?<x>b))", until = "{x}")] A"#,
            "a lookaround",
        ),
        (
            r#"#[regex("a", followed_by = "(?<x>b)")] A { x: u8 }"#,
            "`followed_by`",
        ),
        (r#"#[regex("a+", and = "(?<x>a).")] A { x: u8 }"#, "`and`"),
    ] {
        let error = messages(variant);
        assert!(error.contains(&format!("is inside {place},")), "{error}");
    }
}

#[test]
fn too_many_lookaheads_are_not_met_with_a_higher_limit() {
    let lookaheads = String::from_iter(('a'..='z').map(|letter| format!("(?=.*{letter})")));
    let error = messages(&format!("#[regex(\"^{lookaheads}.+$\")] A"));
    assert!(
        error.contains("its 26 lookaheads") && !error.contains("raise"),
        "{error}"
    );
}
