//! Races published lexers on `recognizer-logos` against themselves on logos. None of their code is
//! here: [`build_and_run`] writes and builds a second program, which calls [`race`].

mod crates;
mod download;
mod wave;
mod workspace;

use anyhow::{Context, Result, bail};
use bench_harness::inputs::samples::patterns_in;
use bench_harness::race::{self, Entrant};
use bench_harness::report::{Ratio, Report, Row, Table, Unit};
use bench_harness::rule_race;
use clap::Parser;
use clap::builder::PossibleValuesParser;
use crates::{CRATES, Crate, Text};
use std::hint::black_box;
use std::num::NonZeroUsize;
use std::process::ExitCode;

#[derive(Parser)]
struct Cli {
    /// Only these crates
    #[arg(value_parser = PossibleValuesParser::new(CRATES.iter().map(|c| c.package.name)))]
    crates: Vec<String>,
    /// Runs to take the median of
    #[arg(long, short, default_value = "201")]
    rounds: NonZeroUsize,
    /// Races on each rule's tokens and near misses, in place of real files
    #[arg(long)]
    rules: bool,
}

impl Cli {
    fn selects(&self, name: &str) -> bool {
        self.crates.is_empty() || self.crates.iter().any(|chosen| chosen == name)
    }
}

/// Lexes a text and gives a digest of its spans. A log gets a line for each token.
pub type Run = fn(&str, Option<&mut Vec<String>>) -> u64;

/// Passes this program's arguments on to the race.
pub fn build_and_run() -> Result<ExitCode> {
    let cli = Cli::parse();
    let crates: Vec<_> = (CRATES.iter())
        .filter(|published| cli.selects(published.package.name))
        .collect();
    let mut cargo = bench_harness::cargo();
    cargo.args(["run", "--release", "--manifest-path"]);
    cargo.arg(workspace::write(&crates)?);
    cargo.arg("--target-dir").arg(bench_harness::target_dir());
    let status = cargo.arg("--").args(std::env::args_os().skip(1)).status()?;
    Ok(ExitCode::from(u8::from(!status.success())))
}

/// Races each crate, given as its name, its copy on our engine and its copy on logos.
pub fn race(pairs: &[(&str, Run, Run)]) -> Result<()> {
    let (cli, mut report) = (Cli::parse(), Report::begin());
    let mut table = Table::new(
        format!("Published lexers (MB/s, median of {})", cli.rounds),
        Unit::Speed,
        vec![Ratio::new("× logos", "recognizer", &["logos"])],
    );
    for &(name, ours, logos) in pairs.iter().filter(|pair| cli.selects(pair.0)) {
        let published = (CRATES.iter().find(|known| known.package.name == name))
            .with_context(|| format!("{name} is not listed"))?;
        if cli.rules {
            report.add(by_rule(
                published,
                [("recognizer", ours), ("logos", logos)],
                cli.rounds.get(),
            )?);
            continue;
        }
        let texts = texts(published)?;
        for text in &texts {
            check_agreement(text, ours, logos).with_context(|| format!("in {name}"))?;
        }
        let entrants = [("recognizer", ours), ("logos", logos)].map(|(name, run)| {
            let texts = &texts;
            let digest = move |digest, text: &String| digest ^ run(black_box(text), None);
            let run = Box::new(move || texts.iter().fold(0, digest));
            Entrant { name, run }
        });
        let bytes = texts.iter().map(String::len).sum();
        let speeds = race::speeds(&entrants, bytes, cli.rounds.get())?;
        table.rows.push(Row {
            note: format!("{} kB: {}", bytes / 1000, published.note),
            ..Row::new(format!("{name} {}", published.package.version), speeds)
        });
    }
    report.add(table);
    Ok(())
}

fn by_rule(published: &Crate, engines: [(&'static str, Run); 2], rounds: usize) -> Result<Table> {
    let mut source = String::new();
    for file in download::files(&workspace::copy_folder(published, "logos").join("src"))? {
        source += &bench_harness::inputs::read(&file)?;
    }
    let mut table = rule_race::rule_table(published.package.name);
    for sample in patterns_in(&source)?.samples(rule_race::SAMPLE_BYTES)? {
        let is_costly = published
            .costly_rules
            .iter()
            .any(|it| sample.rule.contains(it));
        // A crate's callbacks may count on what its parser has checked.
        if is_costly || std::panic::catch_unwind(|| engines[1].1(&sample.text, None)).is_err() {
            continue;
        }
        let entrants = engines.map(|(name, run)| {
            let text = &sample.text;
            let run = Box::new(move || run(black_box(text), None));
            Entrant { name, run }
        });
        table
            .rows
            .push(rule_race::rule_row(&sample, &entrants, rounds)?);
    }
    Ok(table)
}

fn texts(published: &Crate) -> Result<Vec<String>> {
    let Text::Files(package, ending) = published.text else {
        return Ok(vec![wave::values()]);
    };
    (download::files(&package.folder()?)?.iter())
        .filter(|file| file.to_string_lossy().ends_with(ending))
        .map(|file| bench_harness::inputs::read(file))
        .collect()
}

fn check_agreement(text: &str, ours: Run, logos: Run) -> Result<()> {
    let [ours, logos] = [ours, logos].map(|run| {
        let mut log = Vec::new();
        run(text, Some(&mut log));
        log.push("the end".into());
        log
    });
    match ours.iter().zip(&logos).find(|(ours, logos)| ours != logos) {
        Some((ours, logos)) => bail!("we give {ours} where logos gives {logos}"),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_token_stops_the_race() {
        let one: Run = |text, log| {
            log.unwrap().push(text.into());
            0
        };
        assert!(check_agreement("a", one, one).is_ok());
        assert!(check_agreement("a", one, |_, _| 0).is_err());
    }
}
