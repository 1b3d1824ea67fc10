//! How our costs grow with ten times the keywords, and with ten times the input.

use super::tokenizers::entrant;
use crate::cli::{Caller, Options};
use crate::inputs::{random_word, workloads};
use crate::race::medians;
use crate::report::{Ratio, Report, Row, Table, Unit};
use crate::scratch::{Profile, Scratch};
use crate::{OURS, allocations};
use anyhow::{Context, Result};
use bench_contract::{Document, Engine};
use bench_grammars::derive::Derive;
use bench_grammars::languages::{XID_NAME, caseless_keywords_and_names};
use std::collections::BTreeSet;

const SIZES: [&str; 2] = ["once", "ten times"];

fn growth_table(title: String, unit: Unit) -> Table {
    Table::new(
        title,
        unit,
        vec![Ratio::new("growth", SIZES[1], &[SIZES[0]])],
    )
}

fn growth_row(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Row {
    Row::new(
        label,
        SIZES.map(String::from).into_iter().zip(values).collect(),
    )
}

pub fn keywords(options: &Options, _: &[Engine], report: &mut Report) -> Result<()> {
    const COUNTS: [usize; 3] = [50, 500, 5000];
    let rounds = options.build_rounds();
    let grammars =
        COUNTS.map(|count| caseless_keywords_and_names(&made_up_keywords(count), XID_NAME));
    let package = Scratch::new(Derive::Recognizer)?;
    let title =
        format!("Rebuild with generated keywords that ignore case (seconds, median of {rounds})");
    let mut table = growth_table(title, Unit::Time);
    for profile in [Profile::Debug, Profile::Release] {
        package.warm(&grammars[0], profile)?;
        let seconds = medians(COUNTS.len(), rounds, |index| {
            package.build(Some(&grammars[index]), profile)
        })?;
        for (count, pair) in COUNTS.iter().zip(seconds.windows(2)) {
            table.rows.push(growth_row(
                format!("{count} keywords, {}", profile.label()),
                pair.to_vec(),
            ));
        }
    }
    report.add(table);
    Ok(())
}

fn made_up_keywords(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(random_word(&mut random, 'a'..='z', 2..=12));
    }
    Vec::from_iter(words).join(" ")
}

pub fn input(options: &Options, engines: &[Engine], report: &mut Report) -> Result<()> {
    let mut texts = Vec::new();
    for workload in workloads::load(&options.workload, options.corpus.as_deref(), engines)? {
        let parts: Vec<_> = workload.documents.iter().map(Document::text).collect();
        texts.push((workload.name, workload.grammar, parts.join("\n") + "\n"));
    }
    // A lexer that rescans after each failed comment takes quadratic time here.
    texts.push(("unclosed C comments", "c", "/* ".repeat(2000)));

    let rounds = options.race_rounds();
    let mut times = growth_table(
        format!("Lexing one text (milliseconds, median of {rounds})"),
        Unit::Time,
    );
    let mut counts = Table::new("Allocations while lexing", Unit::Count, Vec::new());
    let caller = options.caller.unwrap_or(Caller::Sum);
    for (name, grammar, text) in texts {
        let tokenizer = workloads::tokenizer(engines, OURS, grammar)?;
        let documents = [1, 10].map(|times| Document::new(&text.repeat(times)));
        let documents: Vec<_> =
            (documents.into_iter().collect::<Option<_>>()).context("the text is too long")?;
        let entrants: Vec<_> = (documents.chunks(1))
            .map(|document| entrant(OURS, tokenizer, caller, document))
            .collect();
        let allocated = entrants
            .iter()
            .map(|entrant| allocations::during(&entrant.run) as f64);
        counts.rows.push(growth_row(name, allocated));
        let milliseconds = medians(SIZES.len(), rounds, |index| {
            Ok(entrants[index].seconds() * 1e3)
        })?;
        times.rows.push(growth_row(name, milliseconds));
    }
    report.add(times);
    report.add(counts);
    Ok(())
}
