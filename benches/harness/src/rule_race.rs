//! The race of one rule on a text of its own.

use crate::inputs::samples::Sample;
use crate::race::{Entrant, check_agreement, time};
use crate::report::{Ratio, Row, Table, Unit};
use anyhow::Result;

/// The length of a text of one rule.
pub const SAMPLE_BYTES: usize = 200_000;

/// The table for a [`rule_row`] of each rule of a lexer.
pub fn rule_table(lexer: &str) -> Table {
    let ratio = Ratio::new("× logos", crate::OURS, &["logos"]);
    Table::new(
        format!("Each rule of {lexer} (MB/s)"),
        Unit::Speed,
        vec![ratio],
    )
}

/// Near misses are often errors, after which each engine goes on in its own way. So results that
/// differ are noted, and do not stop the race.
pub fn rule_row(sample: &Sample, entrants: &[Entrant], rounds: usize) -> Result<Row> {
    let label = String::from_iter(sample.rule.escape_debug().take(50)).replace('|', r"\|");
    let note = check_agreement(entrants)
        .map_or("the results differ", |()| "")
        .into();
    let speeds = time(entrants, sample.text.len(), rounds)?;
    Ok(Row {
        note,
        ..Row::new(label, speeds)
    })
}
