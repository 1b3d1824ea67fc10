//! Runs a command.

mod draw;
mod info;
mod lex;
mod lexers;
mod minimize;
mod questions;
mod svg;

use std::io::Write;

use clap::CommandFactory;

use crate::args::{Args, Command, Options, Stage};
use crate::failure::Failure;
use crate::operand::{Loaded, Operand, in_notation};

/// What the exit status says. A command that asks nothing answers yes.
pub enum Answer {
    Yes,
    No,
}

pub fn run(command: &Command, options: &Options, out: &mut dyn Write) -> Result<Answer, Failure> {
    let load = |text| Operand::load(text, options);
    match command {
        Command::Equiv(two) => return questions::equiv(two, options, out),
        Command::Subset(two) => return questions::subset(two, options, out),
        Command::Disjoint(two) => return questions::disjoint(two, options, out),
        Command::Match { run, trace } => return questions::matches(run, *trace, options, out),
        Command::Pump(run) => return questions::pump(run, options, out),
        Command::Lex(args) => return lex::lex(args, options, out),
        Command::Generate(args) => return lexers::generate(args, options, out),
        Command::Explain { file } => lexers::explain(file, options, out)?,
        Command::Info(info) => info::info(info, options, out)?,
        Command::Regex(operand) => {
            let pattern = load(&operand.a)?.minimal()?.to_pattern(&options.limits())?;
            let pattern = in_notation(pattern, options)?;
            // Given back as an operand, a bare `@` would name a file.
            let escape = if pattern.starts_with('@') { "\\" } else { "" };
            writeln!(out, "{escape}{pattern}")?;
        }
        Command::Words {
            operand,
            count,
            raw,
        } => {
            for word in load(&operand.a)?.minimal()?.words().take(*count) {
                match raw {
                    true => out.write_all(&[word.as_bytes(), b"\n"].concat())?,
                    false => writeln!(out, "{word}")?,
                }
            }
        }
        Command::Minimize {
            operand,
            explain,
            format,
        } => match explain {
            true => minimize::explain(&load(&operand.a)?, *format, options, out)?,
            false => draw::draw(&load(&operand.a)?, Stage::Minimal, *format, options, out)?,
        },
        Command::Draw {
            operand,
            stage,
            format,
        } => match Operand::load_or_lexer(&operand.a, options)? {
            Loaded::Language(operand) => draw::draw(&operand, *stage, *format, options, out)?,
            Loaded::Lexer(lexer) => draw::draw_lexer(&lexer, *stage, *format, options, out)?,
        },
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Args::command(), "automata", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(Answer::Yes)
}

/// Refuses output that grows much faster than the automaton, and that nobody could read.
fn check_shown(states: usize, options: &Options) -> Result<(), Failure> {
    let most = options.max.max_shown_states;
    if states > most {
        return Err(Failure::Message(format!(
            "{states} states are past the limit of {most} to show; raise it with --max-shown-states"
        )));
    }
    Ok(())
}
