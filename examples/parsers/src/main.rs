//! Evaluates its arguments: `cargo run -p parser-examples -- '2 * (3 + 4)'`.

use std::io::{self, Write};
use std::process::ExitCode;

use parser_examples::{pratt, report};

fn main() -> io::Result<ExitCode> {
    let arguments = Vec::from_iter(std::env::args_os().skip(1)).join(" ".as_ref());
    let text = arguments.to_string_lossy();
    match pratt::evaluate(&text) {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| ExitCode::SUCCESS),
        Err(error) => report::draw(&error, &text, io::stderr()).map(|()| ExitCode::FAILURE),
    }
}
