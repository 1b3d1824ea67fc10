//! How much of a text each rule has taken.

use std::io::Write;

use automata_codegen::trial::FastPath;

use super::Run;
use super::shown::{columns, counted, shortened};
use crate::failure::Failure;

const WIDEST_RULE: usize = 48;

pub fn write(run: &mut Run, mut fast_path: FastPath, out: &mut dyn Write) -> Result<(), Failure> {
    let (text, mut items, mut interpreted) = (run.text, 0, 0);
    run.each(|item| {
        items += 1;
        interpreted += usize::from(!fast_path.reads(text, item));
        Ok(())
    })?;

    let mut matched = vec![["items", "bytes", "rule", "place", ""].map(String::from)];
    let mut never = Vec::new();
    for (at, (rule, &(items, bytes))) in run.lexer.rules.iter().zip(&run.counts).enumerate() {
        let (name, place, written) = (
            rule.name.clone(),
            run.place(at),
            shortened(&rule.written, WIDEST_RULE),
        );
        if items > 0 {
            matched.push([items.to_string(), bytes.to_string(), name, place, written]);
        } else if rule.is_pattern {
            never.push([name, place, written]);
        }
    }
    writeln!(out, "{}", columns(&matched, 2))?;
    match never.len() {
        0 => writeln!(out, "Every rule matched.")?,
        count => writeln!(
            out,
            "{} never matched:\n{}",
            counted(count, "rule"),
            columns(&never, 0)
        )?,
    }
    let share = 100.0 * interpreted as f64 / items.max(1) as f64;
    let (bytes, items) = (counted(text.len(), "byte"), counted(items, "item"));
    writeln!(
        out,
        "{bytes}, {items} counting skips, {}.",
        counted(run.errors, "error")
    )?;
    writeln!(
        out,
        "The interpreter would read {interpreted} of the items ({share:.1}%), and generated code the rest."
    )?;
    Ok(())
}
