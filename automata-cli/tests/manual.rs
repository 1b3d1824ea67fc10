//! The manual's examples print what it says they print.

use std::process::Command;

const MANUAL: &str = concat!(
    include_str!("../../docs/command.md"),
    include_str!("../../docs/exercise.md"),
    include_str!("../../docs/generate.md"),
    include_str!("../../docs/lex.md"),
    include_str!("../../docs/tables.md"),
);

#[test]
fn console_examples() {
    let manual = MANUAL.replace("\r\n", "\n");
    let blocks = manual.split("```console\n").skip(1);
    let blocks = blocks.map(|block| block.split_once("```").unwrap().0);
    let examples: Vec<_> = blocks
        .flat_map(|b| b.split("$ automata ").skip(1))
        .collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (line, expected) = example.split_once('\n').unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_automata"))
            .args(shlex::split(line).unwrap())
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output()
            .unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat());
        assert_eq!(printed.unwrap(), expected, "{line}");
    }
}

#[test]
fn listings_are_the_real_files() {
    for file in [
        include_str!("../../examples/ahead-of-time/build.rs"),
        include_str!("../lexers/blocks.rs"),
        include_str!("../lexers/settings.rs"),
        include_str!("../lexers/settings.txt"),
        include_str!("../tables/answer.md"),
    ] {
        assert!(MANUAL.contains(file), "{file}");
    }
}
