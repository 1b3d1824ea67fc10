//! The user's text, made safe to show.

use std::fmt::Write;

/// Whether `character` could steer a terminal, or hide or reorder the text around it.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{AD}' | '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}'
        )
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}

/// `text` as a Rust literal would have it, with `\xNN` for each byte that is not UTF-8.
pub fn quoted(text: &[u8]) -> String {
    let mut shown = String::with_capacity(text.len() + 2);
    shown.push('"');
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match matches!(character, '"' | '\\') || is_unsafe(character) {
                true => shown.extend(character.escape_default()),
                false => shown.push(character),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(shown, "\\x{byte:02X}");
        }
    }
    shown + "\""
}

/// A name from the command line, without quotes.
pub fn plain(name: &str) -> String {
    name.replace(is_unsafe, "\u{FFFD}")
}

/// `text` with no more than `most` characters, and dots if it had more.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Rows of cells in columns. The first `numbers` columns are set to the right.
pub fn columns<const N: usize>(rows: &[[String; N]], numbers: usize) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: [_; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    let line = |row: &[String; N]| {
        let cell = |column: usize| match (&row[column], widths[column]) {
            (cell, width) if column < numbers => format!("  {cell:>width$}"),
            (cell, width) => format!("  {cell:width$}"),
        };
        format!("{}\n", String::from_iter((0..N).map(cell)).trim_end())
    };
    rows.iter().map(line).collect()
}
