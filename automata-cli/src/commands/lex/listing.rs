//! A line for each item: for people, or in JSON.

use std::io::{self, IsTerminal, Write};

use automata_codegen::trial::{Fate, Positions};

use super::shown::{is_unsafe, quoted};
use super::{Run, mode, variant};
use crate::failure::Failure;

/// The terminal's colours for tokens, in turn. Red is kept for errors.
const COLOURS: [&str; 10] = ["32", "34", "33", "35", "36", "92", "94", "1;33", "95", "96"];
const ERROR_COLOUR: &str = "1;31";
const ERROR: &str = "error";
/// A longer name pushes its own line out, and not all the others.
const WIDEST_NAME: usize = 20;

pub fn write_lines(run: &mut Run, out: &mut dyn Write) -> Result<(), Failure> {
    let (lexer, text, mut positions) = (run.lexer, run.text, Positions::new(run.text));
    let widest = |names: &[String]| names.iter().map(|it| it.chars().count()).max().unwrap_or(0);
    let name_width = widest(&lexer.variants).clamp(ERROR.len(), WIDEST_NAME);
    let (mode_width, has_colours) = (widest(&lexer.modes), wants_colours());
    run.each(|item| {
        let (name, colour, cause) = match item.fate {
            Fate::Skip => return Ok(()),
            Fate::Token(at) => (
                &*lexer.variants[at],
                COLOURS[at % COLOURS.len()],
                String::new(),
            ),
            Fate::Error(kind) => (ERROR, ERROR_COLOUR, format!("  {kind}")),
        };
        let (line, column) = positions.of(item.span.start);
        write!(out, "{:7} ", format!("{line}:{column}"))?;
        match has_colours {
            true => write!(out, "\x1B[{colour}m{name:name_width$}\x1B[0m  ")?,
            false => write!(out, "{name:name_width$}  ")?,
        }
        if let Some(mode) = mode(lexer, item) {
            write!(out, "{mode:mode_width$}  ")?;
        }
        Ok(writeln!(
            out,
            "{}{cause}",
            quoted(&text[item.span.clone()])
        )?)
    })
}

/// See <https://no-color.org>.
fn wants_colours() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    io::stdout().is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

pub fn write_json(run: &mut Run, out: &mut dyn Write) -> Result<(), Failure> {
    let (lexer, text, mut positions) = (run.lexer, run.text, Positions::new(run.text));
    run.each(|item| {
        if item.fate == Fate::Skip {
            return Ok(());
        }
        let ((line, column), span) = (positions.of(item.span.start), &item.span);
        let (start, end) = (span.start, span.end);
        let (kind, mode) = (json(variant(lexer, item)), json(mode(lexer, item)));
        let text = json(Some(&String::from_utf8_lossy(&text[start..end])));
        Ok(writeln!(
            out,
            r#"{{"kind":{kind},"start":{start},"end":{end},"line":{line},"column":{column},"mode":{mode},"text":{text}}}"#
        )?)
    })
}

/// JSON allows some characters in a string that a terminal would obey, so those are escaped too.
fn json(text: Option<&str>) -> String {
    let written = serde_json::Value::from(text).to_string();
    if !written.contains(is_unsafe) {
        return written;
    }
    let escaped = |character: char| match is_unsafe(character) {
        true => format!("\\u{:04x}", u32::from(character)),
        false => character.into(),
    };
    written.chars().map(escaped).collect()
}
