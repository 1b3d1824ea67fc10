//! Finds the line of symbols among titles and rows.

use std::collections::HashSet;

use super::TableError;
use super::heading::{Role, is_heading, is_remarks, is_symbol};
use super::line::{Line, Separator};
use super::row::{Marks, Row};

/// What may head the column of states without a doubt that the line is the header.
const CORNERS: [&str; 9] = ["state", "states", "delta", "δ", "Δ", "𝛿", "q", "\\", "/"];
/// The other words of corners such as `Present State` and `Q \ Σ`.
const CORNER_WORDS: [&str; 12] = [
    "present", "current", "old", "input", "inputs", "symbol", "symbols", "name", "Σ", "∂", "↓", "f",
];
const MOST_CORNER_WORDS: usize = 5;

pub(super) const NO_START: &str = "no row is marked as the start; begin its line with ->";

/// How many lines may stand above the header. It keeps the search for the header linear.
pub(super) const MOST_TITLES: usize = 100;
/// How many lines that start with an arrow may be a key to the marks, and no rows.
const MOST_KEYS: usize = 3;

/// How much a line looks like a title or a row as well, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    None,
    UnknownWord,
    /// It has words that headers and their titles have, as in `Present State` or `Input 0`.
    Wordy,
    UnknownWords,
}

#[derive(Clone)]
pub(super) struct Header<'a> {
    pub line: &'a Line,
    /// Each heading's column and text.
    pub symbols: Vec<(usize, &'a str)>,
    /// Whether a row may stop before the last column, which may only mark some states.
    pub may_end_early: bool,
    /// Whether only the width of the rows tells that its first cell is no symbol.
    pub needs_equal_width: bool,
    doubt: Doubt,
    follows_title: bool,
}

impl<'a> Header<'a> {
    /// The header and the lines after it. It is a line of symbols that fits the start state's
    /// row, which no title can be mistaken for.
    pub fn find(
        lines: &'a [Line],
        is_start: impl Fn(&Line) -> bool,
    ) -> Result<(Self, &'a [Line]), TableError> {
        let mut candidates = Vec::new();
        for (at, line) in lines.iter().enumerate().take(MOST_TITLES + 1) {
            candidates.extend(Self::readings(line).into_iter().map(|header| (at, header)));
        }
        let after_first = candidates.first().map_or(0, |(first, _)| first + 1);
        let starts = (after_first..lines.len()).filter(|&at| is_start(&lines[at]));
        let flagged = candidates.iter().find(|(_, header)| header.flags_starts());
        let under_flags = flagged.map(|(at, _)| at + 1).filter(|&at| at < lines.len());
        let starts: Vec<_> = starts.take(MOST_KEYS + 1).chain(under_flags).collect();
        let Some(&first_start) = starts.first() else {
            return Err(match lines.iter().find(|line| is_start(line)) {
                Some(line) => no_header(lines, line),
                None if lines.is_empty() => TableError::whole("the file holds no table"),
                None => TableError::whole(NO_START),
            });
        };

        let names = lines
            .iter()
            .filter_map(|line| Some(Marks::split(line).1?.1))
            .collect();
        let pairs = starts.iter().flat_map(|&start| {
            let above = candidates.iter().filter(move |(at, _)| *at < start);
            above.map(move |(at, header)| (start, *at, header))
        });
        // If none fits, the likeliest one gives the message.
        let best = pairs.min_by_key(|&(start, _, header)| {
            // A row that ends in the state `F` would pass for a header whose last column is flags.
            let may_be_row = header.doubt == Doubt::UnknownWord
                || (header.may_end_early
                    && header.line.filled().count() == lines[start].filled().count());
            let is_row = may_be_row && header.lists_targets(&names);
            let doubt = match is_row {
                true => header.doubt.max(Doubt::Wordy),
                false => header.doubt,
            };
            (!Row::fits(&lines[start], header), start, doubt, is_row)
        });
        let is_credible = |&(start, _, header): &(usize, _, &Self)| {
            header.doubt < Doubt::UnknownWords || Row::fits(&lines[start], header)
        };
        let best = best.filter(is_credible);
        let (_, at, header) = best.ok_or_else(|| no_header(lines, &lines[first_start]))?;
        let is_row = |line: &&Line| Marks::of(line) != Marks::default() && Row::fits(line, header);
        if let Some(row) = lines[..at].iter().find(is_row) {
            return Err(no_header(lines, row));
        }
        let mut header = header.clone();
        header.follows_title = at > 0;
        Ok((header, &lines[at + 1..]))
    }

    /// Whether `line` is a header of bare symbols that fits `row`.
    pub fn may_head(line: &Line, row: &Line) -> bool {
        let is_bare = |header: &Header| matches!(header.doubt, Doubt::None | Doubt::UnknownWord);
        Header::readings(line)
            .iter()
            .any(|header| is_bare(header) && Row::fits(row, header))
    }

    /// The ways to read a line as a header: with a corner, then without.
    fn readings(line: &'a Line) -> Vec<Self> {
        let mut readings = Vec::new();
        for cells in [Vec::from_iter(line.filled()), line.phrases().collect()] {
            let last_word = cells.iter().rposition(|(_, cell)| !is_heading(cell));
            let fewest = last_word.map_or(0, |at| at + 1);
            let counts = (fewest.max(1)..=MOST_CORNER_WORDS).chain((fewest == 0).then_some(0));
            for count in counts.filter(|&count| count < cells.len()) {
                let (corner, symbols) = cells.split_at(count);
                readings.extend(Self::reading(line, corner, symbols));
            }
        }
        readings
    }

    fn reading(
        line: &'a Line,
        corner: &[(usize, &str)],
        symbols: &[(usize, &'a str)],
    ) -> Option<Self> {
        let is_among =
            |words: &[&str], cell: &str| words.iter().any(|w| w.eq_ignore_ascii_case(cell));
        let is_known = |word: &str| {
            word.is_empty()
                || is_among(&CORNERS, word)
                || is_among(&CORNER_WORDS, word)
                || Role::of_word(word).is_some()
        };
        let is_phrase = |cell: &str| cell.split([' ', '/', '\\']).all(is_known);
        let is_unmarked = Marks::of(line) == Marks::default();
        let mut needs_equal_width = false;
        let doubt = match *corner {
            [] => Doubt::None,
            // After an empty corner cell, a `q` is a symbol.
            [(column, cell)] if is_among(&CORNERS, cell) && (column == 0 || !is_symbol(cell)) => {
                Doubt::None
            }
            [(0, cell)] if is_symbol(cell) && line.separator == Separator::Markup => {
                needs_equal_width = true;
                Doubt::UnknownWord
            }
            [(_, cell)] if is_symbol(cell) => return None,
            _ if corner.iter().all(|(_, cell)| is_phrase(cell)) => Doubt::Wordy,
            [_] if is_unmarked => Doubt::UnknownWord,
            [.., (_, last)] if is_unmarked && !is_symbol(last) => Doubt::UnknownWords,
            _ => return None,
        };
        let is_flags =
            |&(_, cell): &(usize, &str)| Role::of_heading(cell).is_some() || is_remarks(cell);
        let is_wordy = !symbols.iter().all(|(_, cell)| is_symbol(cell));
        let &last = symbols.last().filter(|_| !symbols.iter().all(is_flags))?;
        Some(Self {
            line,
            symbols: symbols.to_vec(),
            may_end_early: symbols.len() > 1 && (last.1 == "F" || is_flags(&last)),
            needs_equal_width,
            doubt: match doubt {
                Doubt::None if is_wordy => Doubt::Wordy,
                Doubt::UnknownWord if is_wordy => Doubt::UnknownWords,
                _ => doubt,
            },
            follows_title: false,
        })
    }

    fn flags_starts(&self) -> bool {
        let mut roles = self.symbols.iter().map(|(_, cell)| Role::of_heading(cell));
        roles.any(|role| role == Some(Role::Start))
    }

    fn lists_targets(&self, names: &HashSet<&str>) -> bool {
        self.symbols
            .iter()
            .all(|&(_, cell)| names.contains(cell) || cell == "-")
    }

    /// Refuses a header that may be the first row, under a true header that was mistyped.
    pub fn check_is_no_row(&self, rows: &[Row]) -> Result<(), TableError> {
        let names = rows.iter().map(|row| row.name.as_str()).collect();
        let is_doubtful = matches!(self.doubt, Doubt::UnknownWord | Doubt::UnknownWords);
        if is_doubtful && self.follows_title && self.lists_targets(&names) {
            let cause = "this may be the header or a row; start the header with `state`, and \
                give it one character or class for each column";
            return Err(TableError::at(self.line.number, cause));
        }
        Ok(())
    }
}

/// Blames the line above `row` that is likeliest to be a mistyped header, or else the row.
fn no_header(lines: &[Line], row: &Line) -> TableError {
    let above = lines.iter().take_while(|line| line.number < row.number);
    let is_as_wide = |line: &&Line| line.cells.len().abs_diff(row.cells.len()) <= 1;
    let mistyped = above.filter(is_as_wide).filter_map(|line| {
        let (words, symbols): (Vec<_>, Vec<_>) = line.filled().partition(|(_, c)| !is_heading(c));
        let &(_, cell) = words
            .last()
            .filter(|&&word| Some(word) != line.filled().next())?;
        Some((std::cmp::Reverse(symbols.len()), line.number, cell))
    });
    let rule = "one character, [class] or ε for each column";
    match mistyped.min() {
        Some((_, number, cell)) => TableError::at(
            number,
            format!("{cell:?} is no symbol; a header has {rule}"),
        ),
        None => TableError::at(
            row.number,
            format!("no line above this row is a header, with {rule}"),
        ),
    }
}
