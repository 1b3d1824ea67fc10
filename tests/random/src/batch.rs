//! Compiles many grammars as one crate, and runs it on their inputs.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::inputs::pumps;
use crate::{Reference, generate, inputs, program};

/// One input in this many is also lexed under a parser that steers.
const STEERED: usize = 16;

/// How the generated crate and the runtime are compiled.
#[derive(Clone, Copy, Debug, Default)]
pub struct Build {
    /// With the feature `portable`.
    pub is_portable: bool,
    /// Optimised, and without debug assertions.
    pub is_release: bool,
    /// Writes the derives out ahead of time, as `automata generate` does.
    pub generator: Option<fn(&str) -> String>,
}

/// Checks the grammars of `seeds` in a crate called `name` under `scratch`. Returns the number of
/// inputs, or a report with the first failure of each grammar.
pub fn check(seeds: &[u64], build: Build, scratch: &Path, name: &str) -> Result<usize, String> {
    let references: Vec<_> = seeds.iter().copied().map(generate).collect();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = scratch.join(name);
    let subjects = program(references.iter().map(|reference| &reference.grammar));
    let mut main = format!(
        r#"#![forbid(unsafe_code)]
#![recursion_limit = "4096"]
{subjects}
fn main() {{
    random_driver::main(SUBJECTS, recognizer_runtime::__private::take_steps)
}}
"#
    );
    if let Some(generator) = build.generator {
        main = generator(&main);
    }
    let cases = cases(&references);
    fs::create_dir_all(&folder).expect("the scratch folder is writable");
    write(&folder.join("Cargo.toml"), &manifest(name, &root, build));
    write(&folder.join("main.rs"), &main);
    write(&folder.join("cases.txt"), &cases);
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))
        .expect("the workspace has a lock file");

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "run",
        "--quiet",
        "--offline",
        "--target-dir",
        "../target",
        "--",
        "cases.txt",
    ]);
    let output = cargo
        .env("RUST_BACKTRACE", "0")
        .current_dir(&folder)
        .output()
        .expect("Cargo runs");
    let printed = String::from_utf8_lossy(&output.stdout);
    let count = cases.lines().count();
    if output.status.success() && printed == format!("passed {count}\n") {
        return Ok(count);
    }

    let errors = String::from_utf8_lossy(&output.stderr);
    let mut report = format!(
        "seeds {seeds:?}, {build:?}, in {}: {}\n{errors}",
        folder.display(),
        output.status
    );
    for failure in printed.lines().filter_map(|line| line.split_once('\t')) {
        let grammar = &references[failure.0.parse::<usize>().expect("a grammar's index")].grammar;
        let details = failure.1.replace('\t', "\n");
        write!(
            report,
            "\nseed {} fails on {details}\n{grammar}",
            grammar.seed
        )
        .unwrap();
    }
    Err(report)
}

/// A line for each input and for each pump, as `random-driver` reads them.
fn cases(references: &[Reference]) -> String {
    let mut lines = String::new();
    for (index, reference) in references.iter().enumerate() {
        for (number, input) in inputs(reference).iter().enumerate() {
            let is_steered = number % STEERED == 0 || input.at_every_split;
            let steered = is_steered.then(|| reference.expect_steered(&input.bytes, number as u64));
            for expected in steered
                .flatten()
                .into_iter()
                .chain([reference.expect(&input.bytes)])
            {
                write!(
                    lines,
                    "{index}\t{}\t{}\t",
                    input.at_every_split, expected.room
                )
                .unwrap();
                list(&mut lines, &input.bytes);
                list(&mut lines, &expected.horizons);
                list(&mut lines, &expected.moves);
                writeln!(lines, "{}", expected.text).unwrap();
            }
        }
        for pump in pumps(reference).iter().filter(|_| reference.is_linear()) {
            write!(lines, "{index}\t").unwrap();
            pump.iter().for_each(|part| list(&mut lines, part));
            writeln!(lines).unwrap();
        }
    }
    lines
}

fn list(line: &mut String, numbers: &[impl std::fmt::Display]) {
    for number in numbers {
        write!(line, "{number} ").unwrap();
    }
    line.push('\t');
}

/// Every build uses the profile `dev` with the same settings for the macro, which is so built once.
fn manifest(name: &str, root: &Path, build: Build) -> String {
    let driver = root.join("tests/random/driver");
    let runtime = root.join("recognizer-runtime");
    let features = if build.is_portable {
        "\"portable\""
    } else {
        ""
    };
    let (level, checks) = if build.is_release {
        (3, false)
    } else {
        (0, true)
    };
    format!(
        r#"[package]
name = "{name}"
edition = "2024"

[[bin]]
name = "{name}"
path = "main.rs"

[dependencies]
random-driver = {{ path = {driver:?} }}
recognizer = {{ path = {root:?}, features = [{features}] }}
recognizer-runtime = {{ path = {runtime:?}, features = ["_work-counter"] }}

[workspace]

[profile.dev]
debug = false
incremental = false
opt-level = {level}
debug-assertions = {checks}
overflow-checks = {checks}

[profile.dev.package]
random-driver.opt-level = 1
recognizer-runtime.opt-level = 3

[profile.dev.build-override]
debug-assertions = true
overflow-checks = true
"#
    )
}

/// Leaves an unchanged file alone, so that Cargo does not rebuild.
fn write(path: &Path, text: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::write(path, text).expect("the scratch folder is writable");
    }
}
