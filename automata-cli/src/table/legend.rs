//! Lines that name the start or the final states, such as `F = {q1}` or `Start state: q0`.

use std::collections::HashSet;

use super::header::{Header, MOST_TITLES};
use super::heading::Role;
use super::line::{Line, is_separator, split_outside};
use super::names::{braced, is_nothing, members};
use super::row::Marks;
use super::sheet::Sheet;

/// What a line says of the states that have a role.
pub(super) struct Statement {
    pub line: usize,
    pub role: Role,
    /// A name, or a list or a set of names.
    pub value: String,
}

impl Statement {
    /// The names in its value, taken as a list or a set.
    pub fn members(&self) -> Vec<&str> {
        let inside = braced(&self.value).filter(|_| members(&self.value).len() == 1);
        let mut names = members(inside.unwrap_or(&self.value));
        names.retain(|name| !is_nothing(name));
        names
    }
}

/// All the statements, whose lines are removed.
pub(super) fn take_statements(sheet: &mut Sheet) -> Vec<Statement> {
    // `F = a` is a header of three symbols if no other line can be, or if `a` is no state.
    let start = sheet.lines.iter().position(|line| Marks::of(line).is_start);
    let (above, rows) = sheet.lines.split_at(start.unwrap_or(0));
    let headers = above
        .iter()
        .take(MOST_TITLES + 1)
        .filter(|line| Header::may_head(line, &rows[0]));
    let names = sheet.lines.iter().filter_map(|line| Marks::split(line).1);
    let names: HashSet<_> = names.map(|(_, own)| own.to_owned()).collect();
    let is_state = |name: &&str| names.contains(*name);
    let names_no_state = |line: &&Line| {
        let is_idle = |statement: &Statement| !statement.members().iter().all(is_state);
        statements(line).iter().any(is_idle)
    };
    let header = match Vec::from_iter(headers)[..] {
        [only] => Some(only.number),
        ref several => several
            .iter()
            .copied()
            .find(names_no_state)
            .map(|line| line.number),
    };
    let mut found = Vec::from_iter(sheet.prose.iter().flat_map(statements));
    sheet.lines.retain(|line| {
        let count = found.len();
        // Only states with names like `final` and `is` can spell a sentence.
        let is_target = |cell: &str| is_state(&cell) && !cell.contains(['=', ':']);
        let is_row = line.filled().all(|(_, cell)| is_target(cell));
        if !is_row && header != Some(line.number) {
            found.extend(statements(line));
        }
        found.len() == count
    });
    found
}

fn statements(line: &Line) -> Vec<Statement> {
    let is_telling = |cell: &String| cell.contains(['=', ':']) || cell.contains("tate");
    if !line.cells.iter().any(is_telling) {
        return Vec::new();
    }
    let text = line.cells.join(" ");
    let statement = |(role, value)| Statement {
        line: line.number,
        role,
        value,
    };
    if let Some(roles) = five_tuple(&text) {
        return roles.into_iter().map(statement).collect();
    }
    let text = text.replace('=', " = ").replace(':', " : ");
    let words = split_outside(&text, is_separator);
    let words: Vec<_> = words.into_iter().filter(|word| !word.is_empty()).collect();
    let (mut found, mut rest) = (Vec::new(), &words[..]);
    while !rest.is_empty() {
        let Some((role, length)) = opening(rest) else {
            found.extend(reversed(rest).map(statement));
            rest = &rest[1..];
            continue;
        };
        rest = &rest[length..];
        let (value, length) = value(rest);
        found.extend(value.map(|value| statement((role, value))));
        rest = &rest[length..];
    }
    found
}

/// The role and the number of words of `F =`, `Final states:` or `start state is`.
fn opening(words: &[&str]) -> Option<(Role, usize)> {
    let word = |at: usize| words.get(at).map(|word| word.trim_start_matches('('));
    let role = match word(0)? {
        "F" => return matches!(word(1)?, "=" | ":").then_some((Role::Final, 2)),
        "q0" | "q_0" | "q₀" | "s" | "s0" => return (word(1)? == "=").then_some((Role::Start, 2)),
        other => Role::of_word(other)?,
    };
    let noun = word(1)?.to_ascii_lowercase();
    match (noun.as_str(), word(2)) {
        ("=" | ":", _) => Some((role, 2)),
        ("state" | "states" | "state(s)", Some("=" | ":" | "is" | "are")) => Some((role, 3)),
        _ => None,
    }
}

/// The statement `q0 is the start state`.
fn reversed(words: &[&str]) -> Option<(Role, String)> {
    let ([name, "is", "the" | "a" | "an", "only", role, noun, ..]
    | [name, "is", "the" | "a" | "an", role, noun, ..]) = words
    else {
        return None;
    };
    Some((
        Role::of_word(role).filter(|_| noun.starts_with("state"))?,
        (*name).into(),
    ))
}

/// The names up to the end of the sentence or the next statement, and how many words that is.
fn value(words: &[&str]) -> (Option<String>, usize) {
    let (mut names, mut length) = (Vec::new(), 0);
    for (at, &word) in words.iter().enumerate() {
        if opening(&words[at..]).is_some() || matches!(words.get(at + 1), Some(&("=" | ":"))) {
            break;
        }
        length += 1;
        let mut name = word.trim_end_matches('.');
        if !name.contains('(') {
            name = name.trim_end_matches(')');
        }
        if !matches!(name, "" | "and" | "the" | "The" | "none") {
            names.push(name);
        }
        if name.len() < word.len() {
            break;
        }
    }
    ((length > 0).then(|| names.join(" ")), length)
}

/// The start and the final states of `M = ({p,q}, {0,1}, δ, p, {q})`.
fn five_tuple(text: &str) -> Option<[(Role, String); 2]> {
    let inside = text.split_once('(')?.1.rsplit_once(')')?.0;
    match members(inside)[..] {
        [_, _, _, start, finals] if braced(finals).is_some() => {
            Some([(Role::Start, start.into()), (Role::Final, finals.into())])
        }
        _ => None,
    }
}
