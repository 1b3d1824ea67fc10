//! A file as lines of cells, without its blank lines, comments and rules.

use super::line::Line;
use super::{TableError, VERSION, VERSION_COMMENT};

#[derive(Default)]
pub(super) struct Sheet {
    /// The table, with any titles and captions that its markup does not set apart.
    pub lines: Vec<Line>,
    /// The text around a table that has markup. It may name the start and the final states.
    pub prose: Vec<Line>,
    /// Whether it states its version, as the tables that we print do.
    pub has_version: bool,
}

impl Sheet {
    pub fn plain(text: &str) -> Result<Self, TableError> {
        Self::split(text, |number, text| {
            let line = Line::split(number, text);
            let first = line.filled().next();
            let is_comment = first.is_some_and(|(_, cell)| cell.starts_with('#'));
            (!is_comment).then_some(line)
        })
    }

    /// Splits each line with `cells`, which gives `None` for a comment.
    pub fn split(
        text: &str,
        cells: impl Fn(usize, &str) -> Option<Line>,
    ) -> Result<Self, TableError> {
        let (mut sheet, mut is_set_off) = (Self::default(), false);
        for (number, text) in (1..).zip(text.lines()) {
            let content = text.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
            if let Some(version) = content.strip_prefix(VERSION_COMMENT).map(str::trim) {
                if version != VERSION {
                    let cause =
                        format!("this program reads version {VERSION} tables, not {version:?}");
                    return Err(TableError::at(number, cause));
                }
                sheet.has_version = true;
            }
            let is_fence = content.starts_with("```") || content.starts_with("~~~");
            let line = cells(number, text).filter(|line| line.filled().next().is_some());
            match line.filter(|_| !is_fence && !is_rule(content)) {
                Some(mut line) => {
                    line.is_set_off = std::mem::take(&mut is_set_off);
                    sheet.lines.push(line);
                }
                None => is_set_off = true,
            }
        }
        Ok(sheet)
    }
}

/// Whether the line is only drawn, as `--+--`, `|:-:|` or `╞══╡`. A header of `+` and `-` is not.
pub(super) fn is_rule(text: &str) -> bool {
    let is_stroke = |c| matches!(c, '-' | '=' | '_' | '—' | '–' | '─' | '━' | '═');
    let is_drawn = |c: char| {
        is_stroke(c) || c.is_whitespace() || "+|:".contains(c) || ('─'..='╿').contains(&c)
    };
    if !text.chars().all(is_drawn) {
        return false;
    }
    let is_long = |word: &str| word.chars().count() > 1 && word.contains(is_stroke);
    let is_dash = |cell: &str| cell.trim() == "-";
    let inner = text.strip_prefix('|').and_then(|t| t.strip_suffix('|'));
    let is_shortest = inner.is_some_and(|t| t.contains('|') && t.split('|').all(is_dash));
    is_shortest || text.split([' ', '\t', '|']).any(is_long)
}
