//! The speed of parsing a whole text's groups into fields.

use crate::OURS;
use crate::cli::Options;
use crate::inputs::records;
use crate::race::{self, Entrant};
use crate::report::{Ratio, Report, Row, Table, Unit};
use anyhow::{Result, ensure};
use bench_contract::{Engine, Parser};
use std::hint::black_box;

pub fn run(options: &Options, engines: &[Engine], report: &mut Report) -> Result<()> {
    let rounds = options.race_rounds();
    let ratios = vec![
        Ratio::new("× regex", OURS, &["regex"]),
        Ratio::new("× regex-read", OURS, &["regex-read"]),
    ];
    let title = format!("Captures (MB/s, median of {rounds})");
    let mut table = Table::new(title, Unit::Speed, ratios);
    for record in records::names().filter(|name| options.wants_workload(name)) {
        let texts = &records::load(record)?;
        let find = |engine: &Engine| engine.parsers.iter().find(|p| p.record == record);
        let parsers: Vec<_> = (engines.iter())
            .filter(|engine| options.wants_engine(engine.name))
            .filter_map(|engine| Some((engine.name, find(engine)?)))
            .collect();
        let parsed = check(&parsers, texts)?;
        let entrant = |&(name, &Parser { digest, .. }): &(_, &Parser)| Entrant {
            name,
            run: Box::new(move || digest(black_box(texts))),
        };
        let entrants: Vec<_> = parsers.iter().map(entrant).collect();
        let (bytes, count) = (texts.iter().map(String::len).sum(), texts.len());
        let (mean, share) = (bytes / count, 100 * parsed / count);
        table.rows.push(Row {
            label: record.into(),
            values: race::speeds(&entrants, bytes, rounds)?,
            note: format!("{count} generated texts, mean {mean} bytes, {share}% parse"),
        });
    }
    report.add(table);
    Ok(())
}

/// How many texts parse, if the engines give the same fields for each one.
fn check(parsers: &[(&str, &Parser)], texts: &[String]) -> Result<usize> {
    let mut parsed = 0;
    for text in texts.chunks(1) {
        let digests: Vec<_> = parsers.iter().map(|(_, p)| (p.digest)(text)).collect();
        let agree = digests.windows(2).all(|pair| pair[0] == pair[1]);
        ensure!(agree, "the engines' fields differ for {:?}", text[0]);
        parsed += usize::from(digests.iter().any(|&digest| digest != 0));
    }
    Ok(parsed)
}
