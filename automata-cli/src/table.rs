//! Transition tables as people type them: version 1 of the format.

mod decode;
mod header;
mod line;
mod row;
mod write;

use std::collections::HashMap;
use std::fmt;

use automata_core::{Builder, SymbolSet, Unit};

pub use self::header::class;
use self::header::{Column, Header};
use self::line::Line;
use self::row::Row;
pub use self::write::{Columns, align, write};

/// The comment that may state a file's version, and the one version there is.
const VERSION_COMMENT: &str = "# automata table version";
const VERSION: &str = "1";

/// Why a file is not a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError {
    /// The line at fault, counted from 1, unless the fault is the whole file's.
    pub line: Option<usize>,
    pub cause: String,
}

impl TableError {
    fn at(line: usize, cause: impl Into<String>) -> Self {
        let (line, cause) = (Some(line), cause.into());
        Self { line, cause }
    }

    fn whole(cause: impl Into<String>) -> Self {
        let (line, cause) = (None, cause.into());
        Self { line, cause }
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for TableError {}

/// Reads a table over `alphabet`, or else over the symbols of its header.
pub fn read(bytes: &[u8], unit: Unit, alphabet: Option<&SymbolSet>) -> Result<Builder, TableError> {
    let lines = lines(&decode::decode(bytes)?)?;
    let (header, body) = Header::find(&lines)?;
    let (columns, symbols) = header.columns(unit)?;
    let rows = body.iter().map(|line| Row::read(line, &header));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    check_names(&rows)?;
    header.check_is_no_row(&rows)?;

    let at = |line| move |error: automata_core::Error| TableError::at(line, error.to_string());
    if let Some(stray) = alphabet.and_then(|all| symbols.iter().find(|&s| !all.contains(s))) {
        let stray = SymbolSet::from_ranges([(stray, stray)]).to_pattern(unit);
        let cause = format!("the symbol {stray} is not in the stated alphabet");
        return Err(TableError::at(header.line.number, cause));
    }
    let (alphabet, names) = (
        alphabet.unwrap_or(&symbols),
        rows.iter().map(|row| row.name),
    );
    let mut builder =
        Builder::new(unit, alphabet.clone(), names).map_err(at(header.line.number))?;
    for row in &rows {
        add_row(&mut builder, row, &columns).map_err(at(row.number))?;
    }
    Ok(builder)
}

/// The lines that are not blank, comments, rules or Markdown's fences.
fn lines(text: &str) -> Result<Vec<Line>, TableError> {
    let mut lines = Vec::new();
    for (number, text) in (1..).zip(text.lines()) {
        let line = Line::split(number, text);
        let content = text.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
        if let Some(version) = content.strip_prefix(VERSION_COMMENT).map(str::trim)
            && version != VERSION
        {
            let cause = format!("this program reads version {VERSION} tables, not {version:?}");
            return Err(TableError::at(number, cause));
        }
        let is_rule = text.contains("---") && content.chars().all(|c| "-+ \t".contains(c));
        let is_fence = content.starts_with("```");
        let first = line.filled().next();
        if !is_rule && !is_fence && first.is_some_and(|(_, cell)| !cell.starts_with('#')) {
            lines.push(line);
        }
    }
    Ok(lines)
}

fn check_names(rows: &[Row]) -> Result<(), TableError> {
    let mut lines = HashMap::new();
    for Row { name, number, .. } in rows {
        if let Some(first) = lines.insert(name, number) {
            let cause = format!("the state {name:?} already has a row, on line {first}");
            return Err(TableError::at(*number, cause));
        }
    }
    Ok(())
}

fn add_row(
    builder: &mut Builder,
    row: &Row,
    columns: &[Column],
) -> Result<(), automata_core::Error> {
    if row.marks.is_start {
        builder.start(row.name)?;
    }
    if row.marks.is_final {
        builder.accept(row.name)?;
    }
    for (column, targets) in columns.iter().zip(&row.targets) {
        for target in targets {
            match column {
                Column::Epsilon => builder.epsilon(row.name, target)?,
                Column::Symbols(set) => builder.transition(row.name, set.clone(), target)?,
            };
        }
    }
    Ok(())
}
