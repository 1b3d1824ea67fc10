//! The names of states, and the states that a cell names.

use std::collections::HashMap;

use super::TableError;
use super::decode::STRAY;
use super::line::{is_separator, split_outside};
use super::row::{Marks, Row};
use crate::signs::{EMPTY_SET, STAR, is_one_of};

/// They never name a state.
const DASHES: &str = "-–—−";

/// The key of a row for the empty set, which the subset construction may have.
const EMPTY_KEY: &str = "∅";

pub(super) struct Target {
    pub row: usize,
    pub is_starred: bool,
}

/// Finds rows by name.
pub(super) struct Names {
    rows: HashMap<String, usize>,
    /// By the name without its subscript marks, or `None` if several rows share that.
    loose: HashMap<String, Option<usize>>,
    has_sets: bool,
}

impl Names {
    pub fn of(rows: &[Row]) -> Result<Self, TableError> {
        let (mut by_key, mut loose) = (HashMap::new(), HashMap::new());
        for (index, Row { name, number, .. }) in rows.iter().enumerate() {
            if let Some(first) = by_key.insert(key(name), index) {
                let first = rows[first].number;
                let cause = format!("the state {name:?} already has a row, on line {first}");
                return Err(TableError::at(*number, cause));
            }
            let entry = loose.entry(key(&flattened(name)));
            entry.and_modify(|row| *row = None).or_insert(Some(index));
        }
        Ok(Self {
            rows: by_key,
            loose,
            has_sets: rows.iter().any(|row| row.name.starts_with('{')),
        })
    }

    pub fn row(&self, name: &str) -> Option<usize> {
        let exact = self.rows.get(&key(name)).copied();
        exact.or_else(|| *self.loose.get(&key(&flattened(name)))?)
    }

    /// The states in a cell: one by its name, which may be a set, or else each of a set.
    pub fn targets(&self, cell: &str) -> Result<Vec<Target>, String> {
        if cell.is_empty() {
            return Ok(Vec::new());
        }
        if let Some(target) = self.target(cell) {
            return Ok(vec![target]);
        }
        let inside = braced(cell).unwrap_or(cell).trim();
        if inside.contains(['{', '}']) && braced(Marks::default().take_from(cell)).is_none() {
            return Err(format!("the braces of {cell:?} do not make one set"));
        }
        if is_nothing(inside) {
            let row = self
                .rows
                .get(EMPTY_KEY)
                .filter(|_| is_one_of(inside, EMPTY_SET));
            return Ok(Vec::from_iter(row.map(|&row| Target {
                row,
                is_starred: false,
            })));
        }
        let members = members(inside);
        if self.has_sets && members.len() > 1 {
            return Err(format!("sets name the rows, and {cell:?} has none"));
        }
        self.each(&members)
    }

    pub fn each(&self, names: &[&str]) -> Result<Vec<Target>, String> {
        let target = |name: &&str| {
            self.target(name)
                .ok_or(format!("no state is named {name:?}"))
        };
        names.iter().map(target).collect()
    }

    fn target(&self, text: &str) -> Option<Target> {
        let mut marks = Marks::default();
        let name = Some(marks.take_from(text)).filter(|name| !name.is_empty())?;
        let (row, is_starred) = (self.row(name)?, marks.is_final);
        Some(Target { row, is_starred })
    }
}

/// Whether it says that there is no state, unless a row has it as its name.
pub(super) fn is_nothing(text: &str) -> bool {
    text.chars().all(|c| DASHES.contains(c)) || is_one_of(text, EMPTY_SET) || text == "ø"
}

/// Whether it is a set without its braces, as `p, q`.
pub(super) fn is_bare_list(name: &str) -> bool {
    split_outside(name, |c| c == ',').len() > 1
}

/// A row's name as we show it, with no blanks in a set or a pair, or why it is no name.
pub(super) fn tidy(name: &str) -> Result<String, String> {
    if is_one_of(name, DASHES) {
        return Err(format!(
            "{name:?} means no target, so it cannot name a state"
        ));
    }
    let is_member = |member: &&str| is_word(member) && !member.contains(|c| STAR.contains(c));
    match bracketed(name) {
        _ if is_word(name) => Ok(name.into()),
        Some((open, members, close)) if members.iter().all(is_member) => {
            Ok(format!("{open}{}{close}", members.join(",")))
        }
        _ => Err(format!(
            "{name:?} cannot name a state: a name is one word or a set such as {{p,q}}, a row has \
             one kind of separator, and a set goes in braces"
        )),
    }
}

fn is_word(name: &str) -> bool {
    let is_barred = |c: char| is_separator(c) || c.is_control() || c == STRAY || "{}\"".contains(c);
    // An open bracket would take in the cells after it.
    !name.contains(is_barred) && split_outside(&format!("{name} "), is_separator).len() == 2
}

pub(super) fn braced(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

pub(super) fn members(list: &str) -> Vec<&str> {
    let mut members = split_outside(list, is_separator);
    members.retain(|member| !member.is_empty());
    members
}

fn bracketed(text: &str) -> Option<(char, Vec<&str>, char)> {
    [('{', '}'), ('[', ']'), ('(', ')')]
        .into_iter()
        .find_map(|(open, close)| {
            let inside = text.strip_prefix(open)?.strip_suffix(close)?;
            Some((open, members(inside), close))
        })
}

/// The same for all the ways to write one set. `[p,q]` and `(p,q)` may be pairs, and keep their order.
fn key(name: &str) -> String {
    let mut members = match bracketed(name) {
        Some(('{', members, _)) => members,
        Some((open, members, close)) => return format!("{open}{}{close}", members.join(",")),
        None => members(name),
    };
    members.sort_unstable();
    match members[..] {
        [] | ["∅" | "Ø" | "ø" | "⌀"] => EMPTY_KEY.into(),
        _ => members.join(","),
    }
}

/// `q0` for `q_0` and `q₀`.
pub(super) fn flattened(name: &str) -> String {
    let level = |(at, c)| match c {
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        '_' if name[at + 1..].starts_with(char::is_alphanumeric) => None,
        _ => Some(c),
    };
    name.char_indices().filter_map(level).collect()
}
