//! Reads a state's row.

use super::TableError;
use super::header::Header;
use super::line::Line;

const START_MARKS: [&str; 7] = ["->", "-->", "→", "⟶", "=>", "–>", ">"];
const NO_TARGET: [&str; 7] = ["-", "–", "—", "−", "∅", "Ø", "ø"];

/// What the marks around a state's name say.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_final: bool,
}

impl Marks {
    pub fn of(line: &Line) -> Self {
        Self::split(line).0
    }

    /// The marks, which may have cells of their own, then the name and its column.
    fn split(line: &Line) -> (Self, Option<(usize, &str)>) {
        let mut marks = Self::default();
        for (column, cell) in line.filled() {
            // A spreadsheet guards a cell that looks like a formula with an apostrophe.
            let guarded = cell
                .strip_prefix('\'')
                .filter(|rest| rest.starts_with(['-', '=', '*']));
            let mut name = guarded.unwrap_or(cell);
            loop {
                if let Some(rest) = START_MARKS.iter().find_map(|mark| name.strip_prefix(mark)) {
                    (marks.is_start, name) = (true, rest.trim());
                } else if let Some(rest) = name.strip_prefix('*').or(name.strip_suffix('*')) {
                    (marks.is_final, name) = (true, rest.trim());
                } else {
                    break;
                }
            }
            if !name.is_empty() {
                return (marks, Some((column, name)));
            }
        }
        (marks, None)
    }
}

pub(super) struct Row<'a> {
    pub number: usize,
    pub marks: Marks,
    pub name: &'a str,
    /// The names under each of the header's symbols.
    pub targets: Vec<Vec<&'a str>>,
}

impl<'a> Row<'a> {
    pub fn read(line: &'a Line, header: &Header) -> Result<Self, TableError> {
        let fault = |cause: String| TableError::at(line.number, cause);
        let (marks, Some((column, name))) = Marks::split(line) else {
            return Err(fault("the marks have no state's name after them".into()));
        };
        let cells = cells(line, column, header);
        if name.contains(|c: char| is_separator(c) || c.is_control() || "{}\"".contains(c)) {
            return Err(fault(format!(
                "{name:?} cannot name a state: a name has no blanks, commas, braces or quotes, a \
                 row has one kind of separator, and a set goes in braces"
            )));
        }
        if NO_TARGET.contains(&name) {
            return Err(fault(format!(
                "{name:?} means no target, so it cannot name a state"
            )));
        }
        let cells = cells.map_err(|found| {
            let (wanted, number) = (header.symbols.len(), header.line.number);
            fault(format!(
                "the header on line {number} has {wanted} column(s), and the row of {name:?} fills \
                 {found}; write - for no target, {{A,B}} for several, and # before a comment"
            ))
        })?;
        let targets = cells.into_iter().map(targets).collect::<Result<_, _>>();
        Ok(Self {
            number: line.number,
            marks,
            name,
            targets: targets.map_err(fault)?,
        })
    }

    /// Whether the line has a name, and a cell for each of the header's symbols.
    pub fn fits(line: &Line, header: &Header) -> bool {
        let (_, name) = Marks::split(line);
        name.is_some_and(|(column, _)| cells(line, column, header).is_ok())
    }
}

/// The cell under each symbol, or else how many cells are filled.
fn cells<'a>(line: &'a Line, name_column: usize, header: &Header) -> Result<Vec<&'a str>, usize> {
    let filled = line.filled().filter(|&(column, _)| column > name_column);
    let filled: Vec<_> = filled.map(|(_, cell)| cell).collect();
    if filled.len() == header.symbols.len() {
        return Ok(filled);
    }
    // Some cells are empty, so only their columns tell which. A header may lack the corner cell.
    let shift = (name_column + 1).saturating_sub(header.symbols[0].0);
    let under = |&(column, _): &(usize, _)| line.cells.get(column + shift).map(String::as_str);
    let cells: Option<Vec<_>> = header.symbols.iter().map(under).collect();
    let holds_all =
        |cells: &Vec<&str>| cells.iter().filter(|c| !c.is_empty()).count() == filled.len();
    let is_comparable = line.separator.is_some()
        && (line.separator == header.line.separator || header.line.cells.len() == 1);
    cells
        .filter(|cells| is_comparable && holds_all(cells))
        .ok_or(filled.len())
}

fn targets(cell: &str) -> Result<Vec<&str>, String> {
    let inside = cell
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let inside = inside.unwrap_or(cell);
    if inside.contains(['{', '}']) {
        return Err(format!("the braces of {cell:?} do not make one set"));
    }
    if NO_TARGET.contains(&inside) {
        return Ok(Vec::new());
    }
    Ok(inside
        .split(is_separator)
        .filter(|name| !name.is_empty())
        .collect())
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}
