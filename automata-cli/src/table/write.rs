//! Writes an automaton as a table that reads back.

use std::collections::{BTreeSet, HashSet};

use automata_core::{ClassId, Nfa, StateId, SymbolSet, Unit};

use super::heading::{is_epsilon, looks_like_epsilon};
use super::{VERSION, VERSION_COMMENT, latex, markdown};

/// An alphabet of up to this many symbols gets a column for each.
const MOST_SINGLE_SYMBOLS: usize = 16;

/// Which symbols get a column.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    WholeAlphabet,
    /// Those that some transition reads.
    Used,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Markup {
    Plain,
    Markdown,
    Latex,
}

/// An automaton without assertions, as it is to be written.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub nfa: &'a Nfa,
    pub names: &'a [String],
    /// The states that get a row.
    pub order: &'a [StateId],
    /// What each state stands for, or nothing.
    pub origins: &'a [String],
    pub columns: Columns,
}

/// The plain table of an automaton without assertions, with a row for each state of `order`.
pub fn write(nfa: &Nfa, names: &[String], order: &[StateId], columns: Columns) -> String {
    let table = Table {
        nfa,
        names,
        order,
        origins: &[],
        columns,
    };
    table.write(Markup::Plain)
}

impl Table<'_> {
    pub fn write(&self, markup: Markup) -> String {
        let mut rows = self.rows(markup);
        let origins = self.names.iter().zip(self.origins);
        let origins = origins.map(|(name, origin)| format!("{name} = {origin}"));
        match markup {
            Markup::Plain => {
                let comments = String::from_iter(origins.map(|origin| format!("# {origin}\n")));
                format!("{VERSION_COMMENT} {VERSION}\n{}{comments}", align(&rows))
            }
            Markup::Markdown => {
                rows.insert(1, vec!["---".into(); rows[0].len()]);
                let line = |row: &Vec<String>| format!("| {} |\n", row.join(" | "));
                let item = |origin: String| format!("- {}\n", markdown::escaped(&origin));
                let gap = if self.origins.is_empty() { "" } else { "\n" };
                let table = String::from_iter(padded(&rows).iter().map(line));
                table + gap + &String::from_iter(origins.map(item))
            }
            Markup::Latex => {
                let line = |row: &Vec<String>| format!("  {} \\\\\n", row.join(" & "));
                let mut lines = Vec::from_iter(padded(&rows).iter().map(line));
                lines.insert(1, "  \\hline\n".into());
                lines.push("\\end{tabular}\n".into());
                lines.extend(origins.map(|origin| format!("% {origin}\n")));
                let columns = "c".repeat(rows[0].len() - 1);
                format!("\\begin{{tabular}}{{r|{columns}}}\n{}", lines.concat())
            }
        }
    }

    fn rows(&self, markup: Markup) -> Vec<Vec<String>> {
        let Self { nfa, names, .. } = *self;
        let columns = headings(nfa, self.columns);
        let has_epsilon = |state| nfa.epsilon_targets(state).next().is_some();
        let has_epsilon = columns.is_empty() || nfa.states().any(has_epsilon);
        let mut header = vec!["state".to_owned()];
        let unit = nfa.alphabet().unit();
        header.extend(columns.iter().map(|(_, set)| markup.heading(set, unit)));
        header.extend(has_epsilon.then(|| markup.text("ε")));

        let cell = |targets: &BTreeSet<StateId>| {
            let names: Vec<_> = targets.iter().map(|s| names[s.index()].as_str()).collect();
            match names[..] {
                [] => "-".into(),
                [name] => markup.text(name),
                _ => markup.text(&format!("{{{}}}", names.join(","))),
            }
        };
        let (starts, mut rows) = (HashSet::<_>::from_iter(nfa.starts()), vec![header]);
        for &state in self.order {
            let marks = markup.marks(starts.contains(&state), nfa.is_accepting(state));
            let mut targets = vec![BTreeSet::new(); nfa.alphabet().class_count()];
            for (class, target) in nfa.transitions(state) {
                targets[class.index()].insert(target);
            }
            let mut row = vec![marks + &markup.text(&names[state.index()])];
            row.extend(
                columns
                    .iter()
                    .map(|(class, _)| cell(&targets[class.index()])),
            );
            row.extend(has_epsilon.then(|| cell(&nfa.epsilon_targets(state).collect())));
            rows.push(row);
        }
        rows
    }
}

impl Markup {
    fn text(self, text: &str) -> String {
        match self {
            Self::Plain => text.into(),
            Self::Markdown => markdown::escaped(text),
            Self::Latex => latex::escaped(text),
        }
    }

    fn marks(self, is_start: bool, is_final: bool) -> String {
        let (start, star) = match self {
            Self::Plain => ("->", "*"),
            Self::Markdown => ("→", r"\*"),
            Self::Latex => (r"$\rightarrow$", "$*$"),
        };
        let marks = start.repeat(is_start.into()) + &star.repeat(is_final.into());
        let width = if self == Self::Plain { 3 } else { 0 };
        format!("{marks:>width$}")
    }

    fn heading(self, set: &SymbolSet, unit: Unit) -> String {
        let plain = heading(set, unit);
        let mut symbols = set.iter().filter_map(char::from_u32);
        match (self, symbols.next().filter(|_| symbols.next().is_none())) {
            (Self::Plain, _) => plain,
            // Markup has escapes of its own, so punctuation needs no class.
            (_, Some(symbol)) if symbol.is_ascii_punctuation() => self.text(&symbol.to_string()),
            // With no version comment to say that we wrote them, these would be doubted.
            _ if plain.eq_ignore_ascii_case("F") || looks_like_epsilon(&plain) => {
                self.text(&format!("[{plain}]"))
            }
            _ => self.text(&plain),
        }
    }
}

/// The class and the symbols of each column.
fn headings(nfa: &Nfa, columns: Columns) -> Vec<(ClassId, SymbolSet)> {
    let alphabet = nfa.alphabet();
    let universe = alphabet.universe();
    if columns == Columns::WholeAlphabet && universe.iter().nth(MOST_SINGLE_SYMBOLS).is_none() {
        let single = |s| Some((alphabet.class_of(s)?, SymbolSet::from_ranges([(s, s)])));
        return universe.iter().filter_map(single).collect();
    }
    let transitions = nfa.states().flat_map(|state| nfa.transitions(state));
    let classes: BTreeSet<_> = match columns {
        Columns::WholeAlphabet => alphabet.classes().collect(),
        Columns::Used => transitions.map(|(class, _)| class).collect(),
    };
    let with_symbols = |class| (class, alphabet.symbols(class).clone());
    classes.into_iter().map(with_symbols).collect()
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
    let line = |row: &Vec<String>| format!("{}\n", row.join("  ").trim_end());
    padded(rows).iter().map(line).collect()
}

/// The cells, each as wide as its column.
fn padded(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let pad =
        |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.chars().count());
    let row = |row: &Vec<String>| row.iter().zip(&widths).map(pad).collect();
    rows.iter().map(row).collect()
}
