//! The commands that read a Rust file.

use std::fs;
use std::path::PathBuf;

use crate::support::{Outcome, automata};

const LEXER: &str = "#[derive(Recognizer)]\n#[recognizer(subpatterns = \"shared.txt\")]\n\
    enum Token {\n    #[regex(\"(?&digits)\")]\n    Number,\n}\n";

/// A package with the lexer in `src/in.rs`.
struct Package(PathBuf);

impl Package {
    fn new(name: &str) -> Self {
        let package = Self(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name));
        let _ = fs::remove_dir_all(&package.0);
        fs::create_dir_all(package.0.join("src")).unwrap();
        package.write("Cargo.toml", "");
        package.write("shared.txt", "digits = [0-9]+");
        package.write("src/in.rs", LEXER);
        package
    }

    fn write(&self, path: &str, text: &str) {
        fs::write(self.0.join(path), text).unwrap();
    }

    fn read(&self, path: &str) -> Option<String> {
        fs::read_to_string(self.0.join(path)).ok()
    }

    /// `~` stands for its folder.
    fn run(&self, line: &str) -> Outcome {
        automata(&line.replace('~', &shlex::try_quote(self.0.to_str().unwrap()).unwrap()))
    }
}

#[test]
fn check_tells_a_stale_file_and_writes_nothing() {
    let package = Package::new("check");
    let check = || {
        package
            .run("generate ~/src/in.rs -o ~/out.rs --check")
            .status
    };
    assert_eq!((check(), package.read("out.rs")), (1, None));

    assert_eq!(package.run("generate ~/src/in.rs -o ~/out.rs").status, 0);
    let written = package.read("out.rs").unwrap();
    assert_eq!(
        (check(), &package.run("generate ~/src/in.rs").out),
        (0, &written)
    );
    package.write("out.rs", &written.replace('\n', "\r\n"));
    assert_eq!(check(), 0);

    package.write("out.rs", &written);
    package.write("shared.txt", "digits = [0-7]+");
    assert_eq!((check(), package.read("out.rs")), (1, Some(written)));
    assert_eq!(package.run("generate ~/src/in.rs --check").status, 2);
}

#[test]
fn a_mistake_has_its_place_and_loses_nothing() {
    let package = Package::new("mistake");
    let outcome = package.run("generate ~/src/in.rs -o ~/src/../src/in.rs");
    assert_eq!(
        (outcome.status, package.read("src/in.rs").as_deref()),
        (2, Some(LEXER))
    );

    package.write("out.rs", "old");
    package.write("src/in.rs", &LEXER.replace("(?&digits)", "["));
    for line in ["generate ~/src/in.rs -o ~/out.rs", "explain ~/src/in.rs"] {
        let Outcome { status, out, error } = package.run(line);
        assert_eq!(
            (status, &*out, package.read("out.rs").as_deref()),
            (2, "", Some("old"))
        );
        assert!(error.contains("in.rs:4:13: "), "{error}");
        assert!(
            error.contains("\n  |     #[regex(\"[\")]\n  |             ^"),
            "{error}"
        );
    }
}

#[test]
fn a_file_with_no_lexer_is_pointed_out() {
    for (line, status) in [("generate src/lib.rs", 0), ("explain src/lib.rs", 2)] {
        let outcome = automata(line);
        assert!(
            outcome.status == status && outcome.error.contains("has no #[derive"),
            "{outcome:?}"
        );
    }
}
