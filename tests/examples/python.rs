//! What Python's `tokenize` cannot judge in the `python` example: errors, and before 3.12 the
//! insides of f-strings.

use crate::program::{KIND, SPAN, run};

/// Each token's text, or its kind if it has none, with `«»` around the text of an f-string. The last
/// two, `Newline` and `End`, are left out. After them come the errors.
fn show(text: &str) -> (String, String) {
    let outcome = run("python", text);
    let cells = outcome.columns(&[KIND, SPAN]);
    let cells = Vec::from_iter(cells.split(' '));
    let tokens = cells[..cells.len() - 4].chunks(2).map(|token| {
        let (start, end) = token[1].split_once("..").unwrap();
        match (
            token[0],
            &text[start.parse().unwrap()..end.parse().unwrap()],
        ) {
            ("FStringMiddle", text) => format!("«{text}»"),
            (kind, text) if text.trim().is_empty() => kind.into(),
            (kind @ ("OpenString" | "OpenLongString"), text) => format!("{kind}({text})"),
            (_, text) => text.into(),
        }
    });
    (
        Vec::from_iter(tokens).join(" "),
        outcome.stderr.replace("<stdin>:", ""),
    )
}

#[track_caller]
fn valid(text: &str, expected: &str) {
    assert_eq!(show(text), (expected.into(), String::new()));
}

#[test]
fn f_strings_nest_with_any_quotes() {
    valid(
        r#"f"a{f"{"}"}b"}c""#,
        r#"f" «a» { f" { "}" } «b» " } «c» ""#,
    );
    valid(
        "F'''a'b''{x # }\n}'''",
        "F''' «a'b''» { x # } LineBreak } '''",
    );
    valid("f''f'{{{x}}}'", "f' ' f' «{{» { x } «}}» '");
}

#[test]
fn a_colon_starts_the_format_outside_brackets() {
    valid("f'{x:=3}'", "f' { x : «=3» } '");
    valid(
        "f'{(x:=3)}{y[1:]}{ {1:2} }'",
        "f' { ( x := 3 ) } { y [ 1 : ] } { { 1 : 2 } } '",
    );
    valid(
        "f'{x!=y!r:\"{w:{p}}#}'",
        "f' { x != y ! r : «\"» { w : { p } } «#» } '",
    );
    valid("f'{x:a\n}'", "f' { x : «a» LineBreak } '");
    valid("f'''{x:a\n'}'''", "f''' { x : «a\n'» } '''");
}

#[test]
fn a_backslash_escapes_a_quote_and_names_a_character_but_leaves_a_brace() {
    valid(r"f'\'\{x}\N{EM DASH}'", r"f' «\'\» { x } «\N{EM DASH}» '");
    valid(
        r"Rf'\N{x}{f'\N{x}'}\N{x}'",
        r"Rf' «\N» { x } { f' «\N{x}» ' } «\N» { x } '",
    );
}

#[test]
fn numbers_end_where_python_ends_them() {
    valid(
        "1if 0xfor 1_0.e-1j.1 0b1_0else 00...",
        "1 if 0xf or 1_0.e-1j .1 0b1_0 else 00. . .",
    );
    let error = "1:1: error: write an octal number with `0o`: \"007\"\n";
    assert_eq!(show("007"), ("007".into(), error.into()));
}

#[test]
fn a_continuation_line_is_no_new_statement() {
    valid("a\\\n  b\rc", "a b Newline c");
    valid("a:\n\\\n b\nc", "a : Newline Indent b Newline Dedent c");
}

#[test]
fn each_unclosed_string_is_a_token_and_the_next_line_is_lexed() {
    let never = "error: this is never closed";
    let open = "error: an f-string is still open";
    for (text, tokens, error) in [
        (
            "rb'a\nb",
            "OpenString(rb'a) Newline b",
            format!("1:1: {never}: \"rb'\""),
        ),
        (
            "'\nb",
            "OpenString(') Newline b",
            format!("1:1: {never}: \"'\""),
        ),
        (
            "'''a\n''",
            "OpenLongString('''a\n'')",
            format!("1:1: {never}: \"'''\""),
        ),
        (
            "f'a\nb",
            "f' «a» OpenFString Newline b",
            format!("1:4: {open}"),
        ),
        (
            "f'''a\n{b",
            "f''' «a\n» { b OpenFString",
            format!("2:3: {open}"),
        ),
    ] {
        assert_eq!(show(text), (tokens.into(), error + "\n"));
    }
}
