//! Races lexers that are compiled to WebAssembly against logos, under node.

mod modules;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};
use bench_grammars::languages;
use bench_harness::inputs::packages;
use bench_harness::output_of;
use bench_harness::report::{Ratio, Report, Row, Table, Unit, write_file};
use modules::{Build, ENGINES};

const ROUNDS: usize = 31;

/// The name of a grammar, and a file for it.
type Workload = (&'static str, PathBuf);

fn main() -> Result<()> {
    let mut workloads: Vec<Workload> = Vec::new();
    let mut is_built = false;
    for argument in std::env::args().skip(1) {
        match argument.as_str() {
            "--built" => is_built = true,
            json if json.ends_with(".json") => workloads.push(("json", json.into())),
            other => bail!("expected `--built` or a JSON file, and found `{other}`"),
        }
    }
    let sqlite = modules::folder().join("sqlite3.c");
    write_file(&sqlite, &packages::sqlite()?.concat())?;
    workloads.push(("c", sqlite));

    let grammars = [languages::json(), languages::c()];
    let builds = [(true, '3'), (false, '3'), (true, 's'), (false, 's')];
    let builds = builds.map(|(has_vectors, opt_level)| Build {
        has_vectors,
        opt_level,
    });
    if !is_built {
        modules::write_workspace(&grammars)?;
        builds.iter().try_for_each(|build| build.run(&grammars))?;
    }

    let mut report = Report::begin();
    let ratio = || vec![Ratio::new("× logos", "recognizer", &["logos"])];
    let mut sizes = Table::new("Module size (bytes)", Unit::Count, ratio());
    for build in builds {
        let title = format!("{} (MB/s, median of {ROUNDS})", build.name());
        let mut speeds = Table::new(title, Unit::Speed, ratio());
        for workload in &workloads {
            speeds.rows.push(race(build, workload)?);
        }
        report.add(speeds);
        for grammar in &grammars {
            let mut values = Vec::new();
            for engine in ENGINES {
                let size = fs::metadata(build.module(engine, grammar.name))?.len();
                values.push((engine.package().into(), size as f64));
            }
            (sizes.rows).push(Row::new(
                format!("{}, {}", grammar.name, build.name()),
                values,
            ));
        }
    }
    report.add(sizes);
    Ok(())
}

fn race(build: Build, (grammar, file): &Workload) -> Result<Row> {
    let mut node = Command::new("node");
    node.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("race.mjs"));
    node.arg(ROUNDS.to_string()).arg(file);
    node.args(ENGINES.map(|engine| build.module(engine, grammar)));
    let mut values = Vec::new();
    for (engine, speed) in ENGINES.iter().zip(output_of(&mut node)?.lines()) {
        values.push((engine.package().into(), speed.parse()?));
    }
    let name = file.file_name().unwrap_or_default();
    Ok(Row::new(name.to_string_lossy(), values))
}
