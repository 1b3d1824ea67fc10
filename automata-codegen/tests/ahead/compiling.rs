//! Generated files build against the runtime alone, with no warning, and lex as they should.

use recognizer_runtime::__private::encoding::VERSION;

use crate::tools::{compile, formatted, generated, is_installed, run};

const FEATURES: &str = include_str!("files/features.rs");
const AWKWARD: &str = include_str!("files/awkward.rs");
/// What `automata generate` made of `features.rs`, as a user would have stored it.
const STORED: &str = include_str!("files/features.stored.rs");

#[test]
fn every_feature_lexes_in_a_strict_crate() {
    let code = generated(FEATURES);
    run("features", &code, &["--edition=2024"]);
    for edition in ["--edition=2018", "--edition=2021"] {
        let outcome = compile("features_old", &code, &[edition, "--emit=metadata"]);
        outcome.unwrap_or_else(|error| panic!("{edition}: {error}"));
    }
}

#[test]
fn the_options_for_odd_corners_lex_too() {
    let code = generated(include_str!("files/corners.rs"));
    run("corners", &code, &["--edition=2021"]);
}

#[test]
fn an_awkward_file_keeps_its_meaning() {
    let code = generated(AWKWARD);
    run("awkward", &code, &["--edition=2018"]);
    run("awkward_extra", &code, &["--edition=2024", "--cfg=extra"]);
}

#[test]
fn display_follows_the_configuration() {
    let code = generated(
        r#"#![allow(dead_code)]
        #[derive(recognizer::Recognizer)]
        #[cfg_attr(all(), recognizer(display))]
        enum Token {
            #[token("a")] #[display("an a")] A,
            #[cfg(extra)] OnlyExtra,
        }
        fn main() {
            assert_eq!(Token::A.to_string(), "an a");
            #[cfg(extra)]
            assert_eq!(Token::OnlyExtra.to_string(), "only extra");
        }"#,
    );
    run("display", &code, &["--edition=2024"]);
    run("display_extra", &code, &["--edition=2024", "--cfg=extra"]);
}

#[test]
fn constants_of_the_including_file_capture_nothing() {
    let lexers =
        generated(r#"#[derive(recognizer::Recognizer)] enum T { #[regex("a+b")] A(String) }"#);
    let names = [
        "at", "bytes", "byte", "start", "lexer", "action", "value", "found", "mode",
    ];
    let constants = names
        .map(|name| format!("const {name}: () = ();\n"))
        .concat();
    let code =
        format!("#![allow(nonstandard_style, dead_code)]\n{constants}{lexers}fn main() {{}}");
    let outcome = compile("including", &code, &["--edition=2024", "--emit=metadata"]);
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn rustfmt_changes_nothing() {
    if !is_installed("rustfmt") {
        return eprintln!("skipped: there is no rustfmt");
    }
    for source in [FEATURES, AWKWARD] {
        let code = generated(&formatted("unformatted", source));
        assert!(
            formatted("formatted", &code) == code,
            "it changed this:\n{code}"
        );
    }
}

/// If this fails, the runtime has changed under files that users have stored. Undo that, or raise
/// its `VERSION` and run `automata generate features.rs -o features.stored.rs` in `files`.
#[test]
fn a_stored_file_still_fits_the_runtime() {
    run("stored", STORED, &["--edition=2021", "--cap-lints=allow"]);
}

#[test]
fn a_file_of_another_version_says_to_generate_it_again() {
    let stamp = |version| format!("generated_for!({version});");
    // Whatever else has changed, such as a name, the advice still comes first.
    let stale = STORED
        .replace(&stamp(VERSION), &stamp(VERSION + 1))
        .replace("byte_at", "gone");
    let error = compile("stale", &stale, &["--edition=2021", "--emit=metadata"]).unwrap_err();
    assert!(
        error.lines().next().unwrap().contains("generate it again"),
        "{error}"
    );
}
