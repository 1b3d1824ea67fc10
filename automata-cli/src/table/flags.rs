//! Columns that say which states are final or the start, such as `F` with `1` and `0`.

use super::TableError;
use super::names::{Names, is_nothing};
use super::row::Row;
use crate::signs::{STAR, is_one_of};

const YES: [&str; 16] = [
    "yes",
    "y",
    "true",
    "t",
    "x",
    "+",
    "✓",
    "✔",
    "√",
    "•",
    "->",
    "→",
    "final",
    "accept",
    "accepting",
    "start",
];
const NO: [&str; 7] = ["no", "n", "false", "✗", "✘", "reject", "rejecting"];

/// Whether each row is flagged in `column`.
pub(super) fn read(rows: &[Row], column: usize) -> Result<Vec<bool>, TableError> {
    let flags = rows.iter().zip(each(rows, column)).map(|(row, flag)| {
        let cause = || format!("{:?} is neither yes nor no", row.cells[column]);
        flag.ok_or_else(|| TableError::at(row.number, cause()))
    });
    flags.collect()
}

/// What each cell of `column` says, if it is a flag.
pub(super) fn each<'a>(rows: &'a [Row], column: usize) -> impl Iterator<Item = Option<bool>> + 'a {
    // Beside `T`, an `F` is false; alone, it marks a final state.
    let has_true = rows
        .iter()
        .any(|row| row.cells[column].eq_ignore_ascii_case("t"));
    rows.iter().map(move |row| {
        let cell = row.cells[column];
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        // A spreadsheet may write `1.0`.
        let number = cell.parse::<f64>().ok();
        if is_among(&["f"]) {
            Some(!has_true)
        } else if is_among(&YES) || is_one_of(cell, STAR) || number == Some(1.0) {
            Some(true)
        } else {
            (is_among(&NO) || is_nothing(cell) || number == Some(0.0)).then_some(false)
        }
    })
}

/// Whether every cell of `column` could as well hold a transition.
pub(super) fn names_states(rows: &[Row], column: usize, names: &Names) -> bool {
    rows.iter()
        .all(|row| names.targets(row.cells[column]).is_ok())
}

/// Whether rows that stop before the last column just lack the flag. If a flag could be a target,
/// or other rows spell out a no, they may lack any cell.
pub(super) fn may_be_left_out(rows: &[Row], column: usize, names: &Names) -> bool {
    let Ok(flags) = read(rows, column) else {
        return false;
    };
    let is_clear = |(row, flag): (&Row, bool)| {
        row.cells[column].is_empty() || (flag && names.row(row.cells[column]).is_none())
    };
    rows.iter().zip(flags).all(is_clear)
}
