//! The command line that the examples share: `EXAMPLE [--count] [FILE]`.
#![allow(dead_code, reason = "each example uses a part")]

mod input;
mod output;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

pub use input::Input;
pub use output::Output;

const USAGE: &str = concat!(
    "usage: ",
    env!("CARGO_CRATE_NAME"),
    " [--count] [FILE]

Reads FILE, or standard input, and prints each token's line:column, bytes, kind and text.
With --count, prints only how many there are and the speed.
Exits with 1 if the text has errors, and with 2 if it cannot be read."
);

/// Gives the whole text to `lex`.
pub fn run(lex: impl FnOnce(&str, &mut Output) -> io::Result<()>) -> ExitCode {
    run_on_reader(|input, output| {
        let text = input.into_text()?;
        output.start_clock();
        lex(&text, output)?;
        output.summarize(text.len())
    })
}

/// Gives the open input to `lex`.
pub fn run_on_reader(lex: impl FnOnce(Input, &mut Output) -> io::Result<()>) -> ExitCode {
    try_run(lex).unwrap_or_else(|error| {
        complain(format_args!("error: {error}"));
        ExitCode::from(2)
    })
}

fn try_run(lex: impl FnOnce(Input, &mut Output) -> io::Result<()>) -> io::Result<ExitCode> {
    let (flags, files): (Vec<OsString>, Vec<OsString>) = std::env::args_os()
        .skip(1)
        .partition(|argument| argument != "-" && argument.as_encoded_bytes().starts_with(b"-"));
    if flags.iter().any(|flag| flag == "--help" || flag == "-h") {
        writeln!(io::stdout(), "{USAGE}")?;
        return Ok(ExitCode::SUCCESS);
    }
    let mut unexpected = flags.iter().filter(|&flag| flag != "--count");
    if let Some(argument) = unexpected.next().or(files.get(1)) {
        let message = format!("unexpected argument {argument:?}\n\n{USAGE}");
        return Err(io::Error::other(message));
    }

    let input = Input::open(files.first().filter(|&file| file != "-").map(AsRef::as_ref))?;
    let mut output = Output::new(&input, !flags.is_empty());
    let lexed = lex(input, &mut output);
    match lexed.and(output.flush()) {
        // A closed pipe means that the reader, such as `head`, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error),
        _ => Ok(output.exit_code()),
    }
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
fn complain(message: std::fmt::Arguments) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
