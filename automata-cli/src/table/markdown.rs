//! Tables with bars between their columns: Markdown's, and those drawn in plain text.

use super::heading::{is_heading, is_symbol};
use super::line::{Line, Separator};
use super::sheet::{Sheet, is_rule};
use super::{TableError, latex};

const BARS: [char; 6] = ['|', '│', '┃', '║', '¦', '∣'];

/// The entities of HTML that stand for signs and for what Markdown would take as markup.
const ENTITIES: [(&str, char); 17] = [
    ("rarr", '→'),
    ("rArr", '⇒'),
    ("larr", '←'),
    ("harr", '↔'),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("delta", 'δ'),
    ("empty", '∅'),
    ("phi", 'φ'),
    ("ast", '*'),
    ("lowast", '*'),
    ("vert", '|'),
    ("nbsp", ' '),
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
];
const TAGS: [&str; 9] = ["sub", "sup", "b", "i", "em", "strong", "code", "u", "br"];

/// No tag, entity or class between bars is longer. It keeps the search for their ends linear.
const LONGEST_ITEM: usize = 64;

pub(super) fn has_table(text: &str) -> bool {
    barred_lines(text).nth(1).is_some()
}

fn barred_lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.lines()
        .filter(|line| !is_comment(line) && split_at_bars(line).len() > 1)
}

pub(super) fn sheet(text: &str) -> Result<Sheet, TableError> {
    let last = barred_lines(text).next_back();
    let is_framed = last.is_some_and(|line| line.trim_start().starts_with(BARS));
    let mut sheet = Sheet::split(text, |number, text| {
        let mut cells = split_at_bars(text.trim());
        if cells.len() == 1 {
            return (!is_comment(text)).then(|| Line::split(number, &plain_text(text)));
        }
        if is_framed && cells[0].is_empty() {
            cells.remove(0);
            cells.truncate(cells.len() - usize::from(cells.last() == Some(&"")));
        }
        let cells = cells.into_iter().map(cell_text).collect();
        (!is_comment(text)).then(|| Line::of_markup(number, cells))
    })?;

    let is_barred = |line: &Line| line.separator == Separator::Markup;
    if !separate_all_columns(sheet.lines.iter().filter(|l| is_barred(l))).unwrap_or(is_framed) {
        for line in sheet.lines.iter_mut().filter(|line| is_barred(line)) {
            let is_set_off = line.is_set_off;
            *line = Line::split(line.number, &line.cells.join("  "));
            line.is_set_off = is_set_off;
        }
        return Ok(sheet);
    }
    // As in Markdown, the table starts above a rule, and a blank line ends it.
    let end = sheet
        .lines
        .iter()
        .rposition(is_barred)
        .map_or(0, |at| at + 1);
    if sheet.lines.get(end).is_some_and(|line| line.is_set_off) {
        sheet.prose = sheet.lines.split_off(end);
    }
    if let Some(first) = sheet.lines.iter().position(is_barred) {
        if text
            .lines()
            .nth(sheet.lines[first].number)
            .is_some_and(is_rule)
        {
            sheet.prose.extend(sheet.lines.drain(..first));
        }
    }
    Ok(sheet)
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('#') || line.starts_with("<!--")
}

/// Whether the header has a bar between each two symbols, and not just after the names.
fn separate_all_columns<'a>(mut lines: impl Iterator<Item = &'a Line>) -> Option<bool> {
    lines.find_map(|line| {
        let cells = || {
            line.filled()
                .filter(|&(at, _)| at > 0)
                .map(|(_, cell)| cell)
        };
        let is_list = |cell: &str| cell.split_whitespace().all(is_symbol);
        let is_header = cells().all(|cell| is_heading(cell) || is_list(cell));
        (is_header && cells().next().is_some()).then(|| cells().all(is_heading))
    })
}

/// Splits at the bars that are not escaped, nor in a class such as `[|&]`.
fn split_at_bars(text: &str) -> Vec<&str> {
    let (mut cells, mut start, mut resume) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        if at < resume {
            continue;
        }
        let rest = &text[at..];
        match character {
            '\\' => resume = at + 2,
            '`' if rest.starts_with("`|`") => resume = at + 3,
            '[' => {
                let end = until(rest, ']').filter(|class| !class.contains(char::is_whitespace));
                resume = at + end.map_or(0, str::len);
            }
            _ if BARS.contains(&character) => {
                cells.push(&text[start..at]);
                start = at + character.len_utf8();
            }
            _ => {}
        }
    }
    cells.push(&text[start..]);
    cells
}

/// The text before a nearby `end`.
fn until(text: &str, end: char) -> Option<&str> {
    let mut near = text.char_indices().take(LONGEST_ITEM);
    near.find(|&(_, c)| c == end).map(|(at, _)| &text[..at])
}

fn cell_text(cell: &str) -> String {
    let cell = cell.trim();
    // A backslash in a class is the regex's.
    if cell.starts_with('[') && cell.ends_with(']') && !cell.contains(['$', '<']) {
        return cell.into();
    }
    let (arrow, name) = cell.split_at(cell.find(['*', '_', '\\']).unwrap_or(0));
    let emphasised = ['*', '_'].into_iter().find_map(|mark| {
        let inside = name.strip_prefix(mark)?.strip_suffix(mark)?;
        let is_one = !inside.is_empty() && !inside.contains(mark) && !inside.ends_with('\\');
        (is_one && !arrow.contains(char::is_alphanumeric)).then_some(inside)
    });
    match emphasised {
        Some(inside) => plain_text(&format!("{arrow}{inside}")),
        None => plain_text(cell),
    }
}

/// What a reader sees: no code marks, bold, tags or escapes, and signs for entities and formulas.
fn plain_text(markdown: &str) -> String {
    let (mut text, mut rest, mut is_bold) = (String::new(), markdown, false);
    while let Some(character) = rest.chars().next() {
        let after = &rest[character.len_utf8()..];
        let enclosed = |mark| {
            after
                .split_once(mark)
                .filter(|(inside, _)| !inside.is_empty())
        };
        let item = |end| until(after, end).map(|item| (item, &after[item.len() + 1..]));
        let replaced = match character {
            '\\' if after.starts_with(|c: char| c.is_ascii_punctuation()) => {
                Some((after[..1].to_owned(), &after[1..]))
            }
            '`' => enclosed('`').map(|(code, rest)| (code.replace(r"\|", "|"), rest)),
            '$' if after.starts_with('$') => Some((String::new(), after)),
            '$' => enclosed('$').map(|(formula, rest)| (latex::plain_text(formula), rest)),
            '*' if after.starts_with('*') && (is_bold || after[1..].contains("**")) => {
                is_bold = !is_bold;
                Some((String::new(), &after[1..]))
            }
            '&' => item(';').and_then(|(name, rest)| Some((entity(name)?.into(), rest))),
            '<' => item('>').and_then(|(tag, rest)| {
                let tag = tag.trim_matches(['/', ' ']);
                let gap = if tag == "br" { " " } else { "" };
                TAGS.contains(&tag).then(|| (gap.into(), rest))
            }),
            _ => None,
        };
        match replaced {
            Some((shown, later)) => (text, rest) = (text + &shown, later),
            None => {
                text.push(character);
                rest = after;
            }
        }
    }
    text.trim().into()
}

fn entity(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        let known = ENTITIES.iter().find(|(known, _)| *known == name);
        return known.map(|&(_, sign)| sign);
    };
    let (digits, radix) = number
        .strip_prefix(['x', 'X'])
        .map_or((number, 10), |hex| (hex, 16));
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

/// Markdown that shows `text` as it is, in a table too.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\`*_[]<>&|$~#".contains(character) || BARS.contains(&character) {
            if !character.is_ascii() {
                escaped += &format!("&#{};", u32::from(character));
                continue;
            }
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
