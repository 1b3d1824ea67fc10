//! Runs the command with a given standard input.

use std::io::Write;
use std::process::{Command, Stdio};

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub error: String,
}

pub fn automata(line: &str) -> Outcome {
    with_input(line, "")
}

pub fn with_input(line: &str, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = Command::new(env!("CARGO_BIN_EXE_automata"))
        .args(shlex::split(line).unwrap())
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_ref())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        error: String::from_utf8(output.stderr).unwrap(),
    }
}
