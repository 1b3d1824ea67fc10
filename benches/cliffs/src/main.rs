//! Races small grammars, each on the text that suits our scanner least.

use anyhow::{Context, Result};
use bench_harness::inputs::samples::shuffled;
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};
use clap::Parser;
use cliffs_source::{Compiled, Peer};
use std::hint::black_box;
use std::num::NonZeroUsize;

const TEXT_BYTES: usize = 500_000;

#[derive(Parser)]
struct Cli {
    /// Only the cases with these names
    cases: Vec<String>,
    /// Runs to take the median of
    #[arg(long, short, default_value = "41")]
    rounds: NonZeroUsize,
}

fn main() -> Result<()> {
    let (cli, mut report) = (Cli::parse(), Report::begin());
    let table = |title, ratio, peer| {
        let title = format!("{title} (MB/s, median of {})", cli.rounds);
        Table::new(
            title,
            Unit::Speed,
            vec![Ratio::new(ratio, "recognizer", &[peer])],
        )
    };
    let mut against_logos = table("Small grammars on their worst text", "× logos", "logos");
    let mut against_ours = table("Conditions", "share", "without");
    for case in cliffs_source::all() {
        if !cli.cases.is_empty() && !cli.cases.iter().any(|name| name == case.name) {
            continue;
        }
        let text = shuffled(&case.words, TEXT_BYTES);
        let entrant = |name, engine: &[Compiled], case: &str| {
            let compiled = engine.iter().find(|compiled| compiled.name == case);
            let (run, text) = (
                compiled
                    .with_context(|| format!("{case} is not compiled"))?
                    .run,
                &text,
            );
            let run = Box::new(move || run(black_box(text)));
            anyhow::Ok(Entrant { name, run })
        };
        let mut entrants = vec![entrant("recognizer", cliffs_ours::CASES, case.name)?];
        let table = match case.peer {
            Peer::Logos => {
                entrants.push(entrant("logos", cliffs_logos::CASES, case.name)?);
                race::check_agreement(&entrants).with_context(|| format!("in {}", case.name))?;
                &mut against_logos
            }
            Peer::Without(other) => {
                entrants.push(entrant("without", cliffs_ours::CASES, other)?);
                &mut against_ours
            }
        };
        let speeds = race::time(&entrants, text.len(), cli.rounds.get())?;
        table.rows.push(Row {
            note: case.name.into(),
            ..Row::new(case.label, speeds)
        });
    }
    report.add(against_logos);
    report.add(against_ours);
    Ok(())
}
