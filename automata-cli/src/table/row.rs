//! Reads a state's row.

use super::TableError;
use super::header::Header;
use super::heading::Role;
use super::line::{Line, Separator};
use super::names;
use crate::signs::STAR;

const START_MARKS: [&str; 14] = [
    "->", "-->", "→", "⟶", "=>", "–>", "—>", "−>", ">", "⇒", "➔", "➜", "▶", "►",
];
const FINAL_MARKS: [&str; 2] = ["<-", "←"];
const BOTH_MARKS: [&str; 2] = ["<->", "↔"];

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

    pub fn role(&mut self, role: Role) -> &mut bool {
        match role {
            Role::Start => &mut self.is_start,
            Role::Final => &mut self.is_final,
        }
    }

    /// The marks, which may have cells of their own, then the name and its column.
    pub fn split(line: &Line) -> (Self, Option<(usize, &str)>) {
        let mut marks = Self::default();
        for (column, cell) in line.filled() {
            // A spreadsheet guards a cell that looks like a formula with an apostrophe.
            let guarded = cell
                .strip_prefix('\'')
                .filter(|rest| rest.starts_with(['-', '=', '*']));
            let name = marks.take_from(guarded.unwrap_or(cell));
            if !name.is_empty() {
                return (marks, Some((column, name)));
            }
        }
        (marks, None)
    }

    /// Adds the marks around `name`, and gives it without them.
    pub fn take_from<'a>(&mut self, mut name: &'a str) -> &'a str {
        let is_star = |character| STAR.contains(character);
        loop {
            let after = |marks: &[&str]| marks.iter().find_map(|mark| name.strip_prefix(mark));
            let starred = name.strip_prefix(is_star).or(name.strip_suffix(is_star));
            if let Some(rest) = after(&BOTH_MARKS) {
                (self.is_start, self.is_final, name) = (true, true, rest.trim());
            } else if let Some(rest) = after(&START_MARKS) {
                (self.is_start, name) = (true, rest.trim());
            } else if let Some(rest) = starred.or(after(&FINAL_MARKS)) {
                (self.is_final, name) = (true, rest.trim());
            } else if let Some((rest, role)) = spelled_out(name) {
                (*self.role(role), name) = (true, rest.trim());
            } else {
                return name;
            }
        }
    }
}

/// The name and the role in `q1 (final)`.
fn spelled_out(cell: &str) -> Option<(&str, Role)> {
    let (name, remark) = cell.strip_suffix(')')?.rsplit_once(" (")?;
    Some((name, Role::of_heading(remark)?))
}

pub(super) struct Row<'a> {
    pub number: usize,
    pub marks: Marks,
    pub name: String,
    /// The cell under each heading.
    pub cells: Vec<&'a str>,
    /// Whether it has no cell under the last heading, not even an empty one.
    pub ends_early: bool,
}

impl<'a> Row<'a> {
    pub fn read(line: &'a Line, header: &Header) -> Result<Self, TableError> {
        let fault = |cause: String| TableError::at(line.number, cause);
        let (marks, Some((column, name))) = Marks::split(line) else {
            return Err(fault("the marks have no state's name after them".into()));
        };
        let name = match line.separator {
            Separator::Markup if names::is_bare_list(name) => names::tidy(&format!("{{{name}}}")),
            _ if name.starts_with('#') && marks == Marks::default() => Err(format!(
                "{name:?} cannot name a state, as # starts a comment"
            )),
            _ => names::tidy(name),
        };
        let name = name.map_err(fault)?;
        let mut cells = cells(line, column, header).map_err(|found| {
            let (wanted, number) = (header.symbols.len(), header.line.number);
            fault(format!(
                "the header on line {number} has {wanted} column(s), and the row of {name:?} fills \
                 {found}; write - for no target, {{A,B}} for several, and # before a comment"
            ))
        })?;
        let ends_early = cells.len() < header.symbols.len();
        cells.resize(header.symbols.len(), "");
        Ok(Self {
            number: line.number,
            marks,
            name,
            cells,
            ends_early,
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
    if header.needs_equal_width && line.cells.len() != header.line.cells.len() {
        return Err(filled.len());
    }
    if filled.len() == header.symbols.len() {
        return Ok(filled);
    }
    // Some cells are empty, so only their columns tell which. A header may lack the corner cell.
    let shift = (name_column + 1).saturating_sub(header.symbols[0].0);
    let under = |&(column, _): &(usize, _)| line.cells.get(column + shift).map(String::as_str);
    let cells: Option<Vec<_>> = header.symbols.iter().map(under).collect();
    let holds_all =
        |cells: &Vec<&str>| cells.iter().filter(|c| !c.is_empty()).count() == filled.len();
    let is_comparable = line.separator != Separator::Blanks
        && (line.separator == header.line.separator || header.line.cells.len() == 1);
    match cells.filter(|cells| is_comparable && holds_all(cells)) {
        Some(cells) => Ok(cells),
        None if header.may_end_early && filled.len() + 1 == header.symbols.len() => Ok(filled),
        None => Err(filled.len()),
    }
}
