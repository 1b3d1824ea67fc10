//! Files of subpatterns, as editors save them and as people get them wrong.

use std::fs;

use super::expand;

/// Expands a struct that uses `word` from a file, which the result calls `FILE`.
fn with_file(test: &str, content: &[u8]) -> (String, Vec<String>) {
    let name = format!("subpatterns-{}-{test}", std::process::id());
    let file = std::env::temp_dir().join(name);
    fs::write(&file, content).unwrap();
    let (path, quoted) = (file.to_str().unwrap(), format!("{file:?}"));
    let (code, errors) = expand(&format!(
        r#"#[recognizer(subpatterns = {quoted})] #[regex("(?&word)")] struct S;"#
    ));
    fs::remove_file(&file).unwrap();
    let first_line = |error: &String| error.lines().next().unwrap().replace(path, "FILE");
    let errors = errors.iter().map(first_line).collect();
    (code.replace(&quoted, "FILE"), errors)
}

#[test]
fn every_way_to_save_a_file_gives_the_same_lexer() {
    let (inline, _) = expand(r#"#[regex("[a-zé]+= ")] struct S;"#);
    let plain = "# Words\nletter = [a-zé]\nword = (?&letter)+=\\ \n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        let marked = format!("\u{FEFF}{plain}");
        marked.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    for content in [
        plain.into(),
        format!("\u{FEFF}{plain}").into(),
        plain.replace('\n', "\r\n").into(),
        plain.replace('\n', "\r").into(),
        plain.replace('\n', " \t\n \n\n  ").into(),
        plain.replace(" = ", "=").trim_end_matches('\n').into(),
        plain.replace(" = ", "\t =\t ").into(),
        [b"# Latin-1 \xE9\n", plain.as_bytes()].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        let (code, errors) = with_file("saved", &content);
        assert_eq!(errors, [""; 0], "{}", content.escape_ascii());
        let added = code.strip_prefix(&inline).expect("the same lexer");
        assert!(added.contains("include_bytes ! (FILE)"), "{added}");
    }
}

#[test]
fn an_error_names_its_line() {
    for (line, error) in [
        (&b"word [a-z]"[..], "line 3 of `FILE` has no `=`"),
        (b"a word = a", "line 3 of `FILE` has no name before its `=`"),
        (b"word = ", "line 3 of `FILE` has no pattern after its `=`"),
        (b"word = \xE9", "line 3 of `FILE` is not UTF-8"),
        (
            b"word = a\nother = b",
            "`other` is defined twice, on line 1 of `FILE`, on line 4 of `FILE`",
        ),
        (
            b"word = [a",
            "bad pattern in subpattern `word` (line 3 of `FILE`): unclosed character class",
        ),
        (
            b"word = (?&none)",
            "unknown subpattern `none` in subpattern `word` (line 3 of `FILE`)",
        ),
        (
            b"word = a(?&word)",
            "subpattern `word` (line 3 of `FILE`) uses itself",
        ),
    ] {
        let content = [b"other = a\r\n\r\n", line].concat();
        assert_eq!(with_file("wrong", &content).1, [error]);
    }
}

#[test]
fn a_file_that_cannot_be_read_gives_one_error() {
    for path in ["no/such.patterns", "src"] {
        let (_, errors) = expand(&format!(
            r#"#[recognizer(subpatterns = "{path}")] #[regex("(?&word)")] struct S;"#
        ));
        let expected = format!("cannot read the subpatterns in `{path}`");
        assert!(matches!(&errors[..], [only] if only.starts_with(&expected)));
    }
}
