//! Writes an automaton for JFLAP.

use std::collections::BTreeMap;

use automata_core::{StateId, Symbol, SymbolSet, Unit};
use quick_xml::escape::escape;

use crate::table::Table;

/// A longer run of symbols is written as a range, which versions before JFLAP 7 do not know.
const LONGEST_LISTED_RUN: u32 = 64;

/// The states stand on a grid with this many pixels between them.
const SPACING: usize = 150;

/// The `.jff` file of an automaton without assertions, or why it can have none.
pub fn write(table: &Table) -> Result<String, String> {
    let Table {
        nfa,
        names,
        order,
        origins,
        ..
    } = *table;
    let starts: Vec<_> = nfa.starts().collect();
    let per_row = order.len().isqrt() + 1;
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    text += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    let mut add_state = |place: usize, id: usize, name: &str, inside: &str| {
        // Every other column is lower, so that a move does not hide behind the states in its row.
        let (column, row) = (place % per_row, place / per_row);
        let (x, y) = (80 + column * SPACING, 80 + row * SPACING + column % 2 * 50);
        text += &format!("\t\t<state id=\"{id}\" name=\"{}\">\n", escape(name));
        text += &format!("\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n{inside}\t\t</state>\n");
    };
    const INITIAL: &str = "\t\t\t<initial/>\n";
    let mut moves = Vec::new();
    for (place, &state) in order.iter().enumerate() {
        let mut inside = String::new();
        if let Some(origin) = origins.get(state.index()) {
            inside += &format!("\t\t\t<label>{}</label>\n", escape(origin));
        }
        if starts == [state] {
            inside += INITIAL;
        }
        if nfa.is_accepting(state) {
            inside += "\t\t\t<final/>\n";
        }
        add_state(place, state.index(), &names[state.index()], &inside);
        for (target, label) in labels(table, state)? {
            moves.push((state.index(), target, label));
        }
    }
    // JFLAP has one start.
    if starts.len() > 1 {
        add_state(order.len(), names.len(), "start", INITIAL);
        moves.extend(starts.iter().map(|&to| (names.len(), to, String::new())));
    }
    for (from, to, label) in moves {
        let read = match label.as_str() {
            "" => "<read/>".into(),
            _ => format!("<read>{label}</read>"),
        };
        text += &format!("\t\t<transition>\n\t\t\t<from>{from}</from>\n");
        text += &format!(
            "\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>\n",
            to.index()
        );
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

/// The target and the escaped label of each move from `state`.
fn labels(table: &Table, state: StateId) -> Result<Vec<(StateId, String)>, String> {
    let (nfa, unit) = (table.nfa, table.nfa.alphabet().unit());
    let mut ranges = BTreeMap::<_, Vec<_>>::new();
    for (class, target) in nfa.transitions(state) {
        let symbols = nfa.alphabet().symbols(class);
        ranges.entry(target).or_default().extend(symbols.ranges());
    }
    let mut labels = Vec::from_iter(nfa.epsilon_targets(state).map(|to| (to, String::new())));
    for (target, ranges) in ranges {
        for &(first, last) in SymbolSet::from_ranges(ranges).ranges() {
            if last - first < LONGEST_LISTED_RUN {
                for symbol in first..=last {
                    // To JFLAP, every `[` starts a range.
                    let label = letter(symbol, unit)?.replace('[', "[[-[]");
                    labels.push((target, label));
                }
            } else {
                let range = format!("[{}-{}]", letter(first, unit)?, letter(last, unit)?);
                labels.push((target, range));
            }
        }
    }
    Ok(labels)
}

fn letter(symbol: Symbol, unit: Unit) -> Result<String, String> {
    match char::from_u32(symbol).filter(|letter| unit == Unit::Char || letter.is_ascii()) {
        Some('\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
        | None => {
            let symbol = SymbolSet::from_ranges([(symbol, symbol)]).to_pattern(unit);
            Err(format!(
                "a JFLAP file cannot hold the symbol {symbol}; state the symbols with --alphabet"
            ))
        }
        Some(plain) if plain.is_ascii_graphic() || plain.is_alphanumeric() => {
            Ok(escape(plain.to_string()).into())
        }
        Some(_) => Ok(format!("&#{symbol};")),
    }
}
