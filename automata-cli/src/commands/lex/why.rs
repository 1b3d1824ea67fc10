//! Why one item came out as it did.

use std::io::Write;

use automata_codegen::trial::{Fate, Finding, Item, Positions, Verdict, Why};
use automata_core::SymbolSet;

use super::shown::{columns, counted, plain, quoted, shortened};
use super::{Run, mode};
use crate::failure::Failure;

const WIDEST_TEXT: usize = 60;

/// The item or the skipped text that holds a line and a column.
pub fn item_at(run: &mut Run, (line, column): (usize, usize)) -> Result<Item, Failure> {
    let origin = plain(run.origin);
    let offset = Positions::offset(run.text, (line, column)).map_err(|(last_line, last)| {
        let ended = match last_line == line {
            true => "that line",
            false => "it",
        };
        Failure::Message(format!(
            "{origin} has no {line}:{column}, as {ended} ends at {last_line}:{last}"
        ))
    })?;
    let mut found = None;
    run.each(|item| {
        if item.span.contains(&offset) || item.span.start == offset {
            found = Some(item.clone());
        }
        Ok(())
    })?;
    found.ok_or_else(|| {
        Failure::Message(format!(
            "{origin} ends at {line}:{column}, so no item is there"
        ))
    })
}

pub fn write(run: &Run, item: &Item, why: &Why, out: &mut dyn Write) -> Result<(), Failure> {
    let (lexer, rest) = (run.lexer, &run.text[item.span.start..]);
    let excerpt = |length: usize| shortened(&quoted(&rest[..length]), WIDEST_TEXT);
    let (line, column) = Positions::new(run.text).of(item.span.start);
    let in_mode = mode(lexer, item).map(|mode| format!(" in mode {mode}"));
    let fate = match item.fate {
        Fate::Token(variant) => lexer.variants[variant].clone(),
        Fate::Skip => "skipped".into(),
        Fate::Error(kind) => format!("an error: {kind}"),
    };
    let (text, in_mode) = (excerpt(item.span.len()), in_mode.unwrap_or_default());
    writeln!(out, "{line}:{column} {text}{in_mode} is {fate}")?;

    let class = |set: &SymbolSet| match set.to_pattern(lexer.unit).as_str() {
        // In a sentence, a dot would be taken for itself.
        "." => r"`[^\n]`".into(),
        class => format!("`{}`", shortened(&plain(class), WIDEST_TEXT)),
    };
    let row = |&Finding {
                   rule,
                   length,
                   ref verdict,
               }: &Finding| {
        let verdict = match verdict {
            Verdict::Won(reason) => format!("wins {reason}"),
            Verdict::Lost(reason) => format!("loses on {reason}"),
            Verdict::Stuck(wanted) => {
                let next = first_symbol(&rest[length..]).map_or("the end".into(), quoted);
                let sets = [&wanted.ending, &wanted.others].into_iter();
                let sets = Vec::from_iter(sets.filter(|it| !it.ranges().is_empty()).map(class));
                format!(
                    "got furthest, and wanted {} next, but found {next}",
                    sets.join(" or ")
                )
            }
        };
        let name = lexer.rules[rule].name.clone();
        [name, run.place(rule), counted(length, "byte"), verdict]
    };
    write!(
        out,
        "{}",
        columns(&Vec::from_iter(why.findings.iter().map(row)), 0)
    )?;
    let has_begun = why
        .findings
        .iter()
        .any(|it| matches!(it.verdict, Verdict::Stuck(_)));
    if let Some((starts, first)) = why
        .starts
        .as_ref()
        .zip(first_symbol(rest))
        .filter(|_| !has_begun)
    {
        let (first, starts) = (quoted(first), class(starts));
        writeln!(
            out,
            "  No rule{in_mode} matches from {first} here; the rules wanted {starts} first."
        )?;
    }
    Ok(())
}

/// The first character of `text`, or its first byte if that starts none.
fn first_symbol(text: &[u8]) -> Option<&[u8]> {
    let head = text[..text.len().min(4)].utf8_chunks().next()?;
    Some(&text[..head.valid().chars().next().map_or(1, char::len_utf8)])
}
