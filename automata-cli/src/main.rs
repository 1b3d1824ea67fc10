//! The `automata` command.

mod args;
mod commands;
mod failure;
mod operand;
mod stages;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::Args;
use crate::commands::Answer;
use crate::failure::{Failure, unless_closed};

fn main() -> ExitCode {
    let args = Args::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(&args.command, &args.options, &mut out);
    let flushed = unless_closed(out.flush()).map_err(Failure::from);
    match outcome.and_then(|answer| flushed.map(|()| answer)) {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Message(message)) => {
            // With standard error gone too, the status is all that is left to tell.
            let _ = writeln!(io::stderr(), "error: {message}");
            ExitCode::from(2)
        }
    }
}
