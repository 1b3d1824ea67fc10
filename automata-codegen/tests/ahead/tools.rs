//! Builds generated files against the runtime alone, with no Cargo to wait for.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::OnceLock;

pub fn generated(source: &str) -> String {
    automata_codegen::generate(source).unwrap()
}

fn folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ahead");
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn is_installed(tool: &str) -> bool {
    Command::new(tool)
        .arg("--version")
        .output()
        .is_ok_and(|output| output.status.success())
}

fn outcome(output: Output) -> Result<String, String> {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        Ok(text(output.stdout))
    } else {
        Err(text(output.stderr))
    }
}

fn runtime() -> &'static str {
    static EXTERN: OnceLock<String> = OnceLock::new();
    EXTERN.get_or_init(|| {
        let library = folder().join("librecognizer_runtime.rlib");
        let mut rustc = Command::new("rustc");
        rustc.args([
            "--edition=2024",
            "--crate-type=rlib",
            "--crate-name=recognizer_runtime",
        ]);
        rustc.args([r#"--cfg=feature="std""#, r#"--cfg=feature="alloc""#]);
        rustc.arg(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../recognizer-runtime/src/lib.rs"
        ));
        outcome(rustc.arg("-o").arg(&library).output().unwrap()).unwrap();
        format!("--extern=recognizer_runtime={}", library.display())
    })
}

fn saved(name: &str, code: &str) -> PathBuf {
    let path = folder().join(format!("{name}.rs"));
    std::fs::write(&path, code).unwrap();
    path
}

/// Compiles a program with warnings denied, and with Clippy if that is installed.
pub fn compile(name: &str, code: &str, flags: &[&str]) -> Result<String, String> {
    let mut compiler = Command::new(if is_installed("clippy-driver") {
        "clippy-driver"
    } else {
        "rustc"
    });
    compiler
        .arg(saved(name, code))
        .args([runtime(), "-Dwarnings"])
        .args(flags);
    outcome(compiler.arg("--out-dir").arg(folder()).output().unwrap())
}

/// Compiles a program, and runs it to a successful end.
pub fn run(name: &str, code: &str, flags: &[&str]) {
    let ran = compile(name, code, flags)
        .and_then(|_| outcome(Command::new(folder().join(name)).output().unwrap()));
    ran.unwrap_or_else(|error| panic!("{error}"));
}

pub fn formatted(name: &str, code: &str) -> String {
    let path = saved(name, code);
    outcome(
        Command::new("rustfmt")
            .arg("--edition=2024")
            .arg(&path)
            .output()
            .unwrap(),
    )
    .unwrap();
    std::fs::read_to_string(path).unwrap()
}
