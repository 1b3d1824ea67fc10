//! Each example's tokens and errors.

use crate::program::{KIND, TEXT, run};

#[track_caller]
fn kinds(example: &str, text: &str) -> String {
    let outcome = run(example, text);
    assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
    outcome.columns(&[KIND])
}

#[test]
fn json_from_memory_and_from_a_stream() {
    let text = "[-1.5e3,\n \"é\\n\",null]";
    let expected = [
        "1:1\t0..1\tOpenBracket\t\"[\"",
        "1:2\t1..7\tNumber\t\"-1.5e3\"",
        "1:8\t7..8\tComma\t\",\"",
        "2:2\t10..16\tString\t\"\\\"é\\\\n\\\"\"",
        "2:7\t16..17\tComma\t\",\"",
        "2:8\t17..21\tNull\t\"null\"",
        "2:12\t21..22\tCloseBracket\t\"]\"",
    ];
    assert_eq!(Vec::from_iter(run("json", text).stdout.lines()), expected);
    let long = text.repeat(7000);
    assert!(run("json_stream", &long).stdout == run("json", &long).stdout);
}

#[test]
fn c() {
    assert_eq!(
        kinds(
            "c",
            "#include <a.h>\n#error don't\nint iff/**/>>=0x1p-3f L'\\''u8\"\\\"\"/**/"
        ),
        "Include Message Keyword Name Comment Punctuation Number Char String Comment"
    );
}

#[test]
fn rust() {
    assert_eq!(
        kinds(
            "rust",
            "fn r#fn été 'a 'a' br##\"\"#\"## c\"\" /*/**/*/ /** */ //! x"
        ),
        "Keyword Name Name Lifetime Char RawString String \
         Comment(Plain) Comment(OuterDoc) Comment(InnerDoc)"
    );
    assert_eq!(
        kinds("rust", "1..2 1.max 1. 1e3 0x1e3 1u8"),
        "Integer Punctuation Integer Integer Punctuation Name Float Float Integer Integer"
    );
    assert_eq!(
        kinds("rust", "#!/bin/sh\n#!"),
        "Shebang Punctuation Punctuation"
    );
    assert_eq!(
        kinds("rust", "#![a]"),
        "Punctuation Punctuation Open Name Close"
    );
}

#[test]
fn python_indents_and_dedents() {
    assert_eq!(
        kinds("python", "a:\n  b:\n\n # note\n\tc(\n1)\nd:\n e"),
        "Name Operator Newline Indent Name Operator Newline LineBreak Comment LineBreak \
         Indent Name Open LineBreak Number Close Newline Dedent Dedent \
         Name Operator Newline Indent Name Newline Dedent End"
    );
}

#[test]
fn python_strings_end_at_their_first_closing_quotes() {
    let outcome = run("python", r"'''a\''''Rb'''b''''c'");
    assert_eq!(
        outcome.columns(&[TEXT]),
        r#""'''a\\''''" "Rb'''b'''" "'c'" "" """#
    );
}

#[test]
fn template_nests_code_and_strings() {
    assert_eq!(
        kinds("template", r#"a\$${ {"}${b}"} }{# } #}"#),
        "Text Escape OpenCode OpenBrace OpenQuote Text OpenCode Name CloseBrace CloseQuote \
         CloseBrace CloseBrace Comment"
    );
}

#[test]
fn dates_are_those_of_the_calendar() {
    let (mut lines, mut valid) = (String::new(), Vec::new());
    for year in [1900, 1996, 2000, 2023, 2024, 2100] {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let lengths = [
            0,
            31,
            28 + u8::from(is_leap),
            31,
            30,
            31,
            30,
            31,
            31,
            30,
            31,
            30,
            31,
            0,
        ];
        for (month, length) in lengths.into_iter().enumerate() {
            for day in 0..=32 {
                let date = format!("{year}-{month:02}-{day:02}");
                lines += &format!("{date}\n");
                valid.extend((1..=length).contains(&day).then(|| format!("{date:?}")));
            }
        }
    }
    assert_eq!(run("dates", lines).columns(&[TEXT]), valid.join(" "));
}

#[test]
fn an_error_gives_its_line_and_column_and_fails() {
    let cases = [
        (
            "json",
            "[\n \"é\" ?]",
            "2:6: error: no token matches the text: \"?\"",
        ),
        (
            "json_stream",
            "[\n \"é\" ?]",
            "2:6: error: no token matches the text: \"?\"",
        ),
        ("c", "a /* b", "1:3: error: this is never closed: \"/*\""),
        (
            "rust",
            "a /* /* */",
            "1:3: error: this is never closed: \"/* /* */\"",
        ),
        (
            "rust",
            "r#\"a",
            "1:1: error: this is never closed: \"r#\\\"a\"",
        ),
        (
            "python",
            "'''a",
            "1:1: error: this is never closed: \"'''\"",
        ),
        (
            "python",
            "a\n  b\n c",
            "3:2: error: the indentation matches no outer block",
        ),
        ("python", "(a", "1:3: error: the input ends inside brackets"),
        ("python", "a)", "1:2: error: no bracket is open"),
        (
            "template",
            "${ \"a",
            "1:6: error: the input ends in a string, with no closing `\"`",
        ),
        (
            "template",
            "${\n",
            "2:1: error: the input ends in code, with no closing `}`",
        ),
        (
            "dates",
            "\n x",
            "2:2: error: not a calendar date in the form YYYY-MM-DD: \"x\"",
        ),
    ];
    for (example, text, message) in cases {
        let outcome = run(example, text);
        assert_eq!(
            (outcome.code, outcome.stderr),
            (1, format!("<stdin>:{message}\n"))
        );
    }
}
