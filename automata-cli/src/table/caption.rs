//! Tells the prose or the sums under a table from its last rows.

use std::collections::{HashMap, HashSet};

use super::header::Header;
use super::line::Line;
use super::names::is_nothing;
use super::row::{Marks, Row};
use crate::signs::STAR;

/// The starts of words that captions have.
const TELLING: [&str; 11] = [
    "tab",
    "fig",
    "caption",
    "note",
    "source",
    "exercise",
    "example",
    "transition",
    "automat",
    "dfa",
    "nfa",
];

/// What spreadsheets and people call a row of sums.
const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "subtotal",
    "sum",
    "count",
    "ergebnis",
    "gesamt",
    "summe",
    "totale",
    "totaal",
    "итог",
    "итого",
];

enum Likeness {
    Row,
    /// A row that lacks cells, unless a caption has begun above it.
    Either,
    Caption,
}

/// The lines before the caption. A mistyped row must stay, to be refused, so a caption has a real
/// word and few names of states, and no transition leads to its first word.
pub(super) fn without_caption<'a>(mut body: &'a [Line], header: &Header) -> &'a [Line] {
    let (mut rows, mut known) = (HashMap::new(), HashSet::new());
    let mut targets = HashSet::new();
    for line in body {
        let (name, rest) = words(line);
        *rows.entry(name.first().copied()).or_insert(0) += 1;
        if Row::fits(line, header) {
            known.extend(name);
            targets.extend(rest);
        }
    }
    let likeness = |line: &Line| {
        let (name, rest) = words(line);
        let is_state = |word: &&&str| known.contains(**word) || is_nothing(word);
        let first = name.first().copied();
        let is_wanted = first.is_some_and(|word| targets.contains(word)) && rows[&first] == 1;
        let states = rest.iter().filter(is_state).count();
        let is_named = Row::read(line, header).is_ok();
        if is_wanted || (is_named && states == rest.len()) {
            return Likeness::Row;
        }
        let count = name.len() + rest.len();
        let is_telling = |word: &&str| {
            TELLING
                .iter()
                .any(|start| word.to_lowercase().starts_with(start))
        };
        if name.iter().chain(&rest).any(is_telling) && states < 2 {
            return Likeness::Caption;
        }
        let is_real = |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() > 2;
        let has_word = name.iter().chain(&rest).any(is_real);
        let is_long = count > 2 && (states == 0 || (count > header.symbols.len() + 1 && !is_named));
        let has_colon = line.cells.iter().any(|cell| cell.contains([':', '=']));
        match has_word && 2 * states < count {
            _ if has_colon => Likeness::Caption,
            true if line.is_set_off || is_long => Likeness::Caption,
            true => Likeness::Either,
            false => Likeness::Row,
        }
    };
    // A caption starts at a line that cannot be a row, and runs to the end.
    for at in (1..body.len()).rev() {
        match likeness(&body[at]) {
            Likeness::Caption => body = &body[..at],
            Likeness::Either => {}
            Likeness::Row => break,
        }
    }
    body
}

/// The lines before the last, if that looks like a spreadsheet's row of sums.
pub(super) fn without_total(body: &[Line]) -> Option<&[Line]> {
    let (last, rows) = body.split_last()?;
    let (name, rest) = words(last);
    let is_total =
        |word: &&str| TOTALS.contains(&word.trim_end_matches(':').to_lowercase().as_str());
    let is_sum = |word: &&str| word.parse::<f64>().is_ok() || is_nothing(word) || is_total(word);
    let is_unmarked = Marks::of(last) == Marks::default();
    (is_unmarked && name.iter().any(is_total) && rest.iter().all(is_sum)).then_some(rows)
}

/// The words of a line's name, and those after it.
fn words(line: &Line) -> (Vec<&str>, Vec<&str>) {
    fn split(cell: &str) -> impl Iterator<Item = &str> {
        let is_gap = |c: char| c.is_whitespace() || ",;{}[]()".contains(c) || STAR.contains(c);
        cell.split(is_gap).filter(|word| !word.is_empty())
    }
    let Some((column, name)) = Marks::split(line).1 else {
        return Default::default();
    };
    let rest = line.cells[column + 1..].iter().flat_map(|cell| split(cell));
    (split(name).collect(), rest.collect())
}
