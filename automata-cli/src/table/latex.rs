//! LaTeX's `tabular` and its kin.

mod text;

pub use self::text::sign_of_macro;
pub(super) use self::text::{escaped, plain_text};
use self::text::{group, skip_options};
use super::TableError;
use super::line::Line;
use super::sheet::Sheet;

/// Each environment, and how many arguments in braces come before its rows.
const ENVIRONMENTS: [(&str, usize); 9] = [
    ("tabular", 1),
    ("array", 1),
    ("longtable", 1),
    ("tblr", 1),
    ("NiceTabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
    ("matrix", 0),
];

/// A header spans no more columns than this, and a larger count would only take memory.
const WIDEST_SPAN: usize = 64;

/// Whether it has an environment, or rows that were copied out of one.
pub(super) fn has_table(text: &str) -> bool {
    let is_row = |line: &str| {
        let line = line.trim_end().trim_end_matches(r"\hline").trim_end();
        line.contains('&') && line.ends_with(r"\\")
    };
    environment(text).is_some() || text.lines().any(is_row)
}

pub(super) fn sheet(text: &str) -> Result<Sheet, TableError> {
    let text = without_comments(text);
    let line_of = |rest: &str| text[..text.len() - rest.len()].matches('\n').count() + 1;
    let mut sheet = Sheet::default();
    let Some((before, name, rows)) = environment(&text) else {
        sheet.lines = split_rows(&text, 1);
        return Ok(sheet);
    };
    let Some((body, after)) = rows.split_once(&format!(r"\end{{{name}}}")) else {
        let cause = format!(r"\begin{{{name}}} has no \end{{{name}}}");
        return Err(TableError::at(line_of(rows), cause));
    };
    if let Some((_, _, second)) = environment(after) {
        return Err(TableError::at(line_of(second), super::grid::SECOND_TABLE));
    }
    sheet.lines = split_rows(body, line_of(rows));
    for (first, prose) in [(1, before), (line_of(after), after)] {
        let line = |(number, text)| Line::split(number, &plain_text(text));
        sheet.prose.extend((first..).zip(prose.lines()).map(line));
    }
    Ok(sheet)
}

/// The text before the first table, its environment, and the text from its first row on.
fn environment(text: &str) -> Option<(&str, &'static str, &str)> {
    text.match_indices(r"\begin{").find_map(|(at, begin)| {
        let rest = &text[at + begin.len()..];
        ENVIRONMENTS.iter().find_map(|&(name, arguments)| {
            let mut rest = rest.strip_prefix(name)?.strip_prefix('}')?;
            for _ in 0..arguments {
                rest = group(skip_options(rest)).1;
            }
            Some((&text[..at], name, rest))
        })
    })
}

fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    for line in text.lines() {
        let mut end = line.len();
        let mut rest = line;
        while !rest.is_empty() {
            if rest.starts_with('%') {
                end -= rest.len();
                break;
            }
            rest = text::token(rest).1;
        }
        kept += &line[..end];
        kept.push('\n');
    }
    kept
}

/// Splits at `&` and `\\`. A row has the number of the line on which its first `&` stands.
fn split_rows(body: &str, mut number: usize) -> Vec<Line> {
    let (mut lines, mut row) = (Vec::new(), Line::of_markup(number, Vec::new()));
    let (mut rest, mut cell, mut depth) = (body, body, 0usize);
    loop {
        let (token, mut after) = text::token(rest);
        let ends_row = matches!(token, r"\\" | r"\tabularnewline" | r"\cr") && depth == 0;
        match token {
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            "\n" => number += 1,
            _ => {}
        }
        if ends_row || token == "&" || token.is_empty() {
            if row.cells.is_empty() {
                row.number = number;
            }
            add_cell(&mut row.cells, &cell[..cell.len() - rest.len()]);
            if ends_row && after.starts_with('[') {
                after = skip_options(after);
            }
            (cell, depth) = (after, 0);
        }
        if ends_row || token.is_empty() {
            let done = std::mem::replace(&mut row, Line::of_markup(number, Vec::new()));
            if done.filled().next().is_some() {
                lines.push(done);
            }
        }
        if token.is_empty() {
            return lines;
        }
        rest = after;
    }
}

fn add_cell(cells: &mut Vec<String>, latex: &str) {
    cells.push(plain_text(latex));
    let spanned = latex.split_once(r"\multicolumn");
    let count = spanned.and_then(|(_, rest)| group(rest).0.trim().parse().ok());
    cells.extend((1..count.unwrap_or(1).min(WIDEST_SPAN)).map(|_| String::new()));
}
