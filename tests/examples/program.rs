//! Runs an example.

use std::env;
use std::io::Write;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The given columns of the printed tokens, with a blank between all.
    pub fn columns(&self, columns: &[usize]) -> String {
        let cells = self.stdout.lines().flat_map(|row| {
            let cells: Vec<_> = row.split('\t').collect();
            columns.iter().map(move |&column| cells[column])
        });
        cells.collect::<Vec<_>>().join(" ")
    }
}

pub const POSITION: usize = 0;
pub const SPAN: usize = 1;
pub const KIND: usize = 2;
pub const TEXT: usize = 3;

pub fn spawn(example: &str, arguments: &[&str]) -> Child {
    let test = env::current_exe().unwrap();
    let program = test
        .ancestors()
        .nth(2)
        .unwrap()
        .join("examples")
        .join(example);
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().expect("run `cargo build --examples` first")
}

pub fn finish(mut child: Child, input: impl AsRef<[u8]>) -> Outcome {
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // It may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(example: &str, input: impl AsRef<[u8]>) -> Outcome {
    finish(spawn(example, &[]), input)
}
