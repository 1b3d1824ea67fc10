//! The text that the idioms race on.

use anyhow::Result;

/// sqlite3.c, with each `/*` that opens no comment spoilt. One inside a comment would make the row
/// with nested comments swallow the rest of the file.
pub fn text() -> Result<String> {
    let source = bench_harness::inputs::packages::sqlite()?.concat();
    let close = |piece: &str| match piece.split_once("/*") {
        Some((code, comment)) => format!("{code}/*{}", comment.replace("/*", " *")),
        None => piece.into(),
    };
    Ok(source.split_inclusive("*/").map(close).collect())
}
