//! The `draw` command.

use std::io::Write;

use automata_cli::table::Table;

use super::check_shown;
use super::svg::svg;
use crate::args::{Format, Options, Stage};
use crate::failure::Failure;
use crate::operand::{Operand, Source, WholeLexer};
use crate::stages::{Layout, NamedDfa, columns};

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
    match (Layout::of(format), &named) {
        (None, _) if format == Format::Dot => out.write_all(diagram().dot().as_bytes())?,
        (None, _) if format == Format::Mermaid => out.write_all(diagram().mermaid().as_bytes())?,
        (None, _) => {
            let names = named.as_ref().map_or(&operand.names, |named| &named.names);
            check_shown(names.len(), options)?;
            out.write_all(&svg(&diagram().dot(), options)?)?;
        }
        (Some(layout), Some(named)) => named.write(operand, layout, out)?,
        (Some(_), None) if operand.nfa.has_assertions() => {
            let cause = r"this format cannot show an assertion such as ^ or \b; use --stage dfa";
            return Err(Failure::Message(cause.into()));
        }
        (Some(layout), None) => {
            let table = Table {
                nfa: &operand.nfa,
                names: &operand.names,
                order: &Vec::from_iter(operand.nfa.states()),
                origins: &[],
                columns: columns(operand),
            };
            layout.write(&table, out)?;
        }
    }
    Ok(())
}

/// Draws a lexer's minimal DFA, with the name of what wins in each state.
pub fn draw_lexer(
    WholeLexer { file, name, .. }: &WholeLexer,
    stage: Stage,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    if stage != Stage::Minimal || Layout::of(format).is_some() {
        return Err(Failure::Message(format!(
            "a whole lexer is drawn only as its minimal DFA, in the format dot, mermaid or svg; \
             name one variant, as in @{}:NAME",
            file.path
        )));
    }
    let drawn = file.trial(options).diagram(name.as_deref());
    let (diagram, states) = file.take(drawn, &format!("; name one, as in @{}:NAME", file.path))?;
    match format {
        Format::Dot => out.write_all(diagram.dot().as_bytes())?,
        Format::Mermaid => out.write_all(diagram.mermaid().as_bytes())?,
        _ => {
            check_shown(states, options)?;
            out.write_all(&svg(&diagram.dot(), options)?)?;
        }
    }
    Ok(())
}
