//! The `automata` command.

mod args;
mod commands;
mod doubts;
mod failure;
mod file;
mod operand;
mod stages;
mod textbook;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use crate::commands::Answer;
use crate::failure::{Failure, tell, unless_closed};

fn main() -> ExitCode {
    let args = args::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(&args.command, &args.options, &mut out);
    let flushed = unless_closed(out.flush()).map_err(Failure::from);
    match outcome.and_then(|answer| flushed.map(|()| answer)) {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Message(message)) => {
            tell("error", message);
            ExitCode::from(2)
        }
    }
}
