//! What the heading of a column says.

use automata_core::{Limits, Nfa, Pattern, SymbolSet, Syntax, Unit};

use super::decode::STRAY;
use crate::signs::{EMPTY_TEXT, is_one_of, only_char};

const EPSILONS: [&str; 6] = ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"];

/// The words that may lead up to a symbol, as in `Next state for input 0`.
const LEADING_WORDS: [&str; 14] = [
    "next", "state", "states", "for", "of", "on", "with", "when", "input", "symbol", "read",
    "reading", "δ", "delta",
];

pub(super) enum Column {
    Epsilon,
    Symbols(SymbolSet),
    /// It says which states have the role.
    Flags(Role),
    Remarks,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Start,
    Final,
}

impl Role {
    /// The role that a word such as `accepting` names.
    pub fn of_word(word: &str) -> Option<Self> {
        match word.to_ascii_lowercase().as_str() {
            "start" | "starting" | "initial" => Some(Self::Start),
            "final" | "accept" | "accepts" | "accepting" => Some(Self::Final),
            _ => None,
        }
    }

    /// The role of a column headed `Final?` or `Start state`.
    pub fn of_heading(cell: &str) -> Option<Self> {
        let cell = cell.strip_suffix('?').unwrap_or(cell);
        let (word, rest) = cell.split_once(' ').unwrap_or((cell, "state"));
        Self::of_word(word).filter(|_| rest.eq_ignore_ascii_case("state"))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Final => "final",
        }
    }
}

pub(super) fn is_epsilon(cell: &str) -> bool {
    EPSILONS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Whether a reader would take it for the empty text.
pub(super) fn looks_like_epsilon(cell: &str) -> bool {
    is_one_of(cell, EMPTY_TEXT) || is_one_of(cell, "∈∊єЄ")
}

/// Whether it is one character, a class or ε, with nothing around it.
pub(super) fn is_symbol(cell: &str) -> bool {
    only_char(cell).is_some() || is_epsilon(cell) || (cell.starts_with('[') && cell.ends_with(']'))
}

pub(super) fn is_remarks(cell: &str) -> bool {
    let words = ["remark", "comment", "note", "meaning", "description"];
    words
        .iter()
        .any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches(['s', 'S'])))
}

pub(super) fn is_heading(cell: &str) -> bool {
    let core = core_of(cell);
    is_symbol(core)
        || listed(core).is_some()
        || Role::of_heading(cell).is_some()
        || is_remarks(cell)
}

/// The symbol in `'a'`, `x = 0`, `Input 0` or `δ(q, a)`, or else the whole cell.
pub(super) fn core_of(cell: &str) -> &str {
    if is_symbol(cell) {
        return cell;
    }
    let is_leading = |word: &str| LEADING_WORDS.iter().any(|w| w.eq_ignore_ascii_case(word));
    let mut rest = cell;
    while let Some(end) = rest
        .find([' ', '(', ':', '='])
        .filter(|&end| is_leading(&rest[..end]))
    {
        rest = rest[end..].trim_start_matches([' ', ':']);
        rest = rest
            .strip_prefix('=')
            .filter(|r| !r.is_empty())
            .map_or(rest, str::trim_start);
    }
    if let Some(inside) = rest.strip_prefix('(').and_then(|r| r.strip_suffix(')')) {
        if rest.len() < cell.len() {
            rest = inside
                .split_once(',')
                .map_or(inside, |(_, last)| last)
                .trim();
        }
    }
    if let Some((variable, value)) = rest.split_once('=') {
        if only_char(variable.trim()).is_some_and(char::is_alphabetic) {
            rest = value.trim();
        }
    }
    let quotes = ['\'', '‘', '’', '“', '”', '"'];
    let quoted = rest
        .strip_prefix(quotes)
        .and_then(|r| r.strip_suffix(quotes));
    quoted.unwrap_or(rest)
}

/// The symbols of a list such as `a, b` or `0-9`.
fn listed(cell: &str) -> Option<SymbolSet> {
    let range = |item: &str| match item.trim().split_once(['-', '–']) {
        Some((first, last)) if !first.is_empty() => {
            let ends = (only_char(first)?, only_char(last)?);
            let is_range = ends.0.is_alphanumeric() && ends.1.is_alphanumeric() && ends.0 < ends.1;
            is_range.then_some((ends.0.into(), ends.1.into()))
        }
        _ => only_char(item.trim()).map(|symbol| (symbol.into(), symbol.into())),
    };
    let ranges: Option<Vec<_>> = cell.split(',').map(range).collect();
    ranges.map(SymbolSet::from_ranges)
}

pub(super) fn column(cell: &str, unit: Unit) -> Result<Column, String> {
    let core = core_of(cell);
    if let Some(role) = Role::of_heading(cell) {
        Ok(Column::Flags(role))
    } else if is_remarks(cell) {
        Ok(Column::Remarks)
    } else if is_epsilon(core) {
        Ok(Column::Epsilon)
    } else if core.contains(STRAY) {
        Err("it is no character".into())
    } else if is_symbol(core) && only_char(core).is_none() {
        class(core, unit).map(Column::Symbols)
    } else if unit == Unit::Byte && !core.is_ascii() {
        Err(r"write a byte past ASCII as a class, such as [\xE9]".into())
    } else {
        Ok(Column::Symbols(listed(core).unwrap_or_else(|| core.into())))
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
