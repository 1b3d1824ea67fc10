//! The `draw` command.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use automata_cli::table;

use super::check_shown;
use crate::args::{Format, Options, Stage};
use crate::failure::Failure;
use crate::operand::{Operand, Source};
use crate::stages::{NamedDfa, columns};

pub fn draw(
    operand: &Operand,
    stage: Stage,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let named = match stage {
        Stage::Nfa => None,
        Stage::Dfa => Some(NamedDfa::of_subsets(operand)?),
        Stage::Minimal => Some(NamedDfa::numbered(operand.minimal()?)),
    };
    let diagram = || match &named {
        None => operand.nfa.diagram().with_names(&operand.names),
        Some(named) if stage == Stage::Dfa && operand.source == Source::NfaTable => {
            named.dfa.diagram().with_names(&named.origins)
        }
        Some(named) => named.dfa.diagram().with_names(&named.names),
    };
    match (format, &named) {
        (Format::Dot, _) => out.write_all(diagram().dot().as_bytes())?,
        (Format::Mermaid, _) => out.write_all(diagram().mermaid().as_bytes())?,
        (Format::Svg, _) => {
            let names = named.as_ref().map_or(&operand.names, |named| &named.names);
            check_shown(names.len(), options)?;
            out.write_all(&svg(&diagram().dot())?)?;
        }
        (Format::Table, Some(named)) => named.write_table(operand, out)?,
        (Format::Table, None) if operand.nfa.has_assertions() => {
            let cause = r"a table cannot show an assertion such as ^ or \b; use --stage dfa";
            return Err(Failure::Message(cause.into()));
        }
        (Format::Table, None) => {
            let order: Vec<_> = operand.nfa.states().collect();
            let text = table::write(&operand.nfa, &operand.names, &order, columns(operand));
            out.write_all(text.as_bytes())?;
        }
    }
    Ok(())
}

fn svg(dot: &str) -> Result<Vec<u8>, Failure> {
    let failure = |error: std::io::Error| {
        Failure::Message(match error.kind() {
            ErrorKind::NotFound => "SVG needs Graphviz, and its `dot` is not on the PATH; \
                install it, or use --format dot or --format mermaid"
                .into(),
            _ => format!("cannot run Graphviz's `dot`: {error}"),
        })
    };
    let mut command = Command::new("dot");
    command
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().map_err(failure)?;
    // It reads the whole graph before it writes, so neither pipe can block the other.
    let sent = child
        .stdin
        .take()
        .map(|mut stdin| stdin.write_all(dot.as_bytes()));
    let output = child.wait_with_output().map_err(failure)?;
    if !output.status.success() {
        return Err(Failure::Message(format!(
            "Graphviz's `dot` failed ({})",
            output.status
        )));
    }
    sent.transpose().map_err(failure)?;
    Ok(output.stdout)
}
