//! Races the C grammar with one idiom added, or under another caller, against the plain one and
//! against logos. A debug build races the plain grammar alone, unoptimised as in a user's tests.

use anyhow::{Context, Result};
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};
use clap::Parser;
use std::hint::black_box;
use std::num::NonZeroUsize;

#[derive(Parser)]
struct Cli {
    /// Only the rows with these names
    rows: Vec<String>,
    /// Runs to take the median of
    #[arg(long, short, default_value = "21")]
    rounds: NonZeroUsize,
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    let (text, mut report) = (race_idioms::text()?, Report::begin());
    let entrant = |name, run: fn(&str) -> u64| {
        let text = &text;
        Entrant {
            name,
            run: Box::new(move || run(black_box(text))),
        }
    };
    let tables: &[_] = match cfg!(debug_assertions) {
        true => &[(
            "A debug build",
            &idioms_ours::RULES[..1],
            idioms_logos::RULES,
        )],
        false => &[
            (
                "One rule added or changed",
                idioms_ours::RULES,
                idioms_logos::RULES,
            ),
            ("Other callers", idioms_ours::CALLERS, idioms_logos::CALLERS),
        ],
    };
    for &(title, ours, logos) in tables {
        let ratios = vec![
            Ratio::new("share of plain", "recognizer", &["plain"]),
            Ratio::new("× logos", "recognizer", &["logos"]),
        ];
        let mut table = Table::new(
            format!("{title} (MB/s, median of {})", cli.rounds),
            Unit::Speed,
            ratios,
        );
        for row in ours
            .iter()
            .filter(|row| cli.rows.is_empty() || cli.rows.iter().any(|name| name == row.name))
        {
            let peer = logos.iter().find(|peer| peer.name == row.name);
            let mut entrants = vec![entrant("recognizer", row.run)];
            entrants.extend(peer.map(|peer| entrant("logos", peer.run)));
            race::check_agreement(&entrants).with_context(|| format!("in the row {}", row.name))?;
            entrants.insert(1, entrant("plain", idioms_ours::RULES[0].run));
            let speeds = race::time(&entrants, text.len(), cli.rounds.get())?;
            table.rows.push(Row {
                note: row.name.into(),
                ..Row::new(row.label, speeds)
            });
        }
        report.add(table);
    }
    Ok(())
}
