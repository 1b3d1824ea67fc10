//! JFLAP's `.jff` files.

mod write;
mod xml;

use std::collections::{HashMap, HashSet};

use automata_core::{Builder, SymbolSet, Unit};

pub use self::write::write;
use self::xml::{Document, Move, State};
use super::decode::STRAY;
use super::heading::looks_like_epsilon;
use super::row::Marks;
use super::{Reader, Reading, TableError, names};

/// Past this many labels, the notes would bury the answer.
const MOST_DOUBTS: usize = 5;

pub(super) fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || (text.starts_with('<') && text.contains("<structure"))
}

pub(super) fn read(text: &str, reader: &Reader) -> Result<Reading, TableError> {
    let Document { states, moves } = xml::read(text)?;
    if !states.iter().any(|state| state.marks.is_start) {
        let cause = "no state is the start; in JFLAP, right-click one and choose Initial";
        return Err(TableError::whole(cause));
    }
    let mut rows = HashMap::new();
    for (row, State { id, line, .. }) in states.iter().enumerate() {
        if rows.insert(id.as_str(), row).is_some() {
            return Err(TableError::at(
                *line,
                format!("two states have the id {id:?}"),
            ));
        }
    }

    let mut names = Names::default();
    for state in &states {
        names.add(&state.name, &format!("q{}", names.all.len()));
    }
    let (mut edges, mut ranges, mut doubts) = (Vec::new(), Vec::new(), Vec::new());
    let mut doubted = HashSet::new();
    for step in &moves {
        let row = |id: &str| {
            let unknown = || TableError::at(step.line, format!("no state has the id {id:?}"));
            rows.get(id.trim()).copied().ok_or_else(unknown)
        };
        let (mut from, to) = (row(&step.from)?, row(&step.to)?);
        if range(&step.read).is_none() {
            reader.check_states(names.all.len() + step.read.chars().count().saturating_sub(1))?;
        }
        let mut letters = letters(step, reader)?;
        ranges.extend(letters.iter().flat_map(|set| set.ranges().to_vec()));
        doubts.extend(
            doubt(step).filter(|_| doubts.len() < MOST_DOUBTS && doubted.insert(&step.read)),
        );
        // A move that reads many letters passes through a new state between each two.
        let last = letters.pop();
        for letter in letters {
            let between = names.add("", &format!("m{}", names.all.len()));
            edges.push((from, Some(letter), between));
            from = between;
        }
        edges.push((from, last, to));
    }
    reader.check_states(names.all.len())?;

    let symbols = SymbolSet::from_ranges(ranges);
    let alphabet = reader.alphabet.cloned().unwrap_or(symbols);
    let build = || {
        let mut builder = Builder::new(reader.unit, alphabet, &names.all)?;
        for (State { marks, .. }, name) in states.iter().zip(&names.all) {
            if marks.is_start {
                builder.start(name)?;
            }
            if marks.is_final {
                builder.accept(name)?;
            }
        }
        for (from, letter, to) in edges {
            let (from, to) = (&names.all[from], &names.all[to]);
            match letter {
                Some(letter) => builder.transition(from, letter, to)?,
                None => builder.epsilon(from, to)?,
            };
        }
        Ok(builder)
    };
    let builder =
        build().map_err(|error: automata_core::Error| TableError::whole(error.to_string()))?;
    Ok(Reading { builder, doubts })
}

/// JFLAP takes any label with a `[` for one range, whose ends are the first and the third character
/// after it. It cannot run a label that lacks those.
fn range(label: &str) -> Option<(char, char)> {
    let mut after = label.split_once('[')?.1.chars();
    after.next().zip(after.nth(1))
}

/// What a move reads, in order.
fn letters(step: &Move, reader: &Reader) -> Result<Vec<SymbolSet>, TableError> {
    let fault = |cause: &str| {
        Err(TableError::at(
            step.line,
            format!("{:?}: {cause}", step.read),
        ))
    };
    if step.read.contains(STRAY) {
        return fault("it is not text");
    }
    if reader.unit == Unit::Byte && !step.read.is_ascii() {
        return fault("a byte past ASCII has no place in a JFLAP file");
    }
    let one = |first: char, last: char| SymbolSet::from_ranges([(first.into(), last.into())]);
    let letters = match range(&step.read) {
        Some((first, last)) if first > last => return fault("the range is backwards"),
        Some((first, last)) => {
            let ends = [(first, last.min('\u{D7FF}')), (first.max('\u{E000}'), last)];
            vec![SymbolSet::from_ranges(
                ends.map(|(a, b)| (a.into(), b.into())),
            )]
        }
        None => step.read.chars().map(|it| one(it, it)).collect(),
    };
    if reader.alphabet.is_some() {
        for letter in &letters {
            reader.alphabet_for(letter.clone(), step.line)?;
        }
    }
    Ok(letters)
}

/// Slips that JFLAP itself passes in silence.
fn doubt(Move { read, line, .. }: &Move) -> Option<TableError> {
    let cause = match range(read).map(|(first, last)| format!("[{first}-{last}]")) {
        Some(range) if range == *read => return None,
        Some(range) => &format!(
            "is read as the one range {range:?}, as in JFLAP; give each range or symbol a move of \
             its own"
        ),
        None if read.contains('[') => {
            "is read as ordinary text, but JFLAP cannot run it; write the bracket as [[-[]"
        }
        None if looks_like_epsilon(read) => {
            "is read as an ordinary symbol, as in JFLAP; a move that reads nothing has an empty label"
        }
        None if read.trim_matches(',').contains(',') => {
            "is read as one text with its commas, as in JFLAP; give each symbol a move of its own"
        }
        None => return None,
    };
    Some(TableError::at(*line, format!("{read:?} {cause}")))
}

/// Names that a table can have, since JFLAP's may repeat or hold any text.
#[derive(Default)]
struct Names {
    all: Vec<String>,
    taken: HashSet<String>,
}

impl Names {
    fn add(&mut self, wanted: &str, otherwise: &str) -> usize {
        let wanted = Vec::from_iter(
            wanted
                .split(|c: char| c.is_whitespace() || c == ',')
                .filter(|word| !word.is_empty()),
        )
        .join("_");
        let is_usable = wanted.starts_with(char::is_alphanumeric)
            && !wanted.contains(['=', ':'])
            && names::tidy(&wanted).is_ok()
            && Marks::default().take_from(&wanted) == wanted
            && !names::is_nothing(&wanted)
            && !self.taken.contains(&wanted);
        let mut name = if is_usable { wanted } else { otherwise.into() };
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        self.all.push(name);
        self.all.len() - 1
    }
}
