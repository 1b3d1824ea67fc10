//! What becomes of the user's text, and where mistakes are reported.

use automata_codegen::{generate, generate_in};

use crate::tools::generated;

/// The text before the first generated item, without the header.
fn rewritten(source: &str) -> String {
    let code = generated(source);
    let (_, code) = code.split_once("\n\n").unwrap();
    let end = code.find("\n\n#[cfg_attr(any(), rustfmt::skip)]\n#[allow(");
    code[..end.unwrap_or(code.len())].trim_end().into()
}

#[test]
fn only_our_attributes_go() {
    for (source, expected) in [
        (
            "/// Doc.\n#[derive(Recognizer)]\n#[regex(\"a\")]\n// Why.\n#[repr(C)]\nstruct A;",
            "/// Doc.\n// Why.\n#[repr(C)]\nstruct A;",
        ),
        (
            "#[derive(Clone, Recognizer, Copy)] enum A { #[token(\"a\")] #[token(\"b\")] B }",
            "#[derive(Clone, Copy)] enum A { B }",
        ),
        (
            "\u{FEFF}#[derive(Debug, recognizer::Recognizer,)]\r\nenum É {\r\n\t#[token(\"é\")]\r\n\tB,\r\n}",
            "#[derive(Debug,)]\nenum É {\n\tB,\n}",
        ),
        (
            "#[cfg_attr(all(), derive(Recognizer, Debug), regex(\"a\"))] struct A;",
            "#[cfg_attr(all(), derive(Debug))] struct A;",
        ),
        (
            "#[derive(Logos)] enum A { #[token(\"a\")] B }",
            "#[derive(Logos)] enum A { #[token(\"a\")] B }",
        ),
    ] {
        assert_eq!(rewritten(source), expected);
    }
}

#[test]
fn only_our_paths_change() {
    let ours = "use {std::fmt, recognizer::{Lexer as L, source::*}};\nuse ::recognizer as r;";
    assert_eq!(
        rewritten(ours),
        ours.replace("recognizer", "recognizer_runtime")
    );
    let others = "use crate::{a::{recognizer::B}};\n// recognizer::C\n\
        fn f(recognizer: u8) { a::recognizer::d(\"recognizer::e\", crate::recognizer::F); }";
    assert_eq!(rewritten(others), others);
}

#[test]
fn fields_and_types_named_like_our_crate_stay() {
    for source in [
        "struct App { recognizer: ::std::string::String }",
        "fn f(recognizer: ::a::B) { let recognizer: ::a::B = C { recognizer: ::a::d() }; }",
        "enum recognizer { A }\nconst B: recognizer = recognizer::A;",
    ] {
        assert_eq!(rewritten(source), source);
    }
    let both = rewritten("struct App { recognizer: ::recognizer::Span }");
    assert!(both.ends_with("{ recognizer: ::recognizer_runtime::Span }"));
}

#[test]
fn comments_stay_and_name_the_branches() {
    let code = generated(include_str!("files/awkward.rs"));
    for comment in ["beside a rule", "in a callback", "after an item"] {
        assert!(
            code.contains(&format!("// A comment {comment}.")),
            "{comment}"
        );
    }
    let code =
        generated(r#"#[derive(Recognizer)] #[recognizer(skip "[ \n\u{202E}]|\\*/")] enum A {}"#);
    assert!(code.contains(r#"skip "[ \n\u{202e}]|\\*/""#));
    let code = generated(include_str!("files/features.rs"));
    for comment in [
        "// `Keyword`, `Name`\n",
        "// `Int`, `Float`\n",
        "// Scans a token in mode `Text` of `",
    ] {
        assert!(code.contains(comment), "{comment}");
    }
}

#[test]
fn mistakes_have_their_line_and_column() {
    let lexer = |variants: &str| format!("#[derive(Recognizer)]\nenum A {{\n{variants}\n}}");
    let options =
        String::from_iter((0..6).map(|n| format!("#[cfg(o{n})] #[token(\"{n}\")] V{n},")));
    for (source, start) in [
        (lexer("/* é */ #[regex(\"(\")] B"), "3:17: "),
        (lexer("#[token(\"a\", |x| 1 +)] B"), "3:14: "),
        (lexer("#[regex(\"\\d\")] B"), "3:9: this is not Rust"),
        (lexer("B C"), "3:3: expected `,`"),
        (lexer(&options), "2:6: the `cfg` attributes"),
        ("fn f() {\n  (]\n}".into(), "2:4: this is not Rust"),
        ("\nstruct".into(), "2:1: unexpected end"),
        ("m! {\n #[derive(Debug, Recognizer)] struct A; }".into(), "2:18: a derive inside a macro"),
        (format!("const A: u8 = {}1{};", "(".repeat(9999), ")".repeat(9999)), "1:515: brackets nest"),
        ("#[derive(Recognizer)]\n#[recognizer(subpatterns = \"none\")] #[regex(\"a\")] struct A;".into(), "2:28: cannot read"),
    ] {
        let error = generate(&source).unwrap_err().to_string();
        assert!(error.starts_with(start), "{start}: {error}");
    }
    let error = generate(&lexer("#[regex(\"(\")] B,\n#[cfg(x)] #[regex(\"[\")] C")).unwrap_err();
    let notes = error
        .messages()
        .iter()
        .map(|m| (m.line, m.text.ends_with("this is with `x`")));
    assert_eq!(Vec::from_iter(notes), [(3, false), (4, true)]);
}

#[test]
fn a_warning_is_given_once_and_is_not_in_the_file() {
    let source = "#[derive(Recognizer)] enum A {\n#[regex(\"[ab]\", priority = 9)] B,\n#[token(\"a\", priority = 1)] C }";
    let generated = generate_in(source, "".as_ref()).unwrap();
    assert_eq!(
        Vec::from_iter(generated.warnings.iter().map(|w| (w.line, w.column))),
        [(3, 9)]
    );
    assert!(!generated.code.contains("deprecated"));
}
