//! Splits a line into cells.

/// A line's cells, trimmed and unquoted. Between two separators other than blanks, one may be empty.
pub(super) struct Line {
    pub number: usize,
    pub cells: Vec<String>,
    /// `None` if blanks separate the cells.
    pub separator: Option<char>,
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
        Self {
            number,
            cells: cells.map(unquote).collect(),
            separator,
        }
    }

    /// The cells that are not empty, each after its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().map(String::as_str).enumerate();
        cells.filter(|(_, cell)| !cell.is_empty())
    }
}

/// Splits at the separators that are outside quotes, sets and classes.
fn split_outside(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut cells, mut start) = (Vec::new(), 0);
    let (mut open, mut is_escaped) = (Vec::new(), false);
    for (at, character) in text.char_indices() {
        match (open.last(), character) {
            _ if is_escaped => is_escaped = false,
            (Some('['), '\\') => is_escaped = true,
            (Some('"'), '"') | (Some('{'), '}') | (Some('['), ']') => drop(open.pop()),
            (None, '"' | '{' | '[') | (Some('['), '[') => open.push(character),
            (None, _) if is_separator(character) => {
                cells.push(&text[start..at]);
                start = at + character.len_utf8();
            }
            _ => {}
        }
    }
    cells.push(&text[start..]);
    cells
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
