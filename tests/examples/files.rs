//! Every example takes files as people save them.

use crate::program::{KIND, POSITION, SPAN, finish, run, spawn};

const JSON: &str = "{\"é\": [1,\n true]}\n";
const SAMPLES: [(&str, &str); 8] = [
    ("json", JSON),
    ("json_stream", JSON),
    (
        "c",
        "#define A \\\n 1 // é \\\n more\nchar *s = \"a\\\nb\";\n",
    ),
    ("rust", "#!/bin/sh\n// é\nlet s = \"a\\\nb\";\n"),
    ("python", "if a: # é\n  b = 'c\\\nd' \\\n + 1\n\ne\n"),
    ("javascript", "// é\na = 'b\\\nc' + `\n${/d/}`\n++e\n"),
    ("template", "é\n${ a\n+ 1 }b\n"),
    ("dates", "2024-02-29\n\n1999-12-31\n"),
];

#[test]
fn a_byte_order_mark_crlf_or_no_last_newline_changes_no_token() {
    for (example, text) in SAMPLES {
        let expected = run(example, text).columns(&[POSITION, KIND]);
        for saved in [format!("\u{feff}{text}"), text.replace('\n', "\r\n")] {
            let outcome = run(example, &saved);
            assert_eq!((outcome.code, &*outcome.stderr), (0, ""), "{saved:?}");
            assert_eq!(outcome.columns(&[POSITION, KIND]), expected, "{saved:?}");
        }
        let kinds = |text| run(example, text).columns(&[KIND]);
        assert_eq!(kinds(text.trim_end()), kinds(text));
    }
}

#[test]
fn spans_are_offsets_in_the_file() {
    for example in ["json", "json_stream"] {
        assert_eq!(
            run(example, "\u{feff}12").columns(&[POSITION, SPAN]),
            "1:1 3..5"
        );
    }
}

#[test]
fn another_encoding_is_named() {
    let files: [(&[u8], &str); 8] = [
        (b"\xFF\xFE1\0", "is UTF-16LE"),
        (b"1\0\n\0", "is UTF-16LE"),
        (b"\xFE\xFF\x001", "is UTF-16BE"),
        (b"\x001", "is UTF-16BE"),
        (b"\xFF\xFE\0\0", "is UTF-32LE"),
        (b"\0\0\xFE\xFF", "is UTF-32BE"),
        (
            b"1 \xE9 ",
            "is not UTF-8 at byte 2: if it is in a legacy encoding",
        ),
        (b"\xEF\xBB\xBF1 \xE9", "is not UTF-8 at byte 5"),
    ];
    for (example, _) in SAMPLES {
        for (bytes, cause) in files {
            let outcome = run(example, bytes);
            assert_eq!(outcome.code, 2);
            assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
        }
    }
}

#[test]
fn lines_that_end_in_cr_alone_are_refused() {
    assert!(
        run("rust", "// a\rb\r")
            .stderr
            .contains("ends its lines with CR alone")
    );
}

#[test]
fn empty_input_is_no_error() {
    for (example, _) in SAMPLES {
        assert_eq!(
            [run(example, "").code, run(example, "\u{feff}").code],
            [0, 0]
        );
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for (example, text) in SAMPLES {
        let mut child = spawn(example, &[]);
        drop(child.stdout.take());
        let outcome = finish(child, text.repeat(3000));
        assert_eq!((outcome.code, &*outcome.stderr), (0, ""));
    }
    let mut child = spawn("json", &[]);
    drop(child.stderr.take());
    assert_eq!(finish(child, "?").code, 1);
}

#[test]
fn arguments() {
    let with = |arguments: &[&str]| finish(spawn("rust", arguments), "a b €");
    assert!(
        with(&["src/lib.rs"])
            .stdout
            .contains("\tName\t\"no_std\"\n")
    );
    assert!(
        with(&["--count", "-"])
            .stdout
            .starts_with("2 tokens, 1 errors, 7 bytes, ")
    );
    assert!(
        with(&["--help"])
            .stdout
            .starts_with("usage: rust [--count] [FILE]")
    );
    let refusals: [(&[&str], &str); 4] = [
        (&["missing.rs"], "cannot read missing.rs"),
        (&["src"], "cannot read src"),
        (&["--cuont"], "unexpected argument \"--cuont\""),
        (&["a", "b"], "unexpected argument \"b\""),
    ];
    for (arguments, message) in refusals {
        let outcome = with(arguments);
        assert_eq!(outcome.code, 2);
        assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
    }
}
