//! Splits a line into cells.

/// A line's cells, trimmed and unquoted. Between two separators other than blanks, one may be empty.
pub(super) struct Line {
    pub number: usize,
    pub cells: Vec<String>,
    pub separator: Separator,
    /// The text before it was split, if blanks separate the cells.
    spaced: String,
    /// Whether a blank line or a rule stands above it.
    pub is_set_off: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Blanks,
    /// A tab, a comma or a semicolon.
    Mark(char),
    /// The bars of Markdown or the ampersands of LaTeX, which never stand inside a cell.
    Markup,
}

impl Line {
    pub fn split(number: usize, text: &str) -> Self {
        let has = |text, separator| split_outside(text, |c| c == separator).len() > 1;
        let (inner, is_one_word) = (
            text.trim(),
            split_outside(text.trim(), char::is_whitespace).len() == 1,
        );
        // Tabs beside commas, or only around the line, are there to line it up.
        let is_padded = [",\t", ";\t", "\t,", "\t;"]
            .iter()
            .any(|pair| inner.contains(pair));
        let separator = match ['\t', ';', ',']
            .into_iter()
            .skip(is_padded.into())
            .find(|&c| has(inner, c))
        {
            None if is_padded && has(inner, '\t') => Some('\t'),
            None if is_one_word && text.contains('\t') => Some('\t'),
            found => found,
        };
        let cells = split_outside(text, |c| separator.map_or(c.is_whitespace(), |s| c == s));
        let cells = cells
            .into_iter()
            .filter(|cell| separator.is_some() || !cell.is_empty());
        let mut line = Self::of_markup(number, cells.map(unquote).collect());
        line.separator = separator.map_or(Separator::Blanks, Separator::Mark);
        if separator.is_none() && inner.contains("  ") {
            line.spaced = inner.into();
        }
        line
    }

    pub fn of_markup(number: usize, cells: Vec<String>) -> Self {
        Self {
            number,
            cells,
            separator: Separator::Markup,
            spaced: String::new(),
            is_set_off: false,
        }
    }

    /// The cells that it has if only wide gaps separate them, as in `Input 0   Input 1`.
    pub fn phrases(&self) -> impl Iterator<Item = (usize, &str)> {
        let phrases = self.spaced.split("  ").map(str::trim);
        phrases.filter(|phrase| !phrase.is_empty()).enumerate()
    }

    /// The cells that are not empty, each after its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().map(String::as_str).enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }
}

/// Splits at the separators that are outside quotes, sets, pairs and classes.
pub(super) fn split_outside(text: &str, splits: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut cells, mut start) = (Vec::new(), 0);
    let (mut open, mut is_escaped) = (Vec::new(), false);
    for (at, character) in text.char_indices() {
        match (open.last(), character) {
            _ if is_escaped => is_escaped = false,
            (Some('['), '\\') => is_escaped = true,
            (Some('"'), '"') | (Some('{'), '}') | (Some('['), ']') => drop(open.pop()),
            (Some('('), ')') => drop(open.pop()),
            (None, '(') if opens_pair(&text[at + 1..]) => open.push(character),
            (Some('{'), '{') => open.push(character),
            (None, '"' | '{' | '[') | (Some('['), '[') => open.push(character),
            (None, _) if splits(character) => {
                cells.push(&text[start..at]);
                start = at + character.len_utf8();
            }
            _ => {}
        }
    }
    cells.push(&text[start..]);
    cells
}

/// Whether `(` before `rest` starts a pair such as `(p, q)`, and is not a symbol by itself.
fn opens_pair(rest: &str) -> bool {
    let Some(end) = rest
        .find(['(', ')'])
        .filter(|&end| rest[end..].starts_with(')'))
    else {
        return false;
    };
    let inside = &rest[..end];
    inside.contains(',') && inside.trim_matches(is_separator) == inside
}

/// Whether it may stand between two names.
pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

fn unquote(cell: &str) -> String {
    let cell = cell.trim();
    match cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inside) => inside.trim().replace("\"\"", "\""),
        None => cell.into(),
    }
}
