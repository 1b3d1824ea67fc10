//! The `automata` command.

mod args;
mod commands;
mod doubts;
mod failure;
mod file;
mod operand;
mod rust_file;
mod stages;
mod textbook;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use crate::commands::Answer;
use crate::failure::{Failure, note, tell, unless_closed};

fn main() -> ExitCode {
    let mut args = args::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let mut outcome = commands::run(&args.command, &args.options, &mut out);
    if matches!(outcome, Err(Failure::NeedsBytes)) {
        note("a rule matches bytes that are not UTF-8, so every operand is read as with --bytes");
        args.options.bytes = true;
        outcome = commands::run(&args.command, &args.options, &mut out);
    }
    let flushed = unless_closed(out.flush()).map_err(Failure::from);
    match outcome.and_then(|answer| flushed.map(|()| answer)) {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => {
            tell("error", failure.into_message());
            ExitCode::from(2)
        }
    }
}
