//! Writes an automaton as a table that reads back.

use std::collections::{BTreeSet, HashSet};

use automata_core::{ClassId, Nfa, StateId, SymbolSet, Unit};

use super::header::is_epsilon;
use super::{VERSION, VERSION_COMMENT};

/// An alphabet of up to this many symbols gets a column for each.
const MOST_SINGLE_SYMBOLS: usize = 16;

/// Which symbols get a column.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    WholeAlphabet,
    /// Those that some transition reads.
    Used,
}

/// The table of an automaton without assertions, with a row for each state of `order`.
pub fn write(nfa: &Nfa, names: &[String], order: &[StateId], columns: Columns) -> String {
    let columns = headings(nfa, columns);
    let has_epsilon = |state| nfa.epsilon_targets(state).next().is_some();
    let has_epsilon = columns.is_empty() || nfa.states().any(has_epsilon);
    let mut header = vec!["state".to_owned()];
    header.extend(columns.iter().map(|(_, heading)| heading.clone()));
    header.extend(has_epsilon.then(|| "ε".into()));

    let cell = |targets: &BTreeSet<StateId>| {
        let names: Vec<_> = targets.iter().map(|s| names[s.index()].as_str()).collect();
        match names[..] {
            [] => "-".into(),
            [name] => name.into(),
            _ => format!("{{{}}}", names.join(",")),
        }
    };
    let (starts, mut rows) = (HashSet::<_>::from_iter(nfa.starts()), vec![header]);
    for &state in order {
        let start = if starts.contains(&state) { "->" } else { "" };
        let marks = format!("{start}{}", if nfa.is_accepting(state) { "*" } else { "" });
        let mut targets = vec![BTreeSet::new(); nfa.alphabet().class_count()];
        for (class, target) in nfa.transitions(state) {
            targets[class.index()].insert(target);
        }
        let mut row = vec![format!("{marks:>3}{}", names[state.index()])];
        row.extend(
            columns
                .iter()
                .map(|(class, _)| cell(&targets[class.index()])),
        );
        row.extend(has_epsilon.then(|| cell(&nfa.epsilon_targets(state).collect())));
        rows.push(row);
    }
    format!("{VERSION_COMMENT} {VERSION}\n{}", align(&rows))
}

fn headings(nfa: &Nfa, columns: Columns) -> Vec<(ClassId, String)> {
    let (alphabet, unit) = (nfa.alphabet(), nfa.alphabet().unit());
    let universe = alphabet.universe();
    if columns == Columns::WholeAlphabet && universe.iter().nth(MOST_SINGLE_SYMBOLS).is_none() {
        let single = |s| {
            Some((
                alphabet.class_of(s)?,
                heading(&SymbolSet::from_ranges([(s, s)]), unit),
            ))
        };
        return universe.iter().filter_map(single).collect();
    }
    let transitions = nfa.states().flat_map(|state| nfa.transitions(state));
    let classes: BTreeSet<_> = match columns {
        Columns::WholeAlphabet => alphabet.classes().collect(),
        Columns::Used => transitions.map(|(class, _)| class).collect(),
    };
    let with_heading = |class| (class, heading(alphabet.symbols(class), unit));
    classes.into_iter().map(with_heading).collect()
}

/// A letter or digit by itself, and anything else as a class.
fn heading(set: &SymbolSet, unit: Unit) -> String {
    let pattern = set.to_pattern(unit);
    match pattern.as_str() {
        "(?s:.)" => r"[\s\S]".into(),
        "." => r"[^\n]".into(),
        plain if plain.chars().all(char::is_alphanumeric) && !is_epsilon(plain) => pattern,
        class if class.starts_with('[') => pattern,
        atom => format!("[{atom}]"),
    }
}

/// Lines of cells, padded into columns.
pub fn align(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        for (width, cell) in widths.iter().zip(row) {
            text += cell;
            text += &" ".repeat(width + 2 - cell.chars().count());
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}
