//! The JavaScript example. `examples/javascript/compare` has acorn judge the two scripts as well.

use crate::program::{KIND, Outcome, TEXT, run};

#[track_caller]
fn lex(text: &str) -> Outcome {
    let outcome = run("javascript", text);
    assert_eq!((outcome.code, &*outcome.stderr), (0, ""), "{text}");
    outcome
}

#[track_caller]
fn kinds(text: &str) -> String {
    lex(text).columns(&[KIND])
}

#[test]
fn regexes_are_told_from_divisions() {
    let text = include_str!("javascript/slashes.js");
    let tokens = lex(text).stdout;
    let count = |token| tokens.matches(token).count();
    assert_eq!(count("Regex\t\"/r/\""), text.matches("/r/").count());
    assert_eq!(count("\tSlash\t"), text.matches(" / ").count());
    // acorn refuses these, so they are not in the script.
    let methods =
        "({ *a() { yield /r/ }, async *b() { yield /r/ } }, class { *c() { yield /r/ } })";
    assert_eq!(kinds(methods).matches("Yield Regex").count(), 3);
    assert_eq!(
        kinds("a /=b/ /=[/]\\//g"),
        "^Name SlashAssign Name Slash Regex"
    );
}

#[test]
fn templates_nest() {
    assert_eq!(
        lex("`a$${{b:`${c}`}}\\${${d}$`+`}`").columns(&[TEXT]),
        r#""`a$${" "{" "b" ":" "`${" "c" "}`" "}" "}\\${${" "d" "}$`" "+" "`}`""#
    );
    let deep = "`${".repeat(2000) + &"}`".repeat(2000);
    assert_eq!(kinds(&deep).matches("TemplateTail").count(), 2000);
}

#[test]
fn a_token_knows_whether_it_is_on_a_new_line() {
    assert_eq!(
        kinds("a b\r\nc\u{2028}d /**/ e /*\u{2029}*/ f //\rg\n/**/ h `\n` i"),
        "^Name Name ^Name ^Name Comment Name MultilineComment ^Name Comment ^Name \
         ^Comment ^Name Template Name"
    );
}

#[test]
fn some_comments_depend_on_their_place() {
    assert_eq!(
        kinds("#!a\nb-->c<!--d\n/**/ -->e"),
        "^Comment ^Name Decrement Greater Name Comment ^Comment ^Comment"
    );
}

#[test]
fn names_numbers_and_strings() {
    assert_eq!(
        kinds(r"if \u0069f é\u{62} #\u0061 1_0.e1"),
        "^If Name Name PrivateName Number"
    );
    assert_eq!(
        kinds("017.a 1..a 0b1n a?.5 '\\\r\n\u{2028}'"),
        "^Number Dot Name Number Dot Name BigInt Name Question Number String"
    );
    lex(include_str!("javascript/forms.js"));
}

#[test]
fn a_malformed_token_is_an_error() {
    let names = [
        r"\u0031",
        r"a\u0020",
        r"\u0023a",
        r"a\u{D800}",
        r"\u61",
        "#",
    ];
    let numbers = ["3in", "1_", "1__0", "0_1", "1e", "0x", "0b2", "01n", "1.5n"];
    let strings = ["'a\nb'", r"'\x1'", r"'\u{110000}'", "`a", "/a\n/", "/[/"];
    for text in [&names[..], &numbers, &strings].concat() {
        let stderr = run("javascript", text).stderr;
        assert!(stderr.starts_with("<stdin>:1:1: error"), "{text}: {stderr}");
    }
    for (text, error) in [
        ("a #!b", "1:3: error"),
        ("a /* b", "1:3: error: this is never closed"),
        ("`${ (a", "1:7: error: the input ends in a template"),
    ] {
        let stderr = run("javascript", text).stderr;
        assert!(stderr.contains(error), "{text}: {stderr}");
    }
}
