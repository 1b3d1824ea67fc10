//! Finds the line of symbols among titles and rows, and reads it.

use std::collections::HashSet;

use automata_core::{Limits, Nfa, Pattern, SymbolSet, Syntax, Unit};

use super::TableError;
use super::line::Line;
use super::row::{Marks, Row};

/// What may head the column of states without a doubt that the line is the header.
const CORNERS: [&str; 9] = ["state", "states", "delta", "δ", "Δ", "𝛿", "q", "\\", "/"];
const EPSILONS: [&str; 6] = ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"];

/// How many lines may stand above the header. It keeps the search for the header linear.
const MOST_TITLES: usize = 100;

pub(super) enum Column {
    Epsilon,
    Symbols(SymbolSet),
}

pub(super) struct Header<'a> {
    pub line: &'a Line,
    /// Each symbol's column and text.
    pub symbols: Vec<(usize, &'a str)>,
    /// Whether it starts with an unknown word, as a title or a row would.
    is_doubtful: bool,
    follows_title: bool,
}

impl<'a> Header<'a> {
    /// The header and the lines after it. It is a line of symbols that fits the start state's
    /// row, which no title can be mistaken for.
    pub fn find(lines: &'a [Line]) -> Result<(Self, &'a [Line]), TableError> {
        let is_start = |line: &Line| Marks::of(line).is_start;
        let first = lines
            .iter()
            .position(|line| !Self::readings(line).is_empty());
        let after_first = first.map_or(0, |first| first + 1);
        let Some(start) = (after_first..lines.len()).find(|&at| is_start(&lines[at])) else {
            return Err(match lines.iter().find(|line| is_start(line)) {
                Some(line) => no_header(lines, line),
                None if lines.is_empty() => TableError::whole("the file holds no table"),
                None => TableError::whole("no row is marked as the start; begin its line with ->"),
            });
        };

        let mut candidates = Vec::new();
        for (at, line) in lines[..start].iter().enumerate().take(MOST_TITLES + 1) {
            candidates.extend(Self::readings(line).into_iter().map(|header| (at, header)));
        }
        // If none fits, the likeliest one gives the message.
        let best = candidates
            .into_iter()
            .min_by_key(|(_, header)| (!Row::fits(&lines[start], header), header.is_doubtful));
        let (at, mut header) = best.ok_or_else(|| no_header(lines, &lines[start]))?;
        let is_marked = |line: &&Line| Marks::of(line) != Marks::default();
        if let Some(row) = lines[..at]
            .iter()
            .filter(is_marked)
            .find(|l| Row::fits(l, &header))
        {
            return Err(no_header(lines, row));
        }
        header.follows_title = at > 0;
        Ok((header, &lines[at + 1..]))
    }

    /// The ways to read a line as a header: with a corner cell, then without.
    fn readings(line: &'a Line) -> Vec<Self> {
        let cells: Vec<_> = line.filled().collect();
        let reading = |symbols: &[(usize, &'a str)], is_doubtful| Self {
            line,
            symbols: symbols.to_vec(),
            is_doubtful,
            follows_title: false,
        };
        let mut readings = Vec::new();
        if let [(column, first), rest @ ..] = cells.as_slice()
            && rest.iter().all(|(_, cell)| is_symbol(cell))
        {
            let is_corner = CORNERS.iter().any(|word| word.eq_ignore_ascii_case(first));
            // After an empty corner cell, a `q` is a symbol.
            let is_corner = is_corner && (*column == 0 || !is_symbol(first));
            let is_word = !is_symbol(first) && Marks::of(line) == Marks::default();
            if !rest.is_empty() && (is_corner || is_word) {
                readings.push(reading(rest, !is_corner));
            }
            if is_symbol(first) {
                readings.push(reading(&cells, false));
            }
        }
        readings
    }

    /// Refuses a header that may be the first row, under a true header that was mistyped.
    pub fn check_is_no_row(&self, rows: &[Row]) -> Result<(), TableError> {
        let names: HashSet<_> = rows.iter().map(|row| row.name).collect();
        let is_target = |&(_, cell): &(usize, &str)| names.contains(cell) || cell == "-";
        if self.is_doubtful && self.follows_title && self.symbols.iter().all(is_target) {
            let cause = "this may be the header or a row; start the header with `state`, and \
                give it one character or class for each column";
            return Err(TableError::at(self.line.number, cause));
        }
        Ok(())
    }

    /// What each column reads, and all their symbols.
    pub fn columns(&self, unit: Unit) -> Result<(Vec<Column>, SymbolSet), TableError> {
        let fault = |cause| TableError::at(self.line.number, cause);
        let (mut columns, mut ranges) = (Vec::new(), Vec::new());
        for &(_, cell) in &self.symbols {
            let column = column(cell, unit).map_err(|cause| fault(format!("{cell:?}: {cause}")))?;
            if let Column::Symbols(set) = &column {
                ranges.extend(set.ranges().iter().map(|&range| (range, cell)));
            }
            columns.push(column);
        }
        ranges.sort_unstable();
        if let Some([(_, a), (_, b)]) = ranges.array_windows().find(|[a, b]| a.0.1 >= b.0.0) {
            return Err(fault(format!("the columns {a:?} and {b:?} share a symbol")));
        }
        Ok((
            columns,
            SymbolSet::from_ranges(ranges.iter().map(|&(range, _)| range)),
        ))
    }
}

/// Blames the line above `row` that is likeliest to be a mistyped header, or else the row.
fn no_header(lines: &[Line], row: &Line) -> TableError {
    let above = lines.iter().take_while(|line| line.number < row.number);
    let is_as_wide = |line: &&Line| line.cells.len().abs_diff(row.cells.len()) <= 1;
    let mistyped = above.filter(is_as_wide).find_map(|line| {
        let (_, cell) = line.filled().skip(1).find(|(_, cell)| !is_symbol(cell))?;
        Some((line.number, cell))
    });
    let rule = "one character, [class] or ε for each column";
    match mistyped {
        Some((number, cell)) => TableError::at(
            number,
            format!("{cell:?} is no symbol; a header has {rule}"),
        ),
        None => TableError::at(
            row.number,
            format!("no line above this row is a header, with {rule}"),
        ),
    }
}

pub(super) fn is_epsilon(cell: &str) -> bool {
    EPSILONS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

fn is_symbol(cell: &str) -> bool {
    cell.chars().count() == 1 || is_epsilon(cell) || (cell.starts_with('[') && cell.ends_with(']'))
}

fn column(cell: &str, unit: Unit) -> Result<Column, String> {
    if is_epsilon(cell) {
        Ok(Column::Epsilon)
    } else if cell.chars().count() > 1 {
        class(cell, unit).map(Column::Symbols)
    } else if unit == Unit::Byte && !cell.is_ascii() {
        Err(r"write a byte past ASCII as a class, such as [\xE9]".into())
    } else {
        Ok(Column::Symbols(cell.into()))
    }
}

/// The symbols of a regex class such as `[a-z]`, or the cause of its fault.
pub fn class(text: &str, unit: Unit) -> Result<SymbolSet, String> {
    let (mut syntax, limits) = (Syntax::default(), Limits::default());
    (syntax.unit, syntax.unicode) = (unit, unit == Unit::Char);
    let nfa = Pattern::parse(text, syntax, &limits).and_then(|p| Nfa::from_pattern(&p, &limits));
    let nfa = nfa.map_err(|error| error.to_string())?;
    // One class is one edge between two states.
    if nfa.state_count() != 2 {
        return Err("it is more than one class".into());
    }
    let classes = nfa.starts().flat_map(|start| nfa.transitions(start));
    let sets = classes.map(|(class, _)| nfa.alphabet().symbols(class));
    Ok(SymbolSet::from_ranges(
        sets.flat_map(SymbolSet::ranges).copied(),
    ))
}
