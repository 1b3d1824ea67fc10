//! Reads a sheet of cells as an automaton.

mod roles;

use automata_core::{Builder, StateId, SymbolSet};

use super::caption::{without_caption, without_total};
use super::header::Header;
use super::heading::{self, Column, Role};
use super::legend::{self, Statement};
use super::line::Line;
use super::names::{self, Names};
use super::row::{Marks, Row};
use super::sheet::Sheet;
use super::{Reader, Reading, TableError};

pub(super) const SECOND_TABLE: &str = "a second table starts here; keep one in a file";

struct Grid<'a> {
    header: Header<'a>,
    columns: Vec<Column>,
    rows: Vec<Row<'a>>,
    names: Names,
    doubts: Vec<TableError>,
}

pub(super) fn read(mut sheet: Sheet, reader: &Reader) -> Result<Reading, TableError> {
    let statements = legend::take_statements(&mut sheet);
    let (header, body) = find_header(&sheet.lines, &statements)?;
    let body = without_caption(body, &header);
    reader.check_states(body.len())?;
    let read =
        |body| Grid::new(header.clone(), body, reader)?.finish(body, &statements, &sheet, reader);
    let whole = read(body);
    // A state may be named `Total`. Then it is a start, or the table is broken without its row.
    let starts_at_last = |reading: &Reading| {
        let is_last = |start: StateId| start.index() + 1 == body.len();
        (reading.builder.nfa()).is_ok_and(|nfa| nfa.starts().any(is_last))
    };
    let rows = without_total(body).filter(|_| !whole.as_ref().is_ok_and(starts_at_last));
    match rows.map(read) {
        Some(Ok(reading)) => Ok(reading),
        _ => whole.map_err(|error| second_table(&header, body, &error).unwrap_or(error)),
    }
}

fn find_header<'a>(
    lines: &'a [Line],
    statements: &[Statement],
) -> Result<(Header<'a>, &'a [Line]), TableError> {
    Header::find(lines, |line| Marks::of(line).is_start).or_else(|error| {
        let Some(stated) = statements.iter().find(|s| s.role == Role::Start) else {
            return Err(error);
        };
        // Any row shows the width, and the last line that starts with the name is no title.
        let name = names::flattened(stated.members().first().unwrap_or(&""));
        let is_named = |line: &&Line| {
            let own = Marks::split(line).1.map(|(_, own)| names::flattened(own));
            own.is_some_and(|own| own == name || own == stated.value)
        };
        match lines.iter().rfind(is_named) {
            Some(row) => Header::find(lines, |line| line.number == row.number),
            None if error.line.is_some() => Err(error),
            None => Err(TableError::at(
                stated.line,
                format!("no state is named {name:?}"),
            )),
        }
    })
}

/// A repeated header is the cause of whatever goes wrong from there on.
fn second_table(header: &Header, body: &[Line], error: &TableError) -> Option<TableError> {
    let cells = |line: &Line| {
        line.filled()
            .map(|(_, cell)| cell.to_owned())
            .collect::<Vec<_>>()
    };
    let first = cells(header.line);
    let second = body.iter().find(|line| cells(line) == first)?;
    let is_cause = error.line.is_some_and(|line| line + 3 >= second.number);
    is_cause.then(|| TableError::at(second.number, SECOND_TABLE))
}

impl<'a> Grid<'a> {
    fn new(header: Header<'a>, body: &'a [Line], reader: &Reader) -> Result<Self, TableError> {
        let column = |&(_, cell): &(usize, &str)| {
            let fault = |cause| TableError::at(header.line.number, format!("{cell:?}: {cause}"));
            heading::column(cell, reader.unit).map_err(fault)
        };
        let columns = header
            .symbols
            .iter()
            .map(column)
            .collect::<Result<_, _>>()?;
        let rows = body.iter().map(|line| Row::read(line, &header));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;
        let names = Names::of(&rows)?;
        header.check_is_no_row(&rows)?;
        Ok(Self {
            header,
            columns,
            rows,
            names,
            doubts: Vec::new(),
        })
    }

    fn finish(
        mut self,
        body: &[Line],
        statements: &[Statement],
        sheet: &Sheet,
        reader: &Reader,
    ) -> Result<Reading, TableError> {
        let is_stated = |cell: &str| {
            let is_in = |all: &SymbolSet| cell.chars().all(|symbol| all.contains(symbol.into()));
            reader.alphabet.is_some_and(is_in)
        };
        let has_finals = self.has(Role::Final) || statements.iter().any(|s| s.role == Role::Final);
        self.settle_column_f(has_finals || sheet.has_version || is_stated("F"));
        self.check_short_rows(body)?;
        for role in [Role::Start, Role::Final] {
            self.apply_flags(role)?;
            self.apply_statements(role, statements)?;
        }
        for &(_, cell) in &self.header.symbols {
            let cell = heading::core_of(cell);
            if heading::looks_like_epsilon(cell) && !heading::is_epsilon(cell) && !is_stated(cell) {
                let cause = format!(
                    "{cell} is read as an ordinary symbol; head the column with ε or eps for \
                     moves that read nothing, or with [{cell}] for the symbol"
                );
                self.doubts
                    .push(TableError::at(self.header.line.number, cause));
            }
        }
        let builder = self.build(reader)?;
        let doubts = self.doubts;
        Ok(Reading { builder, doubts })
    }

    /// The symbols of all the columns.
    fn symbols(&self) -> Result<SymbolSet, TableError> {
        let mut ranges = Vec::new();
        for (column, &(_, cell)) in self.columns.iter().zip(&self.header.symbols) {
            if let Column::Symbols(set) = column {
                ranges.extend(set.ranges().iter().map(|&range| (range, cell)));
            }
        }
        ranges.sort_unstable();
        if let Some([(_, a), (_, b)]) = ranges.windows(2).find(|pair| pair[0].0.1 >= pair[1].0.0) {
            let cause = format!("the columns {a:?} and {b:?} share a symbol");
            return Err(TableError::at(self.header.line.number, cause));
        }
        Ok(SymbolSet::from_ranges(
            ranges.iter().map(|&(range, _)| range),
        ))
    }

    fn build(&self, reader: &Reader) -> Result<Builder, TableError> {
        let at = |line| move |error: automata_core::Error| TableError::at(line, error.to_string());
        let number = self.header.line.number;
        if !self.has(Role::Start) {
            return Err(TableError::whole(super::header::NO_START));
        }
        let alphabet = reader.alphabet_for(self.symbols()?, number)?;
        let names = self.rows.iter().map(|row| &row.name);
        let mut builder = Builder::new(reader.unit, alphabet, names).map_err(at(number))?;
        let has_finals = self.has(Role::Final);
        for row in &self.rows {
            self.add_row(&mut builder, row, has_finals)
                .map_err(at(row.number))?;
        }
        Ok(builder)
    }

    fn add_row(
        &self,
        builder: &mut Builder,
        row: &Row,
        has_finals: bool,
    ) -> Result<(), automata_core::Error> {
        use automata_core::Error::Invalid;
        if row.marks.is_start {
            builder.start(&row.name)?;
        }
        if row.marks.is_final {
            builder.accept(&row.name)?;
        }
        for (column, cell) in self.columns.iter().zip(&row.cells) {
            let symbols = match column {
                Column::Flags(_) | Column::Remarks => continue,
                Column::Epsilon => None,
                Column::Symbols(set) => Some(set),
            };
            for target in self.names.targets(cell).map_err(Invalid)? {
                let Row {
                    name,
                    marks,
                    number,
                    ..
                } = &self.rows[target.row];
                if target.is_starred && !marks.is_final {
                    if has_finals {
                        return Err(Invalid(format!(
                            "{name:?} has a star here, but none in its row on line {number}"
                        )));
                    }
                    builder.accept(name)?;
                }
                match symbols {
                    Some(set) => builder.transition(&row.name, set.clone(), name)?,
                    None => builder.epsilon(&row.name, name)?,
                };
            }
        }
        Ok(())
    }
}
