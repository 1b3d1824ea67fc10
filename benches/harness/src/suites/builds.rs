//! What a small program pays at build time.

use crate::OURS;
use crate::cli::Options;
use crate::race::medians;
use crate::report::{Ratio, Report, Row, Table, Unit};
use crate::scratch::{Profile, RUNTIME, Scratch};
use anyhow::Result;
use bench_contract::Engine;
use bench_grammars::Grammar;
use bench_grammars::derive::Derive;
use bench_grammars::languages::{
    ASCII_NAME, C_KEYWORDS, SQL_KEYWORDS, XID_NAME, caseless_keywords_and_names, keywords_and_names,
};

pub fn run(options: &Options, _: &[Engine], report: &mut Report) -> Result<()> {
    let grammars = [
        (
            "40 keywords, ASCII names",
            keywords_and_names(C_KEYWORDS, ASCII_NAME),
        ),
        (
            "40 keywords, XID names",
            keywords_and_names(C_KEYWORDS, XID_NAME),
        ),
        (
            "500 keywords ignoring case, XID names",
            caseless_keywords_and_names(SQL_KEYWORDS, XID_NAME),
        ),
    ];
    let packages: Vec<_> = [Derive::Recognizer, Derive::Logos]
        .into_iter()
        .filter(|derive| options.wants_engine(derive.package()))
        .map(Scratch::new)
        .collect::<Result<_>>()?;
    let rounds = options.build_rounds();
    let table = |title: &str, unit| {
        Table::new(
            title,
            unit,
            vec![Ratio::new("share of logos's", OURS, &["logos"])],
        )
    };
    let timings = |what: &str| table(&format!("{what} (seconds, median of {rounds})"), Unit::Time);
    let row = |label: &str, rounds, measure: &dyn Fn(&Scratch) -> Result<f64>| {
        let values = medians(packages.len(), rounds, |index| measure(&packages[index]))?;
        let names = packages.iter().map(|package| package.name().into());
        anyhow::Ok(Row::new(label, names.zip(values).collect()))
    };

    let mut cold = timings("Cold debug build, dependencies included");
    let (_, smallest) = &grammars[0];
    // Cargo compiles a dependency incrementally, which is slower, only if it is given by path, as
    // ours is here. So the first row is what a user of a git or registry dependency pays.
    for profile in [Profile::Debug, Profile::Incremental] {
        let build = |package: &Scratch| package.build_cold(smallest, profile);
        cold.rows.push(row(profile.label(), rounds, &build)?);
    }
    report.add(cold);
    if options.wants_engine(OURS) && options.wants_engine("logos") {
        report.add(ahead_of_time(smallest, rounds)?);
    }

    let mut sizes = table(
        "Release code and tables over a program with no lexer (bytes)",
        Unit::Count,
    );
    for profile in [Profile::Debug, Profile::Incremental, Profile::Release] {
        let mut rebuilds = timings(&format!("Rebuild: {}", profile.label()));
        for (label, grammar) in &grammars {
            packages
                .iter()
                .try_for_each(|package| package.warm(grammar, profile))?;
            rebuilds.rows.push(row(label, rounds, &|package| {
                package.build(Some(grammar), profile)
            })?);
            if profile == Profile::Release {
                sizes.rows.push(row(label, 1, &size_over_baseline)?);
            }
        }
        report.add(rebuilds);
    }
    report.add(sizes);
    Ok(())
}

/// The cold build of a program whose lexer was generated before.
fn ahead_of_time(grammar: &Grammar, rounds: usize) -> Result<Table> {
    let packages = [Scratch::generated()?, Scratch::new(Derive::Logos)?];
    let build = |index: usize| packages[index].build_cold(grammar, Profile::Debug);
    let values = medians(packages.len(), rounds, build)?;
    let names = packages.iter().map(|package| package.name().into());
    let mut table = Table::new(
        format!("Cold debug build with a checked-in lexer (seconds, median of {rounds})"),
        Unit::Time,
        vec![Ratio::new("share of logos's", RUNTIME, &["logos"])],
    );
    table.rows.push(Row::new(
        Profile::Debug.label(),
        names.zip(values).collect(),
    ));
    Ok(table)
}

/// What the last release build has over the same program with no lexer.
fn size_over_baseline(package: &Scratch) -> Result<f64> {
    let with_lexer = package.release_size()?;
    package.build(None, Profile::Release)?;
    Ok(with_lexer - package.release_size()?)
}
