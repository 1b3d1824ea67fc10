//! The example, run as its user would.

use std::io::Write;
use std::process::{Command, Stdio};

/// What it prints: `Ok` on standard output if it succeeds, and else `Err` on standard error.
fn run(user: &str, project: &str) -> Result<String, String> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_validator-examples"))
        .args(["--user", user])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // After a bad argument it reads nothing.
    _ = child.stdin.take().unwrap().write_all(project.as_bytes());
    let output = child.wait_with_output().unwrap();
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout).unwrap()),
        false => Err(String::from_utf8(output.stderr).unwrap()),
    }
}

#[test]
fn valid_names_pass_through_both() {
    let printed = run("ada-l", r#"{"owner": "ada-l"}"#);
    assert_eq!(printed.unwrap(), "ada-l is the owner\n");
}

#[test]
fn clap_points_at_the_character() {
    let error = run("ada--l", "").unwrap_err();
    let expected = "not a valid `UserName`: unexpected '-' at byte 4\n  ada--l\n      ^\n";
    assert!(error.contains(expected), "{error}");
}

#[test]
fn serde_names_the_character() {
    let error = run("ada", r#"{"owner": "adA"}"#).unwrap_err();
    let expected = "error: not a valid `UserName`: unexpected 'A' at byte 2";
    assert!(error.starts_with(expected), "{error}");
}
